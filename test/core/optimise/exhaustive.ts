import { onTestFinished } from "vitest";
import { isFeasible } from "../../../src/core/problem/score";
import { runInProcess } from "../../../src/core/jobs/run-in-process";
import { Workbench } from "../../../src/core/jobs/workbench";
import { runOptimiseJob } from "../../../src/core/optimise/jobs";
import { OptimiseProcedure } from "../../../src/core/optimise/procedure";
import { optimiseSettingsSchema } from "../../../src/core/optimise/settings";

function aWorkbench() {
  const workbench = new Workbench();
  onTestFinished(() => workbench.close());
  return workbench;
}

/** The least cost of a feasible design, from trying every one with EPANET. */
export async function bestOfAll(source) {
  const workbench = aWorkbench();
  const [{ decisions }, epanet] = [workbench.problem(source), await workbench.epanet(source)];
  const design = new Uint8Array(decisions.length);
  let best = Infinity;
  for (let d = 0; d < design.length;) {
    const score = epanet.score(design);
    if (isFeasible(score)) best = Math.min(best, score.cost);
    for (d = 0; d < design.length && ++design[d] === decisions[d].options.length; d++) design[d] = 0;
  }
  return best;
}

/** A run's cheapest feasible design, with its engine. */
export async function cheapestFound(source, settings) {
  const workbench = aWorkbench();
  const procedure = new OptimiseProcedure(source, optimiseSettingsSchema.parse({ seed: 1, workers: 1, ...settings }));
  const { front, engine } = await runInProcess(procedure, (job) => runOptimiseJob(job, workbench));
  return { engine, ...front.find(({ feasible }) => feasible) };
}
