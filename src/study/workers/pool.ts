import { availableParallelism } from "node:os";
import { InputError } from "../../core/issues";
import type { JobInput, JobName, JobOutput } from "../../worker/jobs";
import type { JobRequest } from "../../worker/messages";
import type { Executor } from "../runs/executor";
import { type Spawn, spawnChildProcess } from "./spawn";
import { type Timeouts, Worker } from "./worker";

const ATTEMPTS = 3;
const ONE_OFF_WORKERS = 2;
/** A run from a larger machine must not swamp this one. Its jobs take turns, and its result is the same. */
const MOST_WORKERS_PER_CORE = 4;
const DEFAULT_TIMEOUTS: Timeouts = { silentSeconds: 10, jobSeconds: 600 };
/** A job may take this many times as long as the slowest of its name so far. */
const SLOWEST_JOB_FACTOR = 10;
/** A retry may take this many times as long, in case the job or the machine was only slow. */
const RETRY_FACTOR = 3;

interface PoolOptions {
  spawn?: Spawn;
  /** Hears of failed attempts, and what workers print. */
  log?: (text: string) => void;
  timeouts?: Timeouts;
}

/** Jobs of one lane prefer the worker that last served it, which has their problem prepared. */
type Lane = "one-off" | number;

/**
 * Worker processes, started as they are needed. One that crashes or hangs is replaced and its job is tried again.
 * One-off jobs have workers of their own, so they never wait for a run's round.
 */
export class WorkerPool implements Executor {
  private readonly spawn: Spawn;
  private readonly log: (text: string) => void;
  private readonly timeouts: Timeouts;
  private readonly busy = new Set<Worker>();
  private idle: { worker: Worker; lane: Lane }[] = [];
  private oneOffJobs = 0;
  private readonly waiting: (() => void)[] = [];
  private readonly slowest = new Map<string, number>();
  private closed = false;

  constructor({ spawn = spawnChildProcess, log = () => {}, timeouts = DEFAULT_TIMEOUTS }: PoolOptions = {}) {
    this.spawn = spawn;
    this.log = log;
    this.timeouts = timeouts;
  }

  /** Starts workers ahead of their first job, until `count` are idle. */
  warmUp(count = 1): void {
    while (this.idle.length < count) this.idle.push({ worker: new Worker(this.spawn, this.log), lane: "one-off" });
  }

  /** Does one job. Aborting `signal` drops it, and kills its worker if it has begun. */
  async run<Name extends JobName>(name: Name, input: JobInput<Name>, signal?: AbortSignal): Promise<JobOutput<Name>> {
    if (this.oneOffJobs < ONE_OFF_WORKERS) this.oneOffJobs++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      return (await this.runWithRetries({ name, input }, "one-off", signal)) as JobOutput<Name>;
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.oneOffJobs--;
    }
  }

  async runRound(name: JobName, inputs: unknown[], width: number, signal: AbortSignal): Promise<unknown[]> {
    const outcomes = new Array<unknown>(inputs.length);
    const length = Math.min(width, inputs.length, MOST_WORKERS_PER_CORE * availableParallelism());
    const lanes = Array.from({ length }, () => new AbortController());
    const abandon = (reason: unknown): void => lanes.forEach((lane) => lane.abort(reason));
    const onAbort = (): void => abandon(signal.reason);
    signal.throwIfAborted();
    signal.addEventListener("abort", onAbort);
    let next = 0;
    try {
      await Promise.all(
        lanes.map(async ({ signal: laneSignal }, lane) => {
          while (next < inputs.length) {
            const index = next++;
            outcomes[index] = await this.runWithRetries({ name, input: inputs[index] }, lane, laneSignal);
          }
        }),
      );
      return outcomes;
    } catch (error) {
      abandon(error);
      throw error;
    } finally {
      signal.removeEventListener("abort", onAbort);
    }
  }

  /** Gives back the memory of idle workers, but for one kept ready for one-off jobs. */
  shrink(): void {
    const kept = this.idle.find(({ lane }) => lane === "one-off") ?? this.idle[0];
    for (const entry of this.idle) if (entry !== kept) entry.worker.end();
    this.idle = kept ? [kept] : [];
  }

  /** Kills every worker. Jobs under way fail. */
  close(): void {
    this.closed = true;
    const workers = [...this.busy, ...this.idle.splice(0).map(({ worker }) => worker)];
    for (const worker of workers) worker.end(new Error("The workers have been closed."));
  }

  private async runWithRetries(request: JobRequest, lane: Lane, signal?: AbortSignal): Promise<unknown> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.attempt(request, lane, attempt, signal);
      } catch (error) {
        if (error instanceof InputError || signal?.aborted || this.closed) throw error;
        const { message, stack } = error as Error;
        this.log(`Attempt ${attempt} at the job "${request.name}" failed: ${stack ?? message}\n`);
        if (attempt === ATTEMPTS) throw new Error(`A job failed ${ATTEMPTS} times. ${message}`, { cause: error });
      }
    }
  }

  private async attempt(request: JobRequest, lane: Lane, attempt: number, signal?: AbortSignal): Promise<unknown> {
    signal?.throwIfAborted();
    if (this.closed) throw new Error("The workers have been closed.");
    const slowest = this.slowest.get(request.name) ?? 0;
    const factor = RETRY_FACTOR ** (attempt - 1);
    const silentSeconds = this.timeouts.silentSeconds * factor;
    const jobSeconds = Math.max(this.timeouts.jobSeconds, SLOWEST_JOB_FACTOR * slowest) * factor;
    const worker = this.take(lane);
    const onAbort = (): void => worker.end(signal?.reason);
    signal?.addEventListener("abort", onAbort);
    this.busy.add(worker);
    const start = performance.now();
    try {
      const output = await worker.run(request, { silentSeconds, jobSeconds });
      const seconds = (performance.now() - start) / 1000;
      if (seconds > (this.slowest.get(request.name) ?? 0)) this.slowest.set(request.name, seconds);
      return output;
    } finally {
      signal?.removeEventListener("abort", onAbort);
      this.busy.delete(worker);
      if (worker.alive) this.idle.unshift({ worker, lane });
    }
  }

  private take(lane: Lane): Worker {
    this.idle = this.idle.filter(({ worker }) => worker.alive);
    const own = this.idle.findIndex((entry) => entry.lane === lane);
    const [entry] = this.idle.splice(own, 1);
    return entry?.worker ?? new Worker(this.spawn, this.log);
  }
}
