import { BASE_CASE } from "../hydraulics/cases/case-engine";
import type { LoadingCases } from "../hydraulics/cases/loading-cases";
import type { TownSolver } from "../hydraulics/cases/town-solver";
import type { Design } from "../problem/problem";

/** Metres. The engines may differ by a few centimetres. */
const CLOSE_CALL = 0.05;

/**
 * The checks of a loading that fail with no fire and no outage, worst first. One such junction, often a pump's suction
 * side, fails every case and hides what the cases themselves do. The loading's base case stays solved.
 */
export function failingAnyway(town: TownSolver, design: Design, loading: number): number[] {
  const cases = town.loadings[loading];
  const { judge } = cases;
  town.apply(design);
  if (!town.onEpanet(() => cases.solve(BASE_CASE))) return [];
  return judge.violations().sort((a, b) => judge.slacks[a] - judge.slacks[b]);
}

/** Solves a case for its verdict. The fast solver knows a close call only by all of its checks, so this looks again. */
export function verdictOn(town: TownSolver, cases: LoadingCases, index: number, aside: number[]): boolean {
  const converged = town.solveForVerdict(cases, index);
  const isClose = converged && aside.length > 0 && Math.abs(cases.judge.slack(aside)) < CLOSE_CALL;
  return isClose ? town.onEpanet(() => cases.solve(index)) : converged;
}
