import type { RunKind } from "./run-kinds";

/** Where the jobs of a run are done. An outcome depends on its job alone, so every executor gives the same result. */
export interface Executor {
  /** How long rounds should grow, where that cannot change the result. By default, as suits local workers. */
  readonly roundSeconds?: number;
  /** The time so far in which nothing could be done, for want of workers or a link. No budget is charged for it. */
  readonly waitedSeconds?: number;
  /** Does a round of jobs, at most `width` at a time, and returns the outcomes in the order of the jobs. */
  runRound(kind: RunKind, jobs: unknown[], width: number, signal: AbortSignal): Promise<unknown[]>;
}
