import { defineStore } from "pinia";
import { computed, shallowReactive, watch } from "vue";
import type { DesignAddress } from "../../../../shared/requests/runs";
import { call } from "../../../api";
import { useLatest } from "../../../latest";
import type { FrontPoint } from "../../../runs/chart-series";
import { useExploration } from "./exploration";
import { useRunCases } from "./run-cases";
import { useRuns } from "../../../stores/runs";
import { useWorkspace } from "../../../stores/workspace";

/** A run keeps failing junctions, but a fire-flow study is read in hydrants. They are counted a design at a time. */
export const useFailingHydrants = defineStore("failing-hydrants", () => {
  const [exploration, runs, workspace, cases] = [useExploration(), useRuns(), useWorkspace(), useRunCases()];
  const hasFires = computed(() => exploration.run?.file.loadings?.some(({ fireFlow }) => fireFlow) ?? false);
  const counts = shallowReactive(new Map<string, number>());
  const keyOf = (address: DesignAddress): string => JSON.stringify([address, runs.selected?.updated]);
  const addressOf = ({ id }: FrontPoint): DesignAddress => ({ run: exploration.run!.id, design: id!, edits: [] });
  const countOf = (point: FrontPoint, address = addressOf(point)): number | undefined =>
    point.feasible ? 0 : counts.get(keyOf(address));
  const counted = (point: FrontPoint): FrontPoint => ({ ...point, failingHydrants: countOf(point) });

  /** The design on show comes first, and the rest of the front waits for its map. */
  const next = computed(() => {
    const { address, figures, front, named } = exploration;
    if (!hasFires.value || !address || !figures || workspace.view !== "runs") return undefined;
    if (countOf(figures, address) === undefined) return address;
    const uncounted = cases.sweep?.done !== false && [...front, ...named].find((one) => countOf(one) === undefined);
    return uncounted ? addressOf(uncounted) : undefined;
  });
  const counting = useLatest(
    () => next.value && { address: next.value, key: keyOf(next.value) },
    // A design that cannot be solved says why when it is opened, and must not hold up the others.
    async ({ address, key }) => void counts.set(key, await call("designs.failingHydrants", address).catch(() => NaN)),
  );
  watch(
    () => workspace.studyKey,
    () => counts.clear(),
  );

  return {
    hasFires,
    pending: counting.pending,
    front: computed(() => (hasFires.value ? exploration.front.map(counted) : exploration.front)),
    named: computed(() => (hasFires.value ? exploration.named.map(counted) : exploration.named)),
    figures: computed((): FrontPoint | undefined => {
      const { figures, address } = exploration;
      return figures && hasFires.value ? { ...figures, failingHydrants: countOf(figures, address) } : figures;
    }),
  };
});
