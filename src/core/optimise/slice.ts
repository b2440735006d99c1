import type { Point } from "../evaluation/evaluator";
import type { MoveAccount } from "../search/loop";
import type { PackedCandidates } from "../search/packing";
import type { Preparation } from "./preparation";

export interface Allowance {
  evaluations: number;
  seconds: number;
}

/** A stretch of one island's search. */
export interface Slice {
  island: number;
  round: number;
  /** What the island saved after its last slice. */
  state?: unknown;
  /** The front of all islands so far. */
  front: PackedCandidates;
  /** The best design that the walk of any island has found. */
  leader?: Point;
  preparation: Preparation;
  /** How much of the run's budget is spent, from 0 to 1. */
  spent: number;
  /** The slice ends at the first pause after `planned`, and at `most` whatever it is doing. */
  planned: Allowance;
  most: Allowance;
  /** It also ends at the first pause after the island's accounts reach this effort. */
  mostEffort?: number;
}

export interface SliceOutcome {
  state: unknown;
  /** New members of the front, and cheap feasible designs to fall back on. */
  found: PackedCandidates;
  /** The best design of the island's walks, if that is new: as the walk sees it, and scored whole. */
  leader?: Point;
  best?: PackedCandidates;
  /** Designs that EPANET must see at the end, whatever else is found: the best one given, and one proven to be the cheapest. */
  given?: PackedCandidates;
  kept?: PackedCandidates;
  /** The island has tried its whole share of all the designs. */
  triedAll?: boolean;
  evaluations: number;
  /** Solves that the kernel left to EPANET. */
  handedOver: number;
  accounts: MoveAccount[];
  /** The cheapest options are feasible, so there is nothing to search for. */
  exhausted?: boolean;
}
