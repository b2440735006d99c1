import { inspect } from "node:util";
import { CommanderError } from "commander";
import { describeIssue, InputError, type Issue } from "../core/issues";
import { withoutPasswords } from "../study/queue/address";
import { StorageError } from "../study/storage-errors";

export const EXIT = { done: 0, failure: 1, badInput: 2, interrupted: 130 } as const;
const MOST_ISSUES_SHOWN = 20;

/** What a command has to say, to a script or to a person. */
export interface Outcome {
  json: object;
  text: string;
  status?: number;
}

/** What was repaired or assumed in each file that was read. */
export type Notices = { file: string; issues: Issue[] }[];

/** Names come from other people's files, and must not be able to drive the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

/** Says something on standard error, which never holds results. */
export function remark(text: string): void {
  process.stderr.write(`${printable(withoutPasswords(text))}\n`);
}

export function issueLines(issues: Issue[], file?: string): string[] {
  const lines = issues.slice(0, MOST_ISSUES_SHOWN).map((issue) => `${issue.severity}: ${describeIssue(issue, file)}`);
  return issues.length > lines.length ? [...lines, `… and ${issues.length - lines.length} more.`] : lines;
}

export function remarkOn(issues: Issue[], file?: string): void {
  issueLines(issues, file).forEach((line) => remark(line));
}

/** Returns the exit status. Nothing here ends the process, so that a pipe gets every byte. */
export function printOutcome({ json, text, status = EXIT.done }: Outcome, asJson: boolean): number {
  process.stdout.write(`${asJson ? JSON.stringify(json) : printable(text)}\n`);
  return status;
}

/** Returns the exit status. A stack trace is shown only if MAINSMITH_DEBUG is set. */
export function printFailure(error: unknown, asJson: boolean): number {
  if (error instanceof CommanderError && error.exitCode === 0) return EXIT.done;
  const { status, ...json } = describeFailure(error);
  if (error instanceof InputError)
    remarkOn(
      json.issues.filter(({ severity }) => severity === "error"),
      error.file,
    );
  // Commander has already printed its own.
  else if (!(error instanceof CommanderError)) remark(`error: ${json.error}`);
  if (process.env.MAINSMITH_DEBUG) remark(inspect(error));
  // A queue's address typed in the wrong place is quoted back.
  const hidden = (_: string, value: unknown): unknown => (typeof value === "string" ? withoutPasswords(value) : value);
  if (asJson) process.stdout.write(`${JSON.stringify(json, hidden)}\n`);
  return status;
}

function describeFailure(error: unknown): { status: number; error: string; file?: string; issues: Issue[] } {
  if (error instanceof InputError) {
    return { status: EXIT.badInput, error: error.message, file: error.file, issues: error.issues };
  }
  const described = (status: number, code: string, message: string): ReturnType<typeof describeFailure> => ({
    status,
    error: message,
    issues: [{ severity: "error", code, message }],
  });
  if (error instanceof CommanderError) {
    const message = error.code === "commander.help" ? "Give a command." : error.message.replace(/^error: /, "");
    return described(EXIT.badInput, "usage", message);
  }
  const code = error instanceof StorageError ? error.code : "failure";
  return described(EXIT.failure, code, error instanceof Error ? error.message : String(error));
}
