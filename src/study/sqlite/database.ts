import type Sqlite from "better-sqlite3";
import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { LOCK_SECONDS } from "../patience";
import { StorageError, studyGone, studyReplaced } from "../storage-errors";
import { explainSqliteError } from "./sqlite-errors";

type SqlValue = string | number | Uint8Array | null;
export type Row = Record<string, unknown>;

/** better-sqlite3 crashes the process below Node-API 10, so it must not even be loaded there. */
export const SQLITE_DRIVER = Number(process.versions.napi) >= 10 ? "better-sqlite3" : "libsql";

function loadDriver(file: string): typeof Sqlite {
  try {
    return createRequire(import.meta.url)(SQLITE_DRIVER) as typeof Sqlite;
  } catch (error) {
    const cause = (error as Error).message.split("\n")[0];
    const advice = "Install Mainsmith with its optional dependencies, or use Node 22 or later.";
    throw new StorageError("no-sqlite", file, `${SQLITE_DRIVER} did not load (${cause}). ${advice}`);
  }
}

/** Tells a file from another that is later renamed into its place. Undefined if there is no file to be reached. */
function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** One SQLite file behind either driver, with SQLite's errors put into the user's words. */
export class Database {
  /** If set, gives a new, checked connection whenever the file has been replaced or its drive has failed. */
  reopen?: () => Database;
  reconnections = 0;
  private connection: Sqlite.Database;
  private statements = new Map<string, Sqlite.Statement>();
  /** Of the file that the connection has open. Forgotten after a failure, since the handle may be dead. */
  private identity?: string;

  /** `file` is the name for messages. */
  constructor(
    private readonly location: string,
    readonly file: string,
    public lockSeconds = LOCK_SECONDS,
  ) {
    const Driver = loadDriver(file);
    this.identity = identityOf(location);
    this.connection = this.explained(() => new Driver(location));
    this.waitForLocks(lockSeconds);
    this.execute("PRAGMA trusted_schema = OFF; PRAGMA foreign_keys = ON; PRAGMA cell_size_check = ON");
  }

  waitForLocks(seconds: number): void {
    this.execute(`PRAGMA busy_timeout = ${Math.round(1000 * seconds)}`);
    this.lockSeconds = seconds;
  }

  execute(script: string): void {
    this.explained(() => this.connection.exec(script));
  }

  all(sql: string, ...values: SqlValue[]): Row[] {
    this.followFile();
    const rows = this.explained(() => this.prepared(sql).all(values.map(toDriverValue))) as Row[];
    for (const row of rows) {
      for (const column in row) if (row[column] instanceof ArrayBuffer) row[column] = Buffer.from(row[column]);
    }
    return rows;
  }

  first(sql: string, ...values: SqlValue[]): Row | undefined {
    return this.all(sql, ...values)[0];
  }

  /** Returns the number of rows changed. */
  change(sql: string, ...values: SqlValue[]): number {
    const run = (): number => this.explained(() => this.prepared(sql).run(values.map(toDriverValue))).changes;
    return this.reopen ? this.write(run) : run();
  }

  /** Table and column names come from this program, never from a file. */
  insert(table: string, row: Record<string, SqlValue>, onConflict = ""): number {
    const columns = Object.keys(row);
    const sql = `INSERT INTO ${table} (${columns.join()}) VALUES (${columns.map(() => "?").join()}) ${onConflict}`;
    return this.change(sql, ...Object.values(row));
  }

  /** All of `work` happens or none of it. Joins a transaction that is already open. */
  write<T>(work: () => T): T {
    if (this.connection.inTransaction) return work();
    if (!this.followFile()) throw studyGone(this.file);
    const result = this.transaction("BEGIN IMMEDIATE", work);
    // SQLite goes on writing to a file that has lost its name, and says nothing.
    if (this.reopen && identityOf(this.location) !== this.identity) throw studyReplaced(this.file);
    return result;
  }

  /** `work` sees one state of the file, whatever other programs do meanwhile. */
  read<T>(work: () => T): T {
    if (this.connection.inTransaction) return work();
    this.followFile();
    return this.transaction("BEGIN", work);
  }

  close(): void {
    this.reopen = undefined;
    this.statements.clear();
    this.connection.close();
  }

  /** Reconnects if need be. Returns false if the file is gone, in which case the old handle may still be read. */
  private followFile(): boolean {
    if (!this.reopen || this.connection.inTransaction) return true;
    const identity = identityOf(this.location);
    if (identity === undefined || identity === this.identity) return identity !== undefined;
    const [old, fresh] = [this.connection, this.reopen()];
    [this.connection, this.statements, this.identity] = [fresh.connection, fresh.statements, fresh.identity];
    this.reconnections++;
    old.close();
    return true;
  }

  private transaction<T>(begin: string, work: () => T): T {
    this.execute(begin);
    try {
      const result = work();
      this.execute("COMMIT");
      return result;
    } catch (error) {
      // After some failures, a full disk among them, SQLite has already rolled back.
      if (this.connection.inTransaction) this.execute("ROLLBACK");
      throw error;
    }
  }

  private prepared(sql: string): Sqlite.Statement {
    let statement = this.statements.get(sql);
    if (!statement) this.statements.set(sql, (statement = this.connection.prepare(sql)));
    return statement;
  }

  private explained<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      const explained = explainSqliteError(error, this.file);
      if (explained instanceof StorageError && explained.code !== "study-busy") this.identity = undefined;
      throw explained;
    }
  }
}

function toDriverValue(value: SqlValue): SqlValue {
  return value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.byteLength) : value;
}
