import { ref, watch, type Ref } from "vue";
import type { ProblemFile } from "../../../../core/problem/schema";
import { call } from "../../../api";
import { showError } from "../../../feedback";
import { useWorkspace } from "../../../stores/workspace";

interface Saving {
  saving: Readonly<Ref<"saved" | "saving" | "failed">>;
  save(): Promise<void>;
}

/** Saves every change at once. */
export function useSaving(problem: string, file: Readonly<Ref<ProblemFile>>, networkName: string): Saving {
  const workspace = useWorkspace();
  const saving = ref<Saving["saving"]["value"]>("saved");

  async function save(): Promise<void> {
    const sent = file.value;
    saving.value = "saving";
    try {
      await call("problem.save", { problem, file: sent });
      if (sent === file.value) saving.value = "saved";
      if (workspace.problem?.name !== (sent.name || networkName)) await workspace.refresh();
    } catch (error) {
      saving.value = "failed";
      showError(error);
    }
  }

  // At once, because the change may be the last thing that happens before the window closes.
  watch(file, save, { flush: "sync" });
  return { saving, save };
}
