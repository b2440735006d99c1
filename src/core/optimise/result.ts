import type { EngineName } from "../hydraulics/solver";
import type { Issue } from "../issues";
import type { Objective } from "../problem/objectives";
import type { DesignRecord, Figures } from "../problem/problem";

export interface HistoryPoint {
  evaluations: number;
  seconds: number;
  /** The share of the box up to the run's corner that the front dominates. */
  hypervolume: number;
  cheapestFeasible: number | null;
}

/** What one kind of move cost and earned. Both are shares that sum to 1 over a run. */
export interface MoveShare {
  name: string;
  effort: number;
  gain: number;
}

/** The live view of an optimise run, in the problem's units. EPANET has not yet confirmed these figures. */
export interface OptimiseDetail {
  front: Figures[];
  cheapestFeasible: number | null;
  /** The option for each decision in the cheapest feasible design so far, or else in the one nearest to feasible. */
  leader: number[] | null;
  history: HistoryPoint[];
  shares: MoveShare[];
}

export interface OptimiseResult {
  seed: number;
  objective: Objective;
  engine: EngineName;
  engineReason: string;
  evaluations: number;
  seconds: number;
  /** Sorted by cost. IDs count from "1". */
  front: DesignRecord[];
  hypervolume: number;
  /** Where hypervolume is measured from: a cost, and a deficit or resilience. It depends on the problem alone. */
  corner: { cost: number; second: number };
  history: HistoryPoint[];
  shares: MoveShare[];
  /** Where no design is feasible, the nodes and pipes at fault in the nearest one. Also a town's unfinished repair. */
  faults: Issue[];
  /** Every design was tried, so none is cheaper than the cheapest feasible one, and none is feasible if it has none. */
  proven?: boolean;
}
