import type { Design } from "../problem/problem";
import type { PackedCandidates } from "../search/packing";
import type { MoveAccount } from "../search/search";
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
  /** Of a search for towns: the cheapest design of all islands that passes every case. */
  best?: Design;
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
  /** Of a search for towns: its cheapest design that passes every case, if that is new. */
  best?: PackedCandidates;
  evaluations: number;
  /** Solves that the kernel left to EPANET. */
  handedOver: number;
  accounts: MoveAccount[];
  /** The search has nothing left to try. */
  exhausted?: boolean;
}
