import { Graph } from "../../network/graph";
import { Pricing } from "../../problem/cost";
import { sameDesign } from "../../problem/design";
import type { Design, Problem } from "../../problem/problem";
import type { EngineName, Snapshot, Solver } from "../solver";
import { finishResilience, noPerformance, type Performance, type Score } from "../../problem/score";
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
  /** By loading: a solver of that loading alone, for each that is scored whole rather than case by case. */
  whole: (Solver | undefined)[];
  close(): void;
}

/** Scores a problem that has fires or outages, and lets a search or a report solve its cases one by one. */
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
    return this.loadings.reduce((sum, one) => sum + one.handedOver + (this.parts.whole[one.index]?.handedOver ?? 0), 0);
  }

  /** The design that `loadings` solve from now on. */
  apply(design: Design): void {
    this.design.set(design);
    for (const loading of this.loadings) loading.apply(this.design);
  }

  score(design: Design, parent?: Design): Score {
    const { whole } = this.parts;
    const total = this.sweep(
      design,
      this.cases.filter(({ loading }) => !whole[loading.index]),
    );
    let energyCost = 0;
    whole.forEach((solver, index) => {
      if (!solver) return;
      const score = solver.score(design, parent);
      this.addWhole(total, score, index, () => solver.observe(design)[0]);
      energyCost += score.energyCost;
    });
    this.scored = design.slice();
    const score = Pricing.of(this.problem).score(design, finishResilience(total, this.problem));
    return { ...score, cost: score.cost + energyCost, energyCost };
  }

  /** As if there were only these cases. It knows nothing of resilience or energy. */
  scoreOver(design: Design, cases: readonly number[]): Score {
    const total = this.sweep(
      design,
      cases.map((index) => this.cases[index]),
    );
    return Pricing.of(this.problem).score(design, finishResilience(total, this.problem));
  }

  observe(design: Design): Snapshot[] {
    if (!this.scored || !sameDesign(this.scored, design)) this.score(design);
    this.apply(design);
    return this.loadings.map((loading, index) => {
      const solver = this.parts.whole[index];
      if (solver) return solver.observe(design)[0];
      loading.solve(this.critical[index]);
      return loading.snapshot();
    });
  }

  /** As the loading's own. Where EPANET stalls pumps it may differ by metres, and so it decides every call. */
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
    for (const solver of this.parts.whole) solver?.reset();
  }

  close(): void {
    this.parts.close();
  }

  private sweep(design: Design, cases: TownCase[]): Performance {
    const { failing, critical } = this;
    const total = noPerformance();
    const margins = this.loadings.map(() => Infinity);
    this.scored = undefined;
    this.apply(design);
    for (const worst of this.worst) worst.fill(Infinity);
    for (const { loading, place } of cases) {
      if (!loading.solve(place)) total.converged = false;
      const margin = keepWorst(loading.judge.slacks, this.worst[loading.index], failing.length);
      if (margin < margins[loading.index]) [margins[loading.index], critical[loading.index]] = [margin, place];
    }
    failing.fill(0);
    for (const worst of this.worst) {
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
    total.margin = Math.min(...margins);
    return total;
  }

  /** Of a period, only the critical step tells which junctions fail, so the count of all that fail may be low. */
  private addWhole(total: Performance, score: Score, index: number, observe: () => Snapshot): void {
    total.deficit += score.deficit;
    total.excess += score.excess;
    total.margin = Math.min(total.margin, score.margin);
    total.converged &&= score.converged;
    total.warnings |= score.warnings;
    if (!Number.isNaN(score.resilience)) total.resilience = Math.min(total.resilience, score.resilience);
    if (!score.failing) return;
    const { checked, minPressure, demandNodesOnly } = this.problem.loadings[index];
    const { head, demand, requiredHead } = observe();
    this.problem.network.nodes.forEach(({ elevation }, node) => {
      const counts = checked[node] && (!demandNodesOnly || demand[node] > 0);
      if (head[node] >= (requiredHead?.[node] ?? (counts ? elevation + minPressure[node] : -Infinity))) return;
      total.failing += 1 - this.failing[node];
      this.failing[node] = 1;
    });
    total.failing = Math.max(total.failing, score.failing);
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
