import type { Bound, Score } from "../problem/score";
import { OBJECTIVES } from "../problem/objectives";
import type { Design, Objective } from "../problem/problem";

/** A scored design. Searches minimise `cost` and `second` among the candidates of least `violation`. */
export interface Candidate {
  design: Design;
  score: Score;
  cost: number;
  /** The second objective, signed so that less is better. */
  second: number;
  /** 0 when the objective's constraints hold; Infinity when the solver failed. */
  violation: number;
}

export function toCandidate(design: Design, score: Score, objective: Objective): Candidate {
  const { tradesShortfall, second } = OBJECTIVES[objective];
  const violation = !score.converged ? Infinity : tradesShortfall ? score.excess : score.excess + score.deficit;
  return { design, score, cost: score.cost, second: second(score), violation };
}

/** Deb's constrained dominance. */
export function dominates(a: Candidate, b: Candidate): boolean {
  if (a.violation !== b.violation) return a.violation < b.violation;
  return a.cost <= b.cost && a.second <= b.second && (a.cost < b.cost || a.second < b.second);
}

export interface Proposal {
  design: Design;
  /** What it was derived from, as a hint to the solver. */
  parent?: Design;
  /** Beyond it the design is of no use to the search, and the solver may stop. */
  bound?: Bound;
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
  /** True in the middle of a move that takes several asks. `save` drops such a move, so callers let it finish. */
  readonly busy?: boolean;
  /** For a search that mixes kinds of move: the designs that each has scored so far, and what they gained. */
  accounts?(): MoveAccount[];
}

export function totalEffort(accounts: readonly MoveAccount[]): number {
  return accounts.reduce((sum, { effort }) => sum + effort, 0);
}

export interface MoveAccount {
  name: string;
  effort: number;
  gain: number;
}
