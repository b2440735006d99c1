import { InputError } from "../core/issues";
import { parseQueueAddress } from "../study/queue/address";
import type { QueueExecutor } from "../study/queue/queue-executor";
import { rescueRuns } from "../study/rescue";
import type { Run, RunSummary } from "../study/runs/run";
import { Scheduler } from "../study/runs/scheduler";
import { StorageError } from "../study/storage-errors";
import type { Study } from "../study/study";
import { WorkerPool } from "../study/workers/pool";
import type { RunFlags } from "./flags/run-flags";
import { leaveDespiteConnections, listenForInterrupts, onFirstInterrupt } from "./interrupts";
import { EXIT, type Outcome, remark } from "./output";
import { showProgress } from "./views/progress";
import { runOutcome } from "./views/run";

export async function withWorkers<T>(work: (pool: WorkerPool) => Promise<T>): Promise<T> {
  const pool = new WorkerPool({ log: process.env.MAINSMITH_DEBUG ? remark : undefined });
  const stopListening = listenForInterrupts(() => pool.close());
  try {
    return await work(pool);
  } finally {
    stopListening();
    pool.close();
  }
}

export interface Workforce {
  pool: WorkerPool;
  queue?: QueueExecutor;
}

/** Local workers, and the queue if the flags name one. Only then are its packages loaded. */
export function withWorkforce<T>(flags: RunFlags, work: (workforce: Workforce) => Promise<T>): Promise<T> {
  return withWorkers(async (pool) => {
    if (!flags.queue) return work({ pool });
    const address = parseQueueAddress(flags.queue);
    const { QueueExecutor } = await import("../study/queue/queue-executor");
    const queue = await QueueExecutor.open(address, remark);
    try {
      return await work({ pool, queue });
    } finally {
      await queue.close();
      leaveDespiteConnections();
    }
  });
}

/** Sees the run that `begin` queues through to its end, or to a clean stop on Ctrl-C. */
export async function runInForeground(
  study: Study,
  { pool, queue }: Workforce,
  flags: RunFlags,
  begin: (scheduler: Scheduler) => RunSummary,
): Promise<Outcome & { run: Run }> {
  const scheduler = new Scheduler(study, pool, queue);
  let ending: { run: RunSummary; cause?: unknown } | undefined;
  scheduler.on("status", (run, cause) => (ending = { run, cause }));
  scheduler.keeper.on("trouble", (trouble) =>
    remark(trouble ? `warning: ${trouble.message} The run's work is kept in memory.` : "The study is saved again."),
  );
  const { id, seed } = begin(scheduler);
  onFirstInterrupt(() => void scheduler.close());
  if (!flags.quiet) remark(`Run ${id}, seed ${seed}. Ctrl-C stops it and keeps what it has found.`);
  const progress = flags.quiet ? undefined : showProgress();
  scheduler.on("progress", (event) => progress?.update(event));
  await scheduler.settled(id);
  progress?.stop();
  await scheduler.close();

  const { trouble } = scheduler.keeper;
  if (trouble) {
    const path = rescueRuns(scheduler.keeper, study.path);
    const advice = `Run ${id} was saved in "${path}" instead. Give that to --study, or to \`mainsmith merge\`.`;
    throw new StorageError(
      "saved-elsewhere",
      study.path,
      `${trouble.message.replace(`${study.path}: `, "")} ${advice}`,
    );
  }
  const {
    cause,
    run: { status, error },
  } = ending!;
  if (cause instanceof InputError || cause instanceof StorageError) throw cause;
  if (status === "failed") remark(`error: Run ${id} failed. ${error}`);
  const run = study.runs.get(id);
  const exit = status === "finished" ? EXIT.done : status === "failed" ? EXIT.failure : EXIT.interrupted;
  return { ...runOutcome(run, study, flags), status: exit, run };
}
