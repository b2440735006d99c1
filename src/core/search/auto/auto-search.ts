import type { Solver } from "../../hydraulics/solver";
import type { Rules } from "../../operators/language";
import { largestDesign, randomDesign } from "../../problem/design";
import type { Objective, Problem } from "../../problem/problem";
import { Random, type RandomState } from "../../random";
import type { Archive } from "../archive";
import { Neighbourhood } from "../sensitivity/neighbourhood";
import { ProblemIndex } from "../sensitivity/problem-index";
import type { Box } from "../hypervolume";
import type { Candidate, MoveAccount, Proposal, Search } from "../search";
import type { Mutation } from "../../operators/mutation";
import { Annealing, needsAnnealing, type AnnealingState } from "./annealing";
import { anyAnnealingMove } from "./annealing-moves";
import { newArm, nextArm, reward, type Arm } from "./bandit";
import {
  IteratedLocalSearch,
  NOT_STARTED,
  PERTURBATIONS,
  type IteratedSearchState,
  type PerturbationName,
} from "./iterated-local-search";
import { frontGain } from "./front-gain";
import { byOperator, crossover, differential, stretch, vary, type Variation } from "./variations";
import type { SearchContext, Steps } from "./move";
import { sweepBudgets } from "./opening";
import { align, level, improveMember } from "./resilience-moves";
import { trade } from "./trade";

/** About how long one unit of `ProblemIndex.work` takes. */
const SECONDS_PER_WORK = 4e-9;
/** A batch of plain variations lasts about this long, so that choosing it costs little beside it. */
const BATCH_SECONDS = 2e-4;
const LARGEST_BATCH = 16;
/** The share of effort that annealing takes. Most of what it tries is near the limits, so it fills the front too. */
const ANNEALING_SHARE = 0.97;

export interface AutoSettings {
  problem: Problem;
  objective: Objective;
  solver: Pick<Solver, "observe">;
  /** The front so far. The caller adds each scored design to it after `tell`. */
  archive: Archive;
  box: Box;
  operators: Map<string, Mutation>;
  /** Where one is missing, the choice is made by hand. */
  rules: Rules;
  /** About how long one design takes to score. */
  solveSeconds: number;
  /** How much of the run's budget is spent. */
  spent: number;
  without: string[];
}

export interface AutoState {
  random: RandomState;
  opened: boolean;
  frontArms: Arm[];
  /** The moves of the search for the cheapest design. */
  kickArms: Arm[];
  /** Above zero, the search for the cheapest design has had less than its share of the effort, and goes next. */
  owed: number;
  cheapest: IteratedSearchState;
  annealing?: AnnealingState;
  accounts: MoveAccount[];
}

export function freshAutoState(random: Random): AutoState {
  return {
    random: random.save(),
    opened: false,
    frontArms: [],
    kickArms: [],
    owed: 0,
    cheapest: NOT_STARTED,
    accounts: [],
  };
}

/** The default optimiser: a selective hyper-heuristic that gives most effort to the moves that have lately paid best. */
export class AutoSearch implements Search<AutoState> {
  private readonly state: AutoState;
  private readonly context: SearchContext;
  private readonly iterated: IteratedLocalSearch;
  /** It takes the place of the iterated local search, on problems that need it. */
  private readonly annealing?: Annealing;
  private readonly frontMoves = new Map<string, () => Steps<unknown>>();
  private move?: Steps;
  private proposals: Proposal[] = [];
  private scored = 0;
  private gained = 0;

  constructor(
    private readonly settings: AutoSettings,
    saved: AutoState,
  ) {
    const { problem, objective, solver, archive, box, without } = settings;
    const problemIndex = ProblemIndex.of(problem);
    const random = new Random(saved.random);
    const context = {
      objective,
      problemIndex,
      neighbourhood: new Neighbourhood(problemIndex),
      solver,
      archive,
      box,
      random,
    };
    this.context = context;
    this.iterated = new IteratedLocalSearch(context, saved.cheapest, settings.spent, settings.rules);
    if (needsAnnealing(problem)) this.annealing = new Annealing(context, saved.annealing, settings.spent);

    this.frontMoves.set("trade", () => trade(context));
    if (objective === "resilience") {
      this.frontMoves
        .set("align", () => align(context))
        .set("level", () => level(context))
        .set("settle", () => improveMember(context));
    }
    const operators = [...settings.operators].map(([name, mutate]) => [name, byOperator(mutate)] as const);
    const variations = { stretch, crossover, ...(objective === "resilience" && { differential }) };
    for (const [name, variation] of [...operators, ...Object.entries(variations)]) {
      this.frontMoves.set(name, () => this.batch(variation));
    }
    const armsFor = (names: readonly string[], old: Arm[]): Arm[] =>
      names
        .filter((name) => !without.includes(name))
        .map((name) => ({ ...(old.find((arm) => arm.name === name) ?? newArm(name)) }));
    this.state = {
      ...saved,
      frontArms: armsFor([...this.frontMoves.keys()], saved.frontArms),
      kickArms: without.includes("cheapest") ? [] : armsFor(PERTURBATIONS, saved.kickArms),
      accounts: saved.accounts.map((account) => ({ ...account })),
    };
  }

  get busy(): boolean {
    return this.move !== undefined;
  }

  ask(): Proposal[] {
    for (let idle = 0; !this.move; idle++) {
      // On a tiny problem every move may come up empty.
      this.move = idle < 100 ? this.nextMove() : this.guess();
      this.advance([]);
    }
    return this.proposals;
  }

  tell(candidates: Candidate[]): void {
    this.scored += candidates.length;
    for (const candidate of candidates) {
      this.gained += frontGain(this.context, candidate);
      this.context.archive.add(candidate);
    }
    if (candidates.length < this.proposals.length) this.move = undefined;
    else this.advance(candidates);
  }

  admitMigrants(candidates: Candidate[]): void {
    for (const candidate of candidates) this.context.archive.add(candidate);
  }

  save(): AutoState {
    return {
      ...this.state,
      random: this.context.random.save(),
      cheapest: this.iterated.save(),
      annealing: this.annealing?.save(),
    };
  }

  accounts(): MoveAccount[] {
    return this.state.accounts;
  }

  private advance(candidates: Candidate[]): void {
    const step = this.move!.next(candidates);
    if (step.done) this.move = undefined;
    else this.proposals = step.value;
  }

  private *nextMove(): Steps {
    const { state, iterated, settings } = this;
    const cheapestIsNext = state.kickArms.length > 0 && (state.owed >= 0 || !state.frontArms.length);
    if (!state.opened) {
      state.opened = true;
      const opening = settings.without.includes("opening") ? this.guess() : sweepBudgets(this.context);
      yield* this.measured("opening", opening);
    } else if (cheapestIsNext && this.annealing) {
      const move = anyAnnealingMove(this.context);
      const { effort } = yield* this.measured(move, this.annealing.step(move));
      state.owed -= effort * (1 - ANNEALING_SHARE);
    } else if (cheapestIsNext) {
      const arms = state.kickArms.filter(({ name }) => iterated.allows(name as PerturbationName));
      const arm = arms.length ? nextArm(arms) : undefined;
      const steps = arm
        ? iterated.iterate(arm.name as PerturbationName)
        : iterated.restart(!settings.without.includes("trees"));
      const { effort, result } = yield* this.measured<number | void>(arm?.name ?? "restart", steps);
      if (arm) reward(arms, arm, effort, result as number);
      state.owed -= effort * (1 - iterated.share);
    } else if (state.frontArms.length) {
      const arm = nextArm(state.frontArms);
      const { effort, gain } = yield* this.measured(arm.name, this.frontMoves.get(arm.name)!());
      reward(state.frontArms, arm, effort, gain);
      state.owed += effort * (this.annealing ? ANNEALING_SHARE : iterated.share);
    }
  }

  private *measured<Result>(
    name: string,
    steps: Steps<Result>,
  ): Steps<{ effort: number; gain: number; result: Result }> {
    const { problemIndex } = this.context;
    [this.scored, this.gained, problemIndex.work] = [0, 0, 0];
    const result = yield* steps;
    const effort = (this.scored + 0.1) * this.settings.solveSeconds + problemIndex.work * SECONDS_PER_WORK;
    const { accounts } = this.state;
    const account =
      accounts.find((known) => known.name === name) ?? accounts[accounts.push({ name, effort: 0, gain: 0 }) - 1];
    account.effort += effort;
    // The opening would take nearly all the credit, for being first.
    if (name !== "opening") account.gain += this.gained;
    return { effort, gain: this.gained, result };
  }

  private *batch(variation: Variation): Steps {
    const count = Math.min(LARGEST_BATCH, Math.ceil(BATCH_SECONDS / this.settings.solveSeconds));
    const proposals = vary(this.context, variation, count);
    if (proposals.length) yield proposals;
  }

  private *guess(): Steps {
    const { problem } = this.settings;
    yield [{ design: largestDesign(problem) }, { design: randomDesign(problem, this.context.random) }];
  }
}
