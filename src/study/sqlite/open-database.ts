import * as fs from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError } from "../../core/issues";
import { makeFolder } from "../files";
import { damagedStudy, explainFileError, notAStudy } from "../storage-errors";
import { Database } from "./database";
import { APPLICATION_ID, MIGRATIONS } from "./migrations";

const SQLITE_MAGIC = "SQLite format 3\0";
/** Offsets in SQLite's header. */
const HEADER = { journalKind: 18, largestRootPage: 52, applicationId: 68, length: 100 };
/** A larger study would be slow to open if checked whole. Its content still carries checksums. */
const CHECKED_BYTES = 128 * 2 ** 20;

export interface OpenOptions {
  /** What to do when there is no study yet: make it (the default), act as an empty one, or refuse. */
  ifMissing?: "create" | "empty" | "refuse";
  /** How long a call waits for another program's lock, during which it blocks the process. */
  lockSeconds?: number;
}

/**
 * Opens a study's file and brings it to the current format. It uses SQLite's rollback journal and not a write-ahead
 * log, so that a study is one file between any two writes, opens in a read-only folder and works on a network drive.
 */
export function openDatabase(
  path: string,
  { ifMissing = "create", lockSeconds }: OpenOptions = {},
  migrations: readonly string[] = MIGRATIONS,
): Database {
  const size = inspectFile(path, ifMissing);
  const onDisk = size > 0 || ifMissing === "create";
  const database = new Database(onDisk ? resolve(path) : ":memory:", path, lockSeconds);
  try {
    const format = database.read(() => checkFormat(database, migrations));
    if (format > 0 && size <= CHECKED_BYTES) checkIntegrity(database);
    try {
      if (format < migrations.length) migrate(database, migrations);
    } catch (error) {
      if (!format || !cannotWrite(error)) throw error;
      readAsMigrated(database, migrations.slice(format));
    }
    if (onDisk) {
      database.reopen = () =>
        openDatabase(path, { ifMissing: "refuse", lockSeconds: database.lockSeconds }, migrations);
    }
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/** Refuses other programs' files before SQLite can touch them. Returns the size, 0 for a study yet to be made. */
function inspectFile(path: string, ifMissing: OpenOptions["ifMissing"]): number {
  try {
    const stats = ifMissing === "refuse" ? fs.statSync(path) : fs.statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) throw InputError.of("not-a-study", "This is a folder, not a study.", { file: path });
    if (stats && !stats.isFile()) throw notAStudy(path);
    if (stats?.size) {
      if (!hasStudyHeader(path)) throw notAStudy(path);
      return stats.size;
    }
    if (ifMissing === "refuse") throw notAStudy(path);
  } catch (error) {
    throw explainFileError(error, path, "read");
  }
  try {
    if (ifMissing === "create") {
      makeFolder(dirname(path));
      fs.closeSync(fs.openSync(path, "a"));
    }
    return 0;
  } catch (error) {
    throw explainFileError(error, path, "write");
  }
}

export function hasStudyHeader(path: string): boolean {
  const header = Buffer.alloc(HEADER.length);
  const descriptor = fs.openSync(path, "r");
  try {
    fs.readSync(descriptor, header);
  } finally {
    fs.closeSync(descriptor);
  }
  const isSqlite = header.toString("latin1", 0, SQLITE_MAGIC.length) === SQLITE_MAGIC;
  const id = header.readUInt32BE(HEADER.applicationId);
  // A new study's very first write, which chooses auto-vacuum, leaves a header with no ID and no tables.
  const isJustCreated =
    id === 0 && header.readUInt32BE(HEADER.largestRootPage) === 1 && header[HEADER.journalKind] === 1;
  return isSqlite && (id === APPLICATION_ID || isJustCreated);
}

function formatOf(database: Database): number {
  return Number(database.first("PRAGMA user_version")?.user_version);
}

function checkFormat(database: Database, migrations: readonly string[]): number {
  const format = formatOf(database);
  if (format > migrations.length) {
    const message =
      `A newer version of Mainsmith saved this study (format ${format}; this version reads up to ` +
      `${migrations.length}). It was left as it is. Update Mainsmith to open it.`;
    throw InputError.of("study-too-new", message, { file: database.file });
  }
  checkSchema(database, migrations.slice(0, Math.max(format, 0)));
  return format;
}

function schemaOf(database: Database): Map<string, unknown> {
  const rows = database.all("SELECT type, name, sql FROM sqlite_schema WHERE name NOT GLOB 'sqlite_stat[1-4]'");
  return new Map(rows.map(({ type, name, sql }) => [`${String(type)} ${JSON.stringify(name)}`, sql]));
}

/** A trigger, a view or an altered table would run someone else's SQL inside our statements. */
function checkSchema(database: Database, migrations: readonly string[]): void {
  const model = new Database(":memory:", database.file);
  for (const script of migrations) model.execute(script);
  const expected = schemaOf(model);
  model.close();
  const found = schemaOf(database);
  const odd = [...found.keys(), ...expected.keys()].find((item) => found.get(item) !== expected.get(item));
  if (odd === undefined) return;
  const message = `Another program has altered this study (${odd}), so it was not opened.`;
  throw InputError.of("study-altered", message, { file: database.file });
}

function checkIntegrity(database: Database): void {
  const verdict = String(database.first("PRAGMA quick_check(1)")?.quick_check);
  if (verdict !== "ok") throw damagedStudy(database.file, verdict.split("\n").at(-1) ?? verdict);
}

function migrate(database: Database, migrations: readonly string[]): void {
  const format = formatOf(database);
  // Another program may have made or migrated the study since it was checked, and then it needs no backup.
  if (format === migrations.length) return;
  if (format > 0) backUp(database);
  // The ID is written ahead of the tables, so that a study is known for one however its making is cut short.
  else database.execute(`PRAGMA auto_vacuum = FULL; PRAGMA application_id = ${APPLICATION_ID}`);
  // Foreign keys would cascade when a script rebuilds a table.
  database.execute("PRAGMA foreign_keys = OFF");
  database.write(() => {
    // Read again under the lock: another program may have got here first.
    for (const script of migrations.slice(checkFormat(database, migrations))) database.execute(script);
    database.execute(`PRAGMA user_version = ${migrations.length}`);
  });
  database.execute("PRAGMA foreign_keys = ON");
}

function cannotWrite(error: unknown): boolean {
  return error instanceof InputError && error.issues[0].code === "read-only";
}

/** A read-only study of an older format gets the newer tables, empty, in memory. This suits scripts that only add tables. */
function readAsMigrated(database: Database, scripts: readonly string[]): void {
  database.execute("PRAGMA temp_store = MEMORY");
  for (const script of scripts) database.execute(script.replaceAll("CREATE TABLE", "CREATE TEMP TABLE"));
  // Or a write to them would seem to be saved.
  database.execute("PRAGMA query_only = ON");
}

function backUp(database: Database): void {
  try {
    // Or a read-only study would leave another backup at each opening.
    fs.accessSync(database.file, fs.constants.W_OK);
  } catch (error) {
    throw explainFileError(error, database.file, "write");
  }
  const stem = `${resolve(database.file)}.format-${formatOf(database)}`;
  let backup = `${stem}.bak`;
  for (let copy = 2; fs.existsSync(backup); copy++) backup = `${stem}-${copy}.bak`;
  try {
    database.change("VACUUM INTO ?", backup);
  } catch (error) {
    fs.rmSync(backup, { force: true });
    throw error;
  }
}
