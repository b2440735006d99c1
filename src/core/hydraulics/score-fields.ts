import type { Score } from "../problem/score";

/** Scores lie side by side in flat arrays, in the cache and in checkpoints. New fields go at the end. */
export const SCORE_FIELDS = 9;

export function writeScore(into: Float64Array, at: number, score: Score): void {
  into[at] = score.cost;
  into[at + 1] = score.deficit;
  into[at + 2] = score.resilience;
  into[at + 3] = score.excess;
  into[at + 4] = score.margin;
  into[at + 5] = Number(score.converged);
  into[at + 6] = score.failing;
  into[at + 7] = score.energyCost;
  into[at + 8] = score.warnings;
}

/** Checkpoints of study format 1 have six fields. Their `failing` reads as NaN, until the design is solved again. */
export function readScore(from: Float64Array, at: number, fields = SCORE_FIELDS): Score {
  const whole = fields === SCORE_FIELDS;
  return {
    cost: from[at],
    deficit: from[at + 1],
    resilience: from[at + 2],
    excess: from[at + 3],
    margin: from[at + 4],
    converged: from[at + 5] === 1,
    failing: whole ? from[at + 6] : NaN,
    energyCost: whole ? from[at + 7] : 0,
    warnings: whole ? from[at + 8] : 0,
  };
}
