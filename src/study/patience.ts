import { stat } from "node:fs/promises";
import { setTimeout } from "node:timers/promises";
import { StorageError } from "./storage-errors";

const ANSWER_MILLISECONDS = 1000;
const RETRY_MILLISECONDS = 100;

/** How long to wait for a lock that another program holds. */
export const LOCK_SECONDS = 20;
/** A wait for a lock blocks the process, so a process with other work waits only this long, and tries again later. */
export const BRIEF_LOCK_SECONDS = 0.01;

/** Troubles that often pass by themselves, and the seconds that each is given. */
const PASSING: Record<string, number> = {
  "study-busy": LOCK_SECONDS,
  "drive-silent": 5,
  "study-replaced": 2,
  "study-gone": 2,
  "read-failed": 2,
  "file-in-use": 2,
};

/** `since` is when the first attempt began, by `performance.now()`. */
export function mayPass(error: unknown, since: number): boolean {
  return error instanceof StorageError && performance.now() - since < (PASSING[error.code] ?? 0) * 1000;
}

/** Tries `work` again while its trouble may pass, and leaves the process free in between. */
export async function patiently<T>(work: () => T | Promise<T>, since = performance.now()): Promise<T> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (!mayPass(error, since)) throw error;
      await setTimeout(RETRY_MILLISECONDS);
    }
  }
}

type Presence = "present" | "absent" | "silent";
const questions = new Map<string, Promise<Presence>>();

/**
 * A network drive that has dropped can hold a call for a minute, and SQLite's calls block the process. This asks from
 * another thread first. Node has only four such threads, so a path is not asked again until it has answered.
 */
export function presenceOf(path: string): Promise<Presence> {
  let question = questions.get(path);
  if (!question) {
    const answer = stat(path)
      .then<Presence, Presence>(
        () => "present",
        () => "absent",
      )
      .finally(() => questions.delete(path));
    question = Promise.race([answer, setTimeout<Presence>(ANSWER_MILLISECONDS, "silent", { ref: false })]);
    questions.set(path, question);
  }
  return question;
}

/** Those of `paths` that exist. After a drive that does not answer, the rest are taken on trust. */
export async function stillPresent(paths: string[]): Promise<string[]> {
  const present: string[] = [];
  for (const [index, path] of paths.entries()) {
    const presence = await presenceOf(path);
    if (presence === "silent") return [...present, ...paths.slice(index)];
    if (presence === "present") present.push(path);
  }
  return present;
}
