import { LRUCache } from "lru-cache";
import { hasCases } from "../hydraulics/cases/case-engine";
import type { LoadingCases } from "../hydraulics/cases/loading-cases";
import type { TownCase, TownSolver } from "../hydraulics/cases/town-solver";
import type { Snapshot, Solver } from "../hydraulics/solver";
import { LIMITS } from "../limits/limits";
import { costOf, sameDesign } from "../problem/design";
import type { Objective } from "../problem/objectives";
import type { Design, Loading, Problem } from "../problem/problem";
import type { Bound } from "../problem/score";
import { toCandidate, totalViolation, type Candidate } from "./candidate";
import type { Waivers } from "./rescue";
import type { ProblemIndex } from "./sensitivity/problem-index";

/** Thrown in the middle of a move, which is then dropped. */
export class OutOfBudget extends Error {}

/** Metres. A snapshot must clear each limit by this much, because EPANET will solve it a little differently. */
export const SAFETY = 0.001;

/** Rough seconds for one link in one time step. They stand in for a clock, which would spoil repeatability. */
export const SECONDS_PER_LINK = { kernel: 1.5e-7, epanet: 1.5e-6 };
const TYPICAL_STEP_SECONDS = 900;
/** About how long one unit of `ProblemIndex.work` takes. */
const SECONDS_PER_WORK = 4e-9;
/** Reading the real clock after every solve would slow the kernel. */
const SECONDS_BETWEEN_CLOCKS = 2e-4;
const DAYS_REMEMBERED = 4096;

/** A design as the search for the cheapest one sees it. It is feasible when all three violations are 0. */
export interface Point {
  design: Design;
  /** The whole cost, energy included. */
  cost: number;
  /** How far it fails limits that are never traded against cost. Infinity while those are unchecked. */
  breach: number;
  /** Its days' shortfall in pressure, and their violation of other limits. The search trades these at a price. */
  deficit: number;
  excess: number;
  /** The nodes at which its days break a limit. */
  troubled: number[];
}

/**
 * Negative where `a` is the better: the nearer to feasible, and then the cheaper. A design that fails its days is still on
 * its way, so it comes after one that passes them with some limit waived.
 */
export function compare(a: Point, b: Point): number {
  const stage = ({ breach, deficit, excess }: Point): number =>
    breach === Infinity ? 2 : Number(deficit + excess > 0);
  return stage(a) - stage(b) || a.breach - b.breach || a.deficit + a.excess - (b.deficit + b.excess) || a.cost - b.cost;
}

export function passes({ breach, deficit, excess }: Point): boolean {
  return breach + deficit + excess === 0;
}

export function pointOf(candidate: Candidate): Point {
  const { design, cost } = candidate;
  return { design, cost, breach: totalViolation(candidate), deficit: 0, excess: 0, troubled: [] };
}

/** A day is a period whose tank limits or pumping bill depend on all of its steps, so that no one step can stand for it. */
function isDay({ energy, loadings }: Problem, index: number): boolean {
  const { cases, duration, tankReserve, tanksRecover } = loadings[index];
  return !cases && duration > 0 && (tankReserve > 0 || tanksRecover || energy?.loading === index);
}

/** Whether one snapshot of each loading tells all that matters, so that sensitivities can weigh every change of pipe. */
export function isEstimable(problem: Problem): boolean {
  return !hasCases(problem) && !problem.energy && !problem.loadings.some((_, index) => isDay(problem, index));
}

/** Links times time steps: a measure of one solve of a loading, or of one of its cases. */
export function solveSizeOf({ network }: Problem, { duration }: Loading): number {
  return network.links.length * (1 + duration / TYPICAL_STEP_SECONDS);
}

export interface EvaluatorSettings {
  objective?: Objective;
  /** `deadline` is on the clock of `performance.now`. */
  budget?: { evaluations: number; deadline: number };
  /** Hears of every design that is scored whole. */
  found?(candidate: Candidate): void;
}

/**
 * Puts designs to the solvers, and counts the effort. A scenario is one thing to solve: a plain loading, a fire or an
 * outage. They are numbered across all loadings. An estimable problem is always solved whole, and lists none.
 */
export class Evaluator {
  /** The designs that were solved, in one scenario or more. */
  evaluations = 0;
  budget: NonNullable<EvaluatorSettings["budget"]>;
  /** By loading: the checks of a day that have failed in every design weighed so far. */
  neverMet: number[][] = [];
  readonly scenarios: TownCase[];
  /** The scenarios that are days, and all the others. */
  readonly days: number[];
  readonly cases: number[];
  /** About how long one design takes to score whole. */
  readonly wholeSeconds: number;
  private readonly secondsByLoading: number[];
  private readonly weighed = new LRUCache<string, Point>({ max: DAYS_REMEMBERED });
  private readonly decoder = new TextDecoder("latin1");
  private waived: Waivers = { inLoading: [], inCase: [] };
  private applied?: Design;
  /** The design whose solutions the days now hold. */
  private inDays?: Design;
  private seconds = 0;
  private sinceClock = 0;

  constructor(
    readonly index: ProblemIndex,
    readonly solver: Solver,
    readonly town?: TownSolver,
    private readonly settings: EvaluatorSettings = {},
  ) {
    const { problem } = index;
    this.budget = settings.budget ?? { evaluations: Infinity, deadline: Infinity };
    this.scenarios = town?.cases ?? [];
    const all = [...this.scenarios.keys()];
    this.days = all.filter((one) => isDay(problem, this.scenarios[one].loading.index));
    this.cases = all.filter((one) => !this.days.includes(one));
    this.secondsByLoading = problem.loadings.map((one) => SECONDS_PER_LINK[solver.engine] * solveSizeOf(problem, one));
    this.wholeSeconds = problem.loadings.reduce(
      (sum, { cases }, loading) => sum + (cases?.length ?? 1) * this.secondsByLoading[loading],
      0,
    );
    index.work = 0;
  }

  get waivers(): Waivers {
    return this.waived;
  }

  set waivers(waivers: Waivers) {
    this.waived = waivers;
    this.weighed.clear();
  }

  /** The estimated seconds that solves and sensitivities have taken since this was last called. */
  takeEffort(): number {
    const effort = this.seconds + this.index.work * SECONDS_PER_WORK;
    this.seconds = this.index.work = 0;
    return effort;
  }

  /** Scores a design in every scenario. `parent` is a similar design that the solver may start from. */
  score(design: Design, parent?: Design): Candidate {
    if (!this.applied || !sameDesign(this.applied, design)) this.count();
    this.spend(this.wholeSeconds);
    this.applied = this.inDays = undefined;
    const candidate = toCandidate(design, this.solver.score(design, parent), this.settings.objective ?? "deficit");
    this.settings.found?.(candidate);
    return candidate;
  }

  /** One snapshot of each loading. It needs no new solve straight after `score`. */
  observe(design: Design): Snapshot[] {
    this.applied = this.inDays = undefined;
    return this.solver.observe(design);
  }

  /** Scores a design as if there were only these scenarios. */
  scoreOver(design: Design, scenarios: number[]): Candidate {
    this.use(design);
    for (const one of scenarios) this.spend(this.secondsByLoading[this.loadingOf(one).index]);
    this.inDays = undefined;
    return toCandidate(design, this.town!.scoreOver(design, scenarios), this.settings.objective ?? "deficit");
  }

  /** The design that `slack` solves from now on. Call it again after changing the design. */
  use(design: Design): void {
    if (this.applied && sameDesign(this.applied, design)) return;
    this.count();
    (this.applied ??= new Uint8Array(design.length)).set(design);
    this.inDays = undefined;
    this.town!.apply(design);
  }

  /** How far a scenario is within its nearest limit, waived ones aside. Negative where it fails. */
  slack(scenario: number, bound?: Bound): number {
    const waived = this.waived.inCase[scenario];
    if (waived === "all") return Infinity;
    const { loading, place } = this.scenarios[scenario];
    const { extended } = loading.loading;
    this.spend(this.secondsByLoading[loading.index]);
    if (extended) this.inDays = undefined;
    if (!loading.solve(place, undefined, bound)) return -Infinity;
    // A tank that starts and ends full has no slack to spare, so a period is given no safety.
    return loading.judge.slack(this.waived.inLoading[loading.index], waived) - (extended ? 0 : SAFETY);
  }

  /** Holds a scenario's solution, and its slack at each limit and place, straight after `slack`. */
  loadingOf(scenario: number): LoadingCases {
    return this.scenarios[scenario].loading;
  }

  /** The checks that the scenario last solved fails, waived ones aside. */
  failedChecks(scenario: number): number[] {
    const { judge, index } = this.loadingOf(scenario);
    const [always, here] = [this.waived.inLoading[index], this.waived.inCase[scenario]];
    return judge.violations().filter((check) => !always?.includes(check) && here !== "all" && !here?.includes(check));
  }

  /**
   * A design's whole cost and what its days fail. Its cases are left unchecked. Once the days' violation passes
   * `mostViolation` they are given up, and it counts as infinite.
   */
  weigh(design: Design, mostViolation = Infinity): Point {
    const key = this.days.length ? this.decoder.decode(design) : "";
    const point = (key && this.weighed.get(key)) || this.solveDays(design.slice(), mostViolation);
    if (key && point.excess < Infinity) this.weighed.set(key, point);
    return point;
  }

  /** The tightest step of each day. */
  observeDays(design: Design): Snapshot[] {
    if (!this.inDays || !sameDesign(this.inDays, design)) this.solveDays(design, Infinity);
    return this.days.map((day) => this.loadingOf(day).snapshot());
  }

  /** Runs `work` whatever the budget says, and without counting its designs. */
  free<T>(work: () => T): T {
    const { budget, evaluations } = this;
    this.budget = { evaluations: Infinity, deadline: Infinity };
    const result = work();
    [this.budget, this.evaluations] = [budget, evaluations];
    return result;
  }

  private solveDays(design: Design, mostViolation: number): Point {
    const { problem, graph } = this.index;
    const cost = costOf(problem, design);
    const point: Point = { design, cost, breach: Infinity, deficit: 0, excess: 0, troubled: [] };
    for (const day of this.days) {
      const loading = this.loadingOf(day);
      // The solver knows nothing of waivers, and would give a day up for them.
      const isWaived = this.waived.inLoading[loading.index]?.length > 0;
      const breach = isWaived ? Infinity : mostViolation - point.deficit - point.excess;
      this.use(design);
      if (breach < 0 || this.slack(day, { breach, cost: Infinity }) === -Infinity)
        return { ...point, excess: Infinity };
      if (problem.energy?.loading === loading.index)
        point.cost += problem.energy.presentWorth * loading.solved.energyBill;
      const failed = this.failedChecks(day);
      this.neverMet[loading.index] = this.neverMet[loading.index]?.filter((check) => failed.includes(check)) ?? failed;
      for (const check of failed) {
        const { limit, index } = loading.judge.placeOf(check)!;
        point[limit === "minPressure" ? "deficit" : "excess"] -= loading.judge.slacks[check];
        point.troubled.push(LIMITS[limit].element === "pipe" ? graph.to[index] : index);
      }
    }
    this.inDays = design;
    return point;
  }

  private count(): void {
    if (this.evaluations >= this.budget.evaluations) throw new OutOfBudget();
    this.evaluations++;
  }

  private spend(seconds: number): void {
    this.seconds += seconds;
    if ((this.sinceClock += seconds) < SECONDS_BETWEEN_CLOCKS) return;
    this.sinceClock = 0;
    if (this.budget.deadline < Infinity && performance.now() > this.budget.deadline) throw new OutOfBudget();
  }
}
