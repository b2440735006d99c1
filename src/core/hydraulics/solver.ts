import type { Design, Problem } from "../problem/problem";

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

export const LINK_CLOSED = 0;
export const LINK_OPEN = 1;
/** A valve that is holding its setting. */
export const LINK_ACTIVE = 2;

/** One loading at one moment, in SI. Arrays run over `Network.nodes` or `Network.links`. */
export interface Snapshot {
  /** Seconds into the loading. */
  time: number;
  head: Float64Array;
  /** Flow leaving the network at each node; negative where a source supplies it. */
  demand: Float64Array;
  /** Positive from `from` to `to`. A duplicate's flow is added to that of the pipe beside it. */
  flow: Float64Array;
  /** A pipe with a duplicate is open while either is. */
  status: Uint8Array;
  /** The least head of each node, −Infinity where none is checked. It may be absent where the loading alone tells. */
  requiredHead?: Float64Array;
  // The fast solver adds these to the step that stands for a whole period.
  /** Each junction's lowest pressure above its minimum; Infinity where none was checked. */
  margin?: Float64Array;
  /** Of the tanks and reservoirs; NaN for junctions. */
  lowestHead?: Float64Array;
  finalHead?: Float64Array;
}

export type EngineName = "kernel" | "epanet";

/** Scores designs of one problem. */
export interface Solver {
  readonly engine: EngineName;
  /** Solves since the last `reset` on which the kernel did not converge, and which EPANET did in its place. */
  readonly handedOver?: number;
  /** `parent` is a similar design, scored earlier, that the solver may start from. Only the time-stepper heeds `bound`. */
  score(design: Design, parent?: Design, bound?: Bound): Score;
  /**
   * One snapshot for each loading; of an extended period or of cases, the one with the lowest margin.
   * Needs no new solve straight after `score` of the same design. The caller may keep it but not change it.
   */
  observe(design: Design): Snapshot[];
  /** Forgets whatever could sway later results, however slightly. Every job starts with this. */
  reset(): void;
  close(): void;
}

export interface EngineSettings {
  engine: "auto" | "epanet";
  cache: boolean;
}

/** Which engine drives a search, and why. */
export interface EngineChoice {
  engine: EngineName;
  reason: string;
}
