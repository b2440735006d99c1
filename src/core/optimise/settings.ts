import { z } from "zod";
import type { Narrowing } from "../evaluation/narrowing";
import { OBJECTIVE_NAMES } from "../problem/objectives";
import type { ProblemSource } from "../problem/problem";
import { choicesSchema, selectionSchema } from "../problem/schema";
import { asSelection } from "../problem/selection";

export const ALGORITHMS = ["auto", "es", "nsga2", "spea2"] as const;
/** What docs/reference/optimiser.md describes, by the names that a run's shares use. */
export const AUTO_PARTS = [
  ...["opening", "trade", "align", "level", "settle", "evolved", "stretch", "crossover", "differential"],
  ...["cheapest", "trees", "reroute", "resize", "shake", "graft", "plant", "rules", "exhaustive"],
] as const;
export const DEFAULT_SECONDS = 30;

export const optimiseSettingsSchema = z.strictObject({
  algorithm: z.enum(ALGORITHMS).default("auto"),
  /** Held as text, so that a run repeats without the library. `auto` adds it to its mix. */
  operator: z.strictObject({ name: z.string(), code: z.string() }).optional(),
  objective: z.enum(OBJECTIVE_NAMES).default("deficit"),
  /** The run ends at whichever budget it reaches first. With neither it takes `DEFAULT_SECONDS`. */
  evaluations: z.int().positive().optional(),
  seconds: z.number().positive().optional(),
  seed: z.int().nonnegative(),
  /** The number of islands. */
  workers: z.int().min(1).max(256),
  engine: z.enum(["auto", "epanet"]).default("auto"),
  cache: z.boolean().default(true),
  /** μ for `es` (10), or the population of `nsga2` and `spea2` (100). */
  population: z.int().min(2).max(10_000).optional(),
  /** λ for `es`; by default μ. */
  offspring: z.int().min(1).max(10_000).optional(),
  pipesPerMutation: z.int().min(1).default(2),
  frontSize: z.int().min(2).default(1000),
  /** Also start from the options nearest to the network as it stands. */
  startFromNetwork: z.boolean().default(false),
  /** Designs to start from, such as an earlier run's front. Choices that do not fit take the nearest option. */
  startFrom: z.array(z.union([choicesSchema, selectionSchema])).default([]),
  /** IDs of pipes and names of assets that stay as the first of `startFrom` has them, or else as the network does. */
  lock: z.array(z.string().min(1)).optional(),
  /** Make that design feasible by changing as few pipes and assets as possible, and then as cheaply. */
  fewestChanges: z.boolean().optional(),
  /** Parts of `auto` to switch off, to measure what they add. */
  without: z.array(z.enum(AUTO_PARTS)).default([]),
});

export type OptimiseSettings = z.output<typeof optimiseSettingsSchema>;

/** A run's problem, with what the run must keep of the design that it starts from. */
export function narrowedSource(
  source: ProblemSource,
  settings: Partial<OptimiseSettings>,
): ProblemSource & { narrowing?: Narrowing } {
  const { lock = [], fewestChanges = false, startFrom = [] } = settings;
  if (!lock.length && !fewestChanges) return source;
  return { ...source, narrowing: { from: asSelection(startFrom[0] ?? {}), lock, fewestChanges } };
}
