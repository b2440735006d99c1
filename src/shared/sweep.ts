import type { CaseWarningCode } from "../core/problem/warnings";
import type { LimitName } from "../core/limits/limits";
import type { ProblemFile } from "../core/problem/schema";

/** What a hydrant delivers, in SI. */
export interface Hydrant {
  id: string;
  /** Its index among the loading's cases. */
  case: number;
  required: number;
  /** The most that can be drawn with every limit kept, up to five times `required`. */
  available: number;
  /** Its pressure while it draws `required`; NaN if that does not balance. */
  residual: number;
  /** What gives way first. Absent if nothing does. */
  limitedBy?: { kind: "node" | "link"; id: string };
  passes: boolean;
  warnings: CaseWarningCode[];
}

/** What follows from closing some links, in SI. */
export interface Outage {
  links: string[];
  case: number;
  cutOff: string[];
  demandLost: number;
  /** Infinite if the case does not balance. */
  worstShortfall: number;
  /** Some junction that is not cut off falls below zero pressure, so the shortfall means little. */
  dry: boolean;
  /** Those of them that have a demand. */
  unsupplied: string[];
  /** The limit that is broken by most, and where. */
  broken?: { limit: LimitName; id: string };
  passes: boolean;
  warnings: CaseWarningCode[];
}

/** Some or all of the `total` cases of one loading. A loading has hydrants or outages, never both. */
export interface Sweep {
  total: number;
  hydrants: Hydrant[];
  outages: Outage[];
  /** The junctions and pipes that break a limit with no fire or outage, and so fail every case. */
  failingAnyway: string[];
}

/** A problem whose loadings stand for their conditions before any fire or outage. */
export function withoutCases(file: ProblemFile): ProblemFile {
  if (!file.loadings?.some(({ fireFlow, outages }) => fireFlow ?? outages)) return file;
  return {
    ...file,
    loadings: file.loadings.map((loading) => ({ ...loading, fireFlow: undefined, outages: undefined })),
  };
}
