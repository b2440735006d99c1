import type { Backdrop } from "../backdrop/backdrop";
import type { DesignResults } from "../hydraulics/design-results";
import type { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import type { OptimiseResult } from "../optimise/result";
import type { OptimiseSettings } from "../optimise/settings";
import type { PlanStep } from "../plan/plan";
import type { Design, Problem } from "../problem/problem";
import type { Programme } from "../programme/programme";
import type { Cover } from "./document/cover";

export interface ExportedRun {
  id: string | number;
  name?: string;
  notes?: string;
  /** ISO 8601. */
  created?: string;
  settings: OptimiseSettings;
  result: OptimiseResult;
}

/** A design, and all that an export may say about it. */
export interface ExportSubject {
  problem: Problem;
  solver: EpanetSolver;
  design: Design;
  /** A design's ID on the front, or the name that the user gave it. */
  designName: string;
  /** Of Mainsmith. */
  version: string;
  run?: ExportedRun;
  /** The design's, if it has one. The report shows its stages. */
  programme?: Programme;
  /** Of a plan: how each of its versions came about. */
  planSteps?: PlanStep[];
  /** The network's, if it has one. It lies under every map. */
  backdrop?: Backdrop;
  /** Of the report. */
  cover?: Cover;
  /** The loading and moment that a picture of the map shows; by default each node's worst. */
  view?: { loading: number; time?: number };
}

export interface SolvedSubject extends ExportSubject {
  results: DesignResults;
}

export function designTitle({ designName }: Pick<ExportSubject, "designName">): string {
  return /^\d+$/.test(designName) ? `Design ${designName}` : designName;
}
