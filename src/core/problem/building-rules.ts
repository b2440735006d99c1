import type { ProblemFile } from "./schema";

/** Building rules keep a design practical: a cost for each site, and one size between branches. */
export function hasBuildingRules({ siteCost, decisions }: ProblemFile): boolean {
  return Boolean(siteCost) || decisions.some(({ byRun }) => byRun);
}

export function withoutBuildingRules(file: ProblemFile): ProblemFile {
  return { ...file, siteCost: undefined, decisions: file.decisions.map((group) => ({ ...group, byRun: undefined })) };
}
