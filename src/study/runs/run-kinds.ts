import type { z } from "zod";
import { cheapestFeasible } from "../../core/analysis/front-picks";
import { CompareProcedure } from "../../core/evolution/compare";
import { EvolveProcedure } from "../../core/evolution/evolve";
import { RaceProcedure } from "../../core/evolution/racing/race-procedure";
import type { CompareDetail, CompareResult, EvolveDetail, EvolveResult } from "../../core/evolution/results";
import { compareSettingsSchema, evolveSettingsSchema } from "../../core/evolution/settings";
import type { Procedure } from "../../core/jobs/procedure";
import { OptimiseProcedure } from "../../core/optimise/procedure";
import type { OptimiseDetail, OptimiseResult } from "../../core/optimise/result";
import { optimiseSettingsSchema } from "../../core/optimise/settings";
import type { ProblemSource } from "../../core/problem/problem";
import { compareResultSchema, evolveResultSchema, optimiseResultSchema, type RunFigures } from "./result-schemas";

interface Types<Schema extends z.ZodType, Detail, Result> {
  input: z.input<Schema>;
  settings: z.output<Schema>;
  detail: Detail;
  result: Result;
}

export interface RunTypes {
  optimise: Types<typeof optimiseSettingsSchema, OptimiseDetail, OptimiseResult>;
  evolve: Types<typeof evolveSettingsSchema, EvolveDetail, EvolveResult>;
  compare: Types<typeof compareSettingsSchema, CompareDetail, CompareResult>;
}

export type RunKind = keyof RunTypes;

/** All that the study and the scheduler know about one kind of run. */
interface KindOfRun<Settings, Result> {
  settingsSchema: z.ZodType<Settings>;
  resultSchema: z.ZodType<Result>;
  /** `checkpoint` is what the procedure saved, or undefined at the start. */
  begin(
    sources: ProblemSource[],
    settings: Settings,
    checkpoint: unknown,
    roundSeconds?: number,
  ): Procedure<unknown, unknown, unknown, Result>;
  headline?(result: Result, sources: ProblemSource[], settings: Settings): Partial<RunFigures>;
}

const KINDS: { [Kind in RunKind]: KindOfRun<RunTypes[Kind]["settings"], RunTypes[Kind]["result"]> } = {
  optimise: {
    settingsSchema: optimiseSettingsSchema,
    resultSchema: optimiseResultSchema,
    begin: ([source], settings, checkpoint, roundSeconds) =>
      new OptimiseProcedure(source, settings, checkpoint as never, roundSeconds),
    headline: ({ front, objective, hypervolume, evaluations, seconds }, [{ file }], { algorithm }) => ({
      evaluations,
      seconds,
      currency: file.currency,
      algorithm,
      objective,
      designs: front.length,
      cheapestFeasible: cheapestFeasible(front)?.cost ?? null,
      hypervolume,
    }),
  },
  evolve: {
    settingsSchema: evolveSettingsSchema,
    resultSchema: evolveResultSchema,
    headline: ({ fitness }) => (fitness === "race" ? { algorithm: fitness } : {}),
    begin: (sources, settings, checkpoint, roundSeconds) =>
      new (settings.fitness === "race" ? RaceProcedure : EvolveProcedure)(
        sources,
        settings,
        checkpoint as never,
        roundSeconds,
      ),
  },
  compare: {
    settingsSchema: compareSettingsSchema,
    resultSchema: compareResultSchema,
    begin: (sources, settings, checkpoint, roundSeconds) =>
      new CompareProcedure(sources, settings, checkpoint as never, roundSeconds),
  },
};

export type RunProcedure = Procedure<unknown, unknown, unknown, RunTypes[RunKind]["result"]>;

export function kindOf(kind: RunKind): KindOfRun<RunTypes[RunKind]["settings"], RunTypes[RunKind]["result"]> {
  return KINDS[kind];
}
