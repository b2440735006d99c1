import { defineStore } from "pinia";
import { computed, ref, watch } from "vue";
import { call } from "../../../api";
import { useLatest } from "../../../latest";
import { findCase } from "../../../cases/case-map";
import { hasCases } from "../../../cases/case-text";
import { existingKey, useSweeps, worstFirst, type SweepProgress } from "../../../cases/sweeps";
import { useExploration } from "./exploration";
import { useRuns } from "../../../stores/runs";
import { useWorkspace } from "../../../stores/workspace";

/** The fires or outages of the loading on show in the Runs view, before and after the design. */
export const useRunCases = defineStore("run-cases", () => {
  const [exploration, runs, workspace] = [useExploration(), useRuns(), useWorkspace()];
  const loading = computed(() => {
    const shown = exploration.run?.file.loadings?.[exploration.loading];
    return hasCases(shown) ? shown : undefined;
  });
  const place = computed(() => `${exploration.run?.id} ${exploration.loading}`);

  /** The design, then the existing network. A run that is resumed numbers its designs anew, so keys have its date. */
  const subjects = computed(() => {
    const { run, address, showsBefore, loading: index } = exploration;
    if (!run || !loading.value || workspace.view !== "runs") return [];
    const designed = address && { ...address, loading: index };
    const existing = { key: existingKey(run.network, run.file, loading.value), input: { run: run.id, loading: index } };
    return [
      designed && { key: JSON.stringify([designed, runs.selected?.updated]), input: designed },
      address || showsBefore ? existing : undefined,
    ];
  });
  const side = computed(() => Number(exploration.showsBefore));
  const sweeps = useSweeps<{ run: string; loading: number }>(
    () => subjects.value,
    (asked, from) => call("runs.sweep", { ...asked, from }),
    () => side.value,
  );
  /** Until the next design's first slice comes, the last one's stays, so that the map does not blink at each step. */
  const held = computed<{ place: string; sweep?: SweepProgress }>((last) => {
    const [sweep] = sweeps.value;
    const waiting = sweep && !sweep.solved && !sweep.done && last?.place === place.value && last.sweep;
    return { place: place.value, sweep: waiting ? { ...waiting, done: false } : sweep };
  });
  const after = computed(() => held.value.sweep);
  const before = computed(() => sweeps.value.at(1));
  const sweep = computed(() => (exploration.showsBefore ? before.value : after.value));

  const chosen = ref<string>();
  watch(place, () => (chosen.value = undefined));
  /** The case whose pressures and flows are on the map: the chosen one, or else the worst. */
  const shown = computed(
    () => findCase(sweep.value, chosen.value) ?? (sweep.value?.done ? worstFirst(sweep.value)[0] : undefined),
  );
  const solving = useLatest(
    () => {
      const subject = subjects.value[side.value];
      return subject && shown.value && { ...subject, case: shown.value.case };
    },
    ({ input, case: index }) => call("runs.case", { ...input, case: index }),
  );

  return { loading, after, before, sweep, chosen, shown, results: solving.current };
});
