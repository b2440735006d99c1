import type { Candidate } from "../../evaluation/candidate";
import type { Design } from "../../problem/problem";

export interface Proposal {
  design: Design;
  /** What it was derived from, as a hint to the solver. */
  parent?: Design;
}

/** An ask-and-tell search. It owns its random generator, so `save` captures all that decides its future. */
export interface Search<State = unknown> {
  /** At least one proposal. */
  ask(): Proposal[];
  /** The last `ask`'s proposals, scored, in order. The tail is missing when the budget ran out. */
  tell(candidates: Candidate[]): void;
  /** Offers designs found elsewhere: by another island, or by an earlier run. */
  admitMigrants(candidates: Candidate[]): void;
  /** Plain data and typed arrays, taken between a `tell` and the next `ask`. */
  save(): State;
}
