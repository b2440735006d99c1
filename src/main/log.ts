import { appendFileSync, existsSync, readFileSync, renameSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { inspect } from "node:util";
import { makeFolder } from "../study/files";

const MAX_BYTES = 1_000_000;

/** The app's log file. When it is full it becomes `<name>.old`, so that it never takes more than twice its limit. */
export class Log {
  constructor(readonly path: string) {}

  info(message: string): void {
    this.append(`info  ${message}`);
  }

  error(message: string, cause?: unknown): void {
    this.append(`error ${message}${cause === undefined ? "" : `: ${inspect(cause)}`}`);
  }

  lastLines(count: number): string[] {
    return existsSync(this.path) ? readFileSync(this.path, "utf8").trimEnd().split("\n").slice(-count) : [];
  }

  private append(entry: string): void {
    try {
      makeFolder(dirname(this.path));
      if (existsSync(this.path) && statSync(this.path).size > MAX_BYTES) renameSync(this.path, `${this.path}.old`);
      appendFileSync(this.path, `${new Date().toISOString()} ${entry}\n`);
    } catch {
      // A full disk must not stop the app from saying so in the window.
    }
  }
}
