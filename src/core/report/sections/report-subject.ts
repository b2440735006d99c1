import { solveAsItStands } from "../../analysis/as-it-stands";
import { basisChecks, checkProblem } from "../../checks/checks";
import { faultsAndWarnings } from "../../checks/verdict-warnings";
import type { DesignResults } from "../../hydraulics/design-results";
import type { Issue } from "../../issues";
import { designFromChoices } from "../../problem/design";
import type { Project } from "../../programme/programme";
import { projectsOf } from "../../programme/projects";
import { compareCases, type ComparedCases } from "../cases";
import { forReaders } from "../for-readers";
import { inStageOrder } from "../programme-sheets";
import { scheduleOf, type ScheduleRow } from "../schedule";
import type { ExportSubject, SolvedSubject } from "../subject";
import { tankLevels, type TankLevels } from "../tank-levels";

/** `cost` is with any contingency and fees. Without a programme there is no `stage`. */
export type ReportedProject = Project & { cost: number; stage?: number | null };

/** All that is worked out once for the report's sections. Its design is without the projects that are left out. */
export interface ReportSubject extends SolvedSubject, ComparedCases {
  /** The network as it stands. */
  before: DesignResults;
  /** The pipes with work, and those taken out of service. */
  schedule: ScheduleRow[];
  tanks: TankLevels[];
  /** The limits that it breaks, and the warnings that every verdict comes with. */
  faults: Issue[];
  /** Other doubts about the problem. */
  checks: Issue[];
  /** Those that are built, by stage. */
  projects: ReportedProject[];
  leftOut: ReportedProject[];
}

export async function reportSubjectOf(given: ExportSubject): Promise<ReportSubject> {
  const { problem, solver, programme } = given;
  const design = programme?.left.length ? designFromChoices(problem, programme.stages.at(-1)!) : given.design;
  const subject = { ...given, design, results: solver.results(design) };
  // Once some design is feasible, doubts about whether any could be are of no use to a reader.
  const isPossible =
    subject.results.design.feasible || (design !== given.design && solver.results(given.design).design.feasible);
  const checks = await (isPossible ? basisChecks(problem, design) : checkProblem(problem, solver));
  const faults = await faultsAndWarnings(problem, subject.results);
  const isNew = ({ code }: Issue): boolean => !faults.some((fault) => fault.code === code);
  const projects: ReportedProject[] = programme
    ? inStageOrder(programme)
    : (await projectsOf(problem, design)).map((project) => ({ ...project, cost: project.worksCost }));
  return {
    ...subject,
    ...(await compareCases(problem, design)),
    before: (await solveAsItStands(problem.file, problem.network)).results,
    faults: faults.map(forReaders),
    checks: checks.filter(isNew).map(forReaders),
    schedule: scheduleOf(problem, design).filter(({ changed }) => changed),
    tanks: await tankLevels(subject),
    projects: projects.filter(({ stage }) => stage !== null),
    leftOut: projects.filter(({ stage }) => stage === null),
  };
}
