import { solveAsItStands } from "../../analysis/as-it-stands";
import { basisChecks, checkProblem } from "../../checks/checks";
import type { Issue } from "../../issues";
import type { DesignResults } from "../../hydraulics/design-results";
import type { Project } from "../../programme/programme";
import { projectsOf } from "../../programme/projects";
import { compareCases, type ComparedCases } from "../cases";
import { inStageOrder } from "../programme-sheets";
import { scheduleOf, type ScheduleRow } from "../schedule";
import type { SolvedSubject } from "../subject";
import { tankLevels, type TankLevels } from "../tank-levels";

/** The command-line flags that a message ends by offering. */
const FLAGS = / \(--[^)]*\)/g;

/** All that is worked out once for the report's sections. */
export interface ReportSubject extends SolvedSubject, ComparedCases {
  /** The network as it stands. */
  before: DesignResults;
  schedule: ScheduleRow[];
  tanks: TankLevels[];
  checks: Issue[];
  projects: (Project & { stage?: number | null; cost?: number })[];
}

export async function reportSubjectOf(subject: SolvedSubject): Promise<ReportSubject> {
  const { problem, design, results, programme } = subject;
  // Once a design is feasible, doubts about whether any could be are of no use to a reader.
  const checks = await (results.design.feasible ? basisChecks(problem) : checkProblem(problem, subject.solver));
  return {
    ...subject,
    ...(await compareCases(problem, design)),
    before: (await solveAsItStands(problem.file, problem.network)).results,
    checks: checks.map((issue) => ({ ...issue, message: issue.message.replace(FLAGS, "") })),
    schedule: scheduleOf(problem, design, results),
    tanks: await tankLevels(subject),
    projects: programme ? inStageOrder(programme) : await projectsOf(problem, design),
  };
}
