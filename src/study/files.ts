import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../core/issues";
import { NETWORK_LIMITS } from "../core/network/limits";
import { explainFileError, fileInUse } from "./storage-errors";

const MEGABYTE = 1e6;
const RENAME_ATTEMPTS = 20;
const RENAME_PAUSE_MILLISECONDS = 100;

/** Reads a file that the user named. What is missing, unreadable or far too large is an `InputError`. */
export function readUserFile(path: string): Uint8Array {
  try {
    const stats = fs.statSync(path);
    if (stats.isCharacterDevice() || stats.isBlockDevice()) {
      throw InputError.of("not-a-file", "This is a device, not a file.", { file: path });
    }
    if (stats.size > NETWORK_LIMITS.bytes) {
      const message = `It has ${Math.ceil(stats.size / MEGABYTE)} MB; the limit is ${Math.round(NETWORK_LIMITS.bytes / MEGABYTE)} MB.`;
      throw InputError.of("too-large", message, { file: path });
    }
    return new Uint8Array(fs.readFileSync(path));
  } catch (error) {
    throw explainFileError(error, path, "read");
  }
}

/** Whatever happens, `path` ends with its old content or all of the new. A file in use is tried `attempts` times. */
export function writeFileAtomically(path: string, content: Uint8Array | string, attempts = RENAME_ATTEMPTS): void {
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    // A pipe or a device such as /dev/stdout is written to, never replaced.
    if (existing && !existing.isFile()) return fs.writeFileSync(path, content);
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    replaceFile(existing ? fs.realpathSync(path) : path, content, attempts, existing?.mode);
  } catch (error) {
    throw explainFileError(error, path, "write");
  }
}

function replaceFile(path: string, content: Uint8Array | string, attempts: number, mode?: number): void {
  const draft = join(dirname(path), `.mainsmith-${randomBytes(6).toString("hex")}.tmp`);
  const descriptor = fs.openSync(draft, "wx", mode);
  try {
    try {
      fs.writeFileSync(descriptor, content);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    renameOver(draft, path, attempts);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

/** Windows refuses to replace a file that is open: in Excel for good, in a virus scanner or sync tool for a moment. */
function renameOver(draft: string, path: string, attempts: number): void {
  for (let attempt = 1; ; attempt++) {
    try {
      return fs.renameSync(draft, path);
    } catch (error) {
      if (!["EPERM", "EBUSY", "EACCES"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      if (attempt >= attempts) throw fileInUse(path);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RENAME_PAUSE_MILLISECONDS);
    }
  }
}

/** On Windows `mkdirSync` throws for a drive's root, even when told that the folder may exist. */
export function makeFolder(path: string): void {
  if (!fs.existsSync(path)) fs.mkdirSync(path, { recursive: true });
}

/** Makes a name from a study or a network safe to offer as a file's name: no folders, no hidden files. */
export function safeFileName(name: string): string {
  const safe = name.replace(/[^\p{L}\p{N} ._()-]+/gu, "-").slice(0, 80);
  return safe.replace(/^[ .-]+|[ .]+$/g, "").replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, "$1-") || "untitled";
}
