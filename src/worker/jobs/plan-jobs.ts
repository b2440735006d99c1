import type { Workbench } from "../../core/jobs/workbench";
import { mendingSettings, type MendingSettings } from "../../core/plan/mending";
import type { PlanVersion } from "../../core/plan/plan";
import { adopt, onNewerModel, revise, type Revision } from "../../core/plan/versions";
import { designFromChoices } from "../../core/problem/design";
import type { ProblemSource, ProblemUnits } from "../../core/problem/problem";
import { withoutProject, type WithoutProject } from "../../core/programme/without-project";
import type { JobTable } from "../messages";

/** Keeping a plan in step with its model and its prices. */
export const planJobs = {
  adoptPlan(input: Parameters<typeof adopt>[1], workbench: Workbench): Promise<PlanVersion> {
    return adopt(workbench, input);
  },

  revisePlan(input: Revision, workbench: Workbench): Promise<PlanVersion> {
    return revise(workbench, input);
  },

  onNewerModel(
    { source, model }: { source: ProblemSource; model: Omit<ProblemSource, "file"> },
    workbench: Workbench,
  ): ReturnType<typeof onNewerModel> {
    return onNewerModel(workbench, source, model);
  },

  mendingSettings(
    { version, without }: { version: PlanVersion; without?: string },
    workbench: Workbench,
  ): MendingSettings {
    return mendingSettings(workbench.problem(version.source), version, without);
  },

  async withoutProject(
    { version, project, wording }: { version: PlanVersion; project: string; wording?: Partial<ProblemUnits> },
    workbench: Workbench,
  ): Promise<WithoutProject> {
    const problem = workbench.problem(version.source);
    const subject = {
      problem: { ...problem, units: { ...problem.units, ...wording } },
      solver: await workbench.epanet(version.source),
      design: designFromChoices(problem, version.design),
    };
    const { lacking: _, ...found } = withoutProject(subject, version.programme, project);
    return found;
  },
} satisfies JobTable;
