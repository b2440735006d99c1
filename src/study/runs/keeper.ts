import { EventEmitter } from "node:events";
import { patiently, presenceOf } from "../patience";
import { driveSilent, StorageError } from "../storage-errors";
import type { Study } from "../study";
import type { RunUpdate } from "../tables/runs";
import { isActive, type Run, type RunSummary } from "./run";

interface Kept {
  /** The run and its checkpoint as they were when it was queued. */
  run: Run;
  checkpoint: unknown;
  /** Every change since then, merged. */
  changes: RunUpdate;
  saved: boolean;
  saving?: Promise<RunSummary>;
  trouble?: Error;
}

interface KeeperEvents {
  /** Why the study takes no writes, or undefined when it takes them again. */
  trouble: [cause: Error | undefined];
}

/**
 * Holds all of a run in memory from when it is queued until its ending is in the study. So a run outlives a lost drive,
 * a full disk, or a study that a sync tool replaces with a copy from before the run began.
 */
export class RunKeeper extends EventEmitter<KeeperEvents> {
  private readonly kept = new Map<string, Kept>();

  constructor(private readonly study: Study) {
    super();
  }

  keep(run: Run, checkpoint: unknown): void {
    this.kept.set(run.id, { run, checkpoint, changes: {}, saved: true });
  }

  ids(): string[] {
    return [...this.kept.keys()];
  }

  /** Why the latest attempt to save some run failed. */
  get trouble(): Error | undefined {
    return [...this.kept.values()].find(({ trouble }) => trouble)?.trouble;
  }

  /** Changes that cannot be saved are kept for the next call. With none, it shows that the run's owner is alive. */
  async save(id: string, changes?: RunUpdate): Promise<RunSummary> {
    const kept = this.kept.get(id);
    if (!kept) return this.study.runs.summary(id);
    if (changes) {
      kept.changes = { ...kept.changes, ...changes, parts: { ...kept.changes.parts, ...changes.parts } };
      kept.saved = false;
    }
    return (kept.saving ??= this.persist(kept));
  }

  /** Writes the kept runs to another study and forgets them. Call it once they have all ended. */
  moveTo(other: Study): void {
    other.transaction(() => this.kept.forEach((kept) => write(other, { ...kept, saved: false })));
    this.kept.clear();
  }

  private async persist(kept: Kept): Promise<RunSummary> {
    const { study } = this;
    try {
      return await patiently(async () => {
        if ((await presenceOf(study.path)) === "silent") throw driveSilent(study.path);
        const summary = study.withoutWaiting(() => write(study, kept));
        Object.assign(kept, { saved: true, saving: undefined });
        this.setTrouble(kept, undefined);
        if (!isActive(summary)) this.kept.delete(summary.id);
        return summary;
      });
    } catch (error) {
      kept.saving = undefined;
      if (!isTakenOver(error)) this.setTrouble(kept, error as Error);
      else if (hasEnded(kept)) this.kept.delete(kept.run.id);
      throw error;
    }
  }

  private setTrouble(kept: Kept, trouble: Error | undefined): void {
    const before = this.trouble;
    kept.trouble = trouble;
    if (!before !== !this.trouble) this.emit("trouble", this.trouble);
  }
}

export function isTakenOver(error: unknown): boolean {
  return error instanceof StorageError && error.code === "run-taken";
}

function hasEnded({ run, changes }: Kept): boolean {
  return !isActive({ ...run, ...changes });
}

function write(study: Study, { run, checkpoint, changes, saved }: Kept): RunSummary {
  const { runs } = study;
  return study.transaction(() => {
    const stored = runs.find(run.id);
    if (!stored) runs.insert(run, checkpoint);
    else if (!isActive(stored) && stored.status !== "finished") runs.claim(run.id, run.workers);
    return runs.update(run.id, saved && stored?.status === changes.status ? {} : changes);
  });
}
