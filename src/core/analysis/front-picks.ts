import { OBJECTIVES } from "../problem/objectives";
import type { Figures, Objective } from "../problem/problem";

function least<T>(items: readonly T[], compare: (a: T, b: T) => number): T | undefined {
  return items.length ? items.reduce((best, item) => (compare(item, best) < 0 ? item : best)) : undefined;
}

function second(design: Figures, objective: Objective): number {
  return OBJECTIVES[objective].second(design);
}

export function cheapestFeasible<T extends Figures>(front: readonly T[]): T | undefined {
  return least(
    front.filter((design) => design.feasible),
    (a, b) => a.cost - b.cost,
  );
}

/** Feasible if the budget allows, then the least deficit or the most resilience, then the cheapest. */
export function bestWithinBudget<T extends Figures>(
  front: readonly T[],
  objective: Objective,
  budget: number,
): T | undefined {
  return least(
    front.filter((design) => design.cost <= budget),
    (a, b) => Number(b.feasible) - Number(a.feasible) || second(a, objective) - second(b, objective) || a.cost - b.cost,
  );
}

/** Deficits at the cheap end run to millions of metres, and would drag the knee among useless designs. */
const FAR_OUT = 10;

/** `designs` are sorted by cost. The middle is taken by count and by cost, since a search may crowd either end. */
function withoutFarOut<T extends Figures>(designs: T[]): T[] {
  const midCost = (designs[0].cost + designs[designs.length - 1].cost) / 2;
  const cheaperHalf = designs.filter(({ cost }) => cost <= midCost);
  const middling = Math.max(designs[designs.length >> 1].deficit, cheaperHalf[cheaperHalf.length - 1].deficit);
  return designs.filter(({ deficit }) => deficit <= FAR_OUT * middling);
}

/** The part of a front that is worth reading: for the deficit, the designs with no checked junction under zero pressure. */
export function usefulPart<T extends Figures>(front: readonly T[], objective: Objective): T[] {
  const sorted = [...front].sort((a, b) => a.cost - b.cost);
  if (objective !== "deficit" || !sorted.length) return sorted;
  const supplied = sorted.filter((design) => design.supplied);
  return supplied.length >= Math.min(3, sorted.length / 2) ? supplied : withoutFarOut(sorted);
}

/** Where more money stops buying much: the design farthest beyond the straight line between the front's ends. */
export function kneeOf<T extends Figures>(front: readonly T[], objective: Objective): T | undefined {
  const designs = usefulPart(front, objective);
  if (designs.length < 3) return designs.at(-1);
  const [first, last] = [designs[0], designs[designs.length - 1]];
  const slope = (second(last, objective) - second(first, objective)) / (last.cost - first.cost || 1);
  return least(designs, (a, b) => second(a, objective) - second(b, objective) - slope * (a.cost - b.cost));
}
