import { InputError } from "../core/issues";

/** The machine is at fault, not the input or the program. Shown without a stack trace; exit status 1. */
export class StorageError extends Error {
  override readonly name = "StorageError";

  constructor(
    readonly code: string,
    file: string,
    message: string,
  ) {
    super(`${file}: ${message}`);
  }
}

export function damagedStudy(file: string, cause: string): InputError {
  const message = `The study is damaged (${cause}). It was left as it is; restore it from a backup.`;
  return InputError.of("study-damaged", message, { file });
}

export function notAStudy(file: string): InputError {
  return InputError.of("not-a-study", "This file is not a Mainsmith study. It was left as it is.", { file });
}

export function diskFull(file: string): StorageError {
  return new StorageError("disk-full", file, "The disk is full. What was saved before is intact.");
}

export function driveSilent(file: string): StorageError {
  return new StorageError("drive-silent", file, "Its drive does not answer. Check the connection.");
}

export function readFailed(file: string): StorageError {
  const message =
    "It could not be read. Its drive may be disconnected or faulty, or a sync tool may not have fetched it.";
  return new StorageError("read-failed", file, message);
}

export function writeFailed(file: string): StorageError {
  const causes = "Either the disk is full, or the drive is disconnected or faulty";
  return new StorageError("write-failed", file, `It could not be written. ${causes}. What was saved before is intact.`);
}

export function studyGone(file: string): StorageError {
  return new StorageError("study-gone", file, "The study was moved or deleted, or its drive is disconnected.");
}

export function studyReplaced(file: string): StorageError {
  return new StorageError("study-replaced", file, "Another program replaced the study during a write. Try again.");
}

export function fileInUse(file: string): StorageError {
  const message = "Another program, such as Excel, has it open or protects it. Close it there, and try again.";
  return new StorageError("file-in-use", file, message);
}

export function readOnly(file: string): InputError {
  return InputError.of("read-only", "It cannot be written: the file or its folder is read-only.", { file });
}

/** Puts an error of the file system into the user's words. Any other error comes back as it is. */
export function explainFileError(error: unknown, file: string, access: "read" | "write"): unknown {
  switch ((error as NodeJS.ErrnoException).code) {
    case "ENOENT":
    case "ENOTDIR":
    case "EEXIST":
      return InputError.of("not-found", `There is no such ${access === "read" ? "file" : "folder"}.`, { file });
    case "EISDIR":
      return InputError.of("not-a-file", "This is a folder, not a file.", { file });
    case "ENAMETOOLONG":
    case "ELOOP":
      return InputError.of("bad-path", "The path is too long, or leads in a circle.", { file });
    case "EACCES":
    case "EPERM":
    case "EROFS":
      return access === "write" ? readOnly(file) : InputError.of("no-access", "You may not read it.", { file });
    case "ENOSPC":
    case "EDQUOT":
    case "EFBIG":
      return diskFull(file);
    case "EBUSY":
      return fileInUse(file);
    case "EIO":
    case "ESTALE":
    case "ETIMEDOUT":
    case "ENOTCONN":
    case "EHOSTDOWN":
    case "EHOSTUNREACH":
    case "ENETUNREACH":
    case "UNKNOWN": // Node's name for most of Windows' errors of network drives and cloud files.
      return access === "write" ? writeFailed(file) : readFailed(file);
    default:
      return error;
  }
}
