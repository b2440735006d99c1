import { counted, formatNumber, moneyText } from "../format/wording";
import { hasBuildingRules } from "../problem/building-rules";
import type { ProblemFile } from "../problem/schema";
import { LETTERS } from "./cautions";
import type { DifferingSetting } from "./settings";

/** A design's cost as its own problem counts it, and how many sites it has. */
export interface SitedDesign {
  file: ProblemFile;
  cost: number;
  sites: number;
}

/** A design's cost without the charge for its sites. */
export function worksCostOf({ file, cost, sites }: SitedDesign): number {
  return cost - sites * (file.siteCost ?? 0);
}

/** What `siteCost` and `byRun` cost: a feasible design under them, against one without. `letter` names the first. */
export function ruleCost(
  ruled: SitedDesign,
  free: SitedDesign,
  letter?: string,
): { extra: number; extraWithSites: number; text: string } {
  const { siteCost = 0, currency } = ruled.file;
  const extra = worksCostOf(ruled) - worksCostOf(free);
  const extraWithSites = extra + siteCost * (ruled.sites - free.sites);
  const than = (more: number): string =>
    Math.round(more) ? `${moneyText(Math.round(Math.abs(more)), currency)} ${more > 0 ? "more" : "less"}` : "the same";
  const share = Math.round(extra) && free.cost ? ` (${formatNumber((100 * Math.abs(extra)) / free.cost, 1)}%)` : "";
  const works = `Under the building rules${letter ? ` (${letter})` : ""} the works cost ${than(extra)}${share}, on ${counted(ruled.sites, "site")} against ${formatNumber(free.sites)}.`;
  const inAll = `With both paying for their sites, ${letter ? `${letter} costs` : "they cost"} ${than(extraWithSites)}.`;
  return { extra, extraWithSites, text: siteCost ? `${works} ${inAll}` : works };
}

/** That in words, where the runs' problems differ in nothing else, and a design of each kind is feasible. */
export function ruleCostText(
  designs: (SitedDesign & { feasible: boolean })[],
  differences: DifferingSetting[],
): string | undefined {
  if (differences.some(({ topic }) => topic !== "building rules")) return undefined;
  const [ruled, free] = [true, false].map((hasRules) =>
    designs.find(({ file }) => hasBuildingRules(file) === hasRules),
  );
  return ruled?.feasible && free?.feasible ? ruleCost(ruled, free, LETTERS[designs.indexOf(ruled)]).text : undefined;
}
