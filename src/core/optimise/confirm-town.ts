import { withGoverningCases } from "../hydraulics/cases/town-results";
import type { TownSolver } from "../hydraulics/cases/town-solver";
import { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import type { Solver } from "../hydraulics/solver";
import { isFeasible, type Score } from "../problem/score";
import { largestDesign } from "../problem/design";
import type { Design, Objective, Problem } from "../problem/problem";
import { Random } from "../random";
import { toCandidate, type Candidate } from "../search/search";
import { townContext } from "../search/towns/town-context";
import { SAFETY, Trials } from "../search/towns/trials";
import { findWaivers } from "../evaluation/rescue";

/** Metres. Each try repairs, on EPANET, the cases that the kernel finds within this much of a limit. */
const REACHES = [0.5, Infinity, Infinity];

/** A share of the deficit, plus as many metres for each failing junction. */
const DEFICIT_AGREEMENT = 0.01;

/** In cases times links. Beyond it EPANET takes about half a minute for one design. */
const MOST_CONFIRMED_WHOLE = 2e7;
/** Metres. In a larger town, the kernel's word is taken for the cases that clear every limit by this much. */
const DOUBT = 1;

async function scoreOnce(problem: Problem, design: Design): Promise<Score> {
  const epanet = await EpanetSolver.open(problem);
  try {
    return epanet.score(design);
  } finally {
    epanet.close();
  }
}

function isWorse(confirmed: Score, found: Score): boolean {
  return !confirmed.converged || confirmed.failing > found.failing || (confirmed.excess > 0 && found.excess === 0);
}

/** Undefined where the engines differ on those cases, since they may then differ on others too. */
async function scoreOnGoverningCases(
  { design, score: found }: Candidate,
  town: TownSolver,
): Promise<Score | undefined> {
  const score = await scoreOnce(withGoverningCases(town, design), design);
  const agrees = Math.abs(score.deficit - found.deficit) <= DEFICIT_AGREEMENT * (found.deficit + found.failing);
  return agrees && !isFeasible(score) ? score : undefined;
}

/**
 * Scores a design of a problem with cases again with EPANET. One that fails anyway needs only the cases that set its
 * figures. With `repair`, every case is solved, and what only EPANET finds short is mended.
 */
export async function confirmTown(
  candidate: Candidate,
  objective: Objective,
  town: TownSolver,
  epanet: Solver,
  repair: boolean,
  mostWhole = MOST_CONFIRMED_WHOLE,
): Promise<Candidate> {
  // How designs are batched depends on the clock, so none may sway the next.
  town.reset();
  const isTrusted = town.engine === "kernel" && !town.pumpsStall;
  const isVast = town.cases.length * town.problem.network.links.length > mostWhole;
  const confirm = async (design: Design): Promise<Score> =>
    isTrusted && isVast ? scoreOnce(withGoverningCases(town, design, DOUBT), design) : epanet.score(design);
  const needsAll = repair || isFeasible(candidate.score) || !isTrusted;
  const quick = needsAll ? undefined : await scoreOnGoverningCases(candidate, town);
  const first = toCandidate(candidate.design, quick ?? (await confirm(candidate.design)), objective);
  if (!repair || !isWorse(first.score, candidate.score)) return first;

  const trials = new Trials(town, findWaivers(town, SAFETY));
  const context = townContext(trials, Random.seeded(0));
  const design = candidate.design.slice();
  for (const reach of REACHES) {
    trials.use(design);
    const close = [...town.cases.keys()].filter((one) => trials.slack(one) < reach);
    town.onEpanet(() => context.repair.run(design, close, { breadth: 1 }));
    const score = await confirm(design);
    if (!isWorse(score, candidate.score)) return toCandidate(design, score, objective);
  }
  const largest = largestDesign(town.problem);
  const score = await confirm(largest);
  return isWorse(score, candidate.score) ? first : toCandidate(largest, score, objective);
}
