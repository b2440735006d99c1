import { costOf } from "../../problem/design";
import type { Design } from "../../problem/problem";
import type { TownIndex } from "./town-index";
import type { Trials } from "./trials";

/** Takes back what a design does not need. It remembers, for each decision, the case that last forbade a saving. */
export class Trim {
  constructor(
    private readonly index: TownIndex,
    private readonly trials: Trials,
    /** By decision: a case, or -1. */
    readonly governing: Int32Array,
  ) {}

  /** The first of the cases that fails, or -1. It moves to the front, as the likeliest to fail next. */
  firstFailing(design: Design, cases: number[], except = -1): number {
    this.trials.use(design);
    for (let i = 0; i < cases.length; i++) {
      const one = cases[i];
      if (one === except || this.trials.slack(one) >= 0) continue;
      cases.copyWithin(1, 0, i)[0] = one;
      return one;
    }
    return -1;
  }

  /**
   * Steps the decisions down in turn, in place, for as long as `cases` and the decision's governing case pass. A
   * governing case that lets a saving through joins `cases`, unless they are `fixed`.
   */
  run(design: Design, decisions: number[], cases: number[], fixed = false): void {
    for (let left = decisions; left.length;) left = left.filter((d) => this.stepDown(design, d, cases, fixed));
  }

  private stepDown(design: Design, decision: number, cases: number[], fixed: boolean): boolean {
    const { cheaper, problem, problemIndex } = this.index;
    const next = cheaper[decision][design[decision]];
    if (next < 0) return false;
    if (this.tryOption(design, decision, next, cases, fixed)) return true;
    // Where only new pipes have limits, the old pipe may pass although a small new one does not.
    const least = problemIndex.cheapest[decision];
    const worthTrying = next !== least && problem.loadings.some(({ newPipesOnly }) => newPipesOnly);
    return worthTrying && this.tryOption(design, decision, least, cases, fixed);
  }

  private tryOption(design: Design, decision: number, option: number, cases: number[], fixed: boolean): boolean {
    const { trials, governing } = this;
    const { problem } = this.index;
    const was = design[decision];
    // Giving up a short pipe may split one site into two.
    const before = problem.siteCost ? costOf(problem, design) : Infinity;
    design[decision] = option;
    if (before === Infinity || costOf(problem, design) < before) {
      const suspect = !fixed || cases.includes(governing[decision]) ? governing[decision] : -1;
      trials.use(design);
      const failed = suspect >= 0 && trials.slack(suspect) < 0 ? suspect : this.firstFailing(design, cases, suspect);
      if (failed < 0) {
        if (suspect >= 0 && !cases.includes(suspect)) cases.push(suspect);
        return true;
      }
      if (!fixed) governing[decision] = failed;
    }
    design[decision] = was;
    return false;
  }
}
