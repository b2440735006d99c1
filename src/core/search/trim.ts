import { DAYS, type Binding } from "../evaluation/binding";
import type { Evaluator } from "../evaluation/evaluator";
import { costOf } from "../problem/design";
import type { Design } from "../problem/problem";
import type { Random } from "../random";
import type { Acceptance } from "./accept";
import { PARAMETERS } from "./parameters";

/** Takes back what a design does not need. It notes, for each decision, what last forbade a saving. */
export class Trim {
  constructor(
    private readonly evaluator: Evaluator,
    private readonly binding: Binding,
    private readonly acceptance: Acceptance,
    private readonly random: Random,
  ) {}

  /**
   * Steps the decisions down in turn, in place, for as long as `cases` and the decision's governing case pass, and the
   * days lose less than is saved. A governing case that lets a saving through joins `cases`. With `only`, nothing but
   * `cases` is heeded, and nothing is learnt.
   */
  run(design: Design, decisions: number[], cases: number[], only = false): void {
    for (let left = decisions; left.length;) left = left.filter((d) => this.stepDown(design, d, cases, only));
  }

  private stepDown(design: Design, decision: number, cases: number[], only: boolean): boolean {
    const { cheaper, cheapest, problem } = this.evaluator.index;
    const next = cheaper[decision][design[decision]];
    if (next < 0) return false;
    if (this.binding.state.governing[decision] === DAYS && !this.random.chance(PARAMETERS.mend.retryDays)) return false;
    // Where only new pipes have limits, the old pipe may pass although a small new one does not.
    const alsoLeast = next !== cheapest[decision] && problem.loadings.some(({ newPipesOnly }) => newPipesOnly);
    const option = (alsoLeast ? [next, cheapest[decision]] : [next]).find((one) =>
      this.allows(design, design.with(decision, one), decision, cases, only),
    );
    if (option !== undefined) design[decision] = option;
    return option !== undefined;
  }

  private allows(from: Design, to: Design, decision: number, cases: number[], only: boolean): boolean {
    const { evaluator, binding } = this;
    const { problem } = evaluator.index;
    const { governing } = binding.state;
    // Giving up a short pipe may split one site into two.
    if (problem.siteCost && costOf(problem, to) >= costOf(problem, from)) return false;
    const suspect = !only || cases.includes(governing[decision]) ? governing[decision] : -1;
    if (suspect >= 0) evaluator.use(to);
    const failed = suspect >= 0 && binding.fails(suspect) ? suspect : binding.firstFailing(to, cases, suspect);
    if (only) return failed < 0;
    const cause = failed < 0 && !this.daysAllow(from, to) ? DAYS : failed;
    if (cause !== -1) governing[decision] = cause;
    else if (suspect >= 0 && !cases.includes(suspect)) cases.push(suspect);
    else if (suspect === DAYS) governing[decision] = -1;
    return cause === -1;
  }

  private daysAllow(from: Design, to: Design): boolean {
    const { evaluator, acceptance } = this;
    if (!evaluator.days.length) return true;
    const before = evaluator.weigh(from);
    const { problem } = evaluator.index;
    const value = acceptance.valueOf(before);
    const leastCost = before.cost + 2 * (costOf(problem, to) - costOf(problem, from));
    return acceptance.valueOf(evaluator.weigh(to, acceptance.mostViolation(value, Math.max(0, leastCost)))) < value;
  }
}
