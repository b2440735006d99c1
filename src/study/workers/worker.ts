import { InputError } from "../../core/issues";
import type { ProblemSource } from "../../core/problem/problem";
import type { JobReply, JobRequest } from "../../worker/messages";
import { hashOf } from "../tables/networks";
import type { Spawn, WorkerHandle } from "./spawn";

const TICK_SECONDS = 0.5;
/** A worker that has yet to give its first heartbeat is still loading, which is slow on a busy machine. */
const STARTING_FACTOR = 6;
const KEPT_LOG_CHARACTERS = 4000;

export interface Timeouts {
  /** Without a heartbeat: the process is frozen. */
  silentSeconds: number;
  /** Without an answer: the job is in an endless loop. */
  jobSeconds: number;
}

/** A job names its network by hash, so that a large one crosses to each worker once and not with every job. */
function byHash(request: JobRequest, withBytes: boolean): JobRequest {
  const input = request.input as { source?: ProblemSource } | undefined;
  if (!input?.source) return request;
  const { networkBytes, ...source } = input.source;
  const network = { hash: hashOf(networkBytes), bytes: withBytes ? networkBytes : undefined };
  return { name: request.name, input: { ...input, source }, network };
}

/** The parent's side of one worker process, which does one job at a time. */
export class Worker {
  alive = true;
  private readonly handle: WorkerHandle;
  private job?: { request: JobRequest; resolve(output: unknown): void; reject(error: unknown): void };
  private started = false;
  private silentSeconds = 0;
  private recentLog = "";

  constructor(spawn: Spawn, log: (text: string) => void) {
    this.handle = spawn({
      reply: (reply) => this.settle(reply),
      heartbeat: () => {
        this.started = true;
        this.silentSeconds = 0;
      },
      log: (text) => {
        this.recentLog = (this.recentLog + text).slice(-KEPT_LOG_CHARACTERS);
        log(text);
      },
      exit: (cause) => {
        const reason = /^.*error\b.*$/im.exec(this.recentLog)?.[0].trim();
        this.end(new Error(`The worker crashed (${[cause, reason].filter(Boolean).join("; ")}).`));
      },
    });
  }

  async run(request: JobRequest, timeouts: Timeouts): Promise<unknown> {
    this.silentSeconds = 0;
    this.recentLog = "";
    let jobSeconds = 0;
    // Ticks are counted and the clock is not read, so that a computer waking from sleep does not look like a hang.
    const watch = setInterval(() => {
      this.silentSeconds += TICK_SECONDS;
      jobSeconds += TICK_SECONDS;
      const longestSilence = timeouts.silentSeconds * (this.started ? 1 : STARTING_FACTOR);
      if (this.silentSeconds > longestSilence) this.end(new Error("The worker stopped responding."));
      else if (jobSeconds > timeouts.jobSeconds) this.end(new Error(`The job hung for ${Math.round(jobSeconds)} s.`));
    }, TICK_SECONDS * 1000);
    try {
      return await new Promise((resolve, reject) => {
        this.job = { request, resolve, reject };
        this.handle.send(byHash(request, false));
      });
    } finally {
      clearInterval(watch);
      this.job = undefined;
    }
  }

  /** Kills the process. A job under way fails with `reason`. */
  end(reason?: unknown): void {
    if (!this.alive) return;
    this.alive = false;
    this.handle.kill();
    this.job?.reject(reason);
  }

  private sendNetwork(): void {
    if (this.job) this.handle.send(byHash(this.job.request, true));
  }

  private settle(reply: JobReply): void {
    if ("output" in reply) this.job?.resolve(reply.output);
    else if ("needsNetwork" in reply) this.sendNetwork();
    else if ("inputError" in reply) this.job?.reject(new InputError(reply.inputError.issues, reply.inputError.file));
    // After an unexpected error its solvers may be in any state, so the process is not used again.
    else this.end(Object.assign(new Error(), reply.failure));
  }
}
