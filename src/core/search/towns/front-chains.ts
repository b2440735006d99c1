import { costOf, existingDesign } from "../../problem/design";
import type { Design, Objective } from "../../problem/problem";
import { toCandidate } from "../search";
import type { TownContext } from "./town-context";

/** Designs that break a limit on pipes are off the front, so mending those comes before all else. */
const VIOLATION_WEIGHT = 1e4;
/** Changes in one step towards a smaller deficit. */
const DEFICIT_STEPS = 2;
const NEARBY_WORKS = 6;
/** A sketch judges each step on this many cases around it, and yields about this many designs. */
const SKETCH_CASES = 12;
const SKETCH_DESIGNS = 24;

/** A `sketch` goes up like `up`, in a small part of the time, so that even a short run has a whole front. */
export type Walk = "sketch" | "up" | "down";

/**
 * A greedy walk along the front: up from the existing network, a failing case at a time, or down from the best design,
 * a piece of work at a time. Each step's worth is measured again only when it heads the queue (Minoux's lazy greedy).
 */
export interface Chain {
  walk: Walk;
  design: Design;
  /** The cost that must lie between the designs that it yields, and the cost of the last. */
  stride: number;
  yieldedAt: number;
  /** The cases by which it is judged, and what it scores on them. */
  cases: number[];
  cost: number;
  second: number;
  /** Cases when rising, else decisions; and each one's worth when it was last measured. */
  steps: number[];
  worth: number[];
}

export class FrontChains {
  constructor(
    private readonly context: TownContext,
    private readonly objective: Objective,
  ) {}

  /** `best` is the cheapest design that passes every case. */
  start(walk: Walk, best: Design): Chain {
    const { index, watch } = this.context;
    const design = walk === "down" ? best : existingDesign(index.problem);
    const cases = [...watch.cases].sort((a, b) => a - b);
    const steps = walk === "down" ? index.works(design) : [...cases];
    const { cost, second } = this.measure(design, cases);
    const stride = walk === "sketch" ? (costOf(index.problem, best) - cost) / SKETCH_DESIGNS : 0;
    // Every step is measured once before any is taken.
    return { walk, design, stride, yieldedAt: cost, cases, cost, second, steps, worth: steps.map(() => Infinity) };
  }

  /** Measures the likeliest step, and takes it if it is the best one. The chain ends with its steps. */
  advance(chain: Chain): Design | undefined {
    const { steps, worth, walk } = chain;
    const rising = walk !== "down";
    const top = worth.reduce((best, value, i) => (value > worth[best] ? i : best), 0);
    const design = rising ? this.build(chain.design, steps[top]) : this.giveUp(chain, steps[top]);
    const cases = walk === "sketch" ? this.casesAround(steps[top]) : chain.cases;
    const figures = design && this.measure(design, cases);
    if (!design || !figures || !Number.isFinite(figures.second) || (!rising && figures.cost >= chain.cost)) {
      steps.splice(top, 1);
      worth.splice(top, 1);
      return undefined;
    }
    const gained = (walk === "sketch" ? this.measure(chain.design, cases) : chain).second - figures.second;
    worth[top] = gained / Math.max(Math.abs(figures.cost - chain.cost), 1e-9);
    if (worth.some((other) => other > worth[top])) return undefined;
    if (rising && gained <= 0) steps.length = worth.length = 0;
    Object.assign(chain, { design, ...figures });
    if (Math.abs(chain.cost - chain.yieldedAt) < chain.stride) return undefined;
    chain.yieldedAt = chain.cost;
    return design;
  }

  /** Mends a failing case, wholly where junctions are counted and by a little where the deficit is. */
  build(from: Design, one: number): Design | undefined {
    const { repair, trim } = this.context;
    const design = from.slice();
    const mostChanges = this.objective === "failing" ? undefined : DEFICIT_STEPS;
    const passes = repair.run(design, [one], { breadth: 1, mostChanges });
    const changed = [...design.keys()].filter((d) => design[d] !== from[d]);
    if (!changed.length) return undefined;
    const fresh = changed.filter((d) => this.context.index.cheaper[d][from[d]] < 0);
    if (passes) trim.run(design, fresh, [one], true);
    return design;
  }

  /** Gives up one piece of work. Where junctions are counted, what served only the cases that then fail goes too. */
  giveUp({ design: from, cases }: Pick<Chain, "design" | "cases">, decision: number): Design | undefined {
    const { index, trials, trim } = this.context;
    const lower = index.cheaper[decision][from[decision]];
    if (lower < 0) return undefined;
    const design = from.slice();
    design[decision] = lower;
    if (this.objective !== "failing") return design;
    trials.use(design);
    const passing = cases.filter((one) => trials.slack(one) >= 0);
    const near = index.nearest(decision, NEARBY_WORKS, (d) => index.cheaper[d][design[d]] >= 0);
    const local = new Set([...this.context.watch.near(decision, 12), ...near.map((d) => trim.governing[d])]);
    trim.run(
      design,
      near,
      passing.filter((one) => local.has(one)),
      true,
    );
    return design;
  }

  private casesAround(one: number): number[] {
    const { trials, watch } = this.context;
    return [...new Set([one, ...watch.nearLink(trials.solver.cases[one].link, SKETCH_CASES)])];
  }

  private measure(design: Design, cases: number[]): { cost: number; second: number } {
    const { cost, second, violation } = toCandidate(design, this.context.trials.score(design, cases), this.objective);
    return { cost, second: second + VIOLATION_WEIGHT * violation };
  }
}
