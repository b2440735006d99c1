import { solveAsItStands } from "../../advice/as-it-stands";
import type { DesignResults } from "../../hydraulics/design-results";
import type { Project } from "../../programme/programme";
import { projectsOf } from "../../programme/projects";
import { compareCases, type ComparedCases } from "../cases";
import { inStageOrder } from "../programme-sheets";
import { scheduleOf, type ScheduleRow } from "../schedule";
import type { SolvedSubject } from "../subject";

/** All that is worked out once for the report's sections. */
export interface ReportSubject extends SolvedSubject, ComparedCases {
  /** The network as it stands. */
  before: DesignResults;
  schedule: ScheduleRow[];
  projects: (Project & { stage?: number | null; cost?: number })[];
}

export async function reportSubjectOf(subject: SolvedSubject): Promise<ReportSubject> {
  const { problem, design, results, programme } = subject;
  return {
    ...subject,
    ...(await compareCases(problem, design)),
    before: (await solveAsItStands(problem.file, problem.network)).results,
    schedule: scheduleOf(problem, design, results),
    projects: programme ? inStageOrder(programme) : await projectsOf(problem, design),
  };
}
