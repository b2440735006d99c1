import { hasBuildingRules } from "../../../core/problem/building-rules";
import { formatCount, formatMoney, formatNumber } from "../../quantities";
import { RULES_LABEL } from "../../runs/run-facts";
import type { Side } from "./comparison";
import { differingSettings } from "./differences";

/** What building rules cost, where two runs differ in nothing else and a feasible design of each is on show. */
export function ruleCostText(sides: Side[]): string | undefined {
  const ruled = sides.find(({ run }) => hasBuildingRules(run.file));
  const free = sides.find(({ run }) => !hasBuildingRules(run.file));
  if (!ruled?.results?.design.feasible || !free?.results?.design.feasible) return undefined;
  if (differingSettings([ruled.run, free.run]).problem.some(({ label }) => label !== RULES_LABEL)) return undefined;

  const { siteCost = 0, currency } = ruled.run.file;
  const money = (amount: number): string => formatMoney(Math.abs(amount), currency);
  const than = (more: number): string =>
    Math.round(more) ? `${money(more)} ${more > 0 ? "more" : "less"}` : "the same";
  const extra = ruled.results.design.cost - siteCost * ruled.sites! - free.results.design.cost;
  const share = Math.round(extra) ? ` (${formatNumber((100 * Math.abs(extra)) / free.results.design.cost, 1)}%)` : "";
  const works = `Under the building rules (${ruled.letter}) the works cost ${than(extra)}${share}, on ${formatCount(ruled.sites!, "site")} against ${formatNumber(free.sites)}.`;
  const inAll = extra + siteCost * (ruled.sites! - free.sites!);
  return siteCost ? `${works} With both paying for their sites, ${ruled.letter} costs ${than(inAll)}.` : works;
}
