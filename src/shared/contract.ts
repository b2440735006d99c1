import type { z } from "zod";
import type { Issue } from "../core/issues";

/** A named request from the window: the schema that main checks its input with, and the type of its answer. */
export interface Request<Schema extends z.ZodType = z.ZodType, Result = unknown> {
  input: Schema;
  /** Never set: it only carries the type. */
  result?: Result;
}

/** Declares a request: `request<Answer>()(inputSchema)`. */
export function request<Result = void>(): <Schema extends z.ZodType>(input: Schema) => Request<Schema, Result> {
  return (input) => ({ input });
}

export type ResultOf<R> = R extends Request<z.ZodType, infer Result> ? Result : never;

export type Handlers<Requests extends Record<string, Request>> = {
  [Name in keyof Requests]: (
    input: z.output<Requests[Name]["input"]>,
  ) => ResultOf<Requests[Name]> | Promise<ResultOf<Requests[Name]>>;
};

/** An error as it crosses to the window. It has `issues` when the user's input is at fault. */
export interface Failure {
  message: string;
  issues?: Issue[];
  file?: string;
}

export type Reply = { value: unknown } | { failure: Failure };

/** The code of the failure of a request that the window itself gave up on. */
export const CANCELLED = "cancelled";
