import type { LimitName } from "../limits/limits";
import type { DesignRecord } from "../problem/problem";
import type { Warnings } from "../problem/warnings";

/** One loading at one moment, in SI. Arrays run over `Network.nodes` or `Network.links`. */
export interface HydraulicResults {
  /** Seconds into the loading. */
  time: number;
  head: Float64Array;
  pressure: Float64Array;
  demand: Float64Array;
  /** Shortfall below the minimum; NaN where no minimum is checked. */
  deficit: Float64Array;
  /** Of a pipe and its duplicate together. */
  flow: Float64Array;
  /** The higher of a pipe's and its duplicate's. */
  velocity: Float64Array;
  /** Metres of head lost along the link, never negative; 0 for pumps and closed links. */
  headloss: Float64Array;
}

export interface LoadingResults {
  name: string;
  converged: boolean;
  /** The step or case with the lowest margin, or the one that was asked for. */
  at: HydraulicResults;
  /** The time of every step; a snapshot has one. */
  times: number[];
  /** The worst of each node and link over all steps or cases. */
  lowestPressure: Float64Array;
  highestPressure: Float64Array;
  highestVelocity: Float64Array;
  /** Lowest pressure above the minimum; NaN where no minimum is checked. */
  margin: Float64Array;
  /** For each limit that applies: the worst violation of each node, or of each link for a limit on pipes. */
  violations: Partial<Record<LimitName, Float64Array>>;
  warnings: Warnings;
  /** Of a loading with cases. Cases are given by their index in `Loading.cases`, or −1 for none. */
  cases?: {
    /** The one in `at`. */
    shown: number;
    /** By case: the lowest margin of any checked junction. */
    margin: Float64Array;
    /** The case of each node's lowest pressure, and of each link's highest velocity. */
    governsNode: Int32Array;
    governsLink: Int32Array;
  };
}

/** All that EPANET says about one design. */
export interface DesignResults {
  design: Omit<DesignRecord, "id">;
  loadings: LoadingResults[];
  /** Metres, by link, with the design applied; 0 for an omitted pipe. */
  diameter: Float64Array;
  /** Metres, by link; 0 where there is no duplicate. */
  duplicateDiameter: Float64Array;
}
