import type { Issue } from "../../issues";
import type { Objective } from "../objectives";
import type { ProblemFile } from "../schema";

/** A fire-flow study counts the places that fail, because pressures far below zero swamp its summed deficit. */
export function usualObjective({ loadings }: ProblemFile): Objective {
  return loadings?.some(({ fireFlow }) => fireFlow) ? "failing" : "deficit";
}

/** Scripts rely on the command line's default, so that stays, and says where it is not the usual one. */
export function objectiveNotices(file: ProblemFile, objective: Objective): Issue[] {
  const usual = usualObjective(file);
  const message = `The default is "${objective}". With fires, "${usual}" gives a more useful front, and is what the app takes.`;
  return usual === objective ? [] : [{ severity: "notice", code: "usual-objective", message }];
}
