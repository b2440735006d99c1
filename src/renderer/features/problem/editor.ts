import { computed, inject, markRaw, provide, proxyRefs, shallowRef, watch, type InjectionKey } from "vue";
import type { NetworkOutline } from "../../../core/network/network";
import { outlineWithRoutes } from "../../../core/problem/decisions/routes/outline";
import { groupOfLinks } from "../../../core/problem/edits/groups";
import { loadingsOf } from "../../../core/problem/edits/loadings";
import { routesKey } from "../../../core/problem/edits/routes";
import type { Energy } from "../../../core/problem/energy";
import type { ProblemFile } from "../../../core/problem/schema";
import { call } from "../../api";
import { attempt, dismissRefusals } from "../../feedback";
import { useLatest } from "../../latest";
import { unitsOf } from "../../runs/loading-text";
import { usePreferences } from "../../stores/preferences";
import { useDraft } from "./editing/draft";
import { useExisting } from "./editing/existing";
import { usePicking } from "./editing/picking";
import { useSaving } from "./editing/saving";
import { useScreen } from "./editing/screen";
import { restated, shownUnits } from "./editing/shown-units";

/* eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- `Editor` is derived from this. */
function createEditor(id: string, outline: NetworkOutline, stored: ProblemFile) {
  const preferences = usePreferences();
  const draft = useDraft(stored);
  const { file, edit, undo, redo, undoLabel, redoLabel } = draft;
  const network = shallowRef(markRaw(outlineWithRoutes(outline, stored)));
  const screen = useScreen(network);
  const decides = computed(() => Boolean(file.value.decisions.length || file.value.assets?.length));
  const units = computed(() => unitsOf(file.value, outline));
  const textUnits = computed(() => shownUnits(units.value, preferences.system));
  const inTextUnits = (own: ProblemFile): ProblemFile => restated(own, units.value, textUnits.value);
  /** Energy as it was last counted, and its last price and tariff, so that switching one off does not lose it. */
  const setAside: { energy?: Energy } & Pick<Energy, "price" | "tariff"> = {};

  watch(
    file,
    (now, before) => {
      const reroutes = routesKey(now) !== routesKey(before);
      if (reroutes) network.value = markRaw(outlineWithRoutes(outline, now));
      // A half-drawn route outlives a change to a field. Any other question may be about what has just changed.
      if (reroutes || !screen.prompt.value?.trail) screen.prompt.value = undefined;
      screen.highlight.value = undefined;
      const { energy = setAside.energy } = before;
      Object.assign(setAside, {
        energy,
        price: energy?.price ?? setAside.price,
        tariff: energy?.tariff ?? setAside.tariff,
      });
      dismissRefusals();
    },
    { flush: "sync" },
  );

  return proxyRefs({
    id,
    /** As read from the file, and with the problem's routes. */
    outline,
    network,
    decides,
    draft: computed(() => ({ problem: id, file: file.value })),
    groupOf: computed(() => groupOfLinks(file.value.decisions, network.value)),
    loadings: computed(() => loadingsOf(file.value)),
    checks: useLatest(
      () => (decides.value ? { problem: id, file: inTextUnits(file.value) } : undefined),
      (asked) => call("problem.check", asked),
      () => attempt(() => call("problem.dropCheck", { problem: id })),
    ),
    ...{ file, edit, undo, redo, undoLabel, redoLabel, units, textUnits, inTextUnits, setAside },
    ...screen,
    ...usePicking(draft, network, screen),
    ...useSaving(id, file, outline.name),
    ...useExisting(id, network, file),
  });
}

/** One problem as it is being edited: what the map, the table and the panels share. Its parts are in `editing/`. */
export type Editor = ReturnType<typeof createEditor>;

const EDITOR: InjectionKey<Editor> = Symbol("editor");

export function provideEditor(id: string, network: NetworkOutline, stored: ProblemFile): Editor {
  const editor = createEditor(id, network, stored);
  provide(EDITOR, editor);
  return editor;
}

export function useEditor(): Editor {
  return inject(EDITOR)!;
}
