import { startsOf } from "../../hydraulics/kernel/memory-layout/arena";
import { isWork } from "../../problem/cost";
import type { Design, Problem } from "../../problem/problem";
import type { Graph } from "../../network/graph";
import { ProblemIndex } from "../sensitivity/problem-index";

const known = new WeakMap<Problem, TownIndex>();

/** What the search for towns needs to know of a problem's decisions, whatever the design. */
export class TownIndex {
  readonly problemIndex: ProblemIndex;
  readonly graph: Graph;
  readonly decisionOf: Int32Array;
  /** By decision and option: the largest of the cheaper options, and the cheapest of the larger. -1 for none. */
  readonly cheaper: Int16Array[];
  readonly larger: Int16Array[];
  /** Where each decision's options start in a list of all options. */
  readonly start: Int32Array;
  /** By place in that list: the option's price, and the price of going up to the `larger` one. */
  readonly prices: Float64Array;
  readonly stepPrice: Float64Array;
  /** The decisions that are not about pipes. */
  readonly assets: number[];

  private constructor(readonly problem: Problem) {
    this.problemIndex = ProblemIndex.of(problem);
    this.graph = this.problemIndex.graph;
    this.decisionOf = this.problemIndex.losses.decisionOf;
    this.cheaper = problem.decisions.map(({ options }) =>
      Int16Array.from(options, ({ cost }) => options.map((other) => other.cost < cost).lastIndexOf(true)),
    );
    this.larger = problem.decisions.map(({ options }) =>
      Int16Array.from(options, (_, option) => {
        const costs = options.map(({ cost }, other) => (other > option ? cost : Infinity));
        return option === options.length - 1 ? -1 : costs.lastIndexOf(Math.min(...costs));
      }),
    );
    this.start = Int32Array.from(startsOf(problem.decisions.map(({ options }) => options.length)));
    this.prices = Float64Array.from(problem.decisions.flatMap(({ options }) => options.map(({ cost }) => cost)));
    this.stepPrice = Float64Array.from(
      problem.decisions.flatMap(({ options }, d) =>
        options.map(({ cost }, option) => Math.abs((options[this.larger[d][option]]?.cost ?? Infinity) - cost) + 1e-9),
      ),
    );
    this.assets = problem.decisions.flatMap(({ links }, d) => (links.length ? [] : d));
  }

  static of(problem: Problem): TownIndex {
    if (!known.has(problem)) known.set(problem, new TownIndex(problem));
    return known.get(problem)!;
  }

  price(decision: number, option: number): number {
    return this.prices[this.start[decision] + option];
  }

  /** The decisions on which a design spends more than it must. */
  works(design: Design): number[] {
    const found: number[] = [];
    for (let d = 0; d < design.length; d++) if (this.cheaper[d][design[d]] >= 0) found.push(d);
    return found;
  }

  /** Up to `most` of the decisions that `wanted` accepts, nearest to `origin` first, which may be one of them. */
  nearest(origin: number, most: number, wanted: (decision: number) => boolean): number[] {
    const found = wanted(origin) ? [origin] : [];
    this.graph.spread(this.problem.decisions[origin].anchor, (link) => {
      if (found.length >= most) return false;
      const decision = this.decisionOf[link];
      if (decision >= 0 && wanted(decision) && !found.includes(decision)) found.push(decision);
      return true;
    });
    return found;
  }

  /** Whether a pipe that touches this decision's has work, so that it would open no new site. */
  adjoinsWork(decision: number, design: Design): boolean {
    const { graph, decisionOf, problem } = this;
    const hasWork = (d: number): boolean => d >= 0 && isWork(problem.decisions[d].options[design[d]]);
    return problem.decisions[decision].links.some((link) =>
      [graph.from[link], graph.to[link]].some((node) =>
        graph.linksAt(node).some((other) => hasWork(decisionOf[other])),
      ),
    );
  }

  /** The decisions on which two designs differ, in districts: those within `reach` links of each other go together. */
  differences(a: Design, b: Design, reach: number): number[][] {
    const { graph, decisionOf, problem } = this;
    const placed = new Uint8Array(a.length);
    const districts: number[][] = [];
    for (let first = 0; first < a.length; first++) {
      if (a[first] === b[first] || placed[first]) continue;
      placed[first] = 1;
      const district = [first];
      for (const decision of district) {
        let ring = problem.decisions[decision].links.flatMap((link) => [graph.from[link], graph.to[link]]);
        const seen = new Set(ring);
        for (let step = 0; step < reach; step++) {
          const next: number[] = [];
          for (const node of ring) {
            for (const link of graph.linksAt(node)) {
              const other = decisionOf[link];
              if (other >= 0 && a[other] !== b[other] && !placed[other]) {
                placed[other] = 1;
                district.push(other);
              }
              const beyond = graph.across(link, node);
              if (!seen.has(beyond)) next.push(beyond);
              seen.add(beyond);
            }
          }
          ring = next;
        }
      }
      districts.push(district);
    }
    return districts;
  }
}
