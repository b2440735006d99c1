import type { RunKind } from "./run-kinds";

/** Where the jobs of a run are done. An outcome depends on its job alone, so every executor gives the same result. */
export interface Executor {
  /** Does a round of jobs, at most `width` at a time, and returns the outcomes in the order of the jobs. */
  runRound(kind: RunKind, jobs: unknown[], width: number, signal: AbortSignal): Promise<unknown[]>;
}
