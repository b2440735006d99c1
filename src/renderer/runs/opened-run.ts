import { computed, markRaw, onActivated, onDeactivated, ref, watch, type Ref } from "vue";
import { bestWithinBudget, cheapestFeasible, kneeOf } from "../../core/analysis/front-picks";
import { outlineWithRoutes } from "../../core/problem/decisions/routes/outline";
import type { LoadingResults } from "../../core/hydraulics/design-results";
import type { NetworkOutline } from "../../core/network/network";
import type { ProblemFile } from "../../core/problem/schema";
import { PRESSURE_UNITS } from "../../core/units";
import type { DesignFigures, RunDetails } from "../../shared/requests/runs";
import type { RunSummary } from "../../study/runs/run";
import { call } from "../api";
import { useLatest, type Latest } from "../latest";
import { readOutline } from "../map/read-outline";
import { usePreferences } from "../stores/preferences";
import { useWorkspace } from "../stores/workspace";
import { isUnderWay } from "./run-text";

/** A run as the views hold it. The deficits of its designs are in metres. */
export interface OpenedRun extends RunDetails {
  id: string;
  /** As read from the file, and with the run's routes. */
  outline: NetworkOutline;
  network: NetworkOutline;
}

export function inMetres<Design extends { deficit: number; worstShortfall?: number }>(
  design: Design,
  { units }: ProblemFile,
): Design {
  const [{ deficit, worstShortfall }, metres] = [design, PRESSURE_UNITS[units.pressure]];
  return { ...design, deficit: deficit * metres, worstShortfall: worstShortfall && worstShortfall * metres };
}

/** Reads a run, and reads it again whenever its summary changes. */
export function useOpenedRun(summary: () => RunSummary | undefined): Latest<{ id: string; study: string }, OpenedRun> {
  const workspace = useWorkspace();
  return useLatest(
    () => {
      const run = summary();
      return run && { id: run.id, study: workspace.contentKey, updated: run.updated, underWay: isUnderWay(run) };
    },
    async ({ id, underWay }) => {
      const details = await call("runs.get", { run: id });
      const { file, named } = details;
      // What an earlier stop kept is out of date once the run goes on.
      const result = underWay ? undefined : details.result;
      const outline = await readOutline(details, () => call("runs.network", { run: id }));
      return {
        ...details,
        id,
        outline,
        network: markRaw(outlineWithRoutes(outline, file)),
        result: result && { ...result, front: result.front.map((design) => inMetres(design, file)) },
        named: named.map((design) => inMetres(design, file)),
      };
    },
  );
}

/** The cheapest feasible design, or else the one that comes nearest. */
export function nearestToFeasible({ result }: OpenedRun): DesignFigures | undefined {
  return result && (cheapestFeasible(result.front) ?? bestWithinBudget(result.front, result.objective, Infinity));
}

/** What a run opens at. With nothing feasible that is the knee: the nearest design often costs far more for little. */
export function firstChoice({ result }: OpenedRun): DesignFigures | undefined {
  return result && (cheapestFeasible(result.front) ?? kneeOf(result.front, result.objective));
}

/** The checked node that clears its minimum pressure by least, or falls shortest of it. */
export function tightestNode(
  loadings: LoadingResults[],
): { loading: number; node: number; margin: number } | undefined {
  let tightest = { loading: -1, node: -1, margin: Infinity };
  loadings.forEach((results, loading) =>
    results.margin.forEach((margin, node) => {
      if (margin < tightest.margin) tightest = { loading, node, margin };
    }),
  );
  return tightest.node < 0 ? undefined : tightest;
}

/** While the calling view is on show, "units as the problem" means those of this file. */
export function useUnitsOf(file: Readonly<Ref<ProblemFile | undefined>>): void {
  const preferences = usePreferences();
  const shown = ref(true);
  onActivated(() => (shown.value = true));
  onDeactivated(() => (shown.value = false));
  watch(
    computed(() => shown.value && file.value),
    (active, _, onCleanup) => {
      if (!active) return;
      const before = preferences.problemSystem;
      preferences.problemSystem = ["psi", "ft"].includes(active.units.pressure) ? "us" : "si";
      onCleanup(() => (preferences.problemSystem = before));
    },
    { immediate: true, flush: "sync" },
  );
}
