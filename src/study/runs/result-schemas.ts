import { z } from "zod";
import { WARNING_CODES } from "../../core/problem/warnings";
import { OBJECTIVE_NAMES } from "../../core/problem/objectives";
import type { CompareResult, EvolveResult } from "../../core/evolution/results";
import type { OptimiseResult } from "../../core/optimise/result";
import { type Choices, choiceSchema } from "../../core/problem/schema";

/** Unlike `z.number()`, takes the infinities and NaN of a design that the solver could not balance. */
export const figure = z.custom<number>((value) => typeof value === "number", "expected a number");

/** As `choicesSchema`, but quick on the million plain diameters that a front can hold. */
const choices = z.custom<Choices>(
  (value) =>
    typeof value === "object" &&
    value !== null &&
    Object.values(value).every((choice) => typeof choice === "number" || choiceSchema.safeParse(choice).success),
  "expected a choice for each pipe",
);

export const designSchema = z.object({
  id: z.string(),
  cost: figure,
  deficit: figure,
  resilience: figure.nullable(),
  feasible: z.boolean(),
  worstShortfall: figure.optional(),
  failing: figure.optional(),
  energyCost: figure.optional(),
  supplied: z.boolean().optional(),
  warnings: z.array(z.enum(WARNING_CODES)).optional(),
  choices,
  assets: z.record(z.string(), z.string()).optional(),
});

export const issueSchema = z.object({
  severity: z.enum(["error", "warning", "notice"]),
  code: z.string(),
  message: z.string(),
  line: z.number().optional(),
  place: z.string().optional(),
  nodes: z.array(z.string()).optional(),
  links: z.array(z.string()).optional(),
});

export const optimiseResultSchema: z.ZodType<OptimiseResult> = z.object({
  seed: z.number(),
  objective: z.enum(OBJECTIVE_NAMES),
  engine: z.enum(["kernel", "epanet"]),
  engineReason: z.string(),
  evaluations: z.number(),
  seconds: z.number(),
  front: z.array(designSchema),
  hypervolume: figure,
  corner: z.object({ cost: figure, second: figure }),
  history: z.array(
    z.object({ evaluations: figure, seconds: figure, hypervolume: figure, cheapestFeasible: figure.nullable() }),
  ),
  shares: z.array(z.object({ name: z.string(), effort: figure, gain: figure })),
  faults: z.array(issueSchema),
  proven: z.boolean().optional(),
});

const figures = z.array(figure);
const fitness = z.object({ close: figure, mid: figure, far: figure });
const scoredOperator = z.object({ name: z.string(), code: z.string(), fitness, sd: fitness });
const samples = z.array(z.object({ options: figures, cost: figure, deficit: figure }));

const reached = z.object({ cost: figure.nullable(), seconds: figure.nullable() });
const verdict = z.object({
  problem: z.string(),
  currency: z.string().optional(),
  trials: z.number(),
  seconds: figure,
  builtIn: reached,
  tuned: reached,
  p: figure,
  better: z.boolean(),
});

export const evolveResultSchema: z.ZodType<EvolveResult> = z.object({
  seed: z.number(),
  fitness: z.enum(["race", "search", "dominance"]),
  language: z.enum(["paper", "rich"]),
  problems: z.array(z.string()),
  evaluations: z.number(),
  seconds: z.number(),
  generation: z.number(),
  generations: z.number(),
  operators: z.array(scoredOperator.extend({ nonDominated: z.boolean(), picked: z.boolean() })),
  references: z.array(scoredOperator),
  history: figures,
  verdicts: z.array(verdict).optional(),
  samples: z.array(z.object({ close: samples, mid: samples, far: samples })),
});

const standing = z.object({
  hypervolume: z.object({ mean: figure, sd: figure, trials: figures }),
  rank: figure,
  beats: z.array(z.string()),
  losesTo: z.array(z.string()),
});

export const compareResultSchema: z.ZodType<CompareResult> = z.object({
  seed: z.number(),
  evaluations: z.number(),
  seconds: z.number(),
  generations: z.number(),
  earlyGeneration: z.number(),
  results: z.array(
    standing.extend({
      problem: z.string(),
      operator: z.string(),
      early: standing,
      curve: z.object({ generations: figures, mean: figures, sd: figures }),
      cheapestFeasible: z.array(figure.nullable()),
    }),
  ),
  tests: z.array(
    z.object({
      problem: z.string(),
      generation: z.number(),
      better: z.string(),
      worse: z.string(),
      p: figure,
      adjustedP: figure,
      effect: figure,
      significant: z.boolean(),
    }),
  ),
  ranking: z.array(
    z.object({ operator: z.string(), meanRank: figure, wins: figure, losses: figure, overFit: z.boolean() }),
  ),
  corners: z.array(z.object({ problem: z.string(), cost: figure, deficit: figure })),
});

/** What a list of runs shows without opening them. Those of a search appear once it has a result. */
export const figuresSchema = z.object({
  /** How much of its budget the run has used, from 0 to 1. */
  fraction: z.number(),
  evaluations: z.number(),
  seconds: z.number(),
  currency: z.string().optional(),
  algorithm: z.string().optional(),
  objective: z.enum(OBJECTIVE_NAMES).optional(),
  designs: z.number().optional(),
  cheapestFeasible: z.number().nullable().optional(),
  hypervolume: z.number().nullable().optional(),
});

export type RunFigures = z.infer<typeof figuresSchema>;
