import { z } from "zod";

export const FITNESS_KINDS = ["race", "search", "dominance"] as const;
/** What a race can breed: the mutation, and the rules of the default optimiser for problems without and with cases. */
export const PARTS = ["mutation", "rules", "case-rules"] as const;
export const LANGUAGES = ["paper", "rich"] as const;

const common = {
  seed: z.int().nonnegative(),
  /** The least number of jobs in a round. It has no bearing on the result. */
  workers: z.int().min(1).max(256).default(1),
  engine: z.enum(["auto", "epanet"]).default("auto"),
  cache: z.boolean().default(true),
  /** For operators with no `change` line of their own. */
  pipesPerMutation: z.int().min(1).default(2),
};

/** The defaults are the paper's, except for `fitness`. */
export const evolveSettingsSchema = z.strictObject({
  ...common,
  fitness: z.enum(FITNESS_KINDS).default("search"),
  language: z.enum(LANGUAGES).default("paper"),
  generations: z.int().min(1).max(100_000).default(250),
  population: z.int().min(2).max(1000).default(50),
  /** Levels of a bred tree, its terminals included. */
  depth: z.int().min(2).max(8).default(4),
  /** How many of the best operators are kept. */
  archive: z.int().min(1).max(1000).default(100),
  /** Designs in each of close, mid and far, and the number and length of the runs that collect them. */
  samples: z.int().min(1).max(10_000).default(100),
  sampleRuns: z.int().min(1).max(1000).default(20),
  sampleGenerations: z.int().min(1).max(100_000).default(500),
  /** Dominance fitness: mutations of each sample, the paper's q. */
  repeats: z.int().min(1).max(1000).default(10),
  /** Search fitness: the number and length of the short searches from each set of samples. */
  searches: z.int().min(1).max(1000).default(2),
  searchGenerations: z.int().min(1).max(100_000).default(50),
  /** A race ends after this long, or after `generations` of each part if that comes sooner. */
  seconds: z.number().positive().max(1e6).optional(),
  /** Race: the work of one trial, in about seconds. By default it follows from `seconds`. */
  trialSeconds: z.number().positive().max(100).optional(),
  /** Race: by default, every part that the problems use. */
  breed: z.array(z.enum(PARTS)).min(1).optional(),
  /** Race: the first generation, by default the built-ins. The first of them gives the parts that are not bred. */
  parents: z
    .array(z.strictObject({ name: z.string(), code: z.string() }))
    .min(1)
    .max(100)
    .optional(),
  /** Race: so many of the problems, from the last, only help to choose the winner. */
  holdOut: z.int().nonnegative().optional(),
  /** Race: false leaves out the closing test. */
  test: z.boolean().optional(),
});

/** What the command line and the app breed with, unless they are asked for the paper's method. */
export const RACE_DEFAULTS = { fitness: "race", language: "rich", population: 12, seconds: 60 } as const;

const fitnessSchema = z.strictObject({ close: z.number(), mid: z.number(), far: z.number() });

const contestantSchema = z.strictObject({
  name: z.string().min(1),
  code: z.string(),
  /** How it did in training. Over-fitting is judged among the operators that share a `run`. */
  training: z.strictObject({ run: z.string(), fitness: fitnessSchema }).optional(),
});

export const compareSettingsSchema = z.strictObject({
  ...common,
  operators: z
    .array(contestantSchema)
    .min(1)
    .max(200)
    .refine((all) => new Set(all.map(({ name }) => name)).size === all.length, "each operator needs its own name"),
  trials: z.int().min(1).max(1000).default(20),
  generations: z.int().min(1).max(100_000).default(2000),
  /** Operators are also ranked at this generation, or at the last if that comes sooner. */
  earlyGeneration: z.int().min(1).default(300),
  /** Estimates hypervolume from this many fixed points, as the paper does. Without it, hypervolume is exact. */
  hypervolumeSamples: z.int().min(1).max(1_000_000).optional(),
});

export type EvolveSettings = z.output<typeof evolveSettingsSchema>;
export type CompareSettings = z.output<typeof compareSettingsSchema>;
export type Contestant = z.output<typeof contestantSchema>;
export type Part = (typeof PARTS)[number];
export type Language = (typeof LANGUAGES)[number];
/** One figure for each set of samples. Lower is better, and an operator that changes nothing scores 1. */
export type Fitness = z.output<typeof fitnessSchema>;
