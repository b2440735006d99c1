import type { Design } from "../problem/problem";
import type { Evaluator } from "./evaluator";

/** How far `near` looks, in links. */
const MOST_LINKS = 150;
/** In `governing`: it was the days, and no case, that last forbade a saving. */
export const DAYS = -2;

/** What a search has learnt about which cases bind. Plain data, so that a run can resume with it. */
export interface BindingState {
  /** The cases that have failed in some design, the latest first. Most never do. */
  watched: number[];
  /** By decision: the case that it was last enlarged for or that last forbade a saving; `DAYS`; or -1. */
  governing: Int32Array;
  /** The cases that the present walk found no way to pass, and leaves aside. */
  givenUp: number[];
}

/** Checks the cases that are likely to fail before the others. It changes its state in place. */
export class Binding {
  readonly state: BindingState;
  private readonly isWatched: Uint8Array;

  constructor(
    private readonly evaluator: Evaluator,
    state?: BindingState,
  ) {
    const governing = new Int32Array(evaluator.index.cheapest.length).fill(-1);
    this.state = state ?? { watched: [], governing, givenUp: [] };
    this.isWatched = new Uint8Array(evaluator.scenarios.length);
    for (const one of this.state.watched) this.isWatched[one] = 1;
  }

  /** Whether the design in use fails a case that is not given up. */
  fails(one: number): boolean {
    return !this.state.givenUp.includes(one) && this.evaluator.slack(one) < 0;
  }

  /** The first of `cases` that the design fails, or -1. It moves to the front, as the likeliest to fail next. */
  firstFailing(design: Design, cases: number[], except = -1): number {
    if (cases.length) this.evaluator.use(design);
    const at = cases.findIndex((one) => one !== except && this.fails(one));
    if (at > 0) cases.unshift(...cases.splice(at, 1));
    return at < 0 ? -1 : cases[0];
  }

  /** Up to `most` cases that the design fails. None means that it passes every case, watched or not. */
  failing(design: Design, most = Infinity): number[] {
    const { evaluator, state, isWatched } = this;
    const { watched } = state;
    const found: number[] = [];
    if (evaluator.cases.length) evaluator.use(design);
    // One failure is enough to reject the design, so the search for more goes on only for a while.
    for (let i = 0, end = watched.length; i < end && found.length < most; i++) {
      if (this.fails(watched[i]) && found.push(watched[i]) === 1) end = Math.min(end, i + 4 * most);
    }
    if (!found.length || most === Infinity) {
      for (const one of evaluator.cases) if (found.length < most && !isWatched[one] && this.fails(one)) found.push(one);
    }
    if (found.length) state.watched = [...new Set([...found, ...watched])];
    for (const one of found) isWatched[one] = 1;
    return found;
  }

  /** The cases that govern these decisions, and the `each` watched cases nearest to each. */
  around(decisions: number[], each: number): number[] {
    const { problem } = this.evaluator.index;
    const cases = decisions.flatMap((d) => [this.state.governing[d], ...this.near(problem.decisions[d].anchor, each)]);
    return [...new Set(cases)].filter((one) => one >= 0);
  }

  /** The cases nearest to a link, of those that `wanted` accepts. */
  near(origin: number, most: number, wanted = (one: number) => this.isWatched[one] === 1): number[] {
    const { index, town } = this.evaluator;
    const found = new Set<number>();
    let seen = 0;
    if (origin < 0 || !most || !this.state.watched.length) return [];
    index.graph.spread(origin, (link) => {
      if (found.size >= most || seen++ > MOST_LINKS) return false;
      for (const one of town!.casesAt[link]) if (wanted(one)) found.add(one);
      return true;
    });
    return [...found];
  }
}
