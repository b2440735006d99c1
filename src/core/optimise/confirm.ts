import { toCandidate, type Candidate } from "../evaluation/candidate";
import { Evaluator, SAFETY } from "../evaluation/evaluator";
import { findWaivers } from "../evaluation/rescue";
import { Neighbourhood } from "../evaluation/sensitivity/neighbourhood";
import { ProblemIndex } from "../evaluation/sensitivity/problem-index";
import { hasCases } from "../hydraulics/cases/case-engine";
import { withGoverningCases } from "../hydraulics/cases/town-results";
import { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import type { PreparedSolver } from "../jobs/workbench";
import type { Objective } from "../problem/objectives";
import type { Design, Problem } from "../problem/problem";
import { isFeasible, type Score } from "../problem/score";
import { Random } from "../random";
import { solve, toolsFor } from "../search/context";
import { localSearch } from "../search/local-search";

/** Metres. Each try repairs, on EPANET, the scenarios that the kernel finds within this much of a limit. */
const REACHES = [0.5, Infinity, Infinity];
const MOST_CHANGES_WITH_DAYS = 4;
/** A share of the deficit, plus as many metres for each failing junction. */
const DEFICIT_AGREEMENT = 0.01;
/** In cases times links. Beyond it EPANET takes about half a minute for one design. */
const MOST_CONFIRMED_WHOLE = 2e7;
/** Metres. In a larger town, the kernel's word is taken for the cases that clear every limit by this much. */
const DOUBT = 1;

export interface Confirming extends Pick<PreparedSolver, "problem" | "town"> {
  objective: Objective;
  epanet: EpanetSolver;
  mostWhole?: number;
}

async function scoreOnce(problem: Problem, design: Design): Promise<Score> {
  const epanet = await EpanetSolver.open(problem);
  try {
    return epanet.confirm(design);
  } finally {
    epanet.close();
  }
}

function isWorse(confirmed: Score, found: Score): boolean {
  return !confirmed.converged || confirmed.failing > found.failing || (confirmed.excess > 0 && found.excess === 0);
}

/** Changes a design that EPANET finds short by as little as seems to be needed. */
function repairOnEpanet({ problem, town, epanet }: Confirming, from: Design, reach: number): Design {
  const evaluator = new Evaluator(ProblemIndex.of(problem), town ?? epanet, town);
  const tools = toolsFor(evaluator, Random.seeded(0));
  if (!town) {
    const neighbourhood = new Neighbourhood(evaluator.index);
    return localSearch({ ...tools, neighbourhood }, solve(tools, from), { onlyRepair: true }).design;
  }
  if (hasCases(problem)) evaluator.waivers = findWaivers(town, SAFETY);
  const design = from.slice();
  evaluator.use(design);
  const close = [...town.cases.keys()].filter((one) => evaluator.days.includes(one) || evaluator.slack(one) < reach);
  // A greedy repair of a day tries many mains for each change, so it is kept short.
  const mostChanges = evaluator.days.length ? MOST_CHANGES_WITH_DAYS : undefined;
  town.onEpanet(() => tools.repair.run(design, close, { breadth: 1, mostChanges, locked: evaluator.index.plant }));
  return design;
}

/**
 * Scores a design again with EPANET. It stops iterating sooner than the kernel, so it may find a design at the very limit
 * a few millimetres short. Such a design is repaired where that is quick, or where it `endsFront`.
 */
export async function confirm(confirming: Confirming, candidate: Candidate, endsFront: boolean): Promise<Candidate> {
  const { problem, town, epanet, objective, mostWhole = MOST_CONFIRMED_WHOLE } = confirming;
  const found = candidate.score;
  // How designs are batched depends on the clock, so none may sway the next.
  town?.reset();
  const isTrusted = town?.engine === "kernel" && !town.pumpsStall && hasCases(problem);
  if (isTrusted && !endsFront && !isFeasible(found)) {
    // A design that fails anyway needs only the cases that set its figures, unless the engines differ on those.
    const score = await scoreOnce(withGoverningCases(town, candidate.design), candidate.design);
    const agrees = Math.abs(score.deficit - found.deficit) <= DEFICIT_AGREEMENT * (found.deficit + found.failing);
    if (agrees && !isFeasible(score)) return toCandidate(candidate.design, score, objective);
  }
  const isVast = isTrusted && town.cases.length * problem.network.links.length > mostWhole;
  const scored = async (design: Design): Promise<Candidate> =>
    toCandidate(
      design,
      isVast ? await scoreOnce(withGoverningCases(town, design, DOUBT), design) : epanet.confirm(design),
      objective,
    );

  const first = await scored(candidate.design);
  const isWorthRepair = town ? endsFront && (isFeasible(found) || hasCases(problem)) : isFeasible(found);
  if (!isWorthRepair || !isWorse(first.score, found)) return first;
  let { design } = candidate;
  for (const reach of endsFront ? REACHES : [Infinity]) {
    const repaired = await scored((design = repairOnEpanet(confirming, design, reach)));
    if (!isWorse(repaired.score, found)) return repaired;
  }
  return first;
}
