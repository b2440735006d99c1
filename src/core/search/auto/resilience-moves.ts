import { costOf, sameDesign } from "../../problem/design";
import { resilienceSlope } from "../sensitivity/resilience-effects";
import { sizeForResilience } from "../sensitivity/resilient-sizing";
import { growTree } from "../sensitivity/supply-tree";
import { pickMember, priceOfSecond } from "./members";
import { totalViolation, solve, type SearchContext, type Solved, type Steps } from "./move";
import { anyRegion } from "./regions";
import { localSearch } from "./local-search";

const MOST_PASSES = 8;
const MOST_SETBACKS = 2;

function* solveMember(context: SearchContext): Steps<{ member: Solved; resiliencePrice: number }> {
  const index = pickMember(context);
  const resiliencePrice = priceOfSecond(context, index);
  const { design } = context.archive.members[index];
  return { member: yield* solve(context, design, design), resiliencePrice };
}

/** Searches locally from a member at the front's own price of resilience, for where the limits bind and `trade` would break them. */
export function* improveMember(context: SearchContext): Steps<Solved> {
  const { member, resiliencePrice } = yield* solveMember(context);
  return yield* localSearch(context, member, { resiliencePrice });
}

/** Sizes a design again, on one random tree after another, for the most resilience at a price. */
function* alignFrom(context: SearchContext, start: Solved, resiliencePrice: number): Steps {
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
    const next = sameDesign(design, current.design) ? current : yield* solve(context, design, current.design);
    if (valueOf(next) < valueOf(current) && next.score.converged) current = next;
    else setbacks++;
  }
  if (totalViolation(current) > 0) yield* localSearch(context, current, { resiliencePrice });
}

export function* align(context: SearchContext): Steps {
  const { member, resiliencePrice } = yield* solveMember(context);
  yield* alignFrom(context, member, resiliencePrice);
}

/** Gives a region, or everything, one size or one bound on size, then aligns. No small step leads to such designs. */
export function* level(context: SearchContext): Steps {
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
  yield* alignFrom(context, yield* solve(context, design, parent), resiliencePrice);
}
