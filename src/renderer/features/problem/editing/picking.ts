import { computed, type Ref } from "vue";
import type { NetworkOutline } from "../../../../core/network/network";
import { hydrantsOf, withHydrants } from "../../../../core/problem/edits/cases";
import { addGroup } from "../../../../core/problem/edits/groups";
import type { PickMode } from "../../../map/outline-interaction";
import { combine } from "../picking/selection";
import type { Draft, Picked } from "./draft";
import type { Screen } from "./screen";

/** Picking pipes for a group, or hydrants for a fire. */
interface Picking {
  selection: Readonly<Ref<Picked["selection"]>>;
  hydrants: Readonly<Ref<Picked["hydrants"]>>;
  pick(links: readonly number[], mode?: PickMode): void;
  /** Picks hydrants while those are being picked, and otherwise pipes. */
  pickAny(elements: readonly number[], mode?: PickMode): void;
  startPickingHydrants(loading: number): void;
  stopPickingHydrants(): void;
  useHydrants(): void;
  groupSelection(): void;
}

const NOTHING: Picked = { selection: new Set() };

export function usePicking(draft: Draft, network: Readonly<Ref<NetworkOutline>>, screen: Screen): Picking {
  const selection = computed(() => draft.picked.value.selection);
  const hydrants = computed(() => draft.picked.value.hydrants);

  function pick(links: readonly number[], mode: PickMode = "replace"): void {
    const pipes = links.filter((at) => network.value.links[at]?.type === "pipe" && !network.value.links[at].candidate);
    const picked = combine(selection.value, pipes, mode);
    const same = picked.size === selection.value.size && [...picked].every((link) => selection.value.has(link));
    if (!same) draft.setPicked({ selection: picked });
    screen.highlight.value = undefined;
  }

  function setHydrants(picking: Picked["hydrants"]): void {
    draft.setPicked({ ...NOTHING, hydrants: picking });
    screen.highlight.value = screen.finder.value = undefined;
  }

  return {
    selection,
    hydrants,
    pick,

    pickAny(elements, mode = "replace") {
      if (!hydrants.value) return pick(elements, mode);
      const junctions = elements.filter((node) => network.value.nodes[node].type === "junction");
      setHydrants({ ...hydrants.value, nodes: combine(hydrants.value.nodes, junctions, mode) });
    },

    startPickingHydrants(loading) {
      const fire = draft.file.value.loadings![loading].fireFlow!;
      setHydrants({ loading, nodes: new Set(hydrantsOf(fire, network.value)) });
    },

    stopPickingHydrants: () => setHydrants(undefined),

    useHydrants() {
      const { loading, nodes } = hydrants.value!;
      const fireFlow = withHydrants(draft.file.value.loadings![loading].fireFlow!, network.value, nodes);
      draft.edit("change of hydrants", (file) => (file.loadings![loading].fireFlow = fireFlow), NOTHING);
      if (hydrants.value) setHydrants(undefined);
    },

    groupSelection() {
      draft.edit("new group", (file) => addGroup(file, network.value, selection.value, ["keep", "size"]), NOTHING);
      screen.openGroup.value = draft.file.value.decisions.length - 1;
      screen.tab.value = "pipes";
    },
  };
}
