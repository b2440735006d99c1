import type { Step } from "../../limits/limit";
import type { Case, Design, Loading, Problem } from "../../problem/problem";
import type { Snapshot } from "../solver";

/** In place of a case's index: the loading with no fire and no outage. */
export const BASE_CASE = -1;
const NO_CASE: Case = { name: "", closedLinks: [] };

export function caseAt({ cases }: Loading, index: number): Case {
  return index === BASE_CASE ? NO_CASE : cases![index];
}

/** Solves the cases of one loading, one at a time. What it shows is of the case last solved, until the next. */
export interface CaseEngine extends Pick<Step, "head" | "velocities" | "gradients"> {
  /** The engine keeps the array, which must not change until the next `apply`. */
  apply(design: Design): void;
  /** Returns whether it converged. `flow` replaces a fire's own. */
  solve(index: number, flow?: number): boolean;
  /** The junctions that the case cuts off from every source. */
  readonly cutOff: readonly number[];
  /** Of an extended period, whose one solution is its critical step: the other limits' excess over all its steps. */
  readonly excess?: number;
  snapshot(): Snapshot;
  /** Forgets whatever could sway later results. */
  reset(): void;
}

export function hasCases({ loadings }: Pick<Problem, "loadings">): boolean {
  return loadings.some(({ cases }) => cases);
}
