import { ChartScatter, ClipboardList, Columns2, Dna, House, Waypoints } from "@lucide/vue";
import { defineAsyncComponent, type Component } from "vue";
import { nextIdle } from "../next-task";
import type { ViewName } from "../stores/workspace";
import type { Palette } from "../theme/palette";
import StartView from "../features/start/StartView.vue";

const loadProblemView = (): Promise<{ default: Component }> => import("../features/problem/ProblemView.vue");
const loadRunsView = (): Promise<{ default: Component }> => import("../features/results/RunsView.vue");

/** In the order of the rail. All but the first load later, so that the app starts quickly. */
export const VIEWS: Record<ViewName, { label: string; icon: Component; component: Component }> = {
  start: { label: "Start", icon: House, component: StartView },
  problem: {
    label: "Problem",
    icon: Waypoints,
    component: defineAsyncComponent(loadProblemView),
  },
  runs: {
    label: "Runs",
    icon: ChartScatter,
    component: defineAsyncComponent(loadRunsView),
  },
  compare: {
    label: "Compare",
    icon: Columns2,
    component: defineAsyncComponent(() => import("../features/compare/CompareView.vue")),
  },
  plan: {
    label: "Plan",
    icon: ClipboardList,
    component: defineAsyncComponent(() => import("../features/plan/PlanView.vue")),
  },
  operators: {
    label: "Operators",
    icon: Dna,
    component: defineAsyncComponent(() => import("../features/operators/OperatorsView.vue")),
  },
};

/** Gets the next two views ready while the user looks for a file. Later, a run would be competing for the processor. */
export async function prepareViews(palette: Palette): Promise<void> {
  for (const load of [loadProblemView, loadRunsView]) await nextIdle().then(load);
  const { warmUpCharts } = await import("../components/chart-engine");
  await nextIdle();
  warmUpCharts(palette);
}
