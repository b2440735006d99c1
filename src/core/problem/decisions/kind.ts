import type { Change, Decision, Option, Problem, ProblemUnits } from "../problem";
import type { Resolver } from "../resolver";
import type { ProblemFile } from "../schema";

/** One kind of decision: how a problem file offers it, what its options do to the network, and what they are called. */
export interface DecisionKind {
  /** The key of a design that holds its choices. */
  key: "choices" | "assets";
  noun: string;
  /** Its decisions, with their options priced. Faults go to the resolver. */
  compile(file: ProblemFile, units: ProblemUnits, resolver: Resolver): Decision[];
  /** The names under which a design gives this decision's choice. */
  names(problem: Problem, decision: Decision): string[];
  changes(problem: Problem, decision: Decision, option: Option): Change[];
  /** The option nearest to a choice that the decision does not offer, or else to changing nothing. */
  nearest(problem: Problem, decision: Decision, choice?: Option["choice"]): number;
  /** The option that gives most capacity. */
  largest(decision: Decision): number;
}
