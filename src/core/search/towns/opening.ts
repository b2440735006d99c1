import { largestDesign, existingDesign } from "../../problem/design";
import type { Design, Problem } from "../../problem/problem";
import type { TownContext } from "./town-context";

/** Failing cases that are repaired together, and how many of them choose each change. */
const DISTRICT_CASES = 8;
const BREADTH = 4;
/** Repairs may undo each other. After this many passes over the cases, the largest pipes take over. */
const MOST_PASSES = 12;

/** The way from the existing network to a first design that passes every case. Plain data, so a run can resume in it. */
export interface Opening {
  design: Design;
  /** The cases that failed in the last pass, and are still to be repaired. */
  waiting: number[];
  passes: number;
}

export function freshOpening(problem: Problem, design = existingDesign(problem)): Opening {
  return { design: design.slice(), waiting: [], passes: 0 };
}

/** Repairs one district, or checks every case. Returns whether the design passes them all. */
export function advanceOpening(opening: Opening, { index, trials, repair, trim, watch, random }: TownContext): boolean {
  if (!opening.waiting.length) {
    const failing = watch.failing(opening.design);
    if (!failing.length) return true;
    if (++opening.passes > MOST_PASSES) {
      // What the largest pipes fail too is given up, since no repair has met it together with the rest.
      opening.design = largestDesign(index.problem);
      for (const one of watch.failing(opening.design)) trials.waivers.inCase[one] = "all";
      return true;
    }
    opening.waiting = random.shuffle(failing);
    return false;
  }

  const design = opening.design.slice();
  const [first] = opening.waiting;
  const waiting = new Set(opening.waiting);
  const near = watch.around(trials.solver.cases[first].link, DISTRICT_CASES, (one) => waiting.has(one));
  const cases = [...new Set([first, ...near])];
  if (repair.run(design, cases, { breadth: BREADTH })) {
    const changed = [...design.keys()].filter((d) => design[d] !== opening.design[d]);
    // Only what this repair built from nothing is trimmed: another district may need the rest.
    trim.run(
      design,
      changed.filter((d) => index.cheaper[d][opening.design[d]] < 0 && opening.passes === 1),
      cases,
    );
  }
  opening.design = design;
  opening.waiting = opening.waiting.filter((one) => !cases.includes(one));
  return false;
}
