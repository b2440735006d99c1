import { z } from "zod";
import { LETTERS } from "../../core/compare/cautions";
import type { WholeGap } from "../../core/compare/whole-gap";
import { problemFileSchema } from "../../core/problem/schema";
import { coverSchema } from "../../core/report/document/cover";
import { request } from "../contract";

export const REPORT_FORMATS = { docx: "Word", pdf: "PDF", html: "HTML" } as const;
export type ReportFormat = keyof typeof REPORT_FORMATS;

/** A design on the front or a named one, of each run. */
const designs = z
  .array(z.strictObject({ run: z.string(), design: z.string() }))
  .min(2)
  .max(LETTERS.length);

export const comparisonsRequests = {
  /** Of each design but the first, against the first. Empty where their costs do not compare. */
  "comparisons.gaps": request<WholeGap[]>()(designs),
  "comparisons.export": request<{ name: string } | null>()(
    z.strictObject({
      designs,
      format: z.enum(Object.keys(REPORT_FORMATS) as ReportFormat[]),
      units: problemFileSchema.shape.units.required(),
      cover: coverSchema,
    }),
  ),
};
