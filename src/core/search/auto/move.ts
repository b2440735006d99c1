import type { Snapshot, Solver } from "../../hydraulics/solver";
import type { Design, Objective } from "../../problem/problem";
import type { Random } from "../../random";
import type { Archive } from "../archive";
import type { Neighbourhood } from "../sensitivity/neighbourhood";
import type { ProblemIndex } from "../sensitivity/problem-index";
import type { Box } from "../hypervolume";
import type { Candidate, Proposal } from "../search";

/** A piece of search written as a straight line: it yields designs to score and is handed back their scores. */
export type Steps<Result = void> = Generator<Proposal[], Result, Candidate[]>;

/** What every move works with. */
export interface SearchContext {
  objective: Objective;
  problemIndex: ProblemIndex;
  neighbourhood: Neighbourhood;
  solver: Pick<Solver, "observe">;
  archive: Archive;
  box: Box;
  random: Random;
}

export interface Solved extends Candidate {
  snapshots: Snapshot[];
}

/** Scores a design and keeps its hydraulics. Looking at a known design again counts as an evaluation too. */
export function* solve(context: SearchContext, design: Design, parent?: Design): Steps<Solved> {
  const [candidate] = yield [{ design, parent }];
  return { ...candidate, snapshots: context.solver.observe(design) };
}

/** How far a design is from feasible, whatever the objective. */
export function totalViolation({ score }: Candidate): number {
  return score.converged ? score.deficit + score.excess : Infinity;
}

/** A whole number from 1 to `most`, each doubling as likely as the next. */
export function anyScale(random: Random, most: number): number {
  return Math.floor((most + 1) ** random.next());
}

export function stepBy({ problemIndex }: SearchContext, design: Design, d: number, sizes: number): void {
  design[d] = Math.max(0, Math.min(problemIndex.problem.decisions[d].options.length - 1, design[d] + sizes));
}
