import type { Solver } from "../hydraulics/solver";
import type { Workbench } from "../jobs/workbench";
import { sameDesign } from "../problem/design";
import type { Problem, ProblemSource } from "../problem/problem";
import type { Random } from "../random";
import { Archive } from "../search/front/archive";
import { emptyPopulation, EvolutionStrategy } from "../search/baselines/evolution-strategy";
import { boxOf, type Box } from "../search/front/hypervolume";
import { toCandidate, type Candidate } from "../evaluation/candidate";
import type { Mutation } from "../operators/mutation";

/** The paper's μ and λ. */
export const STRATEGY_SIZE = 10;

export interface Bench {
  problem: Problem;
  solver: Pick<Solver, "score">;
}

/** EPANET sets the reference point, so that it is the same whichever engine drives the search. */
export async function deficitBox(source: ProblemSource, workbench: Workbench): Promise<Box> {
  const epanet = await workbench.epanet(source);
  epanet.reset();
  return boxOf(workbench.problem(source), "deficit", epanet);
}

/** The paper's (10+10) strategy with its passive archive, a generation at a time. */
export class StrategyRun {
  readonly archive: Archive;
  evaluations = 0;
  private readonly strategy: EvolutionStrategy;
  private readonly solver: Bench["solver"];

  /** `known` fills the archive, and its best become the first parents. Random designs make up any that are missing. */
  constructor(
    { problem, solver }: Bench,
    mutate: Mutation,
    random: Random,
    { known = [], crossover = false }: { known?: Candidate[]; crossover?: boolean } = {},
  ) {
    this.solver = solver;
    this.archive = new Archive(known);
    this.strategy = new EvolutionStrategy(
      { problem, objective: "deficit", mutate, parents: STRATEGY_SIZE, offspring: STRATEGY_SIZE, crossover },
      emptyPopulation(random),
    );
    this.strategy.admitMigrants(known);
  }

  /** Returns the generation's new designs. A child that equals its parent is dropped unsolved, and not counted. */
  advance(): Candidate[] {
    const candidates: Candidate[] = [];
    for (const { design, parent } of this.strategy.ask()) {
      if (parent && sameDesign(design, parent)) continue;
      this.evaluations++;
      candidates.push(toCandidate(design, this.solver.score(design, parent), "deficit"));
    }
    this.strategy.tell(candidates);
    for (const candidate of candidates) this.archive.add(candidate);
    return candidates;
  }
}
