import { cheapestFeasible } from "../../core/analysis/front-picks";
import { counted, formatNumber, moneyText } from "../../core/format/wording";
import { Workbench } from "../../core/jobs/workbench";
import { sitesOf } from "../../core/problem/cost";
import { designFromChoices } from "../../core/problem/design";
import type { Run } from "../../study/runs/run";

interface Side {
  run: string;
  design: string;
  /** Without the cost of its sites. */
  worksCost: number;
  sites: number;
}

function sideOf({ id, result, sources: [source] }: Run<"optimise">): Side | undefined {
  const design = result && cheapestFeasible(result.front);
  if (!design) return undefined;
  const problem = new Workbench().problem(source);
  const sites = sitesOf(problem, designFromChoices(problem, design)).length;
  return { run: id, design: design.id, worksCost: design.cost - sites * problem.siteCost, sites };
}

/** What `siteCost` and `byRun` cost: the cheapest feasible design of a run under them, against that of one without. */
export function rulesCost(ruledRun: Run<"optimise">, freeRun: Run<"optimise">): { json: object | null; text: string } {
  const [ruled, free] = [sideOf(ruledRun), sideOf(freeRun)];
  if (!ruled || !free)
    return { json: null, text: "The building rules cannot be priced until both runs have a feasible design." };
  const { siteCost = 0, currency } = ruledRun.sources[0].file;
  const extra = ruled.worksCost - free.worksCost;
  const extraWithSites = extra + siteCost * (ruled.sites - free.sites);
  const than = (more: number): string =>
    Math.round(more) ? `${moneyText(Math.abs(more), currency)} ${more > 0 ? "more" : "less"}` : "the same";
  const share =
    Math.round(extra) && free.worksCost ? ` (${formatNumber((100 * Math.abs(extra)) / free.worksCost, 1)}%)` : "";
  const works = `Under the building rules the works cost ${than(extra)}${share}, on ${counted(ruled.sites, "site")} against ${free.sites}.`;
  return {
    json: { with: ruled, without: free, extra, extraWithSites },
    text: siteCost ? `${works} With both paying for their sites, they cost ${than(extraWithSites)}.` : works,
  };
}
