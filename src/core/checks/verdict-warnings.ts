import { warningsOfCases, type CaseWarnings } from "../analysis/case-warnings";
import { brokenSupplyAndLimits, shrunkPipeWarnings, warningsIn } from "../analysis/faults";
import { BASE_CASE } from "../hydraulics/cases/case-engine";
import type { DesignResults } from "../hydraulics/design-results";
import { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import type { Issue } from "../issues";
import { nearestDesign } from "../problem/design";
import type { Design, Problem } from "../problem/problem";
import { peakChecks } from "./peak-demand";
import { pendingRuleChecks, someCases, startingStateChecks } from "./snapshot-checks";

/** Links times cases: about a tenth of a second of EPANET. Beyond it, a sample of a loading's cases stands for all. */
const MOST_LINKS_SOLVED = 300_000;
const FEWEST_CASES = 8;

const hasRules = ({ network }: Problem): boolean => Object.keys(network.ruleLabels).length > 0;

async function sampledWarnings(problem: Problem, design: Design, index: number): Promise<CaseWarnings[]> {
  const loading = problem.loadings[index];
  const { links } = problem.network;
  if (!loading.cases && (loading.extended || !hasRules(problem))) return [];
  const most = loading.extended ? FEWEST_CASES : Math.max(FEWEST_CASES, Math.floor(MOST_LINKS_SOLVED / links.length));
  const solver = await EpanetSolver.open({ ...problem, loadings: [loading], energy: undefined });
  try {
    return warningsOfCases({ solver, design }, 0, loading.cases ? someCases(loading, most) : [BASE_CASE]);
  } finally {
    solver.close();
  }
}

/** What is known of each loading's cases already. A loading that it gives none for is sampled. */
type Known = (loading: number) => CaseWarnings[] | undefined;

async function warningsByLoading(problem: Problem, design: Design, known?: Known): Promise<CaseWarnings[][]> {
  const all: CaseWarnings[][] = [];
  for (const index of problem.loadings.keys())
    all.push(known?.(index) ?? (await sampledWarnings(problem, design, index)));
  return all;
}

async function doubtsFrom(problem: Problem, design: Design, cases: CaseWarnings[][]): Promise<Issue[]> {
  const issues = await peakChecks(problem);
  for (const index of problem.loadings.keys()) {
    issues.push(
      ...(await startingStateChecks(problem, design, index)),
      ...pendingRuleChecks(problem, index, cases[index]),
    );
  }
  return issues;
}

/** Where the loadings may be kinder to a design than the model's own day is. */
export async function loadingDoubts(problem: Problem, design: Design): Promise<Issue[]> {
  return doubtsFrom(
    problem,
    design,
    await warningsByLoading(problem, design, () => (hasRules(problem) ? undefined : [])),
  );
}

/**
 * All that must be said beside a pass or a fail, by every command, screen and export that gives one: EPANET's
 * warnings, our own, and doubts about the loadings. Give what has been solved already, as `results` or as `cases`.
 */
export async function verdictWarnings(
  problem: Problem,
  design: Design,
  solved: { results?: DesignResults; cases?: Known },
): Promise<Issue[]> {
  const cases = await warningsByLoading(problem, design, solved.cases);
  return [
    ...problem.loadings.flatMap((loading, index) =>
      warningsIn(problem, loading, solved.results?.loadings[index].warnings ?? {}, loading.cases ? cases[index] : []),
    ),
    ...shrunkPipeWarnings(problem, design),
    ...(await doubtsFrom(problem, design, cases)),
  ];
}

/** Why a design fails, if it does, and then its warnings. */
export async function faultsAndWarnings(problem: Problem, results: DesignResults): Promise<Issue[]> {
  const design = nearestDesign(problem, results.design);
  return [...brokenSupplyAndLimits(problem, results), ...(await verdictWarnings(problem, design, { results }))];
}
