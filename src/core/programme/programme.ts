import { z } from "zod";
import { listed } from "../format/wording";
import { InputError } from "../issues";
import { WARNING_CODES } from "../problem/warnings";
import { selectionSchema } from "../problem/schema";

export const MOST_STAGES = 30;
/** Unlike `z.number()`, takes the infinities and NaN of a network that EPANET cannot balance. */
const figure = z.custom<number>((value) => typeof value === "number", "expected a number");
const percentage = z.number().min(0).max(500);

const storedSettingsSchema = z
  .strictObject({
    /** One for each stage. What a stage leaves unspent carries forward. */
    budgets: z.array(z.number().nonnegative()).min(1).max(MOST_STAGES),
    /** By stage: what every loading's demand is multiplied by. */
    growth: z.array(z.number().positive().max(100)).optional(),
    /** A percentage of the works. */
    contingency: percentage.optional(),
    /** A percentage of the works with their contingency. */
    fees: percentage.optional(),
  })
  .refine(({ budgets, growth }) => !growth || growth.length === budgets.length, {
    path: ["growth"],
    error: "expected one factor for each budget",
  });

export const programmeSettingsSchema = storedSettingsSchema.refine(
  ({ budgets }) => Number.isFinite(budgets.reduce((sum, budget) => sum + budget, 0)),
  { path: ["budgets"], error: "expected smaller budgets: these are too large to add up" },
);

export const projectChangeSchema = z.strictObject({
  id: z.string(),
  name: z.string().trim().min(1).max(200).optional(),
  /** From 1. Null leaves the project out. */
  stage: z.int().positive().nullable().optional(),
});

const projectSchema = z.object({
  id: z.string(),
  name: z.string(),
  /** What is built, in a sentence. */
  description: z.string(),
  /** What fails without it, with the rest of the design built. */
  reason: z.string(),
  /** The IDs of its pipes, and the names of its assets. */
  pipes: z.array(z.string()),
  assets: z.array(z.string()),
  /** The projects without which it does next to nothing. */
  needs: z.array(z.string()),
  /** The problem offers no way to leave its works out, so it is always in the first stage. */
  required: z.boolean(),
  worksCost: z.number(),
});

const stagedProjectSchema = projectSchema.extend({
  contingency: z.number(),
  fees: z.number(),
  /** The works, contingency and fees together. */
  cost: z.number(),
  /** From 1. Null for a project that is left out. */
  stage: z.int().positive().nullable(),
});

/** What EPANET finds of the network at one point in the programme, in the problem's units. */
const conditionSchema = z.object({
  deficit: figure,
  failing: z.number(),
  worstShortfall: figure,
  /** How many fires and outages leave a junction short. Null for a problem with none. */
  failingCases: z.number().nullable(),
  feasible: z.boolean(),
  /** No checked junction is under zero pressure. */
  supplied: z.boolean(),
  energyCost: figure,
  warnings: z.array(z.enum(WARNING_CODES)),
});

const stageSchema = z.object({
  budget: z.number(),
  growth: z.number(),
  /** What it spends. */
  cost: z.number(),
  /** What is left at its end. Below zero, it is overspent. */
  carried: z.number(),
  // All that is built by its end.
  ...selectionSchema.required().shape,
  ...conditionSchema.shape,
});

export const programmeSchema = z.object({
  settings: storedSettingsSchema,
  projects: z.array(stagedProjectSchema),
  /** The network as it stands, with no growth. */
  before: conditionSchema,
  stages: z.array(stageSchema).min(1),
  /** The IDs of the projects that are in no stage. */
  left: z.array(z.string()),
});

export type ProgrammeSettings = z.infer<typeof programmeSettingsSchema>;
export type ProjectChange = z.infer<typeof projectChangeSchema>;
/** Works that are let and built as one. */
export type Project = z.infer<typeof projectSchema>;
export type StagedProject = z.infer<typeof stagedProjectSchema>;
export type Condition = z.infer<typeof conditionSchema>;
export type Stage = z.infer<typeof stageSchema>;
/** A design's projects, in stages under budgets. */
export type Programme = z.infer<typeof programmeSchema>;

/** With "optional", refuses a project that can be neither put off nor left out. */
export function findProject(
  { projects }: Pick<Programme, "projects">,
  id: string,
  kind: "any" | "optional",
): StagedProject {
  const project = projects.find((one) => one.id === id);
  if (!project) {
    const ids = projects.length
      ? `The projects are ${listed(
          projects.map((one) => one.id),
          40,
        )}.`
      : "There are none.";
    throw InputError.of("unknown-project", `There is no project "${id}". ${ids}`);
  }
  if (project.required && kind === "optional") {
    const message = `Project ${id} stays in stage 1, because the problem offers no way to leave it out. Allow "keep" or "omit" for its pipes.`;
    throw InputError.of("project-required", message);
  }
  return project;
}
