import { sizeForBudget } from "../../evaluation/sensitivity/power-sizing";
import { largestDesign } from "../../problem/design";
import { solve, type SearchContext } from "../context";

const BUDGETS = 10;
/** The last budget, as a share of the way from the cheapest design to the dearest. */
const LEAST_SHARE = 0.004;

/** A first front from hydraulics: sizes for the flows of the design before, under ever smaller budgets. */
export function sweepBudgets(context: SearchContext): void {
  const { problemIndex, evaluator, box, random } = context;
  let solved = solve(context, largestDesign(problemIndex.problem));
  // Doing nothing, or as little as may be, is what every other design will be weighed against.
  evaluator.score(problemIndex.cheapest.slice());
  const offset = random.next();
  for (let step = 0; step < BUDGETS; step++) {
    const share = LEAST_SHARE ** (((step + offset) / BUDGETS) ** 1.5);
    const budget = box.leastCost + share * (box.cornerCost - box.leastCost);
    solved = solve(context, sizeForBudget(problemIndex, solved.snapshots, budget), solved.design);
  }
  // One size throughout is the most uniform design there is.
  const { decisions } = problemIndex.problem;
  const sizes = decisions.reduce((most, { options }) => Math.max(most, options.length), 0);
  for (let size = 1; context.objective === "resilience" && size < sizes - 1; size++) {
    evaluator.score(Uint8Array.from(decisions, ({ options }) => Math.min(size, options.length - 1)));
  }
}
