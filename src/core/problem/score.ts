import type { Problem } from "./problem";

/** What a solver finds of a design over all loadings, in SI. Solvers know no prices but the network file's own. */
export interface Performance {
  /** Metres of shortfall below minimum pressure, each junction's worst, summed over junctions and loadings. */
  deficit: number;
  /** Prasad and Park's network resilience, the lowest over steps and loadings; NaN where every loading has cases. */
  resilience: number;
  /** The violations of the other limits, each over its limit's `scale`, summed like `deficit`. It has no unit. */
  excess: number;
  /** Metres by which the worst checked junction clears its minimum; negative when it falls short. */
  margin: number;
  converged: boolean;
  /** How many checked junctions fall short in some loading. */
  failing: number;
  /** Of one run of the problem's energy loading; 0 where it has none. */
  energyBill: number;
  /** Bits, by `warningBits`. Only EPANET gives them. */
  warnings: number;
  /** The period was given up at its `Bound`. The figures are those so far, and `converged` is false. */
  stoppedEarly?: true;
}

/** Beyond either of these a design is of no use to the caller, so a period need not be finished. */
export interface Bound {
  /** Of deficit plus excess. */
  breach: number;
  /** Of the cost, plus `breachPrice` for each unit of breach. */
  cost: number;
  breachPrice?: number;
}

/** A design's performance, priced. */
export interface Score extends Omit<Performance, "energyBill"> {
  cost: number;
  /** The part of `cost` that is energy. */
  energyCost: number;
}

/**
 * `Pricing` starts from this one. V8 lays out an object by the first values that its fields hold, so a field that began
 * as a whole number would have every later score converted. That took a third of a small network's search.
 */
export function blankScore(): Score {
  return {
    cost: NaN,
    deficit: NaN,
    resilience: NaN,
    excess: NaN,
    margin: NaN,
    converged: false,
    failing: NaN,
    energyCost: NaN,
    warnings: NaN,
  };
}

/** The start of a sum over loadings, which `finishResilience` ends. */
export function noPerformance(): Performance {
  return {
    deficit: 0,
    resilience: Infinity,
    excess: 0,
    margin: Infinity,
    converged: true,
    failing: 0,
    energyBill: 0,
    warnings: 0,
  };
}

/** With no demand at any step there is no power to compare, and loadings with cases play no part. */
export function finishResilience(total: Performance, { loadings }: Pick<Problem, "loadings">): Performance {
  if (total.resilience === Infinity) total.resilience = loadings.every(({ cases }) => cases) ? NaN : 0;
  return total;
}

export function isFeasible(score: Score): boolean {
  return score.converged && score.deficit === 0 && score.excess === 0;
}
