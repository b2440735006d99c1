import { readAsItStands } from "../analysis/as-it-stands";
import { type BeforeAndAfter, followLoading, type Variant } from "../analysis/follow-loading";
import type { ExportSubject } from "./subject";

/** One tank through one extended period, at each of EPANET's steps. */
export interface TankLevels extends BeforeAndAfter<[seconds: number, metres: number][]> {
  loading: number;
  node: number;
}

export async function tankLevels({ problem, solver, design }: ExportSubject): Promise<TankLevels[]> {
  const { network, loadings } = problem;
  const tanks = network.nodes.flatMap(({ tank }, node) => (tank ? node : []));
  const periods = loadings.flatMap(({ extended }, loading) => (extended ? loading : []));
  if (!tanks.length || !periods.length) return [];
  const levelsIn = (variant: Variant, loading: number): TankLevels["after"][] => {
    const steps = followLoading(variant, { loading }, ({ model, tally }) =>
      tanks.map((node): [number, number] => [model.time, tally.step.head[node] - network.nodes[node].elevation]),
    );
    return tanks.map((_, at) => steps.map((step) => step[at]));
  };
  return readAsItStands(problem.file, network, (existing) =>
    periods.flatMap((loading) => {
      const before = levelsIn(existing, loading);
      const after = levelsIn({ solver, design }, loading);
      return tanks.map((node, at) => ({ loading, node, before: before[at], after: after[at] }));
    }),
  );
}
