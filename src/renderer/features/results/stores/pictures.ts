import { defineStore } from "pinia";
import { computed, ref, shallowRef, watch } from "vue";
import type { DesignAddress } from "../../../../shared/requests/runs";
import { call } from "../../../api";
import { useLatest } from "../../../latest";
import { indexOf, type Elements, type MapElement } from "../../../map/element-index";
import { tightestNode } from "../../../runs/opened-run";
import { useExploration } from "./exploration";
import { useRunCases } from "./run-cases";
import { useRuns } from "../../../stores/runs";

export const PICTURES = { junctions: "Junctions", profile: "Profile", time: "Over time" } as const;
type Picture = keyof typeof PICTURES;

/** The table and the graphs under a run's map, and what has been picked for them. Only the open one asks for anything. */
export const usePictures = defineStore("pictures", () => {
  const [exploration, cases, runs] = [useExploration(), useRunCases(), useRuns()];
  const chosenTab = ref<Picture>();
  const open = computed(() => (exploration.inspection ? chosenTab.value : undefined));
  const results = computed(() => exploration.inspection?.results.loadings[exploration.loading]);
  const asking =
    <Asked>(tab: Picture, asked: () => Asked | undefined) =>
    (): { asked: DesignAddress & Asked; version?: string } | undefined => {
      const own = open.value === tab && exploration.address && asked();
      // A run that is resumed numbers its designs anew, hence `version`.
      return own ? { asked: { ...exploration.address!, ...own }, version: runs.selected?.updated } : undefined;
    };

  const pickedNode = ref<number>();
  const pickedElement = shallowRef<MapElement>();
  const from = ref<number>();
  const picksFrom = ref(false);
  /** Until one is picked: the hydrant of the fire on show, or else the junction with the least to spare. */
  const node = computed(() => {
    if (pickedNode.value !== undefined || !results.value) return pickedNode.value;
    const { shown } = cases;
    const hydrant = shown && "id" in shown ? indexOf(exploration.network!).nodes.get(shown.id) : undefined;
    return hydrant ?? tightestNode([results.value])?.node ?? 0;
  });
  const element = computed((): MapElement => pickedElement.value ?? { kind: "node", index: node.value ?? 0 });

  /** The extended loading on show, or else the first. With none, the graphs run the network's own period. */
  const period = computed(() => {
    const loadings = exploration.run?.file.loadings ?? [];
    const extended = [exploration.loading, ...loadings.keys()].find((at) => loadings[at]?.period === "extended");
    return extended === undefined && !exploration.network?.duration ? undefined : { loading: extended };
  });

  /** While the fires or outages are still being solved for the map, the one with the least margin stands in. */
  const shownCase = computed(() => cases.shown?.case ?? results.value?.cases?.shown);

  const series = useLatest(
    asking("time", () => period.value && { ...period.value, element: element.value }),
    ({ asked }) => call("designs.timeSeries", asked),
  );
  const profile = useLatest(
    asking("profile", () => ({
      ...{ loading: exploration.loading, time: results.value!.at.time, case: shownCase.value },
      ...{ from: from.value, to: node.value! },
    })),
    ({ asked }) => call("designs.profile", asked),
  );
  const lowestBefore = useLatest(
    () => (open.value === "junctions" ? { run: exploration.run!.id } : undefined),
    (input) => call("runs.lowestBefore", input),
  );
  /** The last answer stays while the next is on its way, unless it is another run's. */
  const held = <Answer extends { input: { asked: { run: string } } }>(answer?: Answer): Answer | undefined =>
    answer?.input.asked.run === exploration.run?.id ? answer : undefined;
  const shownProfile = computed(() => held(profile.last.value)?.output);

  /** Takes a click on the map. Returns true if the click was wanted for this alone. */
  function pick(picked: MapElement): boolean {
    if (picked.kind === "node" && picksFrom.value && open.value === "profile") {
      [from.value, picksFrom.value] = [picked.index, false];
      return true;
    }
    pickedElement.value = picked;
    if (picked.kind === "node") pickedNode.value = picked.index;
    return false;
  }

  const onMap = computed((): Elements | undefined => {
    if (open.value === "profile")
      return { nodes: [from.value ?? [], node.value!].flat(), links: shownProfile.value?.links };
    if (open.value === "junctions") return pickedNode.value === undefined ? undefined : { nodes: [pickedNode.value] };
    return open.value && { [`${element.value.kind}s`]: [element.value.index] };
  });

  watch(
    () => exploration.network,
    () => (pickedNode.value = pickedElement.value = from.value = undefined),
    { flush: "sync" },
  );
  // A fire that is chosen in its table is what the profile should then lead to.
  watch(
    () => cases.chosen,
    () => cases.shown && "id" in cases.shown && (pickedNode.value = undefined),
  );

  return {
    ...{ chosenTab, open, results, node, pickedNode, element, from, picksFrom, period, shownCase, onMap, pick },
    series: computed(() => held(series.last.value)),
    profile: shownProfile,
    solving: computed(() => series.pending.value || profile.pending.value),
    lowestBefore: computed(() => lowestBefore.current.value?.[exploration.loading]),
    error: computed(() => series.error.value ?? profile.error.value ?? lowestBefore.error.value),
  };
});
