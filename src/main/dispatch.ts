import { z } from "zod";
import { InputError } from "../core/issues";
import type { Failure, Handlers, Reply, Request } from "../shared/contract";
import { mayPass, patiently } from "../study/patience";
import type { Log } from "./log";

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) return { message: error.message, issues: error.issues, file: error.file };
  return { message: error instanceof Error ? error.message : String(error) };
}

/**
 * Tries a request again while the study is locked or out of reach. Later requests of the same name wait behind it, so
 * that an older draft never overwrites a newer one.
 */
function retrying(): (name: string, attempt: () => Promise<unknown>) => Promise<unknown> {
  const waiting = new Map<string, Promise<unknown>>();
  return async (name, attempt) => {
    const since = performance.now();
    try {
      if (!waiting.has(name)) return await attempt();
    } catch (error) {
      if (!mayPass(error, since)) throw error;
    }
    const again = (): Promise<unknown> => patiently(attempt, since);
    const turn = waiting.get(name)?.then(again, again) ?? again();
    waiting.set(name, turn);
    return turn.finally(() => waiting.get(name) === turn && waiting.delete(name));
  };
}

/**
 * Answers named requests. Nothing reaches a handler unless its name is known and its input fits the schema.
 * A handler may be called again, so one that shows a dialog wraps its later use of the study in `patiently`.
 */
export function dispatcher<Requests extends Record<string, Request>>(
  requests: Requests,
  handlers: Handlers<Requests>,
  log: Pick<Log, "error">,
  beforeEach?: () => Promise<void>,
): (name: unknown, input: unknown) => Promise<Reply> {
  const retry = retrying();
  return async (name, input) => {
    try {
      if (typeof name !== "string" || !Object.hasOwn(requests, name)) throw new Error("Unknown request.");
      const parsed = requests[name].input.safeParse(input);
      if (!parsed.success) throw new Error(`Invalid request ${name}. ${z.prettifyError(parsed.error)}`);
      const value = await retry(name, async () => {
        await beforeEach?.();
        return handlers[name](parsed.data as never);
      });
      return { value };
    } catch (error) {
      if (!(error instanceof InputError)) log.error(`Request ${String(name).slice(0, 100)} failed`, error);
      return { failure: toFailure(error) };
    }
  };
}
