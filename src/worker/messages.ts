import type { Workbench } from "../core/jobs/workbench";
import type { Issue } from "../core/issues";

/** Jobs by name. Input and output are structured-cloned, and the output depends on the input alone. */
export type JobTable = Record<string, (input: never, workbench: Workbench) => unknown>;

/** A worker is sent one request at a time, and answers each with one reply. */
export interface JobRequest {
  name: string;
  input: unknown;
  /** The network of `input.source`, which is sent without it. Its bytes come only when the worker asks for them. */
  network?: { hash: string; bytes?: Uint8Array };
}

export type JobReply =
  | { output: unknown }
  | { needsNetwork: true }
  | { inputError: { issues: Issue[]; file?: string } }
  | { failure: { message: string; stack?: string } };
