import { z } from "zod";
import { assetSchema, pumpTypeSchema } from "./decisions/assets/schema";
import { newNodeSchema, newPipeSchema } from "./decisions/routes/schema";
import { limitsSchema as limits } from "../limits/limits";
import { DIAMETER_UNITS, FLOW_UNITS, LENGTH_UNITS, PRESSURE_UNITS, VELOCITY_UNITS } from "../units";
import { energySchema } from "./energy";

export const ACTIONS = ["size", "keep", "omit", "duplicate", "reline"] as const;
/** Keeps every option's index within the one byte that a design gives it. */
export const MAX_CATALOGUE_SIZES = 120;

function unitOf<Unit extends string>(table: Record<Unit, number>): z.ZodEnum<{ [U in Unit]: U }> {
  return z.enum(Object.keys(table) as [Unit, ...Unit[]]) as z.ZodEnum<{ [U in Unit]: U }>;
}

function allOr<Item extends z.ZodType>(item: Item, noun: string): z.ZodUnion<[z.ZodLiteral<"all">, z.ZodArray<Item>]> {
  return z.union([z.literal("all"), z.array(item).min(1)], {
    error: `expected "all" or a list of ${noun} IDs in quotes`,
  });
}

const id = z.string().min(1);
const byNode = z.record(id, z.number());
const share = z.number().min(0).max(1);
const clock = z.string().regex(/^\d{1,4}(:[0-5]?\d){0,2}$/, 'expected hours and minutes, such as "18:00"');

const catalogueSize = z.strictObject({
  diameter: z.number().positive(),
  cost: z.number().nonnegative().describe("Per unit of length"),
  roughness: z.number().positive().optional().describe("Without it the pipe keeps its own"),
});

const decisionGroup = z.strictObject({
  name: z.string().optional().describe("A label for the group"),
  pipes: allOr(id, "pipe"),
  actions: z.array(z.enum(ACTIONS)).min(1),
  catalogue: z.string().optional().describe("Needed for size and duplicate"),
  reline: z.strictObject({ cost: z.number().nonnegative(), roughness: z.number().positive() }).optional(),
  together: z.boolean().optional().describe("The listed pipes share one choice"),
  byRun: z.boolean().optional().describe("The pipes of each run between branches share one choice"),
  noSmaller: z.boolean().optional().describe("Size offers nothing under the pipe's present diameter"),
});

const fireFlow = z.strictObject({
  hydrants: allOr(id, "junction"),
  flow: z.number().positive(),
  flowAt: z.record(id, z.number().positive()).optional().describe("By hydrant, in place of flow"),
  residual: z.number().optional().describe("The minimum pressure at the burning hydrant"),
});

const outages = z.strictObject({
  links: allOr(z.union([id, z.array(id).min(1)]), "link").describe("A list within the list is closed together"),
});

const loading = z.strictObject({
  name: z.string().optional(),
  period: z.enum(["snapshot", "extended"]).optional(),
  time: clock.optional().describe("A snapshot is taken, and an extended period begins, this long after the start"),
  state: z
    .enum(["start", "simulated"])
    .optional()
    .describe(
      "Of a snapshot: whether tanks, statuses and settings are the model's first, or those reached by its time",
    ),
  tankLevels: z
    .union([share, z.record(id, share)], { error: "expected a share from 0 to 1, or such shares by tank ID" })
    .optional()
    .describe("Shares of the tanks' working ranges, in place of the levels that the loading starts from"),
  duration: clock.optional().describe("Of an extended period; by default the network's"),
  demandMultiplier: z.number().positive().optional().describe("On top of the network's"),
  demandAt: byNode.optional().describe("Replaces a node's demand"),
  extraDemandAt: byNode.optional().describe("Adds to a node's demand"),
  closedLinks: z.array(id).optional(),
  fireFlow: fireFlow.optional().describe("One case for each hydrant"),
  outages: outages.optional().describe("One case for each entry"),
  limits: limits.optional().describe("Its keys replace the problem's"),
});

export const problemFileSchema = z
  .strictObject({
    $schema: z.string().optional(),
    format: z.literal(1),
    name: z.string().optional(),
    currency: z.string().optional(),
    network: z.string().min(1).describe("Path of the .inp, relative to this file"),
    encoding: z.string().min(1).optional().describe("The network's code page, if it is not Unicode; else guessed"),
    units: z.strictObject({
      diameter: unitOf(DIAMETER_UNITS),
      length: unitOf(LENGTH_UNITS),
      pressure: unitOf(PRESSURE_UNITS),
      velocity: unitOf(VELOCITY_UNITS).optional(),
      flow: unitOf(FLOW_UNITS).optional().describe("By default the network's"),
    }),
    catalogues: z.record(z.string().min(1), z.array(catalogueSize).min(1).max(MAX_CATALOGUE_SIZES)),
    newNodes: z.array(newNodeSchema).optional().describe("Junctions that the network does not have yet"),
    newPipes: z.array(newPipeSchema).optional().describe("Candidate routes. Each must be in a group with size"),
    decisions: z.array(decisionGroup),
    pumpTypes: z.record(id, pumpTypeSchema).optional(),
    assets: z.array(assetSchema).optional(),
    fixedCost: z.number().nonnegative().optional(),
    siteCost: z.number().nonnegative().optional().describe("For each set of pipes with work that touch one another"),
    energy: energySchema.optional(),
    limits,
    loadings: z.array(loading).min(1).optional(),
  })
  .meta({ title: "Mainsmith problem file" });

export const choiceSchema = z.union(
  [z.number(), z.enum(["keep", "omit", "reline"]), z.strictObject({ duplicate: z.number() })],
  { error: 'expected a diameter, "keep", "omit", "reline" or { "duplicate": diameter }' },
);
export const choicesSchema = z.record(z.string(), choiceSchema);

export const selectionSchema = z.object({
  choices: choicesSchema,
  assets: z.record(z.string(), z.string()).optional(),
});

export type ProblemFile = z.infer<typeof problemFileSchema>;
export type CatalogueSize = z.infer<typeof catalogueSize>;
export type DecisionGroup = z.infer<typeof decisionGroup>;
export type LimitsFile = z.infer<typeof limits>;
export type LoadingFile = z.infer<typeof loading>;
export type Action = (typeof ACTIONS)[number];
export type Choice = z.infer<typeof choiceSchema>;
/** Each decided pipe's ID and its choice. */
export type Choices = z.infer<typeof choicesSchema>;
/** What a design chooses: for its pipes, and for each asset an option's name or "keep". */
export type Selection = z.infer<typeof selectionSchema>;
