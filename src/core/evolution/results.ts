import type { NamedOperator } from "../operators/language";
import type { EvolveSettings, Fitness } from "./settings";

export interface ScoredOperator extends NamedOperator {
  fitness: Fitness;
  /** The standard deviation over the samples, or over the short searches. */
  sd: Fitness;
}

export interface BredOperator extends ScoredOperator {
  /** No other bred operator is at least as good on all three sets and better on one. */
  nonDominated: boolean;
  /** One of the ten varied operators that are worth testing. */
  picked: boolean;
}

/** How the default optimiser did on one problem with a race's `E1`, on seeds that played no part in breeding. */
export interface Verdict {
  problem: string;
  currency?: string;
  /** Pairs of runs, and about how long each run took. */
  trials: number;
  seconds: number;
  /** The mean cost of the cheapest feasible design, and the seconds in which that mean came down to `builtIn.cost`. */
  builtIn: { cost: number | null; seconds: number | null };
  tuned: { cost: number | null; seconds: number | null };
  /** One-sided, of the pairs' differences in cost and front over the whole run. */
  p: number;
  /** It is ahead by more than chance, and ends no dearer. */
  better: boolean;
}

export interface EvolveDetail {
  generation: number;
  generations: number;
  /** The archive, by mean fitness with the best first, named E1, E2 and so on. */
  operators: BredOperator[];
  /** The paper's operators, `gaussian` and `step`, scored in the same way. */
  references: ScoredOperator[];
  /** The best mean fitness after each generation, from the random first population on. */
  history: number[];
  /** Of a race that has run its test. */
  verdicts?: Verdict[];
}

export interface StoredSample {
  /** The index of each decision's option, in order of capacity. */
  options: number[];
  cost: number;
  /** Metres. */
  deficit: number;
}

export interface EvolveResult extends EvolveDetail {
  seed: number;
  fitness: EvolveSettings["fitness"];
  language: EvolveSettings["language"];
  problems: string[];
  evaluations: number;
  seconds: number;
  /** For each of `problems`, the designs that every operator was scored on. */
  samples: Record<keyof Fitness, StoredSample[]>[];
}

export interface Hypervolumes {
  mean: number;
  sd: number;
  /** Each trial's own figure. */
  trials: number[];
}

/** Hypervolume over the trials, against the generation. Generation 0 is the random start. */
export interface Curve {
  generations: number[];
  mean: number[];
  sd: number[];
}

/** How one operator stands among the others on one problem, at one generation. */
export interface Standing {
  hypervolume: Hypervolumes;
  /** By mean hypervolume, from 1. Equal means share a rank. */
  rank: number;
  /** The operators that it is ahead of, and behind, by more than chance. */
  beats: string[];
  losesTo: string[];
}

export interface OperatorResult extends Standing {
  problem: string;
  operator: string;
  /** The same at `earlyGeneration`. */
  early: Standing;
  curve: Curve;
  /** Each trial's cheapest feasible cost; null where it found none. */
  cheapestFeasible: (number | null)[];
}

/** A two-sided Mann-Whitney test of two operators on one problem. `better` has the higher mean. */
export interface PairTest {
  problem: string;
  generation: number;
  better: string;
  worse: string;
  p: number;
  /** By Holm's method, over all pairs of this problem and generation. */
  adjustedP: number;
  /** Vargha and Delaney's A: the chance that a trial of `better` beats a trial of `worse`. */
  effect: number;
  /** `adjustedP` is below 0.05, and the ranks agree with the means on which is better. */
  significant: boolean;
}

export interface RankedOperator {
  operator: string;
  /** Over the problems. */
  meanRank: number;
  /** Significant differences at the last generation, over all problems and rivals. */
  wins: number;
  losses: number;
  /** It did well in training and badly in these tests. */
  overFit: boolean;
}

/** The live view holds the trials done so far, and its curves keep about 200 of their points. */
export interface CompareDetail {
  generations: number;
  earlyGeneration: number;
  results: OperatorResult[];
  tests: PairTest[];
  /** Best first. */
  ranking: RankedOperator[];
}

export interface CompareResult extends CompareDetail {
  seed: number;
  evaluations: number;
  seconds: number;
  /** Where each problem's hypervolume is measured from: a cost, and a deficit in the problem's pressure unit. */
  corners: { problem: string; cost: number; deficit: number }[];
}
