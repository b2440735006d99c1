import type { Workbench } from "../../core/jobs/workbench";
import { mendingSettings, type MendingSettings } from "../../core/plan/mending";
import type { PlanVersion } from "../../core/plan/plan";
import { adopt, onNewerModel, revise, type Revision } from "../../core/plan/versions";
import { designFromChoices } from "../../core/problem/design";
import type { ProblemSource, ProblemUnits } from "../../core/problem/problem";
import { withoutProject, type WithoutProject } from "../../core/programme/without-project";
import { writeDocument, type DocumentFormat } from "../../core/report/document/write-document";
import { reportOf } from "../../core/report/sections/report";
import type { ExportSubject } from "../../core/report/subject";
import { withoutProjectPage } from "../../core/report/without-project";
import type { JobTable } from "../messages";

type Solvable = Pick<ExportSubject, "problem" | "solver" | "design">;
type Details = Omit<ExportSubject, keyof Solvable>;

async function subjectOf({ source, design }: PlanVersion, workbench: Workbench): Promise<Solvable> {
  const problem = workbench.problem(source);
  return { problem, solver: await workbench.epanet(source), design: designFromChoices(problem, design) };
}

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
    const { problem, ...subject } = await subjectOf(version, workbench);
    const worded = { ...problem, units: { ...problem.units, ...wording } };
    return withoutProject({ ...subject, problem: worded }, version.programme, project).answer;
  },

  /** The plan's report, or else the page on what follows `without` a project. */
  async planDocument(
    input: { version: PlanVersion; without?: string; format: DocumentFormat; details: Details },
    workbench: Workbench,
  ): Promise<Uint8Array> {
    const { programme } = input.version;
    const subject = { ...(await subjectOf(input.version, workbench)), ...input.details, programme };
    const document =
      input.without === undefined
        ? await reportOf(subject)
        : withoutProjectPage(subject, withoutProject(subject, programme, input.without));
    return writeDocument(input.format, document);
  },
} satisfies JobTable;
