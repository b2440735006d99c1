import { hasCases } from "../hydraulics/cases/case-engine";
import type { TownSolver } from "../hydraulics/cases/town-solver";
import { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import { openSolver } from "../hydraulics/open-solver";
import { isFeasible } from "../problem/score";
import type { Issue } from "../issues";
import { cheapestDesign, existingDesign } from "../problem/design";
import type { Problem } from "../problem/problem";
import { caseChecks } from "./case-checks";
import { limitChecks } from "./limit-checks";
import { catalogueChecks, loadingChecks, pipeChecks } from "./setup-checks";
import { supplyChecks } from "./supply-checks";
import { loadingDoubts } from "./verdict-warnings";
import { worksChecks } from "./works-checks";

/** EPANET would take too long over every case of several designs, so it checks only the plain loadings. */
async function limitChecksWithCases(problem: Problem, opened?: TownSolver): Promise<Issue[]> {
  const town = opened ?? (await openSolver(problem, { engine: "auto", cache: false })).town!;
  const plain = { ...problem, loadings: problem.loadings.filter(({ cases }) => !cases), energy: undefined };
  const epanet = await EpanetSolver.open(plain);
  try {
    const isTrue = ({ code }: Issue): boolean =>
      code !== "cheapest-is-feasible" || (!problem.energy && isFeasible(town.score(cheapestDesign(problem))));
    return [...limitChecks(plain, epanet).filter(isTrue), ...(await caseChecks(town))];
  } finally {
    epanet.close();
    if (!opened) town.close();
  }
}

/** Doubts about a problem's loadings, pipes and prices, by default as the network stands. */
export async function basisChecks(problem: Problem, design = existingDesign(problem)): Promise<Issue[]> {
  return [
    ...(await loadingDoubts(problem, design)),
    ...pipeChecks(problem),
    ...worksChecks(problem),
    ...loadingChecks(problem),
    ...catalogueChecks(problem),
  ];
}

/**
 * What an engineer would want to know before a run, warnings first. None of it stops one. Takes up to four solves.
 * `town` saves opening a solver for a problem with fires or outages.
 */
export async function checkProblem(problem: Problem, solver: EpanetSolver, town?: TownSolver): Promise<Issue[]> {
  const supply = supplyChecks(problem);
  // Cut-off demand gives pressures of minus millions, which would only bury the cause.
  const isCutOff = supply.some(({ code }) => code === "demand-cut-off");
  const limits = isCutOff
    ? []
    : hasCases(problem)
      ? await limitChecksWithCases(problem, town)
      : limitChecks(problem, solver);
  const issues = [...supply, ...limits, ...(await basisChecks(problem))];
  return issues.sort((a, b) => Number(a.severity === "notice") - Number(b.severity === "notice"));
}
