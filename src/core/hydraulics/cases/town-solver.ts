import { Graph } from "../../network/graph";
import { Pricing } from "../../problem/cost";
import { sameDesign } from "../../problem/design";
import type { Design, Problem } from "../../problem/problem";
import type { EngineName, Snapshot, Solver } from "../solver";
import { finishResilience, noPerformance, type Bound, type Performance, type Score } from "../../problem/score";
import { caseAt } from "./case-engine";
import type { LoadingCases } from "./loading-cases";

/** A case of any loading. A plain loading counts as one. */
export interface TownCase {
  loading: LoadingCases;
  /** Its index in the loading. */
  place: number;
  /** A link that places it in the network: the first that it closes, or one at its hydrant. -1 for a plain loading. */
  link: number;
}

export interface TownParts {
  engine: EngineName;
  /** EPANET stalls a constant-power pump in some solves, and the kernel cannot tell in which. */
  pumpsStall: boolean;
  loadings: LoadingCases[];
  close(): void;
}

/** Scores any problem, and lets a search or a report solve its loadings and their cases one by one. */
export class TownSolver implements Solver {
  readonly engine: EngineName;
  readonly loadings: LoadingCases[];
  /** Neighbours come together, so that each starts well from the one before. */
  readonly cases: TownCase[];
  /** By link: the cases that it places. */
  readonly casesAt: number[][];
  private readonly design: Design;
  /** By loading: the worst slack of each check, and the case with the lowest margin. */
  private readonly worst: Float64Array[];
  private readonly critical: number[];
  private readonly failing: Uint8Array;
  private scored?: Design;

  constructor(
    readonly problem: Problem,
    private readonly parts: TownParts,
  ) {
    const { network } = problem;
    const graph = new Graph(network);
    this.engine = parts.engine;
    this.loadings = parts.loadings;
    this.cases = this.loadings.flatMap((loading) =>
      loading.order.map((place) => {
        const { hydrant, closedLinks } = caseAt(loading.loading, place);
        return { loading, place, link: (hydrant ? graph.linksAt(hydrant.node)[0] : closedLinks[0]) ?? -1 };
      }),
    );
    this.casesAt = network.links.map(() => []);
    this.cases.forEach(({ link }, index) => link >= 0 && this.casesAt[link].push(index));
    this.design = new Uint8Array(problem.decisions.length);
    this.worst = this.loadings.map(({ judge }) => new Float64Array(judge.slacks.length));
    this.critical = this.loadings.map(({ order }) => order[0]);
    this.failing = new Uint8Array(network.nodes.length);
  }

  get pumpsStall(): boolean {
    return this.parts.pumpsStall;
  }

  get handedOver(): number {
    return this.loadings.reduce((sum, one) => sum + one.handedOver, 0);
  }

  /** The design that `loadings` solve from now on. */
  apply(design: Design): void {
    this.design.set(design);
    for (const loading of this.loadings) loading.apply(this.design);
  }

  /** Every case starts from its own last solution, so it needs no parent. Only a period stops at `bound`. */
  score(design: Design, _parent?: Design, bound?: Bound): Score {
    const score = this.sweep(design, this.cases, bound);
    if (!score.stoppedEarly) this.scored = design.slice();
    return score;
  }

  /** As if there were only these cases. */
  scoreOver(design: Design, cases: readonly number[]): Score {
    return this.sweep(
      design,
      cases.map((index) => this.cases[index]),
    );
  }

  observe(design: Design): Snapshot[] {
    if (!this.scored || !sameDesign(this.scored, design)) this.score(design);
    this.apply(design);
    return this.loadings.map((loading, index) => {
      loading.solve(this.critical[index]);
      return loading.snapshot();
    });
  }

  /** As `LoadingCases.solveForVerdict`. Where EPANET stalls pumps the engines may differ by metres, so it decides them all. */
  solveForVerdict(cases: LoadingCases, index: number): boolean {
    return this.pumpsStall ? this.onEpanet(() => cases.solve(index)) : cases.solveForVerdict(index);
  }

  /** Does some work with EPANET solving every case. */
  onEpanet<T>(work: () => T): T {
    const before = this.loadings[0].onlyEpanet;
    for (const loading of this.loadings) loading.onlyEpanet = true;
    try {
      return work();
    } finally {
      for (const loading of this.loadings) loading.onlyEpanet = before;
    }
  }

  reset(): void {
    this.scored = undefined;
    for (const loading of this.loadings) loading.reset();
  }

  close(): void {
    this.parts.close();
  }

  private sweep(design: Design, cases: TownCase[], bound?: Bound): Score {
    const { problem, critical } = this;
    const total = noPerformance();
    const margins = this.loadings.map(() => Infinity);
    this.scored = undefined;
    this.apply(design);
    for (const worst of this.worst) worst.fill(Infinity);
    for (const { loading, place } of cases) {
      const left = bound && loading.loading.extended ? this.boundLeft(bound, total, loading.index) : undefined;
      if (!loading.solve(place, undefined, left)) total.converged = false;
      const { solved, judge, index } = loading;
      const margin = keepWorst(judge.slacks, this.worst[index], this.failing.length);
      if (margin < margins[index]) [margins[index], critical[index]] = [margin, place];
      total.energyBill += solved.energyBill;
      total.warnings |= solved.warnings ?? 0;
      const resilience = loading.loading.cases ? NaN : solved.resilience();
      if (Number.isFinite(resilience)) total.resilience = Math.min(total.resilience, resilience);
      if (solved.stoppedEarly) {
        total.stoppedEarly = true;
        break;
      }
    }
    this.addBreaches(total, this.worst);
    total.margin = Math.min(...margins);
    return Pricing.of(problem).score(design, finishResilience(total, problem));
  }

  /** What the other loadings that are solved so far, and the design's capital, leave of a bound for one run. */
  private boundLeft({ breach, cost, breachPrice = 0 }: Bound, { energyBill }: Performance, loading: number): Bound {
    const { problem } = this;
    const others = noPerformance();
    this.addBreaches(others, this.worst.slice(0, loading));
    const used = others.deficit + others.excess;
    const spent = cost === Infinity ? 0 : Pricing.of(problem).capital(this.design) + breachPrice * used;
    return {
      breach: breach - used,
      cost: cost - spent - energyBill * (problem.energy?.presentWorth ?? 0),
      breachPrice,
    };
  }

  private addBreaches(total: Performance, worstSlacks: Float64Array[]): void {
    const failing = this.failing.fill(0);
    for (const worst of worstSlacks) {
      for (let check = 0; check < worst.length; check++) {
        if (worst[check] >= 0) continue;
        if (check >= failing.length) total.excess -= worst[check];
        else {
          total.deficit -= worst[check];
          total.failing += 1 - failing[check];
          failing[check] = 1;
        }
      }
    }
  }
}

/** Lowers `worst` to `slacks`, and returns the least of the first `nodes`. */
function keepWorst(slacks: Float64Array, worst: Float64Array, nodes: number): number {
  let margin = Infinity;
  for (let check = 0; check < slacks.length; check++) {
    const slack = slacks[check];
    if (slack < worst[check]) worst[check] = slack;
    if (slack < margin && check < nodes) margin = slack;
  }
  return margin;
}
