import type { Procedure } from "../../core/jobs/procedure";
import type { Runs } from "../tables/runs";
import type { Executor } from "./executor";
import type { Run } from "./run";
import { kindOf } from "./run-kinds";

/** Waiting is counted coarsely, and can come to more than the round took. */
const SHORTEST_ROUND_SECONDS = 1e-4;

/** Has the workers do one round of a procedure's jobs, and tells it the outcomes. */
export async function runRound(
  procedure: Procedure,
  jobs: unknown[],
  executor: Executor,
  { kind, workers }: Pick<Run, "kind" | "workers">,
  signal = new AbortController().signal,
): Promise<void> {
  const clock = (): number => performance.now() / 1000 - (executor.waitedSeconds ?? 0);
  const start = clock();
  const outcomes = await executor.runRound(kind, jobs, workers, signal);
  procedure.tell(outcomes, Math.max(clock() - start, SHORTEST_ROUND_SECONDS));
}

/** Runs all of a procedure's remaining rounds, with no checkpoints, and returns its result. */
export async function finish<Result>(
  procedure: Procedure<unknown, unknown, unknown, Result>,
  executor: Executor,
  run: Pick<Run, "kind" | "workers">,
): Promise<Result> {
  for (let jobs = procedure.ask(); jobs.length; jobs = procedure.ask()) await runRound(procedure, jobs, executor, run);
  return procedure.result();
}

/** Gives a run that was killed, is paused or is still running the result of its last checkpoint. Saves nothing. */
export async function withResultSoFar<R extends Run>(run: R, runs: Runs, executor: Executor): Promise<R> {
  const checkpoint = run.result ? undefined : runs.checkpoint(run.id);
  if (checkpoint === undefined) return run;
  const procedure = kindOf(run.kind).begin(run.sources, run.settings, checkpoint);
  procedure.wrapUp();
  return { ...run, result: await finish(procedure, executor, run) };
}
