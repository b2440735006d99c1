import { cheapestFeasible } from "../analysis/front-picks";
import { InputError } from "../issues";
import type { OptimiseResult } from "../optimise/result";
import type { OptimiseSettings } from "../optimise/settings";
import { designFromChoices, selectionOf } from "../problem/design";
import type { Problem } from "../problem/problem";
import type { Selection } from "../problem/schema";
import { findProject } from "../programme/programme";
import { unbuiltOf, withWorks, worksOf } from "../programme/works";
import type { PlanVersion } from "./plan";

export type MendingSettings = Pick<OptimiseSettings, "startFrom" | "fewestChanges" | "lock">;

/** Settings for the run that mends a plan. With `without`, that project is not built, and the rest must make up for it. */
export function mendingSettings(problem: Problem, version: PlanVersion, without?: string): MendingSettings {
  const design = designFromChoices(problem, version.design);
  if (without === undefined) return { startFrom: [selectionOf(problem, design)], fewestChanges: true };
  const project = findProject(version.programme, without, "optional");
  const lacking = withWorks(design, unbuiltOf(problem, design), worksOf(problem, [project]));
  return {
    startFrom: [selectionOf(problem, lacking)],
    fewestChanges: true,
    lock: [...project.pipes, ...project.assets],
  };
}

export function mendingTitle(without?: string): string {
  return `Mended ${without === undefined ? "with the fewest changes" : `without project ${without}`}`;
}

/** The design that such a run found. */
export function mendedDesign(result?: OptimiseResult): Selection {
  const found = cheapestFeasible(result?.front ?? []);
  if (found) return { choices: found.choices, assets: found.assets };
  const message =
    "The search found no design that meets every limit, so the plan is as it was. Its run shows what still fails. Let more pipes change, or search for longer.";
  throw InputError.of("not-mended", message);
}
