import type { EngineChoice, Solver } from "../hydraulics/solver";
import type { Objective, Problem } from "../problem/problem";
import { boxOf, type Box } from "../search/hypervolume";

/** What the coordinator must know of a problem to plan its rounds. */
export interface Preparation {
  choice: EngineChoice;
  box: Box;
  /** Links times time steps or cases, summed over loadings: a measure of one solve that does not depend on the machine. */
  solveSize: number;
  /** How many fires and outages the problem has; absent if none. */
  cases?: number;
  /** Whether a loading runs over a period; absent if none does. */
  extended?: boolean;
}

const TYPICAL_STEP_SECONDS = 900;

export function prepare(problem: Problem, objective: Objective, choice: EngineChoice, solver: Solver): Preparation {
  const { network, loadings } = problem;
  const solves = loadings.reduce(
    (sum, { duration, cases }) => sum + (cases?.length ?? 1 + duration / TYPICAL_STEP_SECONDS),
    0,
  );
  const cases = loadings.reduce((sum, loading) => sum + (loading.cases?.length ?? 0), 0);
  return {
    choice,
    box: boxOf(problem, objective, solver),
    solveSize: solves * network.links.length,
    ...(cases && { cases }),
    ...(loadings.some(({ duration }) => duration > 0) && { extended: true }),
  };
}
