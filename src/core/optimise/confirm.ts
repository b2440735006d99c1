import type { Solver } from "../hydraulics/solver";
import { isFeasible } from "../problem/score";
import type { Objective, Problem } from "../problem/problem";
import { Neighbourhood } from "../search/sensitivity/neighbourhood";
import { Plan } from "../search/sensitivity/plan";
import { ProblemIndex } from "../search/sensitivity/problem-index";
import { toCandidate, type Candidate } from "../search/search";

const REPAIR_TRIES = 2;
const MOST_CHANGES = 4;

/**
 * Scores designs again with EPANET. It stops iterating sooner than the kernel, so it may find a design at the very
 * limit a few millimetres short. Such a design is repaired where a small change will do.
 */
export function confirm(candidates: Candidate[], problem: Problem, objective: Objective, epanet: Solver): Candidate[] {
  let neighbourhood: Neighbourhood | undefined;
  return candidates.map((candidate) => {
    const confirmed = toCandidate(candidate.design, epanet.score(candidate.design), objective);
    if (!isFeasible(candidate.score) || isFeasible(confirmed.score)) return confirmed;
    neighbourhood ??= new Neighbourhood(ProblemIndex.of(problem));
    for (let tries = 0, { design } = candidate; tries < REPAIR_TRIES; tries++) {
      neighbourhood.centreOn(design, epanet.observe(design));
      const plan = new Plan(neighbourhood, neighbourhood.cost.slice(0, neighbourhood.count), {
        mostChanged: MOST_CHANGES,
      });
      if (!plan.repair() || !plan.design) break;
      design = plan.design;
      const score = epanet.score(design);
      if (isFeasible(score)) return toCandidate(design, score, objective);
    }
    return confirmed;
  });
}
