import { EventEmitter } from "node:events";
import { InputError } from "../core/issues";
import { mergeOpenStudy } from "../study/merge";
import { presenceOf } from "../study/patience";
import { rescueRuns } from "../study/rescue";
import type { RunSummary } from "../study/runs/run";
import { Scheduler } from "../study/runs/scheduler";
import { driveSilent } from "../study/storage-errors";
import type { Study } from "../study/study";
import { watchStudy } from "../study/watch";
import { WorkerPool } from "../study/workers/pool";
import type { Emit } from "./emit";
import type { Log } from "./log";
import { spawnUtilityProcess } from "./utility-worker";

interface OpenStudy {
  study: Study;
  scheduler: Scheduler;
  stopWatching(): void;
  /** Its drive did not answer when it was last asked. */
  silent?: boolean;
}

interface SessionEvents {
  /** A run's work cannot be saved. */
  trouble: [cause: Error];
  /** A study was closed with such work, which went to a new study at this path. */
  rescued: [path: string];
}

/** The study that is open, and the workers that serve it. Read its parts for each request: the study can change. */
export class Session extends EventEmitter<SessionEvents> {
  readonly pool: WorkerPool;
  private current?: OpenStudy;

  constructor(
    private readonly tellPage: Emit,
    private readonly log: Log,
  ) {
    super();
    this.pool = new WorkerPool({ spawn: spawnUtilityProcess, log: (text) => log.info(`Worker: ${text.trimEnd()}`) });
  }

  /** Undefined only if no study could be opened at the start. */
  get path(): string | undefined {
    return this.current?.study.path;
  }

  get study(): Study {
    return this.opened().study;
  }

  get scheduler(): Scheduler {
    return this.opened().scheduler;
  }

  /** Why some run's work is not in the study. */
  get trouble(): Error | undefined {
    return this.current?.scheduler.keeper.trouble;
  }

  activeRuns(): RunSummary[] {
    return this.current?.scheduler.active() ?? [];
  }

  /** While the study's drive is silent, `study` and `scheduler` throw, since a call to it would freeze the window. */
  async checkDrive(): Promise<void> {
    const { current } = this;
    if (current) current.silent = (await presenceOf(current.study.path)) === "silent";
  }

  /** Stops the runs of the study that was open, closes it, and goes on with this one. */
  async use(study: Study): Promise<void> {
    await this.closeStudy();
    const { log, tellPage } = this;
    const scheduler = new Scheduler(study, this.pool);
    scheduler.on("progress", (progress) => tellPage("study.runProgress", progress));
    scheduler.on("status", (run, cause) => {
      if (cause) log.error(`Run ${run.id} failed`, cause);
      else log.info(`Run ${run.id} (${run.kind}) is ${run.status}`);
      tellPage("study.runStatus", run);
    });
    scheduler.keeper.on("trouble", (cause) => {
      if (!cause) return log.info("The study is being saved again");
      log.error("The study cannot be saved", cause);
      this.emit("trouble", cause);
    });
    const stopWatching = watchStudy(
      study,
      () => tellPage("study.changedOutside", undefined),
      (error) => log.error("The study cannot be watched for now", error),
    );
    this.current = { study, scheduler, stopWatching };
    log.info(`Opened ${study.path}`);
  }

  /** Goes on in an empty study, with the unsaved work and all that can still be read of the open one. */
  async moveTo(empty: Study): Promise<void> {
    const { study, scheduler } = this.current!;
    const active = scheduler.active();
    await scheduler.close();
    try {
      await this.checkDrive();
      mergeOpenStudy(empty, this.study);
    } catch (error) {
      this.log.error(`Only the unsaved runs of ${study.path} were carried over`, error);
    }
    scheduler.keeper.moveTo(empty);
    await this.use(empty);
    for (const { id } of active) if (empty.runs.find(id)?.status === "interrupted") this.scheduler.resume(id);
  }

  async close(): Promise<void> {
    await this.closeStudy();
    this.pool.close();
  }

  private opened(): OpenStudy {
    if (!this.current) throw InputError.of("no-study", "No study is open. Open one, or make a new one, from Start.");
    if (this.current.silent) throw driveSilent(this.current.study.path);
    return this.current;
  }

  private async closeStudy(): Promise<void> {
    if (!this.current) return;
    const { study, scheduler, stopWatching } = this.current;
    await scheduler.close();
    if (scheduler.keeper.ids().length) this.emit("rescued", rescueRuns(scheduler.keeper, study.path));
    stopWatching();
    study.close();
    this.current = undefined;
  }
}
