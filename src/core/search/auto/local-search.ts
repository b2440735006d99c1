import { resilienceEffects } from "../sensitivity/resilience-effects";
import { Plan } from "../sensitivity/plan";
import { totalViolation, solve, type SearchContext, type Solved, type Steps } from "./move";

const MOST_STEPS = 40;
const EXCHANGES = 12;
const SETBACKS = 3;

export interface Aim {
  /** What a unit of resilience is worth, in money. 0 seeks the least cost. */
  resiliencePrice?: number;
  /** Decisions to leave alone until the limits hold, so that a perturbation is not simply undone. */
  locked?: number[];
  /** Give up once it seems that the result cannot come below this. */
  hopeless?: number;
}

/**
 * Local search on sensitivities: repair the broken limits, take the savings, try exchanges, then solve to see what really
 * happened, and go again. Returns the best feasible design on the way, or else the one nearest to feasible.
 */
export function* localSearch(context: SearchContext, start: Solved, aim: Aim = {}): Steps<Solved> {
  const { neighbourhood, random } = context;
  const { resiliencePrice = 0, hopeless = Infinity } = aim;
  const valueOf = ({ cost, score }: Solved): number => cost - resiliencePrice * score.resilience;
  let locked = aim.locked ?? [];
  let [current, best] = [start, start];
  let reach = 8 + Math.ceil(start.design.length / 16);
  for (let step = 0, setbacks = 0; step < MOST_STEPS && setbacks < SETBACKS && current.score.converged; step++) {
    neighbourhood.centreOn(current.design, current.snapshots);
    const price = neighbourhood.cost.slice(0, neighbourhood.count);
    if (resiliencePrice) resilienceEffects(neighbourhood).forEach((loss, c) => (price[c] += resiliencePrice * loss));
    const plan = new Plan(neighbourhood, price, reach, locked);
    const repaired = plan.repairAndTrim();
    if (repaired)
      for (let i = 0, made = 0; i < EXCHANGES && made < 3 - setbacks; i++) made += Number(plan.exchange(random));

    const { design } = plan;
    const foreseen = valueOf(current) + plan.total;
    if (step > 0 && foreseen > hopeless) break;
    if (repaired) locked = [];
    if (!design || (totalViolation(best) === 0 && foreseen >= valueOf(best))) break;
    current = yield* solve(context, design, current.design);
    const [violation, bestViolation] = [totalViolation(current), totalViolation(best)];
    if (violation < bestViolation || (violation === bestViolation && valueOf(current) < valueOf(best))) best = current;
    else {
      setbacks++;
      reach = Math.ceil(reach / 2);
    }
  }
  return best;
}
