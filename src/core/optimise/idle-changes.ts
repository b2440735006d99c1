import { toCandidate, type Candidate } from "../evaluation/candidate";
import type { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import { OBJECTIVES, type Objective } from "../problem/objectives";
import type { Problem } from "../problem/problem";
import { isFeasible } from "../problem/score";
import { Archive } from "../search/front/archive";

/** A change that saves less than this share of the cost is not worth a visit to the site. */
const NEGLIGIBLE = 1e-4;

/**
 * A new setting or new levels may cost nothing, so a search has no reason to undo those that do nothing. This undoes them
 * in the front's cheapest feasible design.
 */
export function withoutIdleChanges(
  front: Candidate[],
  { decisions }: Problem,
  objective: Objective,
  epanet: EpanetSolver,
): Candidate[] {
  const found = front.at(-1);
  if (!found || !OBJECTIVES[objective].tradesShortfall || !isFeasible(found.score)) return front;
  let plainest = found;
  decisions.forEach(({ kind, options }, d) => {
    if (kind !== "assets" || found.design[d] === 0 || options[found.design[d]].cost > NEGLIGIBLE * found.cost) return;
    const design = plainest.design.slice().fill(0, d, d + 1);
    const score = epanet.confirm(design);
    if (isFeasible(score) && score.cost <= found.cost * (1 + NEGLIGIBLE)) {
      plainest = toCandidate(design, score, objective);
    }
  });
  return plainest === found ? front : new Archive([...front.slice(0, -1), plainest]).members;
}
