import { z } from "zod";
import type { Progress } from "../../core/jobs/procedure";
import type { ProblemSource } from "../../core/problem/problem";
import { idSchema, timeSchema } from "../tables/stored-values";
import { figuresSchema } from "./result-schemas";
import type { RunKind, RunTypes } from "./run-kinds";

export type { RunKind };

export const MOST_WORKERS = 256;

export const runSummarySchema = z.object({
  id: idSchema,
  kind: z.enum(["optimise", "evolve", "compare"]),
  /** Any run that is not `finished`, `queued` or `running` can be resumed. */
  status: z.enum(["queued", "running", "paused", "stopped", "interrupted", "failed", "finished"]),
  name: z.string(),
  note: z.string(),
  starred: z.boolean(),
  /** The editable problem that it was started from, which may since have changed or gone. */
  problem: idSchema.nullable(),
  problemName: z.string(),
  seed: z.number(),
  /** How many of its jobs run at once. A run may be resumed with another number, and ends the same. */
  workers: z.int().min(1).max(MOST_WORKERS),
  /** Of the product that started it. */
  version: z.string(),
  created: timeSchema,
  updated: timeSchema,
  figures: figuresSchema,
  /** Why it failed. */
  error: z.string().nullable(),
});

export type RunSummary = z.infer<typeof runSummarySchema>;
export type RunStatus = RunSummary["status"];
export type RunAnnotation = Partial<Pick<RunSummary, "name" | "note" | "starred">>;

/** All that the study holds on a run but its checkpoint. `kind` tells the types apart. */
export type Run<Kind extends RunKind = RunKind> = {
  [K in Kind]: RunSummary & {
    kind: K;
    /** One for an optimise run. */
    sources: ProblemSource[];
    settings: RunTypes[K]["settings"];
    /** Of a finished run, or what a stopped or failed one had found. */
    result?: RunTypes[K]["result"];
    /** As at the last checkpoint of an unfinished run. */
    progress?: Progress<RunTypes[K]["detail"]>;
  };
}[Kind];

export type NewRun = {
  [K in RunKind]: {
    kind: K;
    sources: ProblemSource[];
    settings: RunTypes[K]["input"];
    name?: string;
    note?: string;
    problem?: string | null;
  };
}[RunKind];

export type RunProgress = { [K in RunKind]: { run: string; kind: K } & Progress<RunTypes[K]["detail"]> }[RunKind];

export function isActive({ status }: RunSummary): boolean {
  return status === "queued" || status === "running";
}
