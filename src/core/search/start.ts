import { compare, passes, pointOf, SAFETY, type Point } from "../evaluation/evaluator";
import { findWaivers, waiverCount, type Waivers } from "../evaluation/rescue";
import { hasCases } from "../hydraulics/cases/case-engine";
import { existingDesign, largestDesign, randomDesign } from "../problem/design";
import type { Design } from "../problem/problem";
import { anyScale, solve, type SearchContext } from "./context";
import { localSearch } from "./local-search";
import { mendBySolves, type Seen } from "./mend";
import { withPartOf } from "./moves/places";
import { changePlant } from "./moves/plant";
import { advanceOpening, bestTree, freshOpening, type Opening } from "./opening";
import { PARAMETERS } from "./parameters";
import { startsFromLeader, withoutSnapshots, type Walk } from "./walk";

export interface StartState {
  /** What nothing on offer can meet, and the design that comes nearest to meeting the rest. */
  waivers?: Waivers;
  strongest?: Design;
  neverMet: number[][];
  /** A design that the first walk of an estimable problem is also to start from. */
  given?: Design;
  opening?: Opening;
  /** Works that the trim after an opening has still to visit. */
  untrimmed: number[];
  /** During a trial of other plant: the design to beat, and the moves that are left. */
  trial?: { rival: Point; moves: number };
}

/** Brings a walk to its first design, and in the early part of a run tries other plant. It changes its state in place. */
export class Start {
  constructor(
    private readonly context: SearchContext,
    private readonly state: StartState,
    private readonly walk: Walk,
    private readonly leader: () => Point,
    private readonly without: readonly string[],
  ) {
    if (state.waivers) context.evaluator.waivers = state.waivers;
    context.evaluator.neverMet = state.neverMet;
  }

  get isBusy(): boolean {
    return !this.walk.state.current || !!this.state.opening || this.state.untrimmed.length > 0;
  }

  /** Finds what is beyond rescue, and scores the two ends of the front. The first walk is to start from `given`. */
  survey(island: number, given?: Design): void {
    const { context, state } = this;
    const { evaluator, problemIndex } = context;
    const { problem } = problemIndex;
    if (this.walk.traits.estimable) return void (state.given = given);
    // Without cases, the penalties find the least that can be left unmet.
    const { strongest = largestDesign(problem), ...waivers } = hasCases(problem)
      ? findWaivers(evaluator.town!, SAFETY)
      : { ...evaluator.waivers, strongest: undefined };
    Object.assign(state, { strongest, waivers: (evaluator.waivers = waivers) });
    evaluator.free(() => [strongest, existingDesign(problem)].map((design) => evaluator.score(design)));
    // Where every pipe is sized anew, trimming the file's sizes and building up from the least lead to unlike designs.
    const usual = island % 2 ? problemIndex.cheapest : existingDesign(problem);
    state.opening = freshOpening(given ?? (this.without.includes("opening") ? strongest : usual));
    this.walk.state.walks++;
  }

  /** One step towards a design that the walk can start from. */
  advance(): void {
    const { state, walk } = this;
    if (state.opening) this.open(state.opening);
    else if (walk.state.current) this.trimDistrict();
    else this.restart();
  }

  /**
   * Whether a tank recovers depends on many choices together, so a survey cannot show that it never does. Once a good part
   * of the run has passed, a limit of the days that no design has met is waived too. It would otherwise draw any sum.
   */
  waiveUnmet(): void {
    const { context, state, walk } = this;
    const { evaluator, acceptance, problemIndex } = context;
    const { neverMet } = evaluator;
    if (acceptance.spent < PARAMETERS.walk.waiveAfter || !hasCases(problemIndex.problem) || !neverMet.flat().length)
      return;
    const inLoading = evaluator.waivers.inLoading.map((checks, index) => [...checks, ...(neverMet[index] ?? [])]);
    state.waivers = evaluator.waivers = { ...evaluator.waivers, inLoading };
    neverMet.fill([]);
    acceptance.penalties.fill(PARAMETERS.penalty.first);
    const { design } = walk.state.current!;
    [state.trial, walk.state.best, walk.state.elites] = [undefined, undefined, []];
    walk.moveTo({ ...evaluator.weigh(design), breach: this.breach });
  }

  /** Whether a design found elsewhere has left aside just what this walk has, or nothing. */
  canAdopt({ breach, troubled }: Point): boolean {
    return this.walk.traits.estimable || (!troubled.length && (!breach || breach === this.breach));
  }

  /** Moves the walk to such a design. A feasible one shows that nothing need be left aside. */
  adopt(point: Point): void {
    const { evaluator, binding } = this.context;
    if (evaluator.town && !point.breach && this.breach) {
      this.state.waivers = evaluator.waivers = { inLoading: [], inCase: [] };
      binding.state.givenUp = [];
    }
    this.walk.moveTo(point);
  }

  /**
   * New plant changes what every pipe has to do, so one move cannot judge it where there are cases. Call this before each
   * move: it ends a trial that has had its time, and begins the next.
   */
  tryPlant(): void {
    const { context, state, walk } = this;
    const { acceptance, problemIndex } = context;
    const { until, moves, leastMoves } = PARAMETERS.trial;
    if (state.trial && state.trial.moves-- > 0) return;
    if (state.trial) this.endTrial(0);
    const { plant, cases } = walk.traits;
    if (!plant || !cases || acceptance.spent >= until || this.without.includes("plant")) return;
    const from = walk.look();
    const { design, locked } = changePlant(context, from);
    if (!locked?.length) return;
    const length = Math.max(leastMoves, moves * problemIndex.works(design).length);
    state.trial = { rival: withoutSnapshots(from), moves: length };
    state.opening = freshOpening(design, locked);
  }

  /** The breach of a design that passes all that is neither waived nor given up. */
  private get breach(): number {
    const { evaluator, binding } = this.context;
    return binding.state.givenUp.length + waiverCount(evaluator.waivers);
  }

  /** Goes back to the rival, unless the trial's design is within the share `allowed` of it. */
  private endTrial(allowed: number): void {
    const { state, walk, context } = this;
    const { rival } = state.trial!;
    const isKept = context.acceptance.accepts(walk.state.current!, rival, context.acceptance.valueOf(rival) + allowed);
    if (!isKept) walk.moveTo(rival);
    if (!isKept || !allowed) state.trial = undefined;
  }

  private open(opening: Opening): void {
    const { context, state, walk } = this;
    const { evaluator, binding, problemIndex } = context;
    const failing = advanceOpening(opening, context);
    if (!failing) return;
    if (failing.length && state.trial) return void (state.opening = state.trial = undefined);
    const design = failing.length ? state.strongest! : opening.design;
    const point = evaluator.weigh(design);
    // What the strongest design fails too is left aside, since no repair has met it together with the rest.
    if (failing.length) binding.state.givenUp = binding.failing(design);
    walk.moveTo({ ...point, breach: this.breach });
    state.opening = undefined;
    state.untrimmed = evaluator.cases.length ? problemIndex.works(design) : [];
    // Of two works that stand in for each other, the first to be trimmed goes. Later walks try other orders.
    if (walk.state.elites.length) context.random.shuffle(state.untrimmed);
  }

  private trimDistrict(): void {
    const { context, state, walk } = this;
    const { problemIndex, acceptance } = context;
    const { trimDistricts, leastTrimmed } = PARAMETERS.opening;
    const from = walk.state.current!;
    const left = new Set(state.untrimmed);
    const size = Math.max(leastTrimmed, problemIndex.works(from.design).length / trimDistricts);
    const untrimmed = problemIndex.nearest(state.untrimmed[0], size, (d) => left.has(d));
    const value = acceptance.valueOf(from);
    const point = mendBySolves(context, { design: from.design, untrimmed }, from, value);
    if (point && acceptance.accepts(point, from, value)) walk.moveTo(point);
    state.untrimmed = state.untrimmed.slice(1).filter((d) => !untrimmed.includes(d));
    if (!state.untrimmed.length && state.trial) this.endTrial(PARAMETERS.trial.hopeless);
  }

  /**
   * Which pipes carry the water, and which plant drives it, matter most and are the hardest things to change. So a walk
   * that does not start from the best design known takes a new tree of shortest paths, or plant and routes at random.
   */
  private restart(): void {
    const { context, state, walk } = this;
    const { problemIndex, binding, acceptance, random } = context;
    const { problem, plant, routes } = problemIndex;
    const { trees, farDearer, endgame } = PARAMETERS.walk;
    const { walks } = walk.state;
    const fromLeader = startsFromLeader(walks) || acceptance.spent > endgame;
    const afresh = (design: Design): Design =>
      withPartOf(design, randomDesign(problem, random), walk.traits.estimable ? plant : [...plant, ...routes]);
    state.trial = undefined;
    if (walk.traits.estimable) {
      const starts = fromLeader ? [solve(context, this.leader().design)] : [];
      if (state.given && !walks) starts.push(solve(context, state.given));
      if (!fromLeader || !walks) {
        const largest = solve(context, afresh(largestDesign(problem)));
        // On a small network the best of many is always the same tree, so later walks often draw few.
        const count = walks ? anyScale(random, trees) : trees;
        starts.push(this.without.includes("trees") ? largest : bestTree(context, largest, count));
      }
      const optima: Seen[] = [];
      for (const start of starts) {
        const hopeless = optima.length && passes(optima[0]) ? optima[0].cost * farDearer : Infinity;
        const found = localSearch(context, start, { hopeless });
        optima.push({ ...pointOf(found), snapshots: found.snapshots });
      }
      walk.moveTo(optima.sort(compare)[0]);
    } else if ((fromLeader || this.without.includes("trees")) && this.canAdopt(this.leader()))
      this.adopt(this.leader());
    else {
      binding.state.givenUp = [];
      const start = random.chance(0.5) ? existingDesign(problem) : randomDesign(problem, random);
      state.opening = freshOpening(
        afresh(start),
        plant.filter(() => random.chance(0.5)),
      );
    }
    walk.state.walks++;
  }
}
