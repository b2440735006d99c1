import { isFeasible } from "../problem/score";
import type { Workbench } from "../jobs/workbench";
import { createMutation } from "../operators/mutation";
import type { ProblemSource } from "../problem/problem";
import { Random } from "../random";
import { hypervolume, type Box } from "../search/front/hypervolume";
import { sampledHypervolume } from "../search/front/sampled-hypervolume";
import type { Candidate } from "../evaluation/candidate";
import type { CompareSettings } from "./settings";
import { deficitBox, StrategyRun } from "./strategy-run";

type TrialJob = { task: "trial"; box: Box; code: string; trial: number };

export type CompareJob = { source: ProblemSource; settings: Omit<CompareSettings, "operators"> } & (
  { task: "box" } | TrialJob
);

export interface TrialOutcome {
  /** At every generation, from the random start on. */
  hypervolumes: Float64Array;
  cheapestFeasible: number | null;
}

export type CompareOutcome = { evaluations: number } & ({ task: "box"; box: Box } | ({ task: "trial" } & TrialOutcome));

export async function runCompareJob(job: CompareJob, workbench: Workbench): Promise<CompareOutcome> {
  const { source, settings } = job;
  if (job.task === "box") return { task: "box", box: await deficitBox(source, workbench), evaluations: 0 };
  const bench = await workbench.solver(source, settings);
  const mutate = createMutation(job.code, bench.problem, bench.solver, settings.pipesPerMutation);
  // A trial's seed leaves the operator out, so that all operators start from the same designs.
  const run = new StrategyRun(bench, mutate, Random.seeded(settings.seed, job.trial));
  const measure = settings.hypervolumeSamples
    ? sampledHypervolume(job.box, settings.hypervolumeSamples)
    : (front: Candidate[]) => hypervolume(front, job.box);
  const hypervolumes = new Float64Array(settings.generations + 1).map(() => {
    run.advance();
    return measure(run.archive.members);
  });
  const cheapestFeasible = run.archive.members.find(({ score }) => isFeasible(score))?.cost ?? null;
  return { task: "trial", hypervolumes, cheapestFeasible, evaluations: run.evaluations };
}
