import type { ProblemSource } from "../problem/problem";

const ROUND_SECONDS = 1.5;
const MOST_JOBS_PER_WORKER = 64;

export interface Tally {
  evaluations: number;
  seconds: number;
  /** Jobs for each worker in the next round. The jobs themselves are fixed, so the pace cannot sway a result. */
  pace: number;
}

export const FRESH_TALLY: Tally = { evaluations: 0, seconds: 0, pace: 1 };

/** Counts a round in, and aims the next at `aim` seconds. */
export function afterRound(
  tally: Tally,
  outcomes: { evaluations: number }[],
  seconds: number,
  workers: number,
  aim = ROUND_SECONDS,
): Tally {
  const fitting = Math.floor((Math.ceil(outcomes.length / workers) * aim) / Math.max(seconds, 1e-3));
  return {
    evaluations: outcomes.reduce((sum, { evaluations }) => sum + evaluations, tally.evaluations),
    seconds: tally.seconds + seconds,
    pace: Math.max(1, Math.min(fitting, 2 * tally.pace, MOST_JOBS_PER_WORKER)),
  };
}

/** The numbers of the next round's jobs, when `done` of `total` are done. */
export function nextRound(done: number, total: number, { pace }: Tally, workers: number): number[] {
  return Array.from({ length: Math.min(total - done, pace * workers) }, (_, offset) => done + offset);
}

/** A name for each problem, numbered where two would be alike. */
export function problemLabels(sources: readonly ProblemSource[]): string[] {
  const labels: string[] = [];
  for (const { file, networkName } of sources) {
    const name = file.name || networkName;
    let label = name;
    for (let copy = 2; labels.includes(label); copy++) label = `${name} (${copy})`;
    labels.push(label);
  }
  return labels;
}
