import type { LoadingCases } from "../../hydraulics/cases/loading-cases";
import type { TownSolver } from "../../hydraulics/cases/town-solver";
import type { Score } from "../../problem/score";
import { sameDesign } from "../../problem/design";
import type { Design } from "../../problem/problem";
import type { Waivers } from "../../evaluation/rescue";

/** Thrown in the middle of a move, which is then dropped. */
export class OutOfBudget extends Error {}

export interface TrialBudget {
  evaluations: number;
  /** On the clock of `performance.now`. */
  deadline: number;
}

const SOLVES_BETWEEN_CLOCKS = 64;
/** By this much a design must clear each limit, because EPANET will solve it a little differently. */
export const SAFETY = 0.001;

/** Puts designs to the solver, case by case, and counts them. Cases are numbered across all loadings. */
export class Trials {
  /** The designs that were solved, in one case or more. */
  evaluations = 0;
  /** Solves, and other work priced in solves. It stands in for a clock, which would spoil repeatability. */
  work = 0;
  safety = SAFETY;
  private last?: Design;
  private solves = 0;

  constructor(
    readonly solver: TownSolver,
    public waivers: Waivers,
    public budget: TrialBudget = { evaluations: Infinity, deadline: Infinity },
  ) {}

  /** The design that `slack` solves from now on. Call it again after changing the design. */
  use(design: Design): void {
    if (this.last && sameDesign(this.last, design)) return;
    if (this.evaluations >= this.budget.evaluations) throw new OutOfBudget();
    this.evaluations++;
    (this.last ??= new Uint8Array(design.length)).set(design);
    this.solver.apply(design);
  }

  /** How far a case is within its nearest limit, waived ones aside. Negative where it fails. */
  slack(index: number): number {
    const waived = this.waivers.inCase[index];
    if (waived === "all") return Infinity;
    this.spend(1);
    const { loading, place } = this.solver.cases[index];
    if (!loading.solve(place)) return -Infinity;
    return loading.judge.slack(this.waivers.inLoading[loading.index], waived) - this.safety;
  }

  /** Holds the case's solution straight after `slack`. */
  loadingOf(index: number): LoadingCases {
    return this.solver.cases[index].loading;
  }

  /** Over all cases, or only those given. */
  score(design: Design, cases?: readonly number[]): Score {
    this.use(design);
    this.spend((cases ?? this.solver.cases).length);
    return cases ? this.solver.scoreOver(design, cases) : this.solver.score(design);
  }

  private spend(solves: number): void {
    this.work += solves;
    if ((this.solves += solves) < SOLVES_BETWEEN_CLOCKS) return;
    this.solves = 0;
    if (this.budget.deadline < Infinity && performance.now() > this.budget.deadline) throw new OutOfBudget();
  }
}
