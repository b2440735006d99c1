import type { Design } from "../../problem/problem";
import { Shortfall, ShortfallSensitivity } from "./shortfall";
import type { TownIndex } from "./town-index";
import type { Trials } from "./trials";

export interface RepairOptions {
  /** How many failing cases choose the changes together. */
  breadth: number;
  /** What each decision's price is multiplied by. */
  bias?: (decision: number) => number;
  /** It stops after this many changes. */
  mostChanges?: number;
}

interface Change {
  decision: number;
  option: number;
}

const MOST_ROUNDS = 100;
/** Metres. Effects are added up until this much of them is in doubt, and then the cases are solved again. */
const MOST_DOUBT = 2;
/** Sensitivities are a little out, so the changes aim this far past the limit. */
const AIM = 1.02;

/** Makes failing cases pass by a greedy choice: each change buys the most of what they lack for its price. */
export class Repair {
  private readonly sensitivity: ShortfallSensitivity;
  private readonly shortfalls: Shortfall[] = [];

  constructor(
    private readonly town: TownIndex,
    private readonly trials: Trials,
    /** By decision: the case that it was last changed for. */
    private readonly governing: Int32Array,
  ) {
    this.sensitivity = new ShortfallSensitivity(town, trials);
  }

  /** Changes `design` in place, and returns whether all the cases then pass. */
  run(design: Design, cases: number[], { breadth, bias, mostChanges = Infinity }: RepairOptions): boolean {
    const { trials, shortfalls } = this;
    const moved = new Map<number, number>();
    let queue = cases;
    for (let round = 0, changed = false, left = mostChanges; round < MOST_ROUNDS + 4 * cases.length; round++) {
      trials.use(design);
      const failing: Shortfall[] = [];
      let next = 0;
      for (; next < queue.length && failing.length < breadth; next++) {
        const slack = trials.slack(queue[next]);
        if (slack >= 0) continue;
        if (slack === -Infinity || left <= 0) return false;
        const shortfall = (shortfalls[failing.length] ??= new Shortfall(this.town));
        shortfall.clear(queue[next]);
        this.sensitivity.measure(shortfall, design, -slack);
        failing.push(shortfall);
      }
      if (!failing.length) {
        if (!changed) return true;
        // A larger pipe can draw water away from a case that passed before it.
        const passed = new Set(queue);
        [queue, changed] = [cases.filter((one) => !passed.has(one)), false];
        continue;
      }
      queue = [...failing.map(({ index }) => index), ...queue.slice(next)];
      const changes = this.plan(design, failing, moved, bias).slice(0, left);
      if (!changes.length) return false;
      for (const { decision, option } of changes) {
        const at = this.town.start[decision] + option;
        this.governing[decision] = failing.reduce((a, b) => (b.shares[at] > a.shares[at] ? b : a)).index;
        moved.set(decision, Math.sign(option - design[decision]));
        design[decision] = option;
      }
      left -= changes.length;
      changed = true;
    }
    return false;
  }

  /**
   * The greedy method for a covering knapsack. At each step it also notes the cheapest single change that would finish
   * the job, and takes that ending where it is cheaper (Csirik et al. 1991). A decision that has moved one way may not
   * turn back, so that the repair cannot go in circles.
   */
  private plan(
    design: Design,
    failing: Shortfall[],
    moved: Map<number, number>,
    bias?: RepairOptions["bias"],
  ): Change[] {
    const { town } = this;
    const { start, prices } = town;
    const siteCost = town.problem.siteCost;
    const decisions = failing.length > 1 ? [...new Set(failing.flatMap((one) => one.decisions))] : failing[0].decisions;
    const weights = decisions.map((d) => bias?.(d) ?? 1);
    const opening = decisions.map((d) => (siteCost && !town.adjoinsWork(d, design) ? siteCost : 0));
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
            // A share of 1 that is in all doubt was solved, and is enough.
            const share = shares[at] === 1 ? AIM : shares[at] - shares[now];
            if (lacking[f] > 0) gain += Math.min(lacking[f], share);
          }
          if (gain <= 1e-9 || at === now) continue;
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
