import { BRIEF_LOCK_SECONDS } from "./patience";
import type { Database } from "./sqlite/database";
import { openDatabase, type OpenOptions } from "./sqlite/open-database";
import { Backdrops } from "./tables/backdrops";
import { Designs } from "./tables/designs";
import { loadNetwork } from "./tables/networks";
import { Operators } from "./tables/operators";
import { Plans } from "./tables/plans";
import { Problems } from "./tables/problems";
import { Programmes } from "./tables/programmes";
import { Revisions } from "./tables/revisions";
import { Runs } from "./tables/runs";

/** One SQLite file of problems, runs, named designs, plans and operators. Several programs may have it open at once. */
export class Study {
  readonly problems: Problems;
  readonly runs: Runs;
  readonly designs: Designs;
  readonly programmes: Programmes;
  readonly plans: Plans;
  readonly revisions: Revisions;
  readonly operators: Operators;
  readonly backdrops: Backdrops;

  private constructor(private readonly database: Database) {
    this.problems = new Problems(database);
    this.runs = new Runs(database);
    this.designs = new Designs(database);
    this.programmes = new Programmes(database, this.runs, this.designs);
    this.plans = new Plans(database);
    this.revisions = new Revisions(database);
    this.operators = new Operators(database);
    this.backdrops = new Backdrops(database);
  }

  /** A file that is damaged, too new or not a study is an `InputError`, and is left as it was. */
  static open(path: string, options?: OpenOptions): Study {
    return new Study(openDatabase(path, options));
  }

  get path(): string {
    return this.database.file;
  }

  networkBytes(hash: string): Uint8Array {
    return loadNetwork(this.database, hash);
  }

  /** All of `work` is saved, or none of it. */
  transaction<T>(work: () => T): T {
    return this.database.write(work);
  }

  /** Changes whenever another program has written to the study or replaced its file. Cheap enough to poll. */
  outsideRevision(): string {
    const version = Number(this.database.first("PRAGMA data_version")?.data_version);
    return `${this.database.reconnections}:${version}`;
  }

  /** How long a call waits for another program's lock. */
  get lockSeconds(): number {
    return this.database.lockSeconds;
  }

  /** In `work`, another program's lock is an error almost at once. */
  withoutWaiting<T>(work: () => T): T {
    const usual = this.lockSeconds;
    this.database.waitForLocks(BRIEF_LOCK_SECONDS);
    try {
      return work();
    } finally {
      this.database.waitForLocks(usual);
    }
  }

  close(): void {
    this.database.close();
  }
}
