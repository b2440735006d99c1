import { onTestFinished } from "vitest";
import { runInProcess } from "../../../src/core/jobs/run-in-process";
import { Workbench } from "../../../src/core/jobs/workbench";
import { runOptimiseJob } from "../../../src/core/optimise/jobs";
import { OptimiseProcedure } from "../../../src/core/optimise/procedure";
import { optimiseSettingsSchema } from "../../../src/core/optimise/settings";
import { selectionOf } from "../../../src/core/problem/design";
import { isFeasible } from "../../../src/core/problem/score";

function aWorkbench() {
  const workbench = new Workbench();
  onTestFinished(() => workbench.close());
  return workbench;
}

/** The choices and cost of every feasible design, cheapest first, from trying every one with EPANET. */
export async function allFeasible(source) {
  const workbench = aWorkbench();
  const [problem, epanet] = [workbench.problem(source), await workbench.epanet(source)];
  const { decisions } = problem;
  const design = new Uint8Array(decisions.length);
  const feasible = [];
  for (let d = 0; d < design.length;) {
    const score = epanet.score(design);
    if (isFeasible(score)) feasible.push({ cost: score.cost, ...selectionOf(problem, design) });
    for (d = 0; d < design.length && ++design[d] === decisions[d].options.length; d++) design[d] = 0;
  }
  return feasible.sort((a, b) => a.cost - b.cost);
}

export async function bestOfAll(source) {
  return (await allFeasible(source))[0]?.cost ?? Infinity;
}

/** A run's result. Unless `settings` say otherwise, it is the search's own, with no trying of every design. */
export function searched(source, settings) {
  const workbench = aWorkbench();
  const parsed = optimiseSettingsSchema.parse({ seed: 1, workers: 1, without: ["exhaustive"], ...settings });
  return runInProcess(new OptimiseProcedure(source, parsed), (job) => runOptimiseJob(job, workbench));
}

/** A run's cheapest feasible design, with its engine. */
export async function cheapestFound(source, settings) {
  const { front, engine } = await searched(source, settings);
  return { engine, ...front.find(({ feasible }) => feasible) };
}
