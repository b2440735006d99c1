import { OBJECTIVES, type Objective } from "../problem/objectives";
import type { Design } from "../problem/problem";
import type { Score } from "../problem/score";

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

/** How far a design is from feasible, whatever the objective. */
export function totalViolation({ score }: Candidate): number {
  return score.converged ? score.deficit + score.excess : Infinity;
}
