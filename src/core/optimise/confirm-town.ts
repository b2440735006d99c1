import type { TownSolver } from "../hydraulics/cases/town-solver";
import type { Score, Solver } from "../hydraulics/solver";
import { largestDesign } from "../problem/design";
import type { Objective } from "../problem/problem";
import { Random } from "../random";
import { toCandidate, type Candidate } from "../search/search";
import { townContext } from "../search/towns/town-context";
import { SAFETY, Trials } from "../search/towns/trials";
import { findWaivers } from "../search/towns/waivers";

/** Metres. Each try repairs, on EPANET, the cases that the kernel finds within this much of a limit. */
const REACHES = [0.5, Infinity, Infinity];

function isWorse(confirmed: Score, found: Score): boolean {
  return !confirmed.converged || confirmed.failing > found.failing || (confirmed.excess > 0 && found.excess === 0);
}

/** Scores a design of a problem with cases again with EPANET. With `repair`, what only EPANET finds short is mended. */
export function confirmTown(
  candidate: Candidate,
  objective: Objective,
  town: TownSolver,
  epanet: Solver,
  repair: boolean,
): Candidate {
  const first = toCandidate(candidate.design, epanet.score(candidate.design), objective);
  if (!repair || !isWorse(first.score, candidate.score)) return first;

  const trials = new Trials(town, findWaivers(town, SAFETY));
  const context = townContext(trials, Random.seeded(0));
  const design = candidate.design.slice();
  for (const reach of REACHES) {
    trials.use(design);
    const close = [...town.cases.keys()].filter((one) => trials.slack(one) < reach);
    town.onEpanet(() => context.repair.run(design, close, { breadth: 1 }));
    const score = epanet.score(design);
    if (!isWorse(score, candidate.score)) return toCandidate(design, score, objective);
  }
  const largest = largestDesign(town.problem);
  const score = epanet.score(largest);
  return isWorse(score, candidate.score) ? first : toCandidate(largest, score, objective);
}
