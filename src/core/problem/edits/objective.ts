import type { Objective } from "../objectives";
import type { ProblemFile } from "../schema";

/** A fire-flow study counts the places that fail, because pressures far below zero swamp its summed deficit. */
export function usualObjective({ loadings }: ProblemFile): Objective {
  return loadings?.some(({ fireFlow }) => fireFlow) ? "failing" : "deficit";
}
