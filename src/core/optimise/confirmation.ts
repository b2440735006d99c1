import type { Candidate } from "../evaluation/candidate";
import { feasibleEnd, OBJECTIVES } from "../problem/objectives";
import { isFeasible } from "../problem/score";
import { Archive } from "../search/front/archive";
import type { Box } from "../search/front/hypervolume";
import { thinFront } from "../search/front/thinning";
import { designsPerSecond, totalBudget } from "./budget";
import type { Preparation } from "./preparation";
import type { OptimiseSettings } from "./settings";

/** With cases: the time for confirming a run that was stopped, and that which is planned for one with no time limit. */
const SECONDS_WHEN_STOPPED = 5;
const SECONDS_WHEN_UNTIMED = 30;
/** A front of this many designs is worth running over the budget for, up to the time of a stopped run. */
const USEFUL_FRONT = 20;
/** The engines' pumping bills differ a little, so costs within this share count as the same. */
const SAME_COST = 1e-3;

export interface Found {
  front: Candidate[];
  reserve: Candidate[];
  /** Designs that are confirmed whatever the time. */
  kept: Candidate[];
  /** The best design that a walk has found. */
  best?: Candidate;
}

/** Both ends, then the members that a front of twice the size would add, and so on. Any start of it is a fair front. */
function byImportance(front: Candidate[], box: Box): Candidate[] {
  const levels = [front];
  while (levels[0].length > 2) levels.unshift(thinFront(levels[0], Math.floor(0.75 * levels[0].length), box));
  return [...new Set(levels.flat())];
}

/** Hands the front to EPANET in rounds. With cases it goes on for as long as time lasts, from the ends of the front inwards. */
export class Confirmation {
  readonly confirmed = new Archive();
  seconds = 0;
  private waiting: Candidate[] = [];
  private readonly secondsLeft: number = Infinity;
  /** Feasible designs to turn to, cheapest first, for as long as EPANET has passed none that is cheaper. */
  private readonly fallback: Candidate[];
  /** So many designs are confirmed however little time is left. */
  private mustConfirm: number;
  private done = 0;
  /** With cases, the first design to be confirmed is the walk's best, which must end the front. */
  private readonly endsAtFirst: boolean;
  private end?: Candidate;

  constructor(
    private readonly settings: OptimiseSettings,
    private readonly preparation: Preparation,
    { front, reserve, kept, best: walked }: Found,
    run: { seconds: number; stopped: boolean },
  ) {
    const { choice, box, cases, extended } = preparation;
    const { objective, frontSize, workers } = settings;
    // Only a problem with cases has limits that are waived.
    const best = cases && !front.some(({ score }) => isFeasible(score)) ? walked : undefined;
    this.endsAtFirst = !!best && OBJECTIVES[objective].tradesShortfall;
    // Beyond `best`, money goes on limits that nothing on offer can meet.
    const isWorthwhile = ({ cost }: Candidate): boolean =>
      !best || !OBJECTIVES[objective].tradesShortfall || cost < best.cost;
    const thinned = thinFront(
      [...front.filter(isWorthwhile), ...(best && !front.every(isWorthwhile) ? [best] : [])],
      frontSize,
      box,
    );
    const first = best ?? feasibleEnd(thinned, objective) ?? [];
    this.fallback = reserve.toSorted((a, b) => a.cost - b.cost);
    this.waiting = [...new Set([first, kept].flat())];
    this.mustConfirm = Math.max(2, this.waiting.length);
    if (!cases && !extended && choice.engine === "epanet") {
      this.confirmed = new Archive([...thinned, ...reserve, ...this.waiting.splice(0)]);
    } else if (!cases) {
      // A period is slow to confirm, so there the reserve waits until it is needed.
      this.waiting = [...new Set([...this.waiting, ...thinned, ...(extended ? [] : this.fallback.splice(0))])];
    } else {
      this.waiting = [...new Set([...this.waiting, ...byImportance(thinned, box)])];
      const { seconds } = totalBudget(settings);
      if (run.stopped) this.secondsLeft = SECONDS_WHEN_STOPPED;
      else if (settings.evaluations === undefined || run.seconds * 2 > seconds)
        this.secondsLeft = seconds - run.seconds;
      else {
        // No clock is read, so that the run can be repeated.
        const affordable = SECONDS_WHEN_UNTIMED * workers * designsPerSecond(preparation, "epanet");
        this.waiting.splice(Math.max(this.mustConfirm, Math.floor(affordable)));
      }
    }
  }

  /** The next round, a batch for each worker; none when it is over. */
  batches(): { designs: Candidate[]; repair?: number }[] {
    const { waiting, preparation } = this;
    const { workers } = this.settings;
    const perSecond = this.done ? this.done / workers / this.seconds : designsPerSecond(preparation, "epanet");
    const allowed = Math.max(this.secondsLeft, this.done < USEFUL_FRONT ? SECONDS_WHEN_STOPPED : 0);
    const inTime = Math.floor((allowed - this.seconds) * perSecond);
    if (this.done >= this.mustConfirm && inTime < 1) return [];
    const share = Math.max(1, Math.min(Math.ceil(Math.min(waiting.length / workers, perSecond)), inTime));
    return Array.from({ length: Math.min(workers, Math.ceil(waiting.length / share)) }, (_, worker) => ({
      designs: waiting.slice(worker * share, (worker + 1) * share),
      ...(!this.done && !worker && { repair: 0 }),
    }));
  }

  tell(designs: Candidate[], seconds: number): void {
    this.waiting.splice(0, designs.length);
    this.done += designs.length;
    this.seconds += seconds;
    if (this.endsAtFirst) this.end ??= designs[0];
    for (const candidate of designs) if (!this.oustsEnd(candidate)) this.confirmed.add(candidate);
    const passed = this.confirmed.members.find(({ score }) => isFeasible(score));
    const cheaper = this.fallback.filter(({ cost }) => cost < (passed?.cost ?? Infinity) * (1 - SAME_COST));
    const next = cheaper.slice(0, this.settings.workers);
    this.fallback.splice(0, next.length);
    this.waiting.unshift(...next);
    this.mustConfirm = Math.max(this.mustConfirm + next.length, this.done + next.length);
  }

  /** A fire beyond rescue can fail so many junctions that a design which fails other fires too scores no worse. */
  private oustsEnd(candidate: Candidate): boolean {
    const { end } = this;
    if (!end || isFeasible(candidate.score)) return false;
    const pair = new Archive([end]);
    pair.add(candidate);
    return !pair.members.includes(end);
  }
}
