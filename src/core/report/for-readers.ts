import type { Issue } from "../issues";

/** The command-line flags that a message ends by offering. */
const FLAGS = / \(--[^)]*\)/g;

/** An issue's place is in the problem file, which the reader of an export has no more than the command line. */
export function forReaders(issue: Issue): Issue {
  return { ...issue, place: undefined, message: issue.message.replace(FLAGS, "") };
}
