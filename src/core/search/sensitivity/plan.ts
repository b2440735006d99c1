import FlatQueue from "flatqueue";
import type { Design } from "../../problem/problem";
import type { Random } from "../../random";
import { limitEffects, tightLimits, type Limit } from "./limits";
import type { Neighbourhood } from "./neighbourhood";

const FIRST_LIMITS = 24;
const LIMITS_ADDED_AT_ONCE = 8;
const MOST_LIMITS = 160;
/** Metres of slack beyond which a limit is left out until a plan threatens it. */
const AMPLE_SLACK = 3;
/** In units of `ProblemIndex.work`: about a fifth of a second, so that no network is too large to stop on time. */
const MOST_WORK = 5e7;
const TINY = 1e-9;
const SHORTLIST_SPAN = 1.5;
const RIVALS = 4;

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
  private readonly watched = new Set<string>();
  /** For each change, the limit that last ruled it out: the likeliest to do so again. */
  private readonly blocker: Uint8Array;
  private readonly barred: Uint8Array;
  /** What each step replaced, for going back. */
  private readonly trail: number[] = [];
  private readonly shortlist = new FlatQueue<number>();
  private readonly lastWork: number;

  /** Takes over `price`, which has a value for each change. At most `mostChanged` decisions change. */
  constructor(
    private readonly neighbourhood: Neighbourhood,
    private readonly price: Float64Array,
    private readonly mostChanged: number,
    locked: Iterable<number>,
  ) {
    this.lastWork = neighbourhood.problemIndex.work + MOST_WORK;
    this.chosen = neighbourhood.stay.slice();
    this.blocker = new Uint8Array(neighbourhood.count);
    this.barred = neighbourhood.tooFast.slice(0, neighbourhood.count);
    for (const d of locked) this.barred.fill(1, neighbourhood.first[d], neighbourhood.first[d + 1]);
    this.watch(tightLimits(neighbourhood, [], AMPLE_SLACK).slice(0, FIRST_LIMITS));
  }

  get design(): Design | undefined {
    return this.changed ? this.neighbourhood.designWith(this.changes()) : undefined;
  }

  /** Repairs broken limits as far as it can, then takes the savings that break none. Returns whether all limits hold. */
  repairAndTrim(): boolean {
    for (;;) {
      const repaired = this.repair();
      const mark = this.trail.length;
      if (repaired) this.trim(-1);
      if (!repaired || !this.watchBroken()) return repaired;
      // The savings that break these limits stay in when there is no time to choose again. The next plan repairs them.
      if (this.neighbourhood.problemIndex.work > this.lastWork) return false;
      this.goBack(mark);
    }
  }

  /** Forces one promising change, repairs and trims around it, and keeps the lot if the total falls. */
  exchange(random: Random): boolean {
    const forced = random.chance(0.75) ? this.promisingSaving(random) : this.promisingRelief(random);
    if (forced < 0) return false;
    const decision = this.neighbourhood.decision[forced];
    const [mark, before] = [this.trail.length, this.total];
    const ceiling = before + Math.abs(this.price[forced]);
    for (;;) {
      this.make(forced);
      const repaired = this.repair(ceiling, decision);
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
  repair(ceiling = Infinity, spared = -1): boolean {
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
    const { effects, slack, price, barred, neighbourhood, shortlist } = this;
    const { count, decision, problemIndex } = neighbourhood;
    const relief = neighbourhood.row(MOST_LIMITS).fill(0, 0, count);
    for (let r = 0; r < slack.length; r++) {
      if (slack[r] >= 0) continue;
      const effect = effects[r];
      const need = -slack[r];
      for (let c = 0; c < count; c++) relief[c] += effect[c] < need ? effect[c] : need;
      problemIndex.work += count;
    }
    shortlist.clear();
    let worstRate = Infinity;
    const affordable = ceiling - this.total;
    for (let c = 0; c < count; c++) {
      if (relief[c] <= TINY || price[c] >= worstRate * relief[c] || price[c] > affordable) continue;
      const rate = barred[c] || decision[c] === spared ? Infinity : this.priceOfRelief(c);
      if (rate >= worstRate) continue;
      shortlist.push(c, rate);
      worstRate = Math.min(worstRate, SHORTLIST_SPAN * rate);
    }
    problemIndex.work += count;
    return worstRate;
  }

  /** What a change costs for each metre that it takes off the whole violation; Infinity if it takes nothing off. */
  private priceOfRelief(change: number): number {
    const relief = -this.harm(change);
    return relief > TINY ? Math.max(this.price[change], TINY) / relief : Infinity;
  }

  /** Greedily takes the savings that use least of the slack. */
  private trim(spared: number): void {
    const { effects, slack, price, barred, blocker } = this;
    const { count, decision, problemIndex } = this.neighbourhood;
    while (!this.spent) {
      let best = -1;
      let bestRate = 0;
      for (let c = 0; c < count; c++) {
        if (price[c] > -TINY || barred[c] || decision[c] === spared) continue;
        if (slack.length && effects[blocker[c]][c] < -slack[blocker[c]]) continue;
        let used = 0;
        for (let r = 0; r < slack.length && used <= 1; r++) {
          if (-effects[r][c] <= used * slack[r]) continue;
          used = -effects[r][c] / slack[r];
          blocker[c] = r;
        }
        const rate = -price[c] / (used + 0.2);
        if (used <= 1 && rate > bestRate) [best, bestRate] = [c, rate];
      }
      problemIndex.work += 3 * count;
      if (best < 0) return;
      this.make(best);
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

  private promisingSaving(random: Random): number {
    return this.bestOfFew(random, -1, (change) => -this.price[change] / (this.harm(change) + TINY));
  }

  private promisingRelief(random: Random): number {
    if (!this.effects.length) return -1;
    const effect = this.effects[Math.floor(this.effects.length * random.next() ** 2)];
    return this.bestOfFew(random, 1, (change) => effect[change] / this.price[change], 4 * RIVALS);
  }

  private bestOfFew(random: Random, sign: number, merit: (change: number) => number, rivals = RIVALS): number {
    let best = -1;
    let bestMerit = 0;
    for (let draws = 0, seen = 0; seen < rivals && draws < 20 * rivals; draws++) {
      const change = random.below(this.neighbourhood.count);
      if (sign * this.price[change] <= TINY || this.barred[change]) continue;
      seen++;
      const value = merit(change);
      if (value > bestMerit) [best, bestMerit] = [change, value];
    }
    return best;
  }

  private make(change: number): void {
    this.trail.push(this.chosen[this.neighbourhood.decision[change]]);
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
    const changes = this.changes();
    for (const limit of limits) {
      const effect = this.neighbourhood.row(this.effects.length);
      let slack = limitEffects(this.neighbourhood, limit, effect);
      for (const change of changes) slack += this.rebase(effect, change);
      this.watched.add(keyOf(limit));
      this.effects.push(effect);
      this.slack.push(slack);
    }
    return limits.length;
  }
}

function keyOf({ kind, loading, index }: Limit): string {
  return `${kind} ${loading} ${index}`;
}
