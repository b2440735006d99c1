import type { Design } from "../../problem/problem";
import type { TownIndex } from "./town-index";
import type { Trials } from "./trials";

/** How far `near` looks, in links. */
const MOST_LINKS = 150;

/** The cases that have failed in some design. Most never do, so these are tried first, the latest to fail foremost. */
export class WatchList {
  private readonly isWatched: Uint8Array;

  constructor(
    private readonly index: TownIndex,
    private readonly trials: Trials,
    readonly cases: number[],
  ) {
    this.isWatched = new Uint8Array(trials.solver.cases.length);
    for (const one of cases) this.isWatched[one] = 1;
  }

  /** Up to `most` cases that the design fails. None means that it passes every case, watched or not. */
  failing(design: Design, most = Infinity): number[] {
    const { trials, cases, isWatched } = this;
    const found: number[] = [];
    trials.use(design);
    // The search for more goes on only for a while, since one is enough to reject the design.
    for (let i = 0, end = cases.length; i < end && found.length < most; i++) {
      if (trials.slack(cases[i]) >= 0) continue;
      if (found.push(cases[i]) === 1 && most < Infinity) end = Math.min(end, i + 4 * most);
    }
    if (!found.length || most === Infinity) {
      for (let one = 0; one < isWatched.length && found.length < most; one++) {
        if (!isWatched[one] && trials.slack(one) < 0) found.push(one);
      }
    }
    const fresh = new Set(found);
    const rest = cases.filter((one) => !fresh.has(one));
    cases.length = 0;
    for (const one of [...found, ...rest]) isWatched[(cases[cases.length] = one)] = 1;
    return found;
  }

  /** The watched cases nearest to a decision's pipes. */
  near(decision: number, most: number): number[] {
    return this.nearLink(this.index.problem.decisions[decision].anchor, most);
  }

  nearLink(link: number, most: number): number[] {
    return this.around(link, most, (one) => this.isWatched[one] === 1);
  }

  /** The cases nearest to a link, of those that `wanted` accepts. */
  around(origin: number, most: number, wanted: (one: number) => boolean): number[] {
    const found = new Set<number>();
    let seen = 0;
    if (origin < 0) return [];
    this.index.graph.spread(origin, (link) => {
      if (found.size >= most || seen++ > MOST_LINKS) return false;
      for (const one of this.trials.solver.casesAt[link]) if (wanted(one)) found.add(one);
      return true;
    });
    return [...found];
  }
}
