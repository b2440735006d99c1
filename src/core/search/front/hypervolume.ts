import type { Candidate } from "../../evaluation/candidate";
import type { Solver } from "../../hydraulics/solver";
import { cheapestDesign, costOf, dearestDesign, largestDesign } from "../../problem/design";
import type { Objective } from "../../problem/objectives";
import type { Problem } from "../../problem/problem";

/**
 * The box in which hypervolume is measured, in SI: from the ideal point to the reference point. Checkpoints store these
 * keys, so they keep their spelling: "corner" is the reference point, and "loss" the second objective.
 */
export interface Box {
  leastCost: number;
  leastLoss: number;
  cornerCost: number;
  cornerLoss: number;
  /** For the deficit: a design whose worst shortfall is no more than this has no checked junction under zero pressure. */
  suppliedWithin?: number;
}

export type ObjectivePoint = Pick<Candidate, "cost" | "second" | "violation">;

/**
 * A box that depends on the problem alone. Costs run from the cheapest design's to the dearest's. The deficit's bound
 * is the cheapest design's, but at most the sum of the minimum pressures, as if every checked junction ran dry:
 * beyond that, pressures are fictions that would flatten every difference between searches.
 */
export function boxOf(problem: Problem, objective: Objective, solver: Solver): Box {
  const cheapest = cheapestDesign(problem);
  const leastCost = costOf(problem, cheapest);
  const dearest = Math.max(costOf(problem, dearestDesign(problem)), leastCost + 1);
  const worst = objective === "resilience" && !problem.energy ? undefined : solver.score(cheapest);
  // The smallest pipes and the weakest pumps may not pump the most, so the bill gets room to double.
  const cornerCost = dearest + 2 * (worst?.energyCost ?? 0);
  if (objective === "resilience") return { leastCost, cornerCost, leastLoss: -1, cornerLoss: 0 };
  if (objective === "failing") return { leastCost, cornerCost, leastLoss: 0, cornerLoss: worst!.failing + 1 };

  let dry = 0;
  let suppliedWithin = Infinity;
  for (const { minPressure, checked } of problem.loadings) {
    minPressure.forEach((pressure, node) => {
      if (!checked[node]) return;
      dry += Math.max(pressure, 1);
      suppliedWithin = Math.min(suppliedWithin, pressure);
    });
  }
  const unavoidable = solver.score(largestDesign(problem)).deficit;
  const ceiling = Math.max(dry, 2 * unavoidable);
  const cornerLoss = worst!.converged ? Math.min(worst!.deficit, ceiling) : ceiling;
  return { leastCost, cornerCost, leastLoss: 0, cornerLoss: cornerLoss || 1, suppliedWithin };
}

/** The exact share of the box that a front, in order of cost, dominates. Points that break a constraint add nothing. */
export function hypervolume(front: readonly ObjectivePoint[], box: Box): number {
  let area = 0;
  let ceiling = box.cornerLoss;
  for (const { cost, second, violation } of front) {
    if (violation > 0 || cost >= box.cornerCost || second >= ceiling) continue;
    area += (box.cornerCost - cost) * (ceiling - second);
    ceiling = second;
  }
  return area / ((box.cornerCost - box.leastCost) * (box.cornerLoss - box.leastLoss));
}
