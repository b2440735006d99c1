import { z } from "zod";
import type { CompareDetail, EvolveDetail } from "../../core/evolution/results";
import { compareSettingsSchema, evolveSettingsSchema } from "../../core/evolution/settings";
import type { NamedOperator } from "../../core/operators/language";
import type { RunSummary } from "../../study/runs/run";
import { request } from "../contract";

export interface LibraryOperator extends NamedOperator {
  origin: "built-in" | "evolved" | "written";
  note: string;
}

/** A race is an `evolve` run, but has a tab of its own. */
export type OperatorRun = RunSummary & { tab: "tune" | "evolve" | "compare" };

/** A problem of the study, or a sample. */
const problemChoice = z.union([z.strictObject({ problem: z.string() }), z.strictObject({ sample: z.string() })]);
export type ProblemChoice = z.infer<typeof problemChoice>;

const problems = z.array(problemChoice).min(1).max(50);
const operator = z.strictObject({ name: z.string().trim().min(1).max(200), code: z.string().max(100_000) });
const run = z.strictObject({ run: z.string() });

export const operatorsRequests = {
  "operators.list": request<LibraryOperator[]>()(z.void()),
  /** Refuses a name that is taken, unless by the operator that this one `replaces`. */
  "operators.save": request()(operator.extend({ replaces: z.string().optional() })),
  /** Puts a bred operator in the library, and gives the name that it has there. */
  "operators.keep": request<string>()(run.extend({ name: z.string(), code: z.string() })),
  "operators.delete": request()(z.strictObject({ name: z.string() })),
  "operators.import": request<string | null>()(z.void()),
  "operators.export": request<{ name: string } | null>()(
    operator.extend({ format: z.enum(["text", "javascript", "python"]) }),
  ),
  /** The steps that it takes in a short search of the Hanoi sample. */
  "operators.steps": request<{ sizes: number; share: number }[]>()(operator.pick({ code: true })),
  "operators.runs": request<OperatorRun[]>()(z.void()),
  /** What a run has found so far; null before its first checkpoint. */
  "operators.findings": request<EvolveDetail | CompareDetail | null>()(run),
  "operators.evolve": request<RunSummary>()(z.strictObject({ problems, settings: evolveSettingsSchema })),
  "operators.test": request<RunSummary>()(z.strictObject({ problems, settings: compareSettingsSchema })),
};
