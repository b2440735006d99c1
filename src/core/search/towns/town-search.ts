import type { TownSolver } from "../../hydraulics/cases/town-solver";
import type { Rules } from "../../operators/language";
import { costOf, largestDesign, existingDesign } from "../../problem/design";
import type { Design, Objective, Problem } from "../../problem/problem";
import { Random, type RandomState } from "../../random";
import type { Archive } from "../archive";
import { toCandidate, type Candidate, type MoveAccount } from "../search";
import { Districts } from "./districts";
import { FrontChains, type Chain, type Walk } from "./front-chains";
import { varyFront } from "./front-moves";
import { advanceOpening, freshOpening, type Opening } from "./opening";
import { townContext, type BindingCases, type TownContext } from "./town-context";
import { SAFETY, Trials, type TrialBudget } from "./trials";
import { findWaivers, noWaivers, type Waivers } from "../../evaluation/rescue";

/** Of the work once a design passes; the rest goes on making that design cheaper. */
const FRONT_SHARE = 0.2;
/** While the front is first sketched. */
const SKETCH_SHARE = 0.6;
/** For even and odd islands: the walks along the front, each with the share of the budget that it waits for. */
const WALKS: [walk: Walk, from: number][][] = [
  [
    ["sketch", 0],
    ["down", 0.15],
    ["up", 0],
    ["down", 0.8],
  ],
  [
    ["up", 0],
    ["down", 0.6],
  ],
];
/** The annealing temperature at the start, as a share of the mean price of a piece of work. */
const FIRST_TEMPERATURE = 0.5;
/** From this share of the budget on, only the best design is improved, and nothing dearer is accepted. */
const COLD_FROM = 0.85;
/** The first trim takes the works in about this many districts. */
const TRIM_DISTRICTS = 20;
/** Differences within this many links of each other are grafted together. */
const GRAFT_REACH = 2;

export interface TownState extends BindingCases {
  random: RandomState;
  waivers?: Waivers;
  opening?: Opening;
  /** The design that is being improved, and the cheapest so far. Both pass every case, waivers aside. */
  current?: Design;
  best?: Design;
  /** Works that the first trim has still to visit. */
  untrimmed: number[];
  chain?: Chain;
  chains: number;
  /** Work that the front is owed; negative when it has had more than its share. */
  frontCredit: number;
  accounts: MoveAccount[];
}

export interface TownSettings {
  solver: TownSolver;
  objective: Objective;
  archive: Archive;
  island: number;
  /** Where one is missing, the choice is made by hand. */
  rules: Rules;
  /** How much of the run's budget is spent, from 0 to 1. */
  spent: number;
  budget: TrialBudget;
  /** Hears of every design that is solved in all cases. */
  found(candidate: Candidate): void;
}

export function freshTownState(random: Random, problem: Problem): TownState {
  const governing = new Int32Array(problem.decisions.length).fill(-1);
  return {
    random: random.save(),
    opening: freshOpening(problem),
    watched: [],
    governing,
    untrimmed: [],
    chains: 0,
    frontCredit: 0,
    accounts: [],
  };
}

/**
 * The default optimiser for problems with fires or outages. It repairs the existing network until every case passes,
 * improves that design by district under simulated annealing, and spends a share of its work on the front below it.
 */
export class TownSearch {
  readonly trials: Trials;
  private readonly state: TownState;
  private readonly context: TownContext;
  private readonly districts: Districts;
  private readonly chains: FrontChains;
  private workAtLastScore = 0;
  private bestIsNew = false;

  constructor(
    private readonly settings: TownSettings,
    saved: TownState,
  ) {
    const state = (this.state = structuredClone(saved));
    this.trials = new Trials(settings.solver, state.waivers ?? noWaivers(settings.solver), settings.budget);
    this.context = townContext(this.trials, new Random(state.random), state);
    this.districts = new Districts(this.context, settings.rules);
    this.chains = new FrontChains(this.context, settings.objective);
  }

  /** Scores the two ends of the front and `starts`, whatever the clock says, and picks the design to repair. */
  survey(starts: Design[]): void {
    const { state, trials, settings } = this;
    const { problem } = settings.solver;
    const { budget } = trials;
    trials.budget = { ...budget, deadline: Infinity };
    state.waivers = trials.waivers = findWaivers(settings.solver, SAFETY);
    this.offer(largestDesign(problem));
    this.offer(existingDesign(problem));
    trials.budget = budget;
    const shortfall = ({ score }: Candidate): number => score.deficit + score.excess;
    const scored = starts
      .map((design) => this.offer(design))
      .sort((a, b) => shortfall(a) - shortfall(b) || a.cost - b.cost);
    if (scored.length) state.opening = freshOpening(problem, scored[0].design);
  }

  /**
   * Districts hardly affect each other, so the best design takes what is cheaper in each from the best of all islands,
   * and from the design being annealed.
   */
  harvest(foreign?: Design): void {
    const { state, districts } = this;
    const { problem } = this.settings.solver;
    if (!state.best || state.untrimmed.length) return;
    const donors = [state.current!];
    if (foreign && costOf(problem, foreign) < costOf(problem, state.best)) {
      donors.push(state.best);
      state.best = foreign;
    }
    this.account("graft", () => {
      for (const donor of donors) {
        for (const district of this.context.index.differences(state.best!, donor, GRAFT_REACH)) {
          this.keepIfBest(districts.graft(district, donor, state.best!));
        }
      }
    });
    if (this.settings.spent >= COLD_FROM) state.current = state.best;
  }

  /** One move. It throws `OutOfBudget` where the budget ends in the middle of it, and leaves the state sound. */
  step(): void {
    const { state, trials } = this;
    const before = trials.work++;
    if (state.opening) return this.account("opening", () => this.open(state.opening!));
    if (state.untrimmed.length) return this.account("trim", () => this.trimDistrict());
    const forFront = state.frontCredit > 0;
    if (forFront) this.account("front", () => this.extendFront());
    else this.improve();
    const share = state.chain?.walk === "sketch" && state.chain.steps.length ? SKETCH_SHARE : FRONT_SHARE;
    state.frontCredit += (trials.work - before) * (share - Number(forFront));
  }

  /** Scores the best design in full if it is new. Not every new best is: most are soon beaten. */
  publish(): Candidate | undefined {
    const { best } = this.state;
    const { solver, objective, found } = this.settings;
    if (!best || !this.bestIsNew) return undefined;
    const candidate = toCandidate(best, solver.score(best), objective);
    found(candidate);
    return candidate;
  }

  get accounts(): MoveAccount[] {
    return this.state.accounts;
  }

  save(): TownState {
    return { ...this.state, random: this.context.random.save() };
  }

  private open(opening: Opening): void {
    const { state, trials, context } = this;
    if (advanceOpening(opening, context)) {
      state.opening = undefined;
      state.untrimmed = context.index.works(opening.design);
      this.moveTo(opening.design);
    } else if (trials.work - this.workAtLastScore > 2 * trials.solver.cases.length) this.offer(opening.design.slice());
  }

  private trimDistrict(): void {
    const { state, context } = this;
    const left = new Set(state.untrimmed);
    const size = Math.max(8, context.index.works(state.current!).length / TRIM_DISTRICTS);
    const works = context.index.nearest(state.untrimmed[0], size, (d) => left.has(d));
    this.moveTo(this.districts.trimAround(works, state.current!));
    state.untrimmed = state.untrimmed.filter((d) => !works.includes(d));
  }

  private improve(): void {
    const { index, random } = this.context;
    const current = this.state.current!;
    const works = index.works(current);
    const spend = works.reduce(
      (sum, d) => sum + index.price(d, current[d]) - index.price(d, index.cheaper[d][current[d]]),
      0,
    );
    const temperature =
      (FIRST_TEMPERATURE * Math.max(0, 1 - this.settings.spent / COLD_FROM) * spend) / (works.length || 1);
    const ceiling = costOf(index.problem, current) - temperature * Math.log(1 - random.next());
    const plan = this.districts.plan(current);
    if (plan) this.account(plan.move, () => this.moveTo(this.districts.attempt(plan, current, ceiling)));
  }

  private extendFront(): void {
    const { state, chains } = this;
    const { archive, objective, island, spent } = this.settings;
    const [walk, from] = WALKS[island % 2][state.chains] ?? ["down", Infinity];
    if (!state.chain?.steps.length && objective !== "resilience" && spent >= from) {
      // A walk up is the same on every island, so only the first two take one.
      if (walk === "down" || island < 2) state.chain = chains.start(walk, state.best!);
      state.chains++;
    }
    const design = state.chain?.steps.length
      ? chains.advance(state.chain)
      : varyFront(this.context, chains, objective, archive, state.best!);
    if (design) this.offer(design);
  }

  private moveTo(design: Design | undefined): void {
    if (design) this.keepIfBest((this.state.current = design));
  }

  private keepIfBest(design: Design | undefined): void {
    const { state } = this;
    const { problem } = this.settings.solver;
    if (!design || (state.best && costOf(problem, design) >= costOf(problem, state.best))) return;
    state.best = design;
    this.bestIsNew = true;
  }

  private offer(design: Design): Candidate {
    const candidate = toCandidate(design, this.trials.score(design), this.settings.objective);
    this.workAtLastScore = this.trials.work;
    this.settings.found(candidate);
    return candidate;
  }

  /** A move's gain is what it takes off the cost of the best design. */
  private account(name: string, move: () => void): void {
    const { state, trials } = this;
    const bestCost = (): number => (state.best ? costOf(trials.solver.problem, state.best) : 0);
    let account = state.accounts.find((one) => one.name === name);
    if (!account) state.accounts.push((account = { name, effort: 0, gain: 0 }));
    const [work, cost] = [trials.work, bestCost()];
    try {
      move();
    } finally {
      account.effort += trials.work - work;
      account.gain += Math.max(0, cost - bestCost());
    }
  }
}
