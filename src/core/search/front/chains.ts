import { DAYS } from "../../evaluation/binding";
import { costOf, existingDesign } from "../../problem/design";
import type { Design } from "../../problem/problem";
import { changed, type SearchContext } from "../context";
import { withPartOf } from "../moves/places";

/** Designs that break a limit on pipes are off the front, so mending those comes before all else. */
const VIOLATION_WEIGHT = 1e4;
/** Changes in one step towards a smaller deficit. */
const DEFICIT_STEPS = 2;
const NEARBY_WORKS = 6;
/** Cases that are tried in search of one that a design fails. */
const CASES_TRIED = 24;
/** A sketch judges each step on this many cases around it, and yields about this many designs. */
const SKETCH_CASES = 12;
const SKETCH_DESIGNS = 24;

/** A `sketch` goes up like `up`, in a small part of the time, so that even a short run has a whole front. */
export type Way = "sketch" | "up" | "down";

/**
 * A greedy path along the front: up from the existing network, a failing case at a time, or down from the best design,
 * a piece of work at a time. Each step's worth is measured again only when it heads the queue (Minoux's lazy greedy).
 */
export interface Chain {
  way: Way;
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

/** The moves along the front of a problem with cases. */
export class Chains {
  constructor(private readonly context: SearchContext) {}

  /** `best` is the cheapest design that passes every case. */
  start(way: Way, best: Design): Chain {
    const { problemIndex, evaluator, binding } = this.context;
    const { problem, plant } = problemIndex;
    const { watched, governing } = binding.state;
    // A design whose tanks fail is off the front, so a chain up starts with what the days need.
    const forDays = evaluator.days.length
      ? [...best.keys()].filter((d) => governing[d] === DAYS || plant.includes(d))
      : [];
    const design = way === "down" ? best : withPartOf(existingDesign(problem), best, forDays);
    const steps = way === "down" ? problemIndex.works(design) : watched.toSorted((a, b) => a - b);
    const cases = [...watched, ...evaluator.days].sort((a, b) => a - b);
    const { cost, second } = this.measure(design, cases);
    const stride = way === "sketch" ? (costOf(problem, best) - cost) / SKETCH_DESIGNS : 0;
    // Every step is measured once before any is taken.
    return { way, design, stride, yieldedAt: cost, cases, cost, second, steps, worth: steps.map(() => Infinity) };
  }

  /** Measures the likeliest step, and takes it if it is the best one. The chain ends with its steps. */
  advance(chain: Chain): void {
    const { evaluator, binding } = this.context;
    const { steps, worth, way } = chain;
    const rising = way !== "down";
    const top = worth.reduce((best, value, i) => (value > worth[best] ? i : best), 0);
    const step = steps[top];
    const design = rising ? this.build(chain.design, step) : this.giveUp(chain.design, chain.cases, step);
    const cases =
      way === "sketch"
        ? [...new Set([step, ...binding.near(evaluator.scenarios[step].link, SKETCH_CASES)])]
        : chain.cases;
    const figures = design && this.measure(design, cases);
    if (!design || !figures || !Number.isFinite(figures.second) || (!rising && figures.cost >= chain.cost)) {
      steps.splice(top, 1);
      worth.splice(top, 1);
      return;
    }
    const gained = (way === "sketch" ? this.measure(chain.design, cases) : chain).second - figures.second;
    worth[top] = gained / Math.max(Math.abs(figures.cost - chain.cost), 1e-9);
    if (worth.some((other) => other > worth[top])) return;
    if (rising && gained <= 0) steps.length = worth.length = 0;
    Object.assign(chain, { design, ...figures });
    if (Math.abs(chain.cost - chain.yieldedAt) < chain.stride) return;
    chain.yieldedAt = chain.cost;
    evaluator.score(design);
  }

  /** A member of the front with one failing case mended, or one piece of work given up. */
  vary(member: number): Design | undefined {
    const { problemIndex, archive, binding, random } = this.context;
    const { design } = archive.members[member];
    const works = problemIndex.works(design);
    if (works.length && random.chance(0.5)) {
      const focus = random.pick(works);
      return this.giveUp(design, binding.around([focus], CASES_TRIED), focus);
    }
    const one = binding.firstFailing(design, random.shuffle([...binding.state.watched]).slice(0, CASES_TRIED));
    return one < 0 ? undefined : this.build(design, one);
  }

  /** Mends a failing case, wholly where junctions are counted and by a little where the deficit is. */
  private build(from: Design, one: number): Design | undefined {
    const { problemIndex, objective, repair, trim } = this.context;
    const design = from.slice();
    const mostChanges = objective === "failing" ? undefined : DEFICIT_STEPS;
    const isMended = repair.run(design, [one], { breadth: 1, mostChanges });
    const built = changed(from, design);
    if (isMended)
      trim.run(
        design,
        built.filter((d) => !problemIndex.isWork(from, d)),
        [one],
        true,
      );
    return built.length ? design : undefined;
  }

  /** Gives up one piece of work. Where junctions are counted, what served only the cases that then fail goes too. */
  private giveUp(from: Design, cases: number[], decision: number): Design | undefined {
    const { problemIndex, evaluator, binding, objective, trim } = this.context;
    if (!problemIndex.isWork(from, decision)) return undefined;
    const design = from.with(decision, problemIndex.cheaper[decision][from[decision]]);
    if (objective !== "failing") return design;
    const near = problemIndex.nearest(decision, NEARBY_WORKS, (d) => problemIndex.isWork(design, d));
    const local = new Set([...binding.around([decision], SKETCH_CASES), ...binding.around(near, 0), ...evaluator.days]);
    evaluator.use(design);
    trim.run(
      design,
      near,
      cases.filter((one) => local.has(one) && !binding.fails(one)),
      true,
    );
    return design;
  }

  private measure(design: Design, cases: number[]): { cost: number; second: number } {
    const { cost, second, violation } = this.context.evaluator.scoreOver(design, cases);
    return { cost, second: second + VIOLATION_WEIGHT * violation };
  }
}
