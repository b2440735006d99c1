import { costOf, largestDesign, sameDesign } from "../../problem/design";
import { feasibleEnd } from "../../problem/objectives";
import type { Design } from "../../problem/problem";
import { packCandidates, unpackCandidates, type PackedCandidates } from "../packing";
import type { Candidate } from "../search";
import { kindOf, perturb, plainChoice, resizeAll, shortestPathDesign, type Perturbation } from "./perturbations";
import { anyScale, totalViolation, solve, type SearchContext, type Solved, type Steps } from "./move";
import { graft } from "./regions";
import { ruleReaderFor } from "./rule-measures";
import type { Rules } from "../../operators/language";
import type { RuleReader } from "../rules";
import { localSearch } from "./local-search";

export const PERTURBATIONS = ["reroute", "resize", "shake", "graft"] as const;
export type PerturbationName = (typeof PERTURBATIONS)[number];

const ELITES = 8;
const TREES = 8;
/** A second start is dropped once it foresees this many times the cost of the first. */
const FAR_DEARER = 1.1;
/**
 * Perturbations without a better design before a walk ends. Where a walk starts matters most, so the first are short.
 * Each is longer than the last, up to so many for each decision.
 */
const FIRST_PATIENCE = 60;
const PATIENCE_GROWTH = 1.15;
const MOST_PATIENCE = 3;
/** A walk that is still infeasible, where others have not been, loses patience this many times as fast. */
const IMPATIENCE = 5;
/** The share of all effort that this search takes, and its share once so many fresh walks have found the best design again. */
const SHARE = 0.75;
const STALE_SHARE = 0.2;
const STALE_AFTER = 3;
/** A perturbation that found nothing to change counts as this much of one. */
const EMPTY_PERTURBATION = 0.1;
/** The uphill step that a walk takes readily, as a share of an average decision's cost. */
const TEMPERATURE = 0.3;
/** The local search stops once it foresees a cost this far above what would be accepted, in the same unit. */
const HOPE = 0.5;
/** The share of its patience that a walk uses up before it borrows from other designs. */
const GRAFT_AFTER = 0.2;
/** Coming back down after an uphill step earns this share of the credit of a new best. */
const RECOVERY_CREDIT = 0.1;
const GAIN_FROM_LESS_VIOLATION = 0.01;
/** From this share of the budget on, every walk starts from the best design known. */
const ENDGAME = 0.85;

export interface IteratedSearchState {
  /** The walk's current design and its best, or neither between walks. */
  walk: PackedCandidates;
  elites: PackedCandidates;
  idle: number;
  walks: number;
  fruitlessWalks: number;
}

export const NOT_STARTED: IteratedSearchState = {
  walk: packCandidates([]),
  elites: packCandidates([]),
  idle: 0,
  walks: 0,
  fruitlessWalks: 0,
};

function compare(a: Candidate, b: Candidate): number {
  return totalViolation(a) - totalViolation(b) || a.cost - b.cost;
}

function improvement(before: Candidate, after: Candidate): number {
  if (compare(after, before) >= 0) return 0;
  return totalViolation(before) > 0 ? GAIN_FROM_LESS_VIOLATION : 1 - after.cost / before.cost;
}

function* bestTree(context: SearchContext, largest: Solved, count: number): Steps<Solved> {
  let best: { tree: Solved; design: Design; cost: number } | undefined;
  for (let drawn = 0; drawn < count; drawn++) {
    const tree = yield* solve(context, shortestPathDesign(context, largest, context.random.next()));
    const design = resizeAll(context, tree);
    const cost = costOf(context.problemIndex.problem, design);
    if (!best || cost < best.cost) best = { tree, design, cost };
  }
  return yield* solve(context, best!.design, best!.tree.design);
}

/**
 * Iterated local search (Lourenço, Martin and Stützle 2003) for the cheapest feasible design. A walk perturbs its design
 * and searches locally from there, now and then accepting a dearer result. When it stalls, its best joins the elites and
 * a new walk starts elsewhere.
 */
export class IteratedLocalSearch {
  private current?: Candidate | Solved;
  private best?: Candidate;
  private elites: Candidate[];
  private idle: number;
  private walks: number;
  private fruitlessWalks: number;
  private readonly tries: Uint16Array;

  constructor(
    private readonly context: SearchContext,
    state: IteratedSearchState,
    private readonly spent: number,
    private readonly rules: Rules,
  ) {
    this.tries = new Uint16Array(context.problemIndex.problem.decisions.length);
    [this.current, this.best] = unpackCandidates(state.walk, context.objective);
    this.elites = unpackCandidates(state.elites, context.objective);
    ({ idle: this.idle, walks: this.walks, fruitlessWalks: this.fruitlessWalks } = state);
    const leader = this.leader();
    if (spent > ENDGAME && this.best && compare(leader, this.best) < 0) this.current = this.best = leader;
  }

  /** Whether the present walk began at the best design known, and so was bound to end there or better. */
  private get fromLeader(): boolean {
    return (this.walks - 1) % 3 === 0;
  }

  get share(): number {
    return this.fruitlessWalks < STALE_AFTER ? SHARE : STALE_SHARE;
  }

  /** None between walks. A walk that grafted early would only find the donor again. */
  allows(perturbation: PerturbationName): boolean {
    const stalling = this.idle >= GRAFT_AFTER * this.patience || this.spent > ENDGAME;
    return this.current !== undefined && (perturbation !== "graft" || stalling);
  }

  private get patience(): number {
    const growing = FIRST_PATIENCE * PATIENCE_GROWTH ** (this.walks - 1);
    return Math.min(growing, MOST_PATIENCE * (this.context.problemIndex.problem.decisions.length + 10));
  }

  save(): IteratedSearchState {
    const walk = packCandidates(this.current && this.best ? [this.current, this.best] : []);
    const { idle, walks, fruitlessWalks } = this;
    return { walk, elites: packCandidates(this.elites), idle, walks, fruitlessWalks };
  }

  /**
   * Walks take turns to start from the front's feasible end and from a new tree of shortest paths. The first walk tries
   * both. Which pipes carry the water matters most and is the hardest thing to change, so trees are drawn several at a time.
   */
  *restart(useTrees: boolean): Steps {
    const { context } = this;
    const fromFront = this.walks % 3 === 0 || this.spent > ENDGAME;
    const starts: Solved[] = [];
    if (fromFront) starts.push(yield* solve(context, this.leader().design));
    if (!fromFront || this.walks === 0) {
      const largest = yield* solve(context, largestDesign(context.problemIndex.problem));
      // On a small network the best of many is always the same tree, so later walks often draw few.
      const count = this.walks ? anyScale(context.random, TREES) : TREES;
      starts.push(useTrees ? yield* bestTree(context, largest, count) : largest);
    }
    const optima: Solved[] = [];
    for (const start of starts) {
      const hopeless = optima.length && totalViolation(optima[0]) === 0 ? optima[0].cost * FAR_DEARER : Infinity;
      optima.push(yield* localSearch(context, start, { hopeless }));
    }
    this.current = this.best = optima.sort(compare)[0];
    this.idle = 0;
    this.walks++;
  }

  /** Returns the perturbation's credit: about the share of the cost that it saved. */
  *iterate(name: PerturbationName): Steps<number> {
    const { context } = this;
    const from =
      this.current && "snapshots" in this.current ? this.current : yield* solve(context, this.current!.design);
    this.current = from;
    const temperature = (TEMPERATURE * from.cost * (1 - this.spent)) / from.design.length;
    const tolerated = from.cost - temperature * Math.log(1 - context.random.next());
    const reader = ruleReaderFor(context, from, this.tries);
    const perturbation = yield* this.perturb(name, from, reader);
    let gain = 0;
    if (perturbation) {
      const landed = sameDesign(perturbation.design, from.design)
        ? from
        : yield* solve(context, perturbation.design, from.design);
      const hopeless = totalViolation(from) > 0 ? Infinity : tolerated + (HOPE * from.cost) / from.design.length;
      const [repair, trim] = [this.rules.repair, this.rules.trim].map((rule) => reader.weights(rule, landed.design));
      const optimum = yield* localSearch(context, landed, {
        locked: perturbation.locked,
        priorities: { repair, trim },
        hopeless,
        wanted: hopeless < Infinity ? tolerated : Infinity,
      });
      if (compare(optimum, { ...from, cost: tolerated }) < 0) this.current = optimum;
      gain = improvement(this.best!, optimum) + RECOVERY_CREDIT * improvement(from, optimum);
      if (compare(optimum, this.best!) < 0) {
        // Saving an average decision's cost restores all of a walk's patience. Crumbs must not keep a poor walk going.
        this.idle *= Math.max(0, 1 - improvement(this.best!, optimum) * from.design.length);
        this.best = optimum;
      }
    }
    const astray = totalViolation(this.best!) > 0 && totalViolation(this.leader()) === 0;
    this.idle += (perturbation ? 1 : EMPTY_PERTURBATION) * (astray ? IMPATIENCE : 1);
    if (this.idle > this.patience) this.endWalk();
    return gain;
  }

  private *perturb(name: PerturbationName, from: Solved, reader: RuleReader): Steps<Perturbation | undefined> {
    const { context } = this;
    if (name === "graft") {
      const design = graft(context, from.design, this.donor());
      return design && { design };
    }
    // Which kind pays differs from one network to the next, so credit picks the kind, and a rule says where and how widely.
    const ruled = this.rules.perturb && reader.choose(this.rules.perturb, (move) => kindOf(move) === name);
    return yield* perturb(context, from, ruled ?? plainChoice(context, from.design, name));
  }

  private donor(): Design {
    const { random } = this.context;
    return (this.elites.length && random.chance(0.7) ? random.pick(this.elites) : this.leader()).design;
  }

  /** The best that any island has found. */
  private leader(): Candidate {
    return feasibleEnd(this.context.archive.members, this.context.objective)!;
  }

  private endWalk(): void {
    const best = this.best!;
    // A walk that ends dearer says that the search is hard, not that it is over.
    const order = this.elites.length ? compare(best, this.elites[0]) : -1;
    if (order < 0) this.fruitlessWalks = 0;
    else if (order === 0 && !this.fromLeader) this.fruitlessWalks++;
    const others = this.elites.filter((elite) => !sameDesign(elite.design, best.design));
    this.elites = [...others, best].sort(compare).slice(0, ELITES);
    this.current = this.best = undefined;
  }
}
