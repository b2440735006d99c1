/**
 * Mainsmith as a library. What is exported here keeps working in every later release; nothing else is public.
 * Designs and results have the shape and the units that the command line prints.
 */
import type { z } from "zod";
import { InputError } from "./core/issues";
import { Workbench } from "./core/jobs/workbench";
import { writeDesign } from "./core/network/write-design";
import { OptimiseProcedure } from "./core/optimise/procedure";
import type { OptimiseResult } from "./core/optimise/result";
import { optimiseSettingsSchema } from "./core/optimise/settings";
import { changesOf, designFromChoices } from "./core/problem/design";
import type { DesignRecord, ProblemSource } from "./core/problem/problem";
import { asSelection, validate } from "./core/problem/read-problem";
import type { Choices, Selection } from "./core/problem/schema";
import { readProblemSource } from "./study/problem-source";
import { finish } from "./study/runs/rounds";
import { findSample } from "./study/samples";
import { WorkerPool } from "./study/workers/pool";

export { PRODUCT_VERSION as version } from "./study/installation";
export { InputError };
export type { Choices, DesignRecord, OptimiseResult, ProblemSource };
export type OptimiseOptions = Partial<z.input<typeof optimiseSettingsSchema>>;

/** Reads a problem file with its network, or a sample by its name. */
export function loadProblem(fileOrSample: string): ProblemSource {
  return findSample(fileOrSample) ?? readProblemSource(fileOrSample);
}

/** Solves one design with EPANET. */
export async function evaluate(source: ProblemSource, design: Choices | Selection): Promise<Omit<DesignRecord, "id">> {
  const workbench = new Workbench();
  try {
    const options = designFromChoices(workbench.problem(source), asSelection(design));
    return (await workbench.epanet(source)).results(options).design;
  } finally {
    workbench.close();
  }
}

/** Searches in worker processes, by default one, with seed 1. Nothing is saved to a study. */
export async function optimise(source: ProblemSource, options: OptimiseOptions = {}): Promise<OptimiseResult> {
  const settings = validate(optimiseSettingsSchema, { seed: 1, workers: 1, ...options });
  const pool = new WorkerPool();
  try {
    return await finish(new OptimiseProcedure(source, settings), pool, { kind: "optimise", workers: settings.workers });
  } finally {
    pool.close();
  }
}

/** The network's own file with a design patched in. */
export function exportNetwork(source: ProblemSource, design: Choices | Selection): Uint8Array {
  const problem = new Workbench().problem(source);
  return writeDesign(problem.network, changesOf(problem, designFromChoices(problem, asSelection(design))));
}
