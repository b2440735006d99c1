import { totalViolation } from "../evaluation/candidate";
import { resilienceEffects } from "../evaluation/sensitivity/resilience-effects";
import { solve, type SearchContext, type Solved, type Tools } from "./context";
import { PARAMETERS } from "./parameters";
import { Plan, type Priorities } from "./plan";

export interface Aim {
  /** What a unit of resilience is worth, in money. 0 seeks the least cost. */
  resiliencePrice?: number;
  /** Decisions to leave alone until the limits hold, so that a move is not simply undone. */
  locked?: number[];
  /** Give up once it seems that the result cannot come below this. */
  hopeless?: number;
  /** A result above this is of no use, so it is not worth the last repairs. */
  wanted?: number;
  priorities?: Priorities;
  /** Stop at the first feasible design, and take no savings on the way. */
  onlyRepair?: boolean;
}

/**
 * Local search on sensitivities, in a trust region: plan repairs, savings and exchanges, solve to see what really
 * happened, and go again. Estimates err, so most designs on the way fall slightly short. Progress is therefore judged by
 * the cost that each plan foresees, and the last steps only repair. Returns the best feasible design on the way, or else
 * the one nearest to feasible.
 */
export function localSearch(
  context: Tools & Pick<SearchContext, "neighbourhood">,
  start: Solved,
  aim: Aim = {},
): Solved {
  const { neighbourhood, random } = context;
  const tuned = PARAMETERS.localSearch;
  const { resiliencePrice = 0, hopeless = Infinity, priorities } = aim;
  const valueOf = ({ cost, score }: Solved): number => cost - resiliencePrice * score.resilience;
  const unit = start.cost / start.design.length;
  const reach = 8 + Math.ceil(start.design.length / 16);
  let { locked } = aim;
  let [current, best] = [start, start];
  let [record, setbacks, repairs] = [Infinity, aim.onlyRepair ? tuned.setbacks : 0, aim.onlyRepair ? 1 : 0];
  for (let step = 0; step < tuned.mostSteps && repairs <= tuned.mostRepairs && current.score.converged; step++) {
    const violation = totalViolation(current);
    const closing = setbacks >= tuned.setbacks;
    if (closing && violation === 0) break;
    neighbourhood.centreOn(current.design, current.snapshots);
    const price = neighbourhood.cost.slice(0, neighbourhood.count);
    if (resiliencePrice) resilienceEffects(neighbourhood).forEach((loss, c) => (price[c] += resiliencePrice * loss));
    const caution = tuned.caution * (setbacks + 2 * repairs);
    const mostChanged = closing ? reach : Math.ceil(reach / 2 ** setbacks);
    const plan = new Plan(neighbourhood, price, { mostChanged, locked, caution, priorities });
    const repaired = repairs > 0 ? plan.repair() : plan.repairAndTrim();
    if (valueOf(current) + plan.total > hopeless + (step ? 0 : tuned.firstAllowance * unit)) break;
    if (repaired && !closing)
      for (let i = 0, made = 0; i < tuned.exchanges && made < tuned.exchangesKept - setbacks; i++)
        made += Number(plan.exchange(random));

    const { design } = plan;
    const foreseen = valueOf(current) + plan.total;
    if (!design || (totalViolation(best) === 0 && foreseen >= valueOf(best))) break;
    if (closing && foreseen > (aim.wanted ?? Infinity)) break;
    current = solve(context, design, current.design);
    const [now, least] = [totalViolation(current), totalViolation(best)];
    if (now < least || (now === least && valueOf(current) < valueOf(best))) best = current;

    const progress = repaired ? foreseen < record - tuned.progress * unit : now < violation;
    if (closing) repairs += progress && !repaired ? 0 : 1;
    else if (!progress) setbacks++;
    if (repaired) [record, locked] = [Math.min(record, foreseen), undefined];
  }
  return best;
}
