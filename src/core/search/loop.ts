import { Binding, type BindingState } from "../evaluation/binding";
import type { Candidate } from "../evaluation/candidate";
import { compare, pointOf, type Evaluator, type Point } from "../evaluation/evaluator";
import { Neighbourhood } from "../evaluation/sensitivity/neighbourhood";
import { hasCases } from "../hydraulics/cases/case-engine";
import type { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import type { Rules } from "../operators/language";
import type { Mutation } from "../operators/mutation";
import { costOf, largestDesign, randomDesign } from "../problem/design";
import { feasibleEnd, type Objective } from "../problem/objectives";
import type { Design } from "../problem/problem";
import { isFeasible } from "../problem/score";
import { Random, type RandomState } from "../random";
import { Acceptance } from "./accept";
import { toolsFor, type SearchContext } from "./context";
import { Exhaustive, type ExhaustiveState } from "./exhaustive";
import type { Archive } from "./front/archive";
import { Front, type FrontState } from "./front/front";
import { frontGain } from "./front/gain";
import type { Box } from "./front/hypervolume";
import { sweepBudgets } from "./front/sweep";
import { mendBySolves } from "./mend";
import { districtsOf, withPartOf } from "./moves/places";
import { PARAMETERS } from "./parameters";
import { Bandit, type Arms } from "./select";
import { Start, type StartState } from "./start";
import { freshWalk, Walk, withoutSnapshots, type WalkState } from "./walk";

/** Steps in a row that solve nothing. On a tiny problem every move may come up empty. */
const MOST_IDLE_STEPS = 100;

export interface MoveAccount {
  name: string;
  /** Estimated seconds. */
  effort: number;
  /** The share of the box that it added to the front. */
  gain: number;
}

export function totalEffort(accounts: readonly MoveAccount[]): number {
  return accounts.reduce((sum, { effort }) => sum + effort, 0);
}

/** All that decides an island's future, as plain data. */
export interface LoopState {
  random: RandomState;
  walk: WalkState;
  start: StartState;
  binding?: BindingState;
  penalties?: number[];
  front: FrontState;
  exhaustive: ExhaustiveState;
  /** How the effort stands between the walk, the front and trying everything. */
  tracks: Arms;
  accounts: MoveAccount[];
}

export interface LoopSettings {
  objective: Objective;
  archive: Archive;
  box: Box;
  operators: Map<string, Mutation>;
  /** Where one is missing, the choice is made by hand. */
  rules: Rules;
  without: readonly string[];
  island: number;
  islands: number;
  /** How much of the run's budget is spent, from 0 to 1. */
  spent: number;
  /** The best design that the walk of any island has found. */
  leader?: Point;
  /** Given where every design is to be tried. */
  epanet?: EpanetSolver;
}

export function freshLoop(random: Random, island: number): LoopState {
  return {
    ...{
      random: random.save(),
      walk: freshWalk(),
      start: { untrimmed: [], neverMet: [] },
      front: { arms: {}, chains: 0 },
    },
    ...{ exhaustive: { next: island }, tracks: {}, accounts: [] },
  };
}

/** One island of the default optimiser. It shares its effort between the walk, the front, and trying every design. */
export class Loop {
  readonly exhaustive?: Exhaustive;
  private readonly context: SearchContext;
  private readonly walk: Walk;
  private readonly start: Start;
  private readonly front: Front;
  private readonly tracks: Bandit;
  private gained = 0;
  private idleSteps = 0;

  /** It changes `state` in place. */
  constructor(
    evaluator: Evaluator,
    private readonly settings: LoopSettings,
    readonly state: LoopState,
  ) {
    const { objective, archive, box, without, epanet } = settings;
    const { index, days } = evaluator;
    const acceptance = new Acceptance(index, settings.spent, state.penalties);
    const tools = toolsFor(evaluator, new Random(state.random), new Binding(evaluator, state.binding), acceptance);
    const ofDays = new Neighbourhood(
      index,
      days.map((day) => evaluator.loadingOf(day).loading),
    );
    const context = { ...tools, objective, archive, box, ofDays, neighbourhood: new Neighbourhood(index) };
    const leader = (): Point => this.leader();
    this.context = context;
    this.walk = new Walk(context, state.walk, leader, settings.rules, without);
    this.start = new Start(context, state.start, this.walk, leader, without);
    this.front = new Front(context, state.front, settings, leader);
    this.exhaustive = epanet && new Exhaustive(context, state.exhaustive, settings.islands, epanet);
    this.tracks = new Bandit(state.tracks, 1);
  }

  /** The best design of this island's walks. */
  get best(): Point | undefined {
    const { best, elites } = this.state.walk;
    return best && !(elites.length && compare(elites[0], best) < 0) ? withoutSnapshots(best) : elites[0];
  }

  /** Credits the move in hand with what a design adds to the front. Call it before the design joins the archive. */
  credit(candidate: Candidate): void {
    this.gained += frontGain(this.context, candidate);
  }

  /** An island's first step. `given` is a design to start from. */
  open(given?: Design): void {
    const { context, settings } = this;
    this.account("opening", 0);
    this.start.survey(settings.island, given);
    if (settings.without.includes("opening")) this.guess();
    else if (!hasCases(context.problemIndex.problem)) sweepBudgets(context);
    this.account("opening", context.evaluator.takeEffort());
  }

  /** Takes up what the other islands have found. It is the first step of each later slice. */
  meet(): void {
    const { context, walk, start } = this;
    const { acceptance } = context;
    const { apart, endgame, rejoinGap } = PARAMETERS.walk;
    if (!start.isBusy) start.waiveUnmet();
    if (start.isBusy || this.state.start.trial) return;
    const { cases, days, plant } = walk.traits;
    if (cases && (!plant || acceptance.spent > apart) && !this.settings.without.includes("graft")) this.harvest();
    const [current, leader] = [walk.state.current!, this.leader()];
    const gap = days ? rejoinGap * acceptance.temperature(current, PARAMETERS.heats.plant) : 0;
    const isBehind = !acceptance.accepts(current, leader, acceptance.valueOf(leader) + gap);
    // A feasible design shows at once that what this walk has waived can be met.
    const isTime = acceptance.spent > (days ? apart : endgame) || (cases && current.breach > 0);
    if (isBehind && isTime && start.canAdopt(leader)) start.adopt(leader);
  }

  /** One move. It throws `OutOfBudget` where the budget ends in the middle of it. */
  step(): void {
    const { context, tracks, exhaustive } = this;
    const before = context.evaluator.evaluations;
    const share = this.frontShare;
    const offers = [
      { name: "cheapest", weight: 1 - share, run: () => this.stepWalk() },
      { name: "front", weight: share, run: () => this.front.step(() => this.gained) },
      { name: "exhaustive", weight: exhaustive && !exhaustive.isDone ? 1 : 0, run: () => exhaustive!.advance() },
    ].filter(({ weight }) => weight > 0);
    const track = tracks.next(offers);
    const { part, effort } = track.run() ?? { part: track.name, effort: context.evaluator.takeEffort() };
    tracks.reward(offers, track, effort + 1e-7);
    this.account(part, effort);
    this.idleSteps = context.evaluator.evaluations > before ? 0 : this.idleSteps + 1;
    if (this.idleSteps >= MOST_IDLE_STEPS) this.guess();
  }

  save(): LoopState {
    const { random, binding, acceptance } = this.context;
    const { penalties } = acceptance;
    return { ...this.state, random: random.save(), walk: this.walk.save(), binding: binding.state, penalties };
  }

  private get frontShare(): number {
    const { front, walk } = PARAMETERS;
    const { estimable, cases } = this.walk.traits;
    // The front of a problem with cases is drawn from a design that passes them.
    if (!this.front.hasMoves || (!estimable && (!this.best || (this.start.isBusy && !this.state.walk.elites.length))))
      return 0;
    if (this.settings.without.includes("cheapest")) return 1;
    if (this.state.walk.fruitlessWalks >= walk.settledAfter && estimable) return front.settled;
    if (this.front.isSketching) return front.sketch;
    return estimable ? front.estimable : cases ? front.cases : front.days;
  }

  private stepWalk(): { part: string; effort: number } {
    const { context, walk, start, state } = this;
    if (!start.isBusy) start.tryPlant();
    if (start.isBusy) {
      const isFirst = !state.walk.elites.length && !walk.traits.estimable;
      const part = state.start.trial ? "plant" : isFirst ? "opening" : "restart";
      start.advance();
      return { part, effort: context.evaluator.takeEffort() };
    }
    const before = state.walk.current;
    const made = walk.step();
    const { current = before! } = state.walk;
    // A design that fails only in pressure may belong on the front, which takes whole scores.
    const isShort = current !== before && current.deficit > 0 && !current.excess && context.objective === "deficit";
    const point = { cost: current.cost, second: current.deficit, violation: 0 };
    if (isShort && frontGain(context, point)) context.evaluator.score(current.design);
    return made;
  }

  private leader(): Point {
    const { archive, objective, leader } = this.settings;
    const end = feasibleEnd(archive.members, objective);
    // A whole score does not say which of a design's faults are waived, so it serves only where there are none.
    const fromFront = end && (this.walk.traits.estimable || isFeasible(end.score)) ? pointOf(end) : undefined;
    return [this.best, leader, fromFront].flatMap((point) => point ?? []).sort(compare)[0];
  }

  /** Districts hardly affect each other, so the best design known takes what is cheaper in each from this island's. */
  private harvest(): void {
    const { context, walk } = this;
    const { problem } = context.problemIndex;
    const [current, own, leader] = [walk.state.current!, walk.state.best!, this.leader()];
    if (leader.breach !== current.breach) return;
    walk.record(leader);
    for (const donor of [current, own]) {
      for (const district of districtsOf(context, leader.design, donor.design, PARAMETERS.moves.graftReach)) {
        const best = walk.state.best!;
        const design = withPartOf(best.design, donor.design, district);
        if (costOf(problem, design) >= costOf(problem, best.design)) continue;
        const point = mendBySolves(context, { design }, best, context.acceptance.valueOf(best));
        if (point) walk.record(point);
      }
    }
    this.account("graft", context.evaluator.takeEffort());
  }

  private guess(): void {
    const { evaluator, problemIndex, random } = this.context;
    for (const design of [largestDesign(problemIndex.problem), randomDesign(problemIndex.problem, random)])
      evaluator.score(design);
  }

  private account(name: string, effort: number): void {
    const { accounts } = this.state;
    const account =
      accounts.find((one) => one.name === name) ?? accounts[accounts.push({ name, effort: 0, gain: 0 }) - 1];
    account.effort += effort;
    // The opening would take nearly all the credit, for being first.
    if (name !== "opening") account.gain += this.gained;
    this.gained = 0;
  }
}
