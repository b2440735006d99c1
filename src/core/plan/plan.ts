import { z } from "zod";
import { COST_PARTS, type CostGap, type CostPart } from "../compare/cost-gap";
import type { DesignRecord, ProblemSource } from "../problem/problem";
import type { Programme } from "../programme/programme";

const gapSchema = z.object({
  from: z.number(),
  to: z.number(),
  parts: z.record(z.enum(Object.keys(COST_PARTS) as CostPart[]), z.number()),
});

/** How a version of a plan came about. */
export const planStepSchema = z.object({
  /** "Updated to the model town-2027.inp". */
  title: z.string(),
  made: z.iso.datetime(),
  /** What differs from the version before, a sentence each. */
  changes: z.array(z.string()),
  /** Of the works and the energy, without contingency and fees. The first version has none. */
  gap: gapSchema.optional(),
});

export type PlanStep = z.infer<typeof planStepSchema>;
export type PlanGap = Pick<CostGap, "from" | "to" | "parts">;

/** A design with its own copy of its problem and model, so that it needs no run. */
export interface PlanVersion {
  source: ProblemSource;
  design: Omit<DesignRecord, "id">;
  programme: Programme;
  /** False until the user gives budgets. The programme then has one stage, which pays for everything. */
  budgeted: boolean;
  step: PlanStep;
}

/** A design that the engineer has adopted. A newer model, new prices or another design each add a version. */
export interface Plan {
  name: string;
  /** The editable problem whose changes it can take in. That may have been deleted. */
  problem: string | null;
  /** Oldest first. */
  versions: PlanVersion[];
}

export function latestOf({ versions }: Pick<Plan, "versions">): PlanVersion {
  return versions.at(-1)!;
}

export function withLatest<P extends Plan>(plan: P, changes: Partial<PlanVersion>): P {
  return { ...plan, versions: [...plan.versions.slice(0, -1), { ...latestOf(plan), ...changes }] };
}

/** The highest number that a project has ever had. None is used twice, since letters and minutes cite them. */
export function lastNumberOf({ versions }: Pick<Plan, "versions">): number {
  return versions.flatMap(({ programme }) => programme.projects).reduce((last, { id }) => Math.max(last, +id || 0), 0);
}

/** How the cost has moved since the plan was adopted, if the plan has been revised. */
export function gapSinceAdoption(steps: PlanStep[]): PlanGap | undefined {
  const gaps = steps.flatMap(({ gap }) => gap ?? []);
  if (!gaps.length) return undefined;
  const sums = (Object.keys(COST_PARTS) as CostPart[]).map((part) => [
    part,
    gaps.reduce((sum, { parts }) => sum + parts[part], 0),
  ]);
  return { from: gaps[0].from, to: gaps.at(-1)!.to, parts: Object.fromEntries(sums) };
}

export function adoptionTitle(designName: string, runName: string): string {
  return `Adopted ${designName.replace(/^Design (?=\d)/, "design ")} of the run “${runName}”`;
}
