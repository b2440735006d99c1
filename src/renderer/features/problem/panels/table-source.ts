import { shallowReactive } from "vue";
import type { TableInput } from "../../../../core/tables/table";
import { call } from "../../../api";
import { attempt } from "../../../feedback";

interface TableSource {
  /** Set while an import is under way. */
  table?: TableInput;
  type(): void;
  choose(): Promise<void>;
  /** Takes over a paste of several cells, and leaves that of one value to its field. */
  paste(event: ClipboardEvent): void;
}

/** The three ways to begin importing a table. Pasted text goes by `name`. */
export function useTableSource(name: string): TableSource {
  const source: TableSource = shallowReactive({
    type: () => void (source.table = { name, text: "" }),
    async choose() {
      source.table = (await attempt(() => call("problem.chooseTable"))) ?? undefined;
    },
    paste(event: ClipboardEvent) {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      if (!/[\t\n]/.test(text.trim())) return;
      event.preventDefault();
      source.table = { name, text };
    },
  });
  return source;
}
