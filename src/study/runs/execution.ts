import { setImmediate } from "node:timers/promises";
import type { Progress } from "../../core/jobs/procedure";
import { pack } from "../sqlite/packing";
import { progressSchema, type RunUpdate } from "../tables/runs";
import { packed } from "../tables/stored-values";
import type { Executor } from "./executor";
import type { RunFigures } from "./result-schemas";
import { finish, runRound } from "./rounds";
import type { Run } from "./run";
import { kindOf, type RunProcedure } from "./run-kinds";

const CHECKPOINT_MILLISECONDS = 2000;
/** Checkpoints of a very large run come less often, so that they take no more than this share of its time. */
const CHECKPOINT_SHARE = 0.02;
const LONGEST_CHECKPOINT_MILLISECONDS = 10_000;
const PROGRESS_MILLISECONDS = 200;
/** How long a halt waits for the round under way before dropping it. */
const GRACE_MILLISECONDS = 1500;

/** `paused` only saves a checkpoint. The others also keep what has been found as the run's result. */
export type Halt = "paused" | "stopped" | "interrupted";

interface Listener {
  progress(progress: Progress): void;
  checkpoint(update: RunUpdate): void;
}

/** Takes one run from its last checkpoint to its end, a halt or a failure. It never touches the study. */
export class Execution {
  private halting?: Halt;
  private readonly dropRound = new AbortController();
  private grace?: NodeJS.Timeout;
  private nextCheckpoint = 0;
  private nextProgress = 0;

  constructor(
    private readonly run: Run,
    private readonly checkpoint: unknown,
    private readonly executor: Executor,
    /** Wraps up a run that was halted or has failed, which must not wait for a queue. */
    private readonly local: Executor,
    private readonly listener: Listener,
  ) {}

  halt(halt: Halt): void {
    this.halting ??= halt;
    this.grace ??= setTimeout(() => this.dropRound.abort(), GRACE_MILLISECONDS).unref();
  }

  /** Returns how the run ended, for the caller to record. `cause` is the error that made it fail. */
  async execute(): Promise<{ ending: RunUpdate; cause?: unknown }> {
    const { kind, sources, settings } = this.run;
    const procedure = kindOf(kind).begin(sources, settings, this.checkpoint, this.executor.roundSeconds);
    try {
      if (await this.advance(procedure)) {
        const { figures, parts } = this.resultOf(procedure, { ...figuresOf(procedure.progress()), fraction: 1 });
        return { ending: { status: "finished", figures, parts: { ...parts, checkpoint: null, progress: null } } };
      }
      this.saveCheckpoint(procedure);
      return { ending: { ...(this.halting === "paused" ? {} : await this.wrapUp(procedure)), status: this.halting } };
    } catch (cause) {
      return {
        ending: { ...(await this.salvage(procedure)), status: "failed", error: (cause as Error).message },
        cause,
      };
    } finally {
      clearTimeout(this.grace);
    }
  }

  /** Returns true at the run's end, and false at a halt. */
  private async advance(procedure: RunProcedure): Promise<boolean> {
    const { signal } = this.dropRound;
    this.nextCheckpoint = performance.now() + CHECKPOINT_MILLISECONDS / 2;
    for (let jobs = procedure.ask(); jobs.length; jobs = procedure.ask()) {
      if (this.halting) return false;
      try {
        await Promise.all([runRound(procedure, jobs, this.executor, this.run, signal), this.report(procedure)]);
      } catch (error) {
        if (signal.aborted) return false;
        this.dropRound.abort();
        throw error;
      }
    }
    return true;
  }

  /** Done while the workers are busy with a round, so that they never wait for it. */
  private async report(procedure: RunProcedure): Promise<void> {
    await setImmediate();
    if (performance.now() >= this.nextCheckpoint) this.saveCheckpoint(procedure);
    if (performance.now() < this.nextProgress) return;
    this.nextProgress = performance.now() + PROGRESS_MILLISECONDS;
    this.listener.progress(procedure.progress());
  }

  private saveCheckpoint(procedure: RunProcedure): void {
    const start = performance.now();
    const progress = procedure.progress();
    // A result kept by an earlier stop is out of date from here on.
    const parts = {
      checkpoint: pack(procedure.save()),
      progress: packed("The run's progress", progressSchema, progress),
      result: null,
    };
    const pause = Math.min((performance.now() - start) / CHECKPOINT_SHARE, LONGEST_CHECKPOINT_MILLISECONDS);
    this.nextCheckpoint = start + Math.max(CHECKPOINT_MILLISECONDS, pause);
    this.listener.checkpoint({ figures: figuresOf(progress), parts });
  }

  /** Keeps what it can of a run that has failed. If that fails too, the last checkpoint remains. */
  private async salvage(procedure: RunProcedure): Promise<RunUpdate> {
    try {
      this.saveCheckpoint(procedure);
      return await this.wrapUp(procedure);
    } catch {
      return {};
    }
  }

  private async wrapUp(procedure: RunProcedure): Promise<RunUpdate> {
    const figures = figuresOf(procedure.progress());
    procedure.wrapUp();
    await finish(procedure, this.local, this.run);
    return this.resultOf(procedure, figures);
  }

  private resultOf(procedure: RunProcedure, figures: RunFigures): RunUpdate {
    const result = procedure.result();
    const { kind, sources, settings } = this.run;
    const headline = kindOf(kind).headline?.(result, sources, settings);
    return {
      figures: { ...figures, ...headline },
      parts: { result: packed("The run's result", kindOf(kind).resultSchema, result) },
    };
  }
}

function figuresOf({ fraction, evaluations, seconds }: Progress): RunFigures {
  return { fraction: fraction || 0, evaluations, seconds };
}
