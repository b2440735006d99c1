import type { Design } from "../problem/problem";
import type { Bound, Score } from "../problem/score";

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
  /** Open a solver that can take the loadings one by one, even where there are no fires or outages. */
  byScenario?: boolean;
}

/** Which engine drives a search, and why. */
export interface EngineChoice {
  engine: EngineName;
  reason: string;
}
