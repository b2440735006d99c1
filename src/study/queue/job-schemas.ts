import { z } from "zod";
import type { CompareJob, CompareOutcome } from "../../core/evolution/compare-job";
import type { EvolveJob, EvolveOutcome } from "../../core/evolution/evolve-jobs";
import type { RaceJob, RaceOutcome } from "../../core/evolution/racing/trials";
import { compareSettingsSchema, evolveSettingsSchema, PARTS } from "../../core/evolution/settings";
import type { OptimiseJob, OptimiseOutcome } from "../../core/optimise/jobs";
import { optimiseSettingsSchema } from "../../core/optimise/settings";
import { placeOf } from "../../core/problem/read-problem";
import { problemFileSchema } from "../../core/problem/schema";
import { designSchema, figure, issueSchema } from "../runs/result-schemas";
import type { RunKind } from "../runs/run-kinds";

/** A schema for each task, so that a new task or field does not compile until it is checked here. */
type ByTask<Message extends { task: string }> = {
  [Task in Message["task"]]: z.ZodType<Omit<Message & { task: Task }, "task">>;
};

const count = z.int().nonnegative();
const bytes = z.instanceof(Uint8Array);
const floats = z.instanceof(Float64Array);
const source = z.object({ networkName: z.string(), networkBytes: bytes, file: problemFileSchema });
const box = z.object({ leastCost: figure, leastLoss: figure, cornerCost: figure, cornerLoss: figure });
const allowance = z.object({ evaluations: figure, seconds: figure });
const bySet = <Each extends z.ZodType>(each: Each): z.ZodObject<Record<"close" | "mid" | "far", Each>> =>
  z.object({ close: each, mid: each, far: each });

const candidates = z
  .object({ designs: bytes, scores: floats, fields: z.int().positive().optional() })
  .refine(
    ({ designs, scores, fields }) =>
      !fields || (scores.length % fields === 0 && designs.length % (scores.length / fields || Infinity) === 0),
    "expected a score for each design",
  );

const preparation = z.object({
  choice: z.object({ engine: z.enum(["kernel", "epanet"]), reason: z.string() }),
  box,
  solveSize: figure,
  cases: count.optional(),
  extended: z.boolean().optional(),
  designs: figure.optional(),
  narrowed: z
    .object({ from: z.array(count), locked: z.array(z.boolean()), surcharges: z.array(figure), box })
    .optional(),
});

const point = z.object({
  design: bytes,
  cost: figure,
  breach: figure,
  deficit: figure,
  excess: figure,
  troubled: z.array(count),
});

const optimising = z.object({ source, settings: optimiseSettingsSchema });
const evolving = z.object({ source, problem: count, settings: evolveSettingsSchema });
const racing = z.object({ source, settings: evolveSettingsSchema, work: figure });
const course = z.object({ preparation, parts: z.array(z.enum(PARTS)) });
const comparing = z.object({ source, settings: compareSettingsSchema.omit({ operators: true }) });
const counted = z.object({ evaluations: count });

// An island's `state` is its search's own affair. Unpacking has already confined it to plain data.
const JOBS: { optimise: ByTask<OptimiseJob>; evolve: ByTask<EvolveJob | RaceJob>; compare: ByTask<CompareJob> } = {
  optimise: {
    prepare: optimising.extend({ measure: z.boolean() }),
    search: optimising.extend({
      ...{ island: count, round: count, front: candidates, leader: point.optional(), preparation },
      ...{ spent: figure, planned: allowance, most: allowance },
    }),
    confirm: optimising.extend({ designs: candidates, repair: count.optional() }),
    describe: optimising.extend({ front: candidates }),
  },
  evolve: {
    collect: evolving.extend({ run: count }),
    assess: evolving.extend({ box, samples: bySet(candidates), codes: z.array(z.string()) }),
    survey: racing,
    trial: racing.extend({ course, code: z.string(), block: count, kind: z.enum([...PARTS, "test"]) }),
  },
  compare: { box: comparing, trial: comparing.extend({ box, code: z.string(), trial: count }) },
};

const OUTCOMES: {
  optimise: ByTask<OptimiseOutcome>;
  evolve: ByTask<EvolveOutcome | RaceOutcome>;
  compare: ByTask<CompareOutcome>;
} = {
  optimise: {
    prepare: z.object({ preparation: preparation.optional() }),
    search: counted.extend({
      ...{ state: z.unknown(), found: candidates, best: candidates.optional(), handedOver: count },
      accounts: z.array(z.object({ name: z.string(), effort: figure, gain: figure })),
      ...{ leader: point.optional(), given: candidates.optional(), kept: candidates.optional() },
      ...{ exhausted: z.boolean().optional(), triedAll: z.boolean().optional() },
    }),
    confirm: z.object({ designs: candidates }),
    describe: z.object({ front: z.array(designSchema), faults: z.array(issueSchema) }),
  },
  evolve: {
    collect: counted.extend({ designs: candidates, box: box.optional() }),
    assess: counted.extend({ marks: z.array(bySet(z.array(figure))) }),
    survey: counted.extend({ course }),
    trial: counted.extend({
      trial: z.object({
        ...{ loss: figure, uncovered: bySet(figure), mayCollapse: z.boolean().optional() },
        curve: z.array(z.object({ work: figure, cost: figure })).optional(),
      }),
    }),
  },
  compare: {
    box: counted.extend({ box }),
    trial: counted.extend({ hypervolumes: floats, cheapestFeasible: figure.nullable() }),
  },
};

const taskOf = (message: unknown): string => String((message as { task?: unknown } | null)?.task);

/** Only checks. The message goes on as it came, so that a job on a queue is the very job of a local run. */
function check(what: string, schemas: Record<string, z.ZodType>, message: unknown): void {
  if (!Object.hasOwn(schemas, taskOf(message))) throw new Error(`${what} has no known task.`);
  const issue = schemas[taskOf(message)].safeParse(message).error?.issues[0];
  if (issue) throw new Error(`${what} is malformed at ${placeOf(issue.path)}: ${issue.message}.`);
}

export function checkJob(kind: RunKind, job: unknown): void {
  check("The job", JOBS[kind], job);
}

export function checkOutcome(kind: RunKind, job: unknown, outcome: unknown): void {
  check("A worker's outcome", OUTCOMES[kind], outcome);
  if (taskOf(outcome) !== taskOf(job)) throw new Error("A worker's outcome is of another task than its job.");
}
