import { EventEmitter } from "node:events";
import { PRODUCT_VERSION } from "../installation";
import type { Study } from "../study";
import { nameOf } from "../tables/problems";
import type { RunUpdate } from "../tables/runs";
import { newId, now } from "../tables/stored-values";
import type { WorkerPool } from "../workers/pool";
import { Execution, type Halt } from "./execution";
import type { Executor } from "./executor";
import { isTakenOver, RunKeeper } from "./keeper";
import { HEARTBEAT_SECONDS } from "./owner";
import { isActive, type NewRun, type Run, type RunProgress, type RunSummary } from "./run";
import { kindOf } from "./run-kinds";

interface SchedulerEvents {
  /** A run was queued, began or ended. `cause` is the error that made it fail. */
  status: [run: RunSummary, cause?: unknown];
  /** At most five times a second. */
  progress: [progress: RunProgress];
}

interface Turn {
  run: RunSummary;
  execution: Execution;
  progress?: RunProgress;
}

/** Runs a study's runs on a pool's workers or another executor, one after another. */
export class Scheduler extends EventEmitter<SchedulerEvents> {
  readonly keeper: RunKeeper;
  private queue: Turn[] = [];
  private current?: Turn;
  /** The IDs of runs that have yet to report their ending. */
  private readonly underWay = new Set<string>();
  private readonly heartbeat = setInterval(() => void this.saveAll(), HEARTBEAT_SECONDS * 1000).unref();

  constructor(
    private readonly study: Study,
    private readonly pool: WorkerPool,
    private readonly executor: Executor = pool,
  ) {
    super();
    this.keeper = new RunKeeper(study);
    this.setMaxListeners(0);
  }

  /** Saves a new run and queues it. The caller has checked its problems. */
  start({ kind, sources, settings: given, name, note = "", problem = null }: NewRun): RunSummary {
    const settings = kindOf(kind).settingsSchema.parse(given);
    const problemName = sources.map(nameOf).join(", ");
    const created = now();
    const summary: RunSummary = {
      id: newId(),
      kind,
      status: "queued",
      name: name || problemName,
      note,
      starred: false,
      problem,
      problemName,
      seed: settings.seed,
      workers: settings.workers,
      version: PRODUCT_VERSION,
      created,
      updated: created,
      error: null,
      figures: { fraction: 0, evaluations: 0, seconds: 0 },
    };
    const run = { ...summary, sources, settings } as Run;
    this.study.runs.insert(run);
    return this.enqueue(this.adopt(summary, run, undefined));
  }

  /** Queues a run that was paused, stopped, interrupted or failed, to go on from its last checkpoint. */
  resume(id: string, workers?: number): RunSummary {
    return this.enqueue(this.claim(id, workers));
  }

  /** Starts a new run with the problems and settings of an old one, and its seed unless another is given. */
  repeat(id: string, seed?: number): RunSummary {
    const { kind, sources, settings, name, problem } = this.study.runs.get(id);
    const reseeded = { ...settings, seed: seed ?? settings.seed };
    return this.start({ kind, sources, settings: reseeded, name, problem } as NewRun);
  }

  /** Saves a checkpoint and lets the next run in the queue begin. */
  pause(id: string): Promise<RunSummary> {
    return this.halt(id, "paused");
  }

  /** Ends a run early and keeps what it has found, confirmed by EPANET. It can still be resumed. */
  stop(id: string): Promise<RunSummary> {
    const { status } = this.study.runs.summary(id);
    if (status !== "paused" && status !== "interrupted") return this.halt(id, "stopped");
    const turn = this.claim(id);
    turn.execution.halt("stopped");
    // It only wraps up, which need not wait in the queue.
    return this.carryOut(turn);
  }

  /** Resolves when the run is no longer queued or running here. A failure is told by its status. */
  async settled(id: string): Promise<RunSummary> {
    if (!this.underWay.has(id)) return this.study.runs.summary(id);
    return new Promise((resolve) => {
      const listener = (run: RunSummary): void => {
        if (run.id !== id || this.underWay.has(id)) return;
        this.off("status", listener);
        resolve(run);
      };
      this.on("status", listener);
    });
  }

  /** The running run, then those that wait. */
  active(): RunSummary[] {
    return (this.current ? [this.current, ...this.queue] : this.queue).map(({ run }) => run);
  }

  /** The latest progress event of the running run. */
  progress(): RunProgress | undefined {
    return this.current?.progress;
  }

  /** Stops every run as `interrupted`, keeping what it has found. What the study would not take is left in `keeper`. */
  async close(): Promise<void> {
    await Promise.all([...this.underWay].map((id) => this.halt(id, "interrupted")));
    clearInterval(this.heartbeat);
    await this.saveAll();
  }

  private claim(id: string, workers?: number): Turn {
    const { runs } = this.study;
    if (!this.underWay.has(id) && this.keeper.ids().includes(id)) throw this.keeper.trouble;
    const [summary, run, checkpoint] = this.study.transaction(() => {
      const claimed = [runs.claim(id, workers), runs.get(id), runs.checkpoint(id)] as const;
      this.study.programmes.keepDesignsOf(claimed[1]);
      return claimed;
    });
    return this.adopt(summary, run, checkpoint);
  }

  private adopt(summary: RunSummary, run: Run, checkpoint: unknown): Turn {
    const { id, kind } = run;
    this.keeper.keep(run, checkpoint);
    this.underWay.add(id);
    const execution = new Execution(run, checkpoint, this.executor, this.pool, {
      progress: (progress) => this.emit("progress", (turn.progress = { run: id, kind, ...progress } as RunProgress)),
      checkpoint: (update) =>
        void this.keeper.save(id, update).catch((error) => isTakenOver(error) && execution.halt("paused")),
    });
    const turn: Turn = { run: summary, execution };
    return turn;
  }

  private enqueue(turn: Turn): RunSummary {
    this.queue.push(turn);
    this.emit("status", turn.run);
    // Later, so that the caller knows the run's ID before it hears of its progress.
    queueMicrotask(() => void this.runNext());
    return turn.run;
  }

  private halt(id: string, halt: Halt): Promise<RunSummary> {
    const settled = this.settled(id);
    const waiting = this.queue.find(({ run }) => run.id === id);
    if (waiting) {
      this.queue = this.queue.filter((turn) => turn !== waiting);
      void this.record(waiting, { status: halt });
    } else if (this.current?.run.id === id) this.current.execution.halt(halt);
    return settled;
  }

  private async runNext(): Promise<void> {
    const turn = this.current ? undefined : this.queue.shift();
    if (!turn) return;
    this.current = turn;
    const running = { status: "running" } as const;
    turn.run = await this.keeper.save(turn.run.id, running).catch(() => ({ ...turn.run, ...running }));
    this.emit("status", turn.run);
    await this.carryOut(turn);
    if (!this.active().length) this.pool.shrink();
    await this.runNext();
  }

  private carryOut(turn: Turn): Promise<RunSummary> {
    return turn.execution.execute().then(
      ({ ending, cause }) => this.record(turn, ending, cause),
      (cause: Error) => this.record(turn, { status: "failed", error: cause.message }, cause),
    );
  }

  /** An ending that cannot be saved is reported as a failure, and again as what it is once it has been saved. */
  private async record(turn: Turn, ending: RunUpdate, cause?: unknown): Promise<RunSummary> {
    const { run } = turn;
    const ended = await this.keeper.save(run.id, ending).catch((error: Error): RunSummary => {
      cause ??= error;
      return { ...run, status: "failed", error: (cause as Error).message };
    });
    if (this.current === turn) this.current = undefined;
    this.underWay.delete(run.id);
    this.emit("status", ended, cause);
    return ended;
  }

  /** Retries what is unsaved, and shows programs on other machines that these runs still have an owner. */
  private async saveAll(): Promise<void> {
    const save = async (id: string): Promise<void> => {
      const late = !this.underWay.has(id);
      const run = await this.keeper.save(id);
      if (late && !isActive(run)) this.emit("status", run);
    };
    await Promise.allSettled(this.keeper.ids().map(save));
  }
}
