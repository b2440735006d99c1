import { deficitEffects } from "../../evaluation/sensitivity/deficit-effects";
import { resilienceEffects } from "../../evaluation/sensitivity/resilience-effects";
import { anyScale, solve, type SearchContext } from "../context";
import { frontGain } from "./gain";
import { pickMember, priceOfSecond } from "./members";

const BUNDLES_WEIGHED = 96;
const BUNDLES_SOLVED = 6;

/** Each decision's best change at this price of the second objective, the most rewarding first. */
function rankChanges(
  { neighbourhood }: SearchContext,
  effects: Float64Array,
  price: number,
): { ranked: number[]; rewarding: number } {
  const { first, stay, cost, tooFast } = neighbourhood;
  const net = effects.map(
    (effect, change) => (cost[change] + price * effect) / (Math.abs(cost[change]) + Math.abs(price * effect) + 1e-9),
  );
  const ranked: number[] = [];
  for (let d = 0; d < stay.length; d++) {
    let best = -1;
    for (let change = first[d]; change < first[d + 1]; change++) {
      if (change !== stay[d] && !tooFast[change] && (best < 0 || net[change] < net[best])) best = change;
    }
    if (best >= 0) ranked.push(best);
  }
  neighbourhood.problemIndex.work += 150 * stay.length;
  return {
    ranked: ranked.sort((a, b) => net[a] - net[b]),
    rewarding: ranked.filter((change) => net[change] < 0).length,
  };
}

/** Weighs many bundles of changes on sensitivities, and solves the few that promise to add most to the front. */
export function trade(context: SearchContext): void {
  const { archive, neighbourhood, random } = context;
  const index = pickMember(context);
  const price = priceOfSecond(context, index);
  const from = solve(context, archive.members[index].design, archive.members[index].design);
  neighbourhood.centreOn(from.design, from.snapshots, 0);
  const effects =
    context.objective === "resilience"
      ? resilienceEffects(neighbourhood)
      : deficitEffects(neighbourhood, 0.01 * 100 ** random.next(), context.objective === "failing");
  const { ranked, rewarding } = rankChanges(context, effects, price);
  if (!ranked.length) return;

  const bundles = new Map<number, { changes: Set<number>; promise: number }>();
  for (let i = 0; i < BUNDLES_WEIGHED; i++) {
    const size = anyScale(random, Math.max(3, rewarding));
    const pool = Math.min(ranked.length, Math.max(size, rewarding) + anyScale(random, ranked.length / 2));
    const changes = new Set<number>();
    const point = { cost: from.cost, second: from.second, violation: from.violation };
    for (let n = 0; n < size; n++) changes.add(ranked[Math.floor(pool * random.next() ** 2)]);
    for (const change of changes) {
      point.cost += neighbourhood.cost[change];
      point.second += effects[change];
    }
    point.second = Math.max(point.second, context.box.leastLoss);
    // Estimates for many changes at once are less to be trusted.
    const promise = (frontGain(context, point) * random.next()) / Math.sqrt(changes.size);
    if (promise > 0) bundles.set(point.cost + point.second, { changes, promise });
    context.problemIndex.work += 300 + 50 * size;
  }
  const chosen = [...bundles.values()].sort((a, b) => b.promise - a.promise).slice(0, BUNDLES_SOLVED);
  for (const { changes } of chosen) context.evaluator.score(neighbourhood.designWith(changes), from.design);
}
