import { cheapestFeasible } from "../../core/analysis/front-picks";
import { ruleCost, worksCostOf, type SitedDesign } from "../../core/compare/rule-cost";
import { Workbench } from "../../core/jobs/workbench";
import { sitesOf } from "../../core/problem/cost";
import { designFromChoices } from "../../core/problem/design";
import type { Run } from "../../study/runs/run";

function sideOf({ id, result, sources: [source] }: Run<"optimise">): (SitedDesign & { json: object }) | undefined {
  const design = result && cheapestFeasible(result.front);
  if (!design) return undefined;
  const problem = new Workbench().problem(source);
  const sited = {
    file: source.file,
    cost: design.cost,
    sites: sitesOf(problem, designFromChoices(problem, design)).length,
  };
  return { ...sited, json: { run: id, design: design.id, worksCost: worksCostOf(sited), sites: sited.sites } };
}

/** What `siteCost` and `byRun` cost: the cheapest feasible design of a run under them, against that of one without. */
export function rulesCost(ruledRun: Run<"optimise">, freeRun: Run<"optimise">): { json: object | null; text: string } {
  const [ruled, free] = [sideOf(ruledRun), sideOf(freeRun)];
  if (!ruled || !free)
    return { json: null, text: "The building rules cannot be priced until both runs have a feasible design." };
  const { text, ...extras } = ruleCost(ruled, free);
  return { json: { with: ruled.json, without: free.json, ...extras }, text };
}
