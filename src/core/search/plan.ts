import FlatQueue from "flatqueue";
import { limitEffects, tightLimits, type Limit } from "../evaluation/sensitivity/limits";
import type { Neighbourhood } from "../evaluation/sensitivity/neighbourhood";
import { MOST_WEIGHT } from "../operators/language";
import type { Design } from "../problem/problem";
import type { Random } from "../random";

const FIRST_LIMITS = 6;
const FIRST_BROKEN = 24;
const LIMITS_ADDED_AT_ONCE = 8;
const MOST_LIMITS = 160;
/** Metres of slack beyond which a limit is left out until a plan threatens it. */
const AMPLE_SLACK = 3;
/** In units of `ProblemIndex.work`: about a fifth of a second, so that no network is too large to stop on time. */
const MOST_WORK = 5e7;
const TINY = 1e-9;
const SHORTLIST_SPAN = 1.5;
const RIVALS = 4;
/** An exchange repairs a limit with only so many changes: those that help it most for their price. */
const REMEDIES = 16;
/** A saving is tried when making it good would cost, at best, less than this many times what it saves. */
const WORTH_TRYING = 1.3;

export interface PlanSettings {
  /** At most so many decisions change. */
  mostChanged: number;
  /** Decisions that may not change. */
  locked?: Iterable<number>;
  /** Harmful effects are taken to be this share greater than estimated, and helpful ones this share less. */
  caution?: number;
  priorities?: Priorities;
}

/** How much a decision's merit is multiplied by, when changes compete to repair a limit or to use up slack. */
export interface Priorities {
  repair(decision: number): number;
  trim(decision: number): number;
}

const EVEN: Priorities = { repair: () => 1, trim: () => 1 };

/**
 * A set of changes, chosen on sensitivities alone: least total price with every limit kept. That is a knapsack problem
 * with one dimension for each limit, and limits join it only as they come to matter.
 */
export class Plan {
  /** The price of the changes made so far. */
  total = 0;
  private readonly chosen: Int32Array;
  private changed = 0;
  /** Prices and effects are kept relative to what is chosen for each decision. */
  private readonly effects: Float64Array[] = [];
  private readonly slack: number[] = [];
  private readonly watched = new Set<number>();
  /** For each change, the limit that last ruled it out: the likeliest to do so again. */
  private readonly blocker: Uint8Array;
  private readonly barred: Uint8Array;
  /** What each step replaced, for going back. */
  private readonly trail: number[] = [];
  private readonly shortlist = new FlatQueue<number>();
  private readonly lastWork: number;

  /** By limit, drawn up on first use: its remedies, the most helpful for its price first, and that best ratio. */
  private readonly remedies: (Remedies | undefined)[] = [];
  /** The changes that may save money: those that did at the start, and all of a decision that has changed since. */
  private readonly savings: number[] = [];
  private readonly touched: Uint8Array;
  private readonly mostChanged: number;
  private readonly caution: number;
  private readonly priorities: Priorities;
  private readonly tight: Limit[];

  /** Takes over `price`, which has a value for each change. */
  constructor(
    private readonly neighbourhood: Neighbourhood,
    private readonly price: Float64Array,
    { mostChanged, locked = [], caution = 0, priorities = EVEN }: PlanSettings,
  ) {
    const { count, first } = neighbourhood;
    [this.mostChanged, this.caution, this.priorities] = [mostChanged, caution, priorities];
    this.lastWork = neighbourhood.problemIndex.work + MOST_WORK;
    this.chosen = neighbourhood.stay.slice();
    this.touched = new Uint8Array(this.chosen.length);
    this.blocker = new Uint8Array(count);
    this.barred = neighbourhood.tooFast.slice(0, count);
    for (const d of locked) this.barred.fill(1, first[d], first[d + 1]);
    for (let c = 0; c < count; c++) if (price[c] < -TINY && !this.barred[c]) this.savings.push(c);
    this.tight = tightLimits(neighbourhood, [], AMPLE_SLACK);
    this.watch(this.tight.slice(0, FIRST_BROKEN).filter(({ slack }) => slack < 0));
  }

  get design(): Design | undefined {
    return this.changed ? this.neighbourhood.designWith(this.changes()) : undefined;
  }

  /** Repairs broken limits as far as it can, then takes the savings that break none. Returns whether all limits hold. */
  repairAndTrim(): boolean {
    this.watch(this.tight.slice(0, FIRST_LIMITS));
    for (;;) {
      const repaired = this.repairWithin(Infinity, -1);
      const mark = this.trail.length;
      if (repaired) this.trim(-1);
      if (!repaired || !this.watchBroken()) return repaired;
      // The savings that break these limits stay in when there is no time to choose again. The next plan repairs them.
      if (this.neighbourhood.problemIndex.work > this.lastWork) return false;
      this.goBack(mark);
    }
  }

  /** Repairs broken limits as far as it can, and changes nothing else. Returns whether all limits hold. */
  repair(): boolean {
    while (this.repairWithin(Infinity, -1)) if (!this.watchBroken()) return true;
    return false;
  }

  /** Forces one promising change, repairs and trims around it, and keeps the lot if the total falls. */
  exchange(random: Random): boolean {
    if (this.slack.length < FIRST_LIMITS) this.watch(this.tight.slice(0, FIRST_LIMITS));
    const forced = random.chance(0.75) ? this.promisingSaving(random) : this.promisingRelief(random);
    if (forced < 0) return false;
    const decision = this.neighbourhood.decision[forced];
    const [mark, before] = [this.trail.length, this.total];
    const ceiling = before + Math.abs(this.price[forced]);
    for (;;) {
      this.make(forced);
      const repaired = this.repairWithin(ceiling, decision);
      if (repaired) this.trim(decision);
      const better = repaired && this.total < before - TINY * Math.abs(ceiling);
      if (better && !this.watchBroken()) return true;
      this.goBack(mark);
      if (!better) return false;
    }
  }

  private get spent(): boolean {
    return this.changed >= this.mostChanged || this.neighbourhood.problemIndex.work > this.lastWork;
  }

  private changes(): number[] {
    const changes: number[] = [];
    for (let d = 0; d < this.chosen.length; d++)
      if (this.chosen[d] !== this.neighbourhood.stay[d]) changes.push(this.chosen[d]);
    return changes;
  }

  /** Greedily buys the most relief for the price. Every step lessens the violation, so this cannot go in circles. */
  private repairWithin(ceiling: number, spared: number): boolean {
    const { shortlist, slack, price } = this;
    shortlist.clear();
    for (let worstRate = 0; slack.some((value) => value < 0);) {
      if (this.spent) return false;
      if (!shortlist.length || shortlist.peekValue()! > worstRate) worstRate = this.drawUpShortlist(ceiling, spared);
      if (worstRate === Infinity) return false;
      const change = shortlist.pop()!;
      const rate = price[change] > ceiling - this.total ? Infinity : this.priceOfRelief(change);
      if (rate <= Math.min(worstRate, shortlist.peekValue() ?? Infinity)) this.make(change);
      else if (rate <= worstRate) shortlist.push(change, rate);
    }
    return true;
  }

  /**
   * Lists the changes that relieve the broken limits nearly as cheaply as the best one does, and returns the dearest
   * rate that counts as nearly. Relief mostly dwindles as limits are repaired, so one list serves for many steps.
   */
  private drawUpShortlist(ceiling: number, spared: number): number {
    const { effects, slack, price, barred, neighbourhood, shortlist, priorities } = this;
    const { count, decision, problemIndex } = neighbourhood;
    const broken: number[] = [];
    for (let r = 0; r < slack.length; r++) if (slack[r] < 0) broken.push(r);
    broken.sort((a, b) => slack[a] - slack[b]);
    // Whatever repairs all the limits must help the worst, so an exchange looks no further than that one's remedies.
    const few = ceiling < Infinity ? this.remediesFor(broken[0]).changes : undefined;
    const worst = effects[broken[0]];
    shortlist.clear();
    let worstRate = Infinity;
    const affordable = ceiling - this.total;
    if (few) {
      for (const c of few) {
        if (worst[c] <= TINY || price[c] > affordable || decision[c] === spared) continue;
        const rate = this.priceOfRelief(c);
        if (rate >= worstRate) continue;
        shortlist.push(c, rate);
        worstRate = Math.min(worstRate, SHORTLIST_SPAN * rate);
      }
      return worstRate;
    }
    const relief = neighbourhood.row(MOST_LIMITS).fill(0, 0, count);
    for (const r of broken) addRelief(relief, effects[r], -slack[r], count);
    for (let c = 0; c < count; c++) {
      if (relief[c] <= TINY || barred[c] || price[c] >= MOST_WEIGHT * worstRate * relief[c]) continue;
      if (price[c] >= worstRate * relief[c] * priorities.repair(decision[c])) continue;
      const rate = this.priceOfRelief(c);
      if (rate >= worstRate) continue;
      shortlist.push(c, rate);
      worstRate = Math.min(worstRate, SHORTLIST_SPAN * rate);
    }
    problemIndex.work += count * (broken.length + 1);
    return worstRate;
  }

  private remediesFor(limit: number): Remedies {
    const known = this.remedies[limit];
    if (known) return known;
    const { price, barred, neighbourhood } = this;
    const effect = this.effects[limit];
    const changes: number[] = [];
    const ratios: number[] = [];
    const most = REMEDIES;
    for (let c = 0, least = 0; c < neighbourhood.count; c++) {
      if (effect[c] <= least * price[c] || price[c] <= TINY || barred[c]) continue;
      const ratio = effect[c] / price[c];
      let at = Math.min(changes.length, most - 1);
      for (; at > 0 && ratios[at - 1] < ratio; at--) {
        ratios[at] = ratios[at - 1];
        changes[at] = changes[at - 1];
      }
      ratios[at] = ratio;
      changes[at] = c;
      if (changes.length === most) least = ratios[most - 1];
    }
    neighbourhood.problemIndex.work += neighbourhood.count + 500;
    return (this.remedies[limit] = { changes, bestRatio: ratios[0] ?? 0 });
  }

  /** What a change costs for each metre that it takes off the whole violation; Infinity if it takes nothing off. */
  private priceOfRelief(change: number): number {
    const relief = -this.harm(change);
    if (relief <= TINY) return Infinity;
    return Math.max(this.price[change], TINY) / (relief * this.priorities.repair(this.neighbourhood.decision[change]));
  }

  /** Greedily takes the savings that use least of the slack. One that does not fit at first is not looked at again. */
  private trim(spared: number): void {
    const { effects, slack, price, barred, blocker, priorities } = this;
    const { decision, problemIndex } = this.neighbourhood;
    for (let left = this.savings; left.length && !this.spent;) {
      let best = -1;
      let bestRate = 0;
      const fitting: number[] = [];
      for (let i = 0; i < left.length; i++) {
        const c = left[i];
        if (slack.length && effects[blocker[c]][c] < -slack[blocker[c]]) continue;
        if (price[c] > -TINY || barred[c] || decision[c] === spared) continue;
        let used = 0;
        for (let r = 0; r < slack.length && used <= 1; r++) {
          if (-effects[r][c] <= used * slack[r]) continue;
          used = -effects[r][c] / slack[r];
          blocker[c] = r;
        }
        if (used > 1) continue;
        fitting.push(c);
        const rate = (-price[c] * priorities.trim(decision[c])) / (used + 0.2);
        if (rate <= bestRate) continue;
        best = c;
        bestRate = rate;
      }
      problemIndex.work += 2 * left.length + 2 * fitting.length * slack.length;
      if (best < 0) return;
      this.make(best);
      left = fitting;
    }
  }

  /** What a change would add to the violation of all limits. */
  private harm(change: number): number {
    const { effects, slack } = this;
    let harm = 0;
    for (let r = 0; r < slack.length; r++) harm += Math.min(0, slack[r]) - Math.min(0, slack[r] + effects[r][change]);
    this.neighbourhood.problemIndex.work += slack.length;
    return harm;
  }

  /** Of a few savings, the one that would be cheapest to make good, for what it saves. */
  private promisingSaving(random: Random): number {
    const { savings, price, slack, effects } = this;
    let best = -1;
    let bestRatio = WORTH_TRYING;
    for (let draws = 0; draws < RIVALS && savings.length; draws++) {
      const change = random.pick(savings);
      if (price[change] > -TINY || this.barred[change]) continue;
      let leastPrice = 0;
      for (let r = 0; r < slack.length; r++) {
        const lack = -slack[r] - effects[r][change];
        if (lack > 0) leastPrice = Math.max(leastPrice, lack / this.remediesFor(r).bestRatio);
      }
      this.neighbourhood.problemIndex.work += 20 + slack.length;
      if (leastPrice < -price[change] * bestRatio) [best, bestRatio] = [change, leastPrice / -price[change]];
    }
    return best;
  }

  private promisingRelief(random: Random): number {
    if (!this.effects.length) return -1;
    const { changes } = this.remediesFor(Math.floor(this.effects.length * random.next() ** 2));
    const change = changes[Math.floor(changes.length * random.next() ** 2)];
    return this.price[change] > TINY ? change : -1;
  }

  private make(change: number): void {
    const { decision, first, problemIndex } = this.neighbourhood;
    const d = decision[change];
    if (!this.touched[d])
      for (let c = first[d]; c < first[d + 1]; c++) if (this.price[c] >= -TINY) this.savings.push(c);
    this.touched[d] = 1;
    this.trail.push(this.chosen[d]);
    problemIndex.work += 12 * this.slack.length;
    this.choose(change);
  }

  private goBack(mark: number): void {
    while (this.trail.length > mark) this.choose(this.trail.pop()!);
  }

  private choose(change: number): void {
    const { decision, stay } = this.neighbourhood;
    const d = decision[change];
    this.changed += Number(change !== stay[d]) - Number(this.chosen[d] !== stay[d]);
    this.chosen[d] = change;
    this.total += this.rebase(this.price, change);
    for (let r = 0; r < this.slack.length; r++) this.slack[r] += this.rebase(this.effects[r], change);
  }

  /** Makes a decision's values relative to one of its changes, and returns the value that this change had. */
  private rebase(values: Float64Array, change: number): number {
    const { decision, first } = this.neighbourhood;
    const value = values[change];
    if (value !== 0) for (let c = first[decision[change]]; c < first[decision[change] + 1]; c++) values[c] -= value;
    return value;
  }

  /** Looks over the whole network for limits that the plan breaks unawares. Returns whether it found any. */
  private watchBroken(): boolean {
    if (!this.changed) return false;
    const broken = tightLimits(this.neighbourhood, this.changes(), 0).filter(
      (limit) => !this.watched.has(keyOf(limit)),
    );
    return this.watch(broken.slice(0, Math.min(LIMITS_ADDED_AT_ONCE, MOST_LIMITS - this.slack.length))) > 0;
  }

  private watch(limits: Limit[]): number {
    const fresh = limits.filter((limit) => !this.watched.has(keyOf(limit)));
    const changes = fresh.length && this.changed ? this.changes() : [];
    const { neighbourhood, caution } = this;
    for (const limit of fresh) {
      const effect = neighbourhood.row(this.effects.length);
      let slack = limitEffects(neighbourhood, limit, effect);
      if (caution) for (let c = 0; c < neighbourhood.count; c++) effect[c] -= caution * Math.abs(effect[c]);
      for (const change of changes) slack += this.rebase(effect, change);
      this.watched.add(keyOf(limit));
      this.effects.push(effect);
      this.slack.push(slack);
    }
    return limits.length;
  }
}

interface Remedies {
  changes: number[];
  /** The most metres that any of them gains for a unit of its price. */
  bestRatio: number;
}

function addRelief(relief: Float64Array, effect: Float64Array, need: number, count: number): void {
  // The lesser of the two, with no branch for the processor to guess at.
  for (let c = 0; c < count; c++) relief[c] += 0.5 * (effect[c] + need - Math.abs(effect[c] - need));
}

function keyOf({ kind, loading, index }: Limit): number {
  return (loading * 2 ** 22 + index) * 3 + (kind === "minimum" ? 0 : kind === "maximum" ? 1 : 2);
}
