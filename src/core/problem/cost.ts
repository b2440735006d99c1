import { blankScore, type Performance, type Score } from "./score";
import type { Design, Option, Problem } from "./problem";

const known = new WeakMap<Problem, Pricing>();

export function isWork({ action }: Pick<Option, "action">): boolean {
  return action !== "keep" && action !== "omit";
}

/** The sites of a design: sets of pipes with work that touch one another. */
export function sitesOf({ network, decisions }: Problem, design: Design): number[][] {
  const siteAt = new Map<number, number[]>();
  decisions.forEach(({ links, options }, d) => {
    for (const link of isWork(options[design[d]]) ? links : []) {
      const { from, to } = network.links[link];
      const [small, large] = [siteAt.get(from) ?? [], siteAt.get(to) ?? []].sort((a, b) => a.length - b.length);
      for (const joining of small === large ? [link] : [...small, link]) {
        large.push(joining);
        siteAt.set(network.links[joining].from, large).set(network.links[joining].to, large);
      }
    }
  });
  return [...new Set(siteAt.values())];
}

/** Puts a price on what a solver finds. Its tables are flat, because a search asks for every design. */
export class Pricing {
  private readonly starts: Int32Array;
  private readonly costs: Float64Array;

  private constructor(private readonly problem: Problem) {
    let start = 0;
    this.starts = Int32Array.from(problem.decisions, ({ options }) => (start += options.length) - options.length);
    this.costs = Float64Array.from(problem.decisions.flatMap(({ options }) => options.map(({ cost }) => cost)));
  }

  static of(problem: Problem): Pricing {
    if (!known.has(problem)) known.set(problem, new Pricing(problem));
    return known.get(problem)!;
  }

  capital(design: Design): number {
    const { starts, costs, problem } = this;
    let cost = problem.fixedCost;
    for (let d = 0; d < design.length; d++) cost += costs[starts[d] + design[d]];
    return problem.siteCost ? cost + problem.siteCost * sitesOf(problem, design).length : cost;
  }

  score(design: Design, performance: Performance): Score {
    const score = blankScore();
    score.energyCost = performance.energyBill * (this.problem.energy?.presentWorth ?? 0);
    score.cost = this.capital(design) + score.energyCost;
    score.deficit = performance.deficit;
    score.resilience = performance.resilience;
    score.excess = performance.excess;
    score.margin = performance.margin;
    score.converged = performance.converged;
    score.failing = performance.failing;
    score.warnings = performance.warnings;
    if (performance.stoppedEarly) score.stoppedEarly = true;
    return score;
  }
}
