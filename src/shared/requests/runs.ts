import { z } from "zod";
import type { Issue } from "../../core/issues";
import type { Progress } from "../../core/jobs/procedure";
import type { OptimiseDetail, OptimiseResult } from "../../core/optimise/result";
import type { OptimiseSettings } from "../../core/optimise/settings";
import type { DesignRecord } from "../../core/problem/problem";
import { choiceSchema, problemFileSchema, type ProblemFile } from "../../core/problem/schema";
import { coverSchema } from "../../core/report/document/cover";
import { EXPORT_FORMATS, type ExportFormat } from "../../core/report/formats";
import type { RunSummary } from "../../study/runs/run";
import type { JobOutput } from "../../worker/jobs";
import { request } from "../contract";
import type { SentResults } from "../sent-results";
import type { NetworkIdentity } from "./problem";

/** A design without its choices, which for a whole front would be too much to send to the window. */
export type DesignFigures = Omit<DesignRecord, "choices">;
export type NamedFigures = DesignFigures & { name: string };

export interface RunDetails extends NetworkIdentity {
  file: ProblemFile;
  settings: Omit<OptimiseSettings, "startFrom">;
  startingDesigns: number;
  result?: Omit<OptimiseResult, "front"> & { front: DesignFigures[] };
  progress?: Progress<OptimiseDetail>;
  named: NamedFigures[];
}

export const DESIGN_EXPORTS = {
  ...EXPORT_FORMATS,
  pdf: { ...EXPORT_FORMATS.html, extension: "pdf" },
} as const;
export type DesignExport = ExportFormat | "pdf";

export const LONGEST_NAME = 200;
export const LONGEST_NOTE = 20_000;

const name = z.string().trim().min(1).max(LONGEST_NAME);
const index = z.int().nonnegative();
const time = z.number().nonnegative().optional();
/** The units on show, for what a worker puts into words. */
export const wording = problemFileSchema.shape.units
  .pick({ diameter: true, pressure: true, velocity: true })
  .required()
  .optional();
const run = z.strictObject({ run: z.string() });
/** A pipe and its choice, or an asset and its option. */
const edit = z.tuple([z.string(), z.union([choiceSchema, z.strictObject({ option: z.string() })])]);
/** A design on the front or a named one, and the changes made to it by hand, in order. */
const design = run.extend({ design: z.string(), edits: z.array(edit) });
/** A loading with cases, under a design or else in the existing network. */
const cases = design.partial({ design: true, edits: true }).extend({ loading: z.int().nonnegative() });

export type Edit = z.infer<typeof edit>;
export type DesignAddress = z.infer<typeof design>;

export const runsRequests = {
  /** Optimise runs, newest first. */
  "runs.list": request<RunSummary[]>()(z.void()),
  "runs.get": request<RunDetails>()(run),
  /** The network's outline as text, which crosses to the window much faster than objects do. */
  "runs.network": request<string>()(run),
  /** The existing network under the run's loadings and limits. */
  "runs.before": request<SentResults>()(run.extend({ time })),
  /** Solves the leading design of a run that has not ended, given by the index of each option. */
  "runs.preview": request<SentResults>()(run.extend({ options: z.array(z.int().nonnegative()), time })),
  "runs.sweep": request<JobOutput<"sweep">>()(cases.extend({ from: z.int().nonnegative() })),
  "runs.case": request<JobOutput<"solveCase">>()(cases.extend({ case: z.int().nonnegative() })),
  "runs.lowestBefore": request<JobOutput<"lowestBefore">>()(run),
  "runs.pause": request()(run),
  /** Gives the names under which it keeps the designs that have programmes. */
  "runs.resume": request<string[]>()(run),
  "runs.stop": request()(run),
  "runs.repeat": request<RunSummary>()(run.extend({ newSeed: z.boolean() })),
  /** A new run of the same problem that starts from this one's designs. */
  "runs.continue": request<RunSummary>()(run),
  /** The same, but with no cost for a site and no sizing by run. */
  "runs.withoutRules": request<RunSummary>()(run),
  /** A new run that starts from this design, and keeps its choices for the pipes and assets in `lock`. */
  "runs.optimiseRest": request<RunSummary>()(
    design.extend({ lock: z.array(z.string().min(1)), fewestChanges: z.boolean() }),
  ),
  "runs.annotate": request<RunSummary>()(
    run.extend({
      name: name.optional(),
      note: z.string().max(LONGEST_NOTE).optional(),
      starred: z.boolean().optional(),
    }),
  ),
  "runs.delete": request()(run),
  "designs.inspect": request<Omit<JobOutput<"inspectDesign">, "results"> & { results: SentResults }>()(
    design.extend({ time, wording }),
  ),
  "designs.failingHydrants": request<number>()(design),
  "designs.timeSeries": request<JobOutput<"timeSeries">>()(
    design.extend({ loading: index.optional(), element: z.strictObject({ kind: z.enum(["node", "link"]), index }) }),
  ),
  "designs.profile": request<JobOutput<"gradeProfile">>()(
    design.extend({ loading: index, time, case: index.optional(), from: index.optional(), to: index }),
  ),
  "designs.options": request<JobOutput<"pipeOptions">>()(run.extend({ pipe: z.string() })),
  "designs.explain": request<JobOutput<"explainSize">>()(design.extend({ pipe: z.string(), wording })),
  "designs.explainAsset": request<string>()(design.extend({ asset: z.string(), wording })),
  "designs.save": request<NamedFigures>()(design.extend({ name })),
  "designs.delete": request()(z.strictObject({ design: z.string() })),
  "exports.design": request<{ name: string; warnings: Issue[] } | null>()(
    design.extend({
      format: z.enum(Object.keys(DESIGN_EXPORTS) as DesignExport[]),
      view: z.strictObject({ loading: z.int().nonnegative(), time }).optional(),
      cover: coverSchema.optional(),
    }),
  ),
  "exports.picture": request<{ name: string } | null>()(
    z.strictObject({ name: z.string().max(1000), png: z.instanceof(Uint8Array) }),
  ),
  "exports.table": request<{ name: string } | null>()(
    z.strictObject({
      name: z.string().max(1000),
      columns: z.array(z.strictObject({ heading: z.string(), unit: z.string().optional() })),
      rows: z.array(z.array(z.union([z.string(), z.number()]))),
    }),
  ),
};
