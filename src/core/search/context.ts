import { Binding } from "../evaluation/binding";
import type { Candidate } from "../evaluation/candidate";
import type { Evaluator } from "../evaluation/evaluator";
import type { Neighbourhood } from "../evaluation/sensitivity/neighbourhood";
import type { ProblemIndex } from "../evaluation/sensitivity/problem-index";
import type { Snapshot } from "../hydraulics/solver";
import type { Objective } from "../problem/objectives";
import type { Design } from "../problem/problem";
import type { Random } from "../random";
import { Acceptance } from "./accept";
import type { Archive } from "./front/archive";
import type { Box } from "./front/hypervolume";
import { Repair } from "./repair";
import { Trim } from "./trim";

/** What it takes to repair and trim a design. */
export interface Tools {
  problemIndex: ProblemIndex;
  evaluator: Evaluator;
  binding: Binding;
  acceptance: Acceptance;
  repair: Repair;
  trim: Trim;
  random: Random;
}

/** What every move works with. */
export interface SearchContext extends Tools {
  objective: Objective;
  /** Sensitivities in every loading, and in the days alone. */
  neighbourhood: Neighbourhood;
  ofDays: Neighbourhood;
  /** The front so far. The evaluator adds each design that it scores whole. */
  archive: Archive;
  box: Box;
}

export function toolsFor(
  evaluator: Evaluator,
  random: Random,
  binding = new Binding(evaluator),
  acceptance = new Acceptance(evaluator.index, 1),
): Tools {
  const trim = new Trim(evaluator, binding, acceptance, random);
  const repair = new Repair(evaluator, binding);
  return { problemIndex: evaluator.index, evaluator, binding, acceptance, repair, trim, random };
}

export interface Solved extends Candidate {
  snapshots: Snapshot[];
}

/** Scores a design and keeps its hydraulics. Looking at a known design again counts as an evaluation too. */
export function solve({ evaluator }: Tools, design: Design, parent?: Design): Solved {
  return { ...evaluator.score(design, parent), snapshots: evaluator.observe(design) };
}

/** A whole number from 1 to `most`, each doubling as likely as the next. */
export function anyScale(random: Random, most: number): number {
  return Math.floor((most + 1) ** random.next());
}

export function stepBy({ problemIndex }: Tools, design: Design, d: number, sizes: number): void {
  design[d] = Math.max(0, Math.min(problemIndex.costs[d].length - 1, design[d] + sizes));
}

/** The decisions on which two designs differ. */
export function changed(from: Design, to: Design): number[] {
  const found: number[] = [];
  for (let d = 0; d < to.length; d++) if (to[d] !== from[d]) found.push(d);
  return found;
}
