import { existsSync } from "node:fs";
import * as errors from "../storage-errors";

/** better-sqlite3 names SQLite's result codes, and libsql numbers them: https://sqlite.org/rescode.html. */
const NAMES: Record<number, string> = {
  3: "PERM",
  5: "BUSY",
  8: "READONLY",
  10: "IOERR",
  11: "CORRUPT",
  13: "FULL",
  14: "CANTOPEN",
  26: "NOTADB",
  778: "IOERR_WRITE",
  1032: "READONLY_DBMOVED",
  1034: "IOERR_FSYNC",
  1290: "IOERR_DIR_FSYNC",
  1546: "IOERR_TRUNCATE",
  2570: "IOERR_DELETE",
};

function nameOf(error: unknown): string | undefined {
  const { code, rawCode } = error as { code?: unknown; rawCode?: unknown };
  if (typeof rawCode === "number") return NAMES[rawCode] ?? NAMES[rawCode & 0xff];
  const name = String(code).replace("SQLITE_", "");
  return Object.values(NAMES).includes(name) ? name : name.split("_")[0];
}

/** Puts an error of SQLite into the user's words. Any other error comes back as it is. */
export function explainSqliteError(error: unknown, file: string): unknown {
  const name = nameOf(error);
  switch (name) {
    case "NOTADB":
      return errors.notAStudy(file);
    case "CORRUPT":
      return errors.damagedStudy(file, (error as Error).message);
    case "FULL":
      return errors.diskFull(file);
    case "IOERR":
      return errors.readFailed(file);
    case "READONLY_DBMOVED":
      return errors.studyReplaced(file);
    case "PERM":
    case "READONLY":
    case "CANTOPEN":
      return existsSync(file) ? errors.readOnly(file) : errors.studyGone(file);
    case "BUSY":
      return new errors.StorageError("study-busy", file, "Another program keeps the study locked. Try again.");
    default:
      return name?.startsWith("IOERR_") ? errors.writeFailed(file) : error;
  }
}
