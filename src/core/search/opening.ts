import { costOf } from "../problem/design";
import type { Design } from "../problem/problem";
import { changed, solve, type SearchContext, type Solved, type Tools } from "./context";
import { resizeAll, shortestPathDesign } from "./moves/trees";
import { PARAMETERS } from "./parameters";

/** The way from any design to one that passes every case. Plain data, so that a run can resume in it. */
export interface Opening {
  design: Design;
  /** The plant that may not change. */
  locked: number[];
  /** The cases that failed in the last pass, and are still to be repaired. */
  waiting: number[];
  passes: number;
}

export function freshOpening(design: Design, locked: number[] = []): Opening {
  return { design: design.slice(), locked, waiting: [], passes: 0 };
}

/**
 * Takes one step, in the order that an engineer would: supply and storage for the days, then the cases district by
 * district. Returns the cases that could not be made to pass once it has ended, and nothing until then.
 */
export function advanceOpening(opening: Opening, tools: Tools): number[] | undefined {
  const { problemIndex, evaluator, binding, repair, trim, random } = tools;
  const { districtCases, breadth, mostPasses, dayChanges } = PARAMETERS.opening;
  const { locked } = opening;
  const design = opening.design.slice();
  if (!opening.waiting.length) {
    // With no cases to wait for the plant, the walk finds cheaper plant than a greedy repair does.
    if (!opening.passes && evaluator.cases.length)
      repair.run(design, evaluator.days, { breadth: 1, plant: true, locked, mostChanges: dayChanges });
    const failing = binding.failing(design);
    opening.design = design;
    if (!failing.length || ++opening.passes > mostPasses) return failing;
    opening.waiting = random.shuffle(failing);
    return undefined;
  }

  const [first] = opening.waiting;
  const waiting = new Set(opening.waiting);
  const near = binding.near(evaluator.scenarios[first].link, districtCases, (one) => waiting.has(one));
  const cases = [...new Set([first, ...near])];
  if (repair.run(design, cases, { breadth, locked }) && opening.passes === 1) {
    // Only what this repair built from nothing is trimmed: another district may need the rest.
    const built = changed(opening.design, design).filter((d) => !problemIndex.isWork(opening.design, d));
    trim.run(design, built, cases, true);
  }
  opening.design = design;
  opening.waiting = opening.waiting.filter((one) => !cases.includes(one));
  return undefined;
}

/** Of a few trees of shortest paths, the one that is cheapest once it is sized for its flows. */
export function bestTree(context: SearchContext, largest: Solved, count: number): Solved {
  let best: { tree: Solved; design: Design; cost: number } | undefined;
  for (let drawn = 0; drawn < count; drawn++) {
    const tree = solve(context, shortestPathDesign(context, largest, context.random.next()));
    const design = resizeAll(context, tree);
    const cost = costOf(context.problemIndex.problem, design);
    if (!best || cost < best.cost) best = { tree, design, cost };
  }
  return solve(context, best!.design, best!.tree.design);
}
