import { totalViolation } from "../evaluation/candidate";
import type { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import { costOf } from "../problem/design";
import { feasibleEnd, OBJECTIVES } from "../problem/objectives";
import type { Design, Problem } from "../problem/problem";
import { isFeasible } from "../problem/score";
import type { SearchContext } from "./context";

/** A design that the kernel finds within this much of feasible, or this share of the least cost, is put to EPANET. */
const CLOSE_CALL = 0.1;
const CLOSE_COST = 0.005;

export interface ExhaustiveState {
  /** The number of the next design, counting through the options of each decision in turn. */
  next: number;
  /** The cheapest so far that EPANET finds feasible. */
  best?: { design: Design; cost: number };
}

export function designCount({ decisions }: Problem): number {
  return decisions.reduce((count, { options }) => count * options.length, 1);
}

/** Tries every `stride`th design, so that the islands between them try all. It changes its state in place. */
export class Exhaustive {
  private readonly count: number;

  constructor(
    private readonly context: SearchContext,
    private readonly state: ExhaustiveState,
    private readonly stride: number,
    private readonly epanet: EpanetSolver,
  ) {
    this.count = designCount(context.problemIndex.problem);
  }

  get isDone(): boolean {
    return this.state.next >= this.count;
  }

  /** Solves the next design that could matter. The front's feasible end sets how dear that can be. */
  advance(): void {
    const { context, state } = this;
    const { evaluator, objective, archive } = context;
    const { problem } = context.problemIndex;
    const leader = feasibleEnd(archive.members, objective);
    if (leader && isFeasible(leader.score) && leader.cost < this.leastCost * (1 - CLOSE_COST))
      this.judge(leader.design);
    for (let solved = false; !solved && !this.isDone; state.next += this.stride) {
      let rest = state.next;
      const design = Uint8Array.from(problem.decisions, ({ options: { length } }) => {
        const option = rest % length;
        rest = (rest - option) / length;
        return option;
      });
      // Energy only adds to the cost. A dearer design may still be more resilient.
      if (OBJECTIVES[objective].tradesShortfall && costOf(problem, design) >= this.leastCost) continue;
      const candidate = evaluator.score(design);
      const isClose = totalViolation(candidate) < CLOSE_CALL && candidate.cost < this.leastCost * (1 + CLOSE_COST);
      if (isClose || !candidate.score.converged || evaluator.town?.pumpsStall) this.judge(design);
      solved = true;
    }
  }

  private get leastCost(): number {
    return this.state.best?.cost ?? Infinity;
  }

  private judge(design: Design): void {
    const score = this.epanet.confirm(design);
    if (isFeasible(score) && score.cost < this.leastCost) this.state.best = { design, cost: score.cost };
  }
}
