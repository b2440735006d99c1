import { DAYS, type Binding } from "../evaluation/binding";
import type { Evaluator } from "../evaluation/evaluator";
import type { ProblemIndex } from "../evaluation/sensitivity/problem-index";
import { Shortfall, ShortfallSensitivity } from "../evaluation/shortfall";
import { isWork } from "../problem/cost";
import type { Design } from "../problem/problem";

export interface RepairOptions {
  /** How many failing scenarios choose the changes together. */
  breadth: number;
  /** What each decision's price is multiplied by. */
  bias?: (decision: number) => number;
  /** It stops after this many changes. */
  mostChanges?: number;
  /** Plant competes with pipes from the start. Each of its options takes a solve, so otherwise it is a last resort. */
  plant?: boolean;
  /** The plant that may not change. */
  locked?: number[];
}

interface Change {
  decision: number;
  option: number;
}

const MOST_ROUNDS = 100;
/** Metres. Effects are added up until this much of them is in doubt, and then the scenarios are solved again. */
const MOST_DOUBT = 2;
/** Sensitivities are a little out, so the changes aim this far past the limit. */
const AIM = 1.02;
/** A change that makes up less than this share of a shortfall is no remedy for it. */
const LEAST_RELIEF = 1e-4;

/** Whether a pipe that touches this decision's has work, so that it would open no new site. */
function adjoinsWork({ graph, losses, problem }: ProblemIndex, decision: number, design: Design): boolean {
  const hasWork = (d: number): boolean => d >= 0 && isWork(problem.decisions[d].options[design[d]]);
  const isAtWork = (node: number): boolean => graph.linksAt(node).some((link) => hasWork(losses.decisionOf[link]));
  return problem.decisions[decision].links.some((link) => isAtWork(graph.from[link]) || isAtWork(graph.to[link]));
}

/** Makes failing scenarios pass by a greedy choice: each change buys the most of what they lack for its price. */
export class Repair {
  private readonly sensitivity: ShortfallSensitivity;
  private readonly shortfalls: Shortfall[] = [];

  constructor(
    private readonly evaluator: Evaluator,
    private readonly binding: Binding,
  ) {
    this.sensitivity = new ShortfallSensitivity(evaluator);
  }

  /** Changes `design` in place, and returns whether all the scenarios then pass. */
  run(design: Design, scenarios: number[], options: RepairOptions): boolean {
    const { evaluator, shortfalls } = this;
    const { index, days } = evaluator;
    const { governing, givenUp } = this.binding.state;
    const { breadth, bias, locked = [] } = options;
    const moved = new Map<number, number>();
    const mayChange = (asset: number): boolean => !locked.includes(asset) && !moved.has(asset);
    let { plant = false, mostChanges: left = Infinity } = options;
    let [queue, hasChanged] = [scenarios, false];
    for (let round = 0; scenarios.length && round < MOST_ROUNDS + 4 * scenarios.length; round++) {
      evaluator.use(design);
      const failing: Shortfall[] = [];
      let next = 0;
      for (; next < queue.length && failing.length < breadth; next++) {
        const slack = givenUp.includes(queue[next]) ? 0 : evaluator.slack(queue[next]);
        if (slack >= 0) continue;
        if (slack === -Infinity || left <= 0) return false;
        const shortfall = (shortfalls[failing.length] ??= new Shortfall(index));
        shortfall.clear(queue[next]);
        this.sensitivity.measure(shortfall, design, -slack, plant ? mayChange : undefined);
        failing.push(shortfall);
      }
      if (!failing.length) {
        if (!hasChanged) return true;
        // A larger pipe can draw water away from a scenario that passed before it.
        const passed = new Set(queue);
        [queue, hasChanged] = [scenarios.filter((one) => !passed.has(one)), false];
        continue;
      }
      queue = [...failing.map(({ scenario }) => scenario), ...queue.slice(next)];
      const changes = this.choose(design, failing, moved, bias).slice(0, left);
      if (!changes.length && (plant || !index.plant.some(mayChange))) return false;
      plant ||= !changes.length;
      for (const { decision, option } of changes) {
        const at = index.start[decision] + option;
        const { scenario } = failing.reduce((a, b) => (b.shares[at] > a.shares[at] ? b : a));
        governing[decision] = days.includes(scenario) ? DAYS : scenario;
        moved.set(decision, Math.sign(option - design[decision]));
        design[decision] = option;
      }
      left -= changes.length;
      hasChanged = true;
    }
    return !scenarios.length;
  }

  /**
   * The greedy method for a covering knapsack. At each step it also notes the cheapest single change that would finish
   * the job, and takes that ending where it is cheaper (Csirik et al. 1991). A decision that has moved one way may not
   * turn back, so that the repair cannot go in circles.
   */
  private choose(
    design: Design,
    failing: Shortfall[],
    moved: Map<number, number>,
    bias?: RepairOptions["bias"],
  ): Change[] {
    const { index } = this.evaluator;
    const { start, prices } = index;
    const { siteCost } = index.problem;
    const decisions = failing.length > 1 ? [...new Set(failing.flatMap((one) => one.decisions))] : failing[0].decisions;
    const weights = decisions.map((d) => bias?.(d) ?? 1);
    const opening = decisions.map((d) => (siteCost && !adjoinsWork(index, d, design) ? siteCost : 0));
    const ways = decisions.map((d) => moved.get(d) ?? 0);
    const chosen = decisions.map((d) => design[d]);
    const lacking = failing.map(() => AIM);
    const changes: Change[] = [];
    let ending = { price: Infinity, changes };
    for (let spent = 0, doubt = 0; doubt < MOST_DOUBT;) {
      const lack = lacking.reduce((sum, share) => sum + Math.max(0, share), 0);
      let [best, bestOption, bestPrice, bestValue] = [-1, 0, 0, 0];
      for (let i = 0; i < decisions.length && lack > 0; i++) {
        const first = start[decisions[i]];
        const now = first + chosen[i];
        for (let at = ways[i] > 0 ? now : first, end = ways[i] < 0 ? now : start[decisions[i] + 1]; at < end; at++) {
          let gain = 0;
          for (let f = 0; f < failing.length; f++) {
            const { shares } = failing[f];
            // A share of exactly 1 was solved, not estimated: that option removes the whole shortfall.
            const share = shares[at] === 1 ? AIM : shares[at] - shares[now];
            if (lacking[f] > 0) gain += Math.min(lacking[f], share);
          }
          if (gain <= LEAST_RELIEF || at === now) continue;
          // A saving is priced as a cost of its size. What is cheaper and helps here usually harms elsewhere.
          const price = (Math.abs(prices[at] - prices[now]) + opening[i] + 1e-9) * weights[i];
          if (gain >= lack && spent + price < ending.price) {
            ending = { price: spent + price, changes: [...changes, { decision: decisions[i], option: at - first }] };
          }
          if (gain > bestValue * price) [best, bestOption, bestPrice, bestValue] = [i, at - first, price, gain / price];
        }
      }
      if (best < 0 || (spent += bestPrice) >= ending.price) return ending.changes;
      const decision = decisions[best];
      failing.forEach((one, f) => {
        const share = one.shares[start[decision] + bestOption] - one.shares[start[decision] + chosen[best]];
        lacking[f] -= share;
        if (share) doubt += Math.abs(share) * one.doubt[decision];
      });
      changes.push({ decision, option: bestOption });
      [ways[best], chosen[best], opening[best]] = [Math.sign(bestOption - chosen[best]), bestOption, 0];
    }
    return changes;
  }
}
