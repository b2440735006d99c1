import type { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import type { LoadingSimulation } from "../hydraulics/epanet/loading-simulation";
import { InputError } from "../issues";
import type { Design } from "../problem/problem";

/** A design in a solver of its problem. */
export interface Variant {
  solver: EpanetSolver;
  design: Design;
}

/** The network as it stands and under a design. Both problems have the same loadings, nodes and links. */
export type BeforeAndAfter<Each = Variant> = Record<"before" | "after", Each>;

/** Solves one loading, or one of its cases, with EPANET, and gives what `read` makes of each step. */
export function followLoading<Reading>(
  { solver, design }: Variant,
  which: { loading: number; case?: number },
  read: (simulation: LoadingSimulation) => Reading,
): Reading[] {
  const simulation = solver.load(design).at(which.loading);
  const one = simulation?.loading.cases?.at(which.case ?? 0);
  if (!simulation || (simulation.loading.cases && !one))
    throw InputError.of("unknown-loading", "The problem has no such loading or case.");
  const readings: Reading[] = [];
  const onStep = (index: number): void => {
    // A loading may be run twice, and the second run stands.
    readings.length = index;
    readings.push(read(simulation));
  };
  if (one) simulation.runCases([one], onStep);
  else simulation.run(onStep);
  return readings;
}
