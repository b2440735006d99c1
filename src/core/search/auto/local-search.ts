import { resilienceEffects } from "../sensitivity/resilience-effects";
import { Plan, type Priorities } from "../sensitivity/plan";
import { totalViolation, solve, type SearchContext, type Solved, type Steps } from "./move";

const MOST_STEPS = 60;
/** Exchanges tried, and kept, in one plan. */
const EXCHANGES = 10;
const EXCHANGES_KEPT = 3;
/** Steps that bring no progress. After so many the search only repairs. */
const SETBACKS = 2;
/** Steps that only repair, after which the search gives up on a design. */
const MOST_REPAIRS = 4;
/** How much the estimates are distrusted for each setback; see `PlanSettings.caution`. */
const CAUTION = 0.04;
/** A step makes progress when it saves this share of an average decision's cost. */
const PROGRESS = 0.02;
/** In the same unit: how far the first plan, which may not undo the perturbation, may lie above `hopeless`. */
const FIRST_ALLOWANCE = 1.5;

export interface Aim {
  /** What a unit of resilience is worth, in money. 0 seeks the least cost. */
  resiliencePrice?: number;
  /** Decisions to leave alone until the limits hold, so that a perturbation is not simply undone. */
  locked?: number[];
  /** Give up once it seems that the result cannot come below this. */
  hopeless?: number;
  /** A result above this is of no use, so it is not worth the last repairs. */
  wanted?: number;
  priorities?: Priorities;
}

/**
 * Local search on sensitivities, in a trust region: plan repairs, savings and exchanges, solve to see what really
 * happened, and go again. Estimates err, so most designs on the way fall slightly short. Progress is therefore judged by
 * the cost that each plan foresees, and the last steps only repair. Returns the best feasible design on the way, or else
 * the one nearest to feasible.
 */
export function* localSearch(context: SearchContext, start: Solved, aim: Aim = {}): Steps<Solved> {
  const { neighbourhood, random } = context;
  const { resiliencePrice = 0, hopeless = Infinity, priorities } = aim;
  const valueOf = ({ cost, score }: Solved): number => cost - resiliencePrice * score.resilience;
  const unit = start.cost / start.design.length;
  const reach = 8 + Math.ceil(start.design.length / 16);
  let { locked } = aim;
  let [current, best] = [start, start];
  let [record, setbacks, repairs] = [Infinity, 0, 0];
  for (let step = 0; step < MOST_STEPS && repairs <= MOST_REPAIRS && current.score.converged; step++) {
    const violation = totalViolation(current);
    const closing = setbacks >= SETBACKS;
    if (closing && violation === 0) break;
    neighbourhood.centreOn(current.design, current.snapshots);
    const price = neighbourhood.cost.slice(0, neighbourhood.count);
    if (resiliencePrice) resilienceEffects(neighbourhood).forEach((loss, c) => (price[c] += resiliencePrice * loss));
    const caution = CAUTION * (setbacks + 2 * repairs);
    const mostChanged = closing ? reach : Math.ceil(reach / 2 ** setbacks);
    const plan = new Plan(neighbourhood, price, { mostChanged, locked, caution, priorities });
    const repaired = repairs > 0 ? plan.repair() : plan.repairAndTrim();
    if (valueOf(current) + plan.total > hopeless + (step ? 0 : FIRST_ALLOWANCE * unit)) break;
    if (repaired && !closing)
      for (let i = 0, made = 0; i < EXCHANGES && made < EXCHANGES_KEPT - setbacks; i++)
        made += Number(plan.exchange(random));

    const { design } = plan;
    const foreseen = valueOf(current) + plan.total;
    if (!design || (totalViolation(best) === 0 && foreseen >= valueOf(best))) break;
    if (closing && foreseen > (aim.wanted ?? Infinity)) break;
    current = yield* solve(context, design, current.design);
    const [now, least] = [totalViolation(current), totalViolation(best)];
    if (now < least || (now === least && valueOf(current) < valueOf(best))) best = current;

    const progress = repaired ? foreseen < record - PROGRESS * unit : now < violation;
    if (closing) repairs += progress && !repaired ? 0 : 1;
    else if (!progress) setbacks++;
    if (repaired) [record, locked] = [Math.min(record, foreseen), undefined];
  }
  return best;
}
