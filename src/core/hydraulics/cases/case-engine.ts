import type { Step } from "../../limits/limit";
import type { LimitName } from "../../limits/limits";
import type { Case, Design, Loading, Problem } from "../../problem/problem";
import type { Bound } from "../../problem/score";
import type { Snapshot } from "../solver";

/** In place of a case's index: the loading with no fire and no outage. */
export const BASE_CASE = -1;
const NO_CASE: Case = { name: "", closedLinks: [] };

export function caseAt({ cases }: Loading, index: number): Case {
  return index === BASE_CASE ? NO_CASE : cases![index];
}

/** The worst that each place has met over the steps of an extended period. */
export interface PeriodExtremes {
  /** By junction: the lowest pressure above its minimum; Infinity where none was checked. */
  readonly margin: Float64Array;
  /** Sets each node or pipe at which the limit holds to its worst violation, in SI, negative where it was kept. */
  violations(limit: LimitName, worst: Float64Array): void;
  /** Runs the case that was solved last again, and shows each of its steps. */
  replay(visit: (step: Pick<Step, "head" | "velocities">) => void): void;
}

/**
 * Solves the cases of one loading, one at a time. What it shows is of the case last solved, until the next. Of an
 * extended period, heads, velocities and snapshots are those of the step with the lowest margin.
 */
export interface CaseEngine extends Pick<Step, "head" | "velocities" | "gradients"> {
  /** The engine keeps the array, which must not change until the next `apply`. */
  apply(design: Design): void;
  /**
   * Returns whether it converged. `flow` replaces a fire's own. A period may stop at `bound`, whose `cost` is what is left
   * for this one run's priced bill and breach; it then returns false, and `stoppedEarly` is set.
   */
  solve(index: number, flow?: number, bound?: Bound): boolean;
  readonly stoppedEarly?: boolean;
  /** The junctions that the case cuts off from every source. */
  readonly cutOff: readonly number[];
  /** Only where the loading is an extended period. */
  readonly period?: PeriodExtremes;
  /** Of one run, in the file's money, where this is the problem's energy loading; else 0. */
  readonly energyBill: number;
  /** Bits, as a score has them. Only EPANET gives them. */
  readonly warnings?: number;
  /** Of a loading with no cases: the lowest over its steps. It is not finite where nothing is drawn. */
  resilience(): number;
  snapshot(): Snapshot;
  /** Forgets whatever could sway later results. */
  reset(): void;
}

export function hasCases({ loadings }: Pick<Problem, "loadings">): boolean {
  return loadings.some(({ cases }) => cases);
}
