import { computed, inject, markRaw, provide, proxyRefs, ref, shallowRef, watch, type InjectionKey } from "vue";
import { outlineWithRoutes } from "../../../core/problem/decisions/routes/outline";
import type { NetworkOutline, Point } from "../../../core/network/network";
import type { ProblemFile } from "../../../core/problem/schema";
import { call } from "../../api";
import { attempt, showError, toast } from "../../feedback";
import { commit, redo, startAt, undo } from "../../history";
import { indexOf, type Elements, type MapElement } from "../../map/element-index";
import type { PickMode } from "../../map/outline-interaction";
import { useWorkspace } from "../../stores/workspace";
import type { Plant } from "../../works/plant";
import { useExisting } from "./existing";
import { hydrantsOf, withHydrants } from "../../../core/problem/edits/cases";
import { followRenaming } from "../../../core/problem/edits/energy";
import { addGroup, groupOfLinks } from "../../../core/problem/edits/groups";
import { useLatest } from "../../latest";
import { loadingsOf } from "../../../core/problem/edits/loadings";
import { unitsOf } from "../../runs/loading-text";
import { routesKey } from "../../../core/problem/edits/routes";
import { combine } from "./picking/selection";

export type Tab = "pipes" | "prices" | "limits" | "loadings";

/** The map is waiting for the user to point at something. */
export interface Prompt {
  text: string;
  kind: MapElement["kind"];
  answer(id: string): void;
  /** Of a line that is being drawn: its points so far, what a click on the ground does, and other ways to go on. */
  trail?: Point[];
  atBlank?(point: Point): void;
  actions?: Record<string, () => void>;
}

type Work = Plant | { type: "route"; id: string };

interface State {
  file: ProblemFile;
  /** Pipes. */
  selection: ReadonlySet<number>;
  /** Set while the tools pick the hydrants of a loading instead of pipes. */
  hydrants?: { loading: number; nodes: ReadonlySet<number> };
}

/* eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- `Editor` is derived from this. */
function createEditor(id: string, outline: NetworkOutline, stored: ProblemFile) {
  const workspace = useWorkspace();
  // Picking is a step too, so that a stray click cannot lose a careful selection.
  const history = shallowRef(startAt<State>({ file: stored, selection: new Set() }));
  const file = computed(() => history.value.present.file);
  const routes = computed(() => routesKey(file.value));
  const network = shallowRef(outline);
  watch(routes, () => (network.value = markRaw(outlineWithRoutes(outline, file.value))), {
    immediate: true,
    flush: "sync",
  });
  const decides = computed(() => Boolean(file.value.decisions.length || file.value.assets?.length));
  const selection = computed(() => history.value.present.selection);
  const hydrants = computed(() => history.value.present.hydrants);
  const draft = computed(() => ({ problem: id, file: file.value }));
  const loadings = computed(() => loadingsOf(file.value));

  const tab = ref<Tab>("pipes");
  /** The form that is open over the map, to find pipes with. */
  const finder = ref<"filter" | "ids" | "suggest" | "links">();
  const openGroup = ref(0);
  /** The route, tank, pump or valve whose card is open. */
  const work = shallowRef<Work>();
  /** Lines to show on the map that are not routes yet. */
  const proposed = shallowRef<Point[][]>([]);
  const highlight = shallowRef<Elements>();
  const zoom = shallowRef<Elements>();
  const prompt = shallowRef<Prompt>();
  const saving = ref<"saved" | "saving" | "failed">("saved");

  const existing = useExisting(id, network, file);
  const checks = useLatest(
    () => (decides.value ? draft.value : undefined),
    (asked) => call("problem.check", asked),
    () => attempt(() => call("problem.dropCheck", { problem: id })),
  );

  /** Changes a copy of the problem, as one step that can be undone. */
  function edit(label: string, change: (file: ProblemFile) => unknown, selected = selection.value): void {
    const changed = structuredClone(file.value);
    change(changed);
    followRenaming(file.value, changed);
    if (JSON.stringify(changed) === JSON.stringify(file.value)) return;
    history.value = commit(history.value, label, { file: changed, selection: selected });
  }

  function pick(links: readonly number[], mode: PickMode = "replace"): void {
    const pipes = links.filter((link) => outline.links[link]?.type === "pipe");
    const picked = combine(selection.value, pipes, mode);
    const same = picked.size === selection.value.size && [...picked].every((link) => selection.value.has(link));
    if (!same) history.value = commit(history.value, "selection", { file: file.value, selection: picked });
    highlight.value = undefined;
  }

  /** Picks hydrants while those are being picked, and otherwise pipes. */
  function pickAny(elements: readonly number[], mode: PickMode = "replace"): void {
    if (!hydrants.value) return pick(elements, mode);
    const junctions = elements.filter((node) => network.value.nodes[node].type === "junction");
    setHydrants({ ...hydrants.value, nodes: combine(hydrants.value.nodes, junctions, mode) });
  }

  function setHydrants(picking: State["hydrants"]): void {
    history.value = commit(history.value, "selection", {
      file: file.value,
      selection: new Set<number>(),
      hydrants: picking,
    });
    highlight.value = finder.value = undefined;
  }

  function startPickingHydrants(loading: number): void {
    setHydrants({ loading, nodes: new Set(hydrantsOf(loadings.value[loading].fireFlow!, network.value)) });
  }

  function useHydrants(): void {
    const { loading, nodes } = hydrants.value!;
    edit("change of hydrants", (next) => {
      next.loadings![loading].fireFlow = withHydrants(next.loadings![loading].fireFlow!, network.value, nodes);
    });
    if (hydrants.value) setHydrants(undefined);
  }

  function groupSelection(): void {
    edit("new group", (next) => addGroup(next, network.value, selection.value, ["keep", "size"]), new Set());
    openGroup.value = file.value.decisions.length - 1;
    tab.value = "pipes";
  }

  function showOnMap(elements: Elements): void {
    highlight.value = elements;
    zoom.value = { ...elements };
  }

  /** Has the user point at a junction or a link, or type its ID. */
  function askFor(kind: Prompt["kind"], text: string, use: (id: string) => void): void {
    const answer = (name: string): void => {
      const index = indexOf(network.value)[`${kind}s`].get(name);
      if (index === undefined) return toast(`The network has no ${kind} "${name}".`, { kind: "info" });
      const { type } = network.value[`${kind}s`][index];
      if (type === "tank" || type === "reservoir")
        return toast(`${name} is a ${type}. Choose a junction.`, { kind: "info" });
      prompt.value = undefined;
      use(name);
    };
    prompt.value = { kind, text, answer };
  }

  async function save(): Promise<void> {
    const sent = draft.value;
    saving.value = "saving";
    try {
      await call("problem.save", sent);
      if (sent === draft.value) saving.value = "saved";
      if (workspace.problem?.name !== (sent.file.name || network.value.name)) await workspace.refresh();
    } catch (error) {
      saving.value = "failed";
      showError(error);
    }
  }

  watch(
    file,
    () => {
      highlight.value = prompt.value = undefined;
      return save();
    },
    { flush: "sync" },
  );

  function openWork(opened: Work): void {
    work.value = opened;
    openGroup.value = -1;
    tab.value = "pipes";
  }

  return proxyRefs({
    id,
    /** As read from the file, and with the problem's routes. */
    outline,
    network,
    decides,
    work,
    openWork,
    proposed,
    file,
    draft,
    units: computed(() => unitsOf(file.value, outline)),
    groupOf: computed(() => groupOfLinks(file.value.decisions, network.value)),
    loadings,
    selection,
    tab,
    finder,
    openGroup,
    hydrants,
    highlight,
    zoom,
    prompt,
    saving,
    checks,
    ...existing,
    undoLabel: computed(() => history.value.past.at(-1)?.label),
    redoLabel: computed(() => history.value.future.at(-1)?.label),
    undo: () => void (history.value = undo(history.value)),
    redo: () => void (history.value = redo(history.value)),
    edit,
    pick,
    pickAny,
    startPickingHydrants,
    stopPickingHydrants: () => setHydrants(undefined),
    useHydrants,
    groupSelection,
    showOnMap,
    askFor,
    save,
  });
}

/** One problem as it is being edited: what the map, the table and the panels share. */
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
