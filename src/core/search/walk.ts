import { compare, passes, type Point } from "../evaluation/evaluator";
import type { Rules } from "../operators/language";
import { costOf, sameDesign } from "../problem/design";
import type { Design } from "../problem/problem";
import { ChangeMemory, type SavedMemory } from "./change-memory";
import { changed, solve, type SearchContext } from "./context";
import { mendByEstimates, mendBySolves, type Seen } from "./mend";
import { movesFor, plainChoice, traitsOf, type Move, type Traits } from "./moves/moves";
import { PARAMETERS } from "./parameters";
import type { Choice } from "./rules";
import { Bandit, drawByWeight, type Arms } from "./select";
import { steer, type Steering } from "./steer";

export interface WalkState {
  /** The walk's current design and its best; neither between walks. */
  current?: Point;
  best?: Point;
  /** The best designs of earlier walks, best first. */
  elites: Point[];
  /** The moves since the walk last made progress. */
  idle: number;
  /** Over the whole run: the moves that the days have judged, and the walks begun. */
  steps: number;
  walks: number;
  fruitlessWalks: number;
  arms: Arms;
  memory: SavedMemory;
}

export function freshWalk(): WalkState {
  return { elites: [], idle: 0, steps: 0, walks: 0, fruitlessWalks: 0, arms: {}, memory: [] };
}

function improvement(before: Point, after: Point): number {
  if (compare(after, before) >= 0) return 0;
  return passes(before) ? 1 - after.cost / before.cost : PARAMETERS.walk.feasibilityCredit;
}

export function withoutSnapshots({ design, cost, breach, deficit, excess, troubled }: Point): Point {
  return { design, cost, breach, deficit, excess, troubled };
}

/**
 * The search for the cheapest feasible design: adaptive large-neighbourhood search (Ropke and Pisinger 2006). Each step
 * selects a move, which spoils the design; repairs and trims the result; and accepts it or not. It changes its state in
 * place, and leaves it sound when the budget ends in the middle of a step.
 */
export class Walk {
  readonly traits: Traits;
  private readonly moves: Move[];
  private readonly bandit: Bandit;
  private readonly memory: ChangeMemory;
  private readonly tries: Uint16Array;
  private seen?: Seen;

  /** `leader` gives the best design that any island has found. */
  constructor(
    private readonly context: SearchContext,
    readonly state: WalkState,
    private readonly leader: () => Point,
    private readonly rules: Rules,
    without: readonly string[],
  ) {
    const { evaluator, random } = context;
    const donor = (): Design =>
      (state.elites.length && random.chance(PARAMETERS.walk.fromElite) ? random.pick(state.elites) : leader()).design;
    this.traits = traitsOf(evaluator);
    this.moves = movesFor(this.traits, donor).filter(({ part }) => !without.includes(part));
    this.bandit = new Bandit(state.arms);
    this.memory = new ChangeMemory(state.memory);
    this.tries = new Uint16Array(evaluator.index.cheapest.length);
  }

  save(): WalkState {
    const { current, best } = this.state;
    const [memory, points] = [this.memory.save(), [current, best].map((point) => point && withoutSnapshots(point))];
    return { ...this.state, current: points[0], best: points[1], memory };
  }

  /** Makes one move. Returns its part, and the effort that it took. */
  step(): { part: string; effort: number } {
    const { context, state, bandit, traits } = this;
    const from = this.look();
    const steering = steer(context, this.rules, from, this.tries);
    const moves = this.moves.filter(({ part }) => part !== "graft" || this.mayBorrow);
    const chosen = moves.length ? this.select(moves, steering) : undefined;
    const gain = chosen && this.attempt(from, chosen.move, chosen.choice, steering);
    const effort = context.evaluator.takeEffort();
    if (chosen && traits.estimable) bandit.reward(moves, chosen.move, effort, gain);

    const { emptyMove, impatience } = PARAMETERS.walk;
    const isAstray = traits.estimable && !passes(state.best!) && passes(this.leader());
    state.idle += (gain === undefined ? emptyMove : 1) * (isAstray ? impatience : 1);
    if (state.idle > this.patience) this.end();
    return { part: chosen?.move.part ?? "restart", effort };
  }

  moveTo(point: Point): void {
    this.state.current = point;
    this.record(point);
  }

  /** Notes a design that may be the walk's best. Saving an average work's cost restores all of its patience. */
  record(point: Point): void {
    const { state } = this;
    if (state.best && compare(point, state.best) >= 0) return;
    const works = this.context.problemIndex.works(point.design).length;
    state.idle *= state.best ? Math.max(0, 1 - improvement(state.best, point) * works) : 0;
    state.best = point;
  }

  /** The current design with its snapshots, which are solved for only once. */
  look(): Seen {
    const { context, traits } = this;
    const current = this.state.current!;
    if ("snapshots" in current) return current as Seen;
    if (this.seen?.design === current.design) return this.seen;
    const { design } = current;
    const snapshots = traits.estimable ? solve(context, design).snapshots : context.evaluator.observeDays(design);
    return (this.seen = { ...current, snapshots });
  }

  /** A walk that borrowed early would only find the donor again. */
  private get mayBorrow(): boolean {
    const { graftAfter, endgame, apart } = PARAMETERS.walk;
    const from = this.traits.estimable ? endgame : apart;
    return this.state.idle >= graftAfter * this.patience || this.context.acceptance.spent > from;
  }

  /** An opening by solves is slow, and annealing goes long without a new best, so those walks end only on small problems. */
  private get patience(): number {
    const { firstPatience, patienceGrowth, mostPatience, leastPatience } = PARAMETERS.walk;
    const decisions = this.tries.length;
    if (!this.traits.estimable) return leastPatience + decisions ** 2;
    return Math.min(firstPatience * patienceGrowth ** (this.state.walks - 1), mostPatience * (decisions + 10));
  }

  /** With days or cases, credit would go to the moves that undo an uphill step. Weights choose there, or else the rules. */
  private select(moves: Move[], steering?: Steering): { move: Move; choice: Choice } {
    const { context, traits } = this;
    const move = traits.estimable
      ? this.bandit.next(moves)
      : drawByWeight(moves, ({ weight }) => weight, context.random)!;
    const isOpen = !traits.estimable && !move.isForDays && move.part !== "graft" && move.part !== "plant";
    const ruled = steering?.choose(isOpen ? moves.filter(({ isForDays }) => !isForDays) : [move]);
    return ruled ?? { move, choice: plainChoice(context, this.state.current!.design, move) };
  }

  /** Returns the move's credit, which is about the share of the cost that it saved; nothing if it changed nothing. */
  private attempt(from: Seen, move: Move, choice: Choice, steering?: Steering): number | undefined {
    const { context, state, traits, memory } = this;
    const { acceptance, random, problemIndex } = context;
    const tolerated = acceptance.draw(from, move.heat, random);
    const spoilt = move.spoil(context, from, choice, steering?.priorities(from.design));
    problemIndex.work += 200 + 10 * from.design.length;
    if (!spoilt || (!traits.estimable && sameDesign(spoilt.design, from.design))) return undefined;
    const { design } = spoilt;
    spoilt.priorities = steering?.priorities(design);
    if (move.isForDays) {
      const added = costOf(problemIndex.problem, design) - costOf(problemIndex.problem, from.design);
      const share = acceptance.valueOf({ cost: from.cost + added }) - acceptance.valueOf({ cost: from.cost });
      if (!random.chance(memory.chanceOf(from.design, design, share))) return undefined;
      Object.assign(spoilt, { isForDays: true, locked: changed(from.design, design) });
    }

    const point = traits.estimable
      ? mendByEstimates(context, spoilt, from, tolerated)
      : mendBySolves(context, spoilt, from, tolerated, state.best);
    if (!point) return 0;
    const gain = improvement(state.best!, point) + PARAMETERS.walk.recoveryCredit * improvement(from, point);
    this.record(point);
    if (acceptance.accepts(point, from, tolerated)) {
      state.current = point;
      if (traits.days) memory.accepted(from.design, point.design);
    } else if (move.isForDays)
      memory.rejected(from.design, design, acceptance.valueOf(point) - acceptance.valueOf(from));
    if (traits.days) acceptance.adapt(state.current!, ++state.steps);
    return gain;
  }

  private end(): void {
    const { state } = this;
    const best = withoutSnapshots(state.best!);
    // A walk that ends dearer says that the search is hard, not that it is over. One from the leader could not end dearer.
    const order = state.elites.length ? compare(best, state.elites[0]) : -1;
    if (order < 0) state.fruitlessWalks = 0;
    else if (order === 0 && !startsFromLeader(state.walks - 1)) state.fruitlessWalks++;
    const others = state.elites.filter((elite) => !sameDesign(elite.design, best.design));
    state.elites = [...others, best].sort(compare).slice(0, PARAMETERS.walk.elites);
    state.current = state.best = undefined;
  }
}

/** Walks take turns: one from the best design known, then two from somewhere new. */
export function startsFromLeader(walk: number): boolean {
  return walk % 3 === 0;
}
