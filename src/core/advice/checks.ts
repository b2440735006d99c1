import type { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import type { Issue } from "../issues";
import type { Problem } from "../problem/problem";
import { limitChecks } from "./limit-checks";
import { peakChecks } from "./peak-demand";
import { catalogueChecks, loadingChecks, pipeChecks } from "./setup-checks";
import { supplyChecks } from "./supply-checks";

/** What an engineer would want to know before a run, warnings first. None of it stops one. Takes up to four solves. */
export async function checkProblem(problem: Problem, solver: EpanetSolver): Promise<Issue[]> {
  const supply = supplyChecks(problem);
  // Cut-off demand gives pressures of minus millions, which would only bury the cause.
  const limits = supply.some(({ code }) => code === "demand-cut-off") ? [] : limitChecks(problem, solver);
  const issues = [
    ...supply,
    ...(await peakChecks(problem)),
    ...limits,
    ...pipeChecks(problem),
    ...loadingChecks(problem),
    ...catalogueChecks(problem),
  ];
  return issues.sort((a, b) => Number(a.severity === "notice") - Number(b.severity === "notice"));
}
