import { solveSizeOf } from "../evaluation/evaluator";
import type { Narrowed } from "../evaluation/narrowing";
import type { EngineChoice, Solver } from "../hydraulics/solver";
import type { Objective } from "../problem/objectives";
import type { Problem } from "../problem/problem";
import { designCount } from "../search/exhaustive";
import { boxOf, type Box } from "../search/front/hypervolume";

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
  /** How many designs there are. A run that an earlier release began does not say. */
  designs?: number;
  /** Of a run with locks or fewest changes: what it keeps, and the box of the problem at its true prices. */
  narrowed?: Narrowed & { box: Box };
}

export function prepare(problem: Problem, objective: Objective, choice: EngineChoice, solver: Solver): Preparation {
  const { loadings } = problem;
  const cases = loadings.reduce((sum, loading) => sum + (loading.cases?.length ?? 0), 0);
  return {
    choice,
    box: boxOf(problem, objective, solver),
    solveSize: loadings.reduce((sum, one) => sum + (one.cases?.length ?? 1) * solveSizeOf(problem, one), 0),
    designs: designCount(problem),
    ...(cases && { cases }),
    ...(loadings.some(({ duration }) => duration > 0) && { extended: true }),
  };
}
