import { totalViolation } from "../../evaluation/candidate";
import { resilienceSlope } from "../../evaluation/sensitivity/resilience-effects";
import { sizeForResilience } from "../../evaluation/sensitivity/resilient-sizing";
import { growTree } from "../../evaluation/sensitivity/supply-tree";
import { costOf, sameDesign } from "../../problem/design";
import { solve, type SearchContext, type Solved } from "../context";
import { localSearch } from "../local-search";
import { anyRegion } from "../moves/places";
import { pickMember, priceOfSecond } from "./members";

const MOST_PASSES = 8;
const MOST_SETBACKS = 2;

function solveMember(context: SearchContext): { member: Solved; resiliencePrice: number } {
  const index = pickMember(context);
  const resiliencePrice = priceOfSecond(context, index);
  const { design } = context.archive.members[index];
  return { member: solve(context, design, design), resiliencePrice };
}

/** Searches locally from a member at the front's own price of resilience, for where the limits bind and `trade` would break them. */
export function improveMember(context: SearchContext): Solved {
  const { member, resiliencePrice } = solveMember(context);
  return localSearch(context, member, { resiliencePrice });
}

/** Sizes a design again, on one random tree after another, for the most resilience at a price. */
function alignFrom(context: SearchContext, start: Solved, resiliencePrice: number): void {
  const { problemIndex, neighbourhood, random } = context;
  const valueOf = ({ cost, score }: Solved): number => cost - resiliencePrice * score.resilience;
  let current = start;
  for (let pass = 0, setbacks = 0; pass < MOST_PASSES && setbacks < MOST_SETBACKS; pass++) {
    const leap = random.chance(0.3) ? 0 : random.pick(current.design);
    const slope = resilienceSlope(neighbourhood.centreOn(current.design, current.snapshots, leap));
    const tree = growTree(problemIndex, slope.terms.linearisation.snapshot, () => random.next());
    // Estimates for many changes in one loop mislead, so after a setback only a region is free.
    const free = setbacks ? anyRegion(context) : undefined;
    const design = sizeForResilience(neighbourhood, slope, resiliencePrice, tree, (link) => free?.has(link) ?? true);
    const next = sameDesign(design, current.design) ? current : solve(context, design, current.design);
    if (valueOf(next) < valueOf(current) && next.score.converged) current = next;
    else setbacks++;
  }
  if (totalViolation(current) > 0) localSearch(context, current, { resiliencePrice });
}

export function align(context: SearchContext): void {
  const { member, resiliencePrice } = solveMember(context);
  alignFrom(context, member, resiliencePrice);
}

/** Gives a region, or everything, one size or one bound on size, then aligns. No small step leads to such designs. */
export function level(context: SearchContext): void {
  const { problemIndex, archive, random } = context;
  const { decisions } = problemIndex.problem;
  const index = pickMember(context);
  const parent = archive.members[index].design;
  const chosen = random.chance(0.5)
    ? [...anyRegion(context)].map((link) => problemIndex.losses.decisionOf[link])
    : [...parent.keys()];
  const size = Math.max(0, parent[random.pick(chosen)] + Math.round(random.normal()));
  const bound = random.pick([Math.min, Math.max, () => size]);
  const design = parent.slice();
  for (const d of chosen) design[d] = Math.min(bound(design[d], size), decisions[d].options.length - 1);
  const resiliencePrice = priceOfSecond(
    context,
    Math.max(0, archive.indexAtCost(costOf(problemIndex.problem, design))),
  );
  alignFrom(context, solve(context, design, parent), resiliencePrice);
}
