/**
 * Mainsmith as a library. What is exported here keeps working in every later release; nothing else is public.
 * Designs and results have the shape and the units that the command line prints.
 */
import type { z } from "zod";
import { basename } from "node:path";
import { sweepFires, sweepOutages, type Judged, type SweepOptions } from "./core/checks/case-sweeps";
import { checkProblem } from "./core/checks/checks";
import type { HydrantFlow } from "./core/analysis/fire-flow";
import { leaveOut as withoutHopeless } from "./core/checks/leave-out";
import type { OutageEffect } from "./core/analysis/outages";
import { InputError, type Issue } from "./core/issues";
import type { Progress } from "./core/jobs/procedure";
import { Workbench } from "./core/jobs/workbench";
import type { NetworkOutline } from "./core/network/network";
import { readNetwork as parseNetwork } from "./core/network/read-network";
import { writeDesign } from "./core/problem/write-design";
import { OptimiseProcedure } from "./core/optimise/procedure";
import type { OptimiseDetail, OptimiseResult } from "./core/optimise/result";
import { optimiseSettingsSchema } from "./core/optimise/settings";
import { changesOf, designFromChoices } from "./core/problem/design";
import type { DesignRecord, Problem, ProblemSource } from "./core/problem/problem";
import { asSelection, validate, requireDecisions } from "./core/problem/read-problem";
import { problemFileSchema, type Choices, type ProblemFile, type Selection } from "./core/problem/schema";
import { planProgramme } from "./core/programme/plan";
import { programmeSettingsSchema, type Programme, type ProgrammeSettings } from "./core/programme/programme";
import { readUserFile } from "./study/files";
import { readProblemSource } from "./study/problem-source";
import { runRound } from "./study/runs/rounds";
import { findSample } from "./study/samples";
import { WorkerPool } from "./study/workers/pool";

export { PRODUCT_VERSION as version } from "./study/installation";
export { InputError };
export type { Choices, DesignRecord, Issue, NetworkOutline, OptimiseResult, ProblemFile, ProblemSource, Selection };
export type { HydrantFlow, Judged, OutageEffect, Programme, ProgrammeSettings };
export type OptimiseProgress = Progress<OptimiseDetail>;

export interface OptimiseOptions extends Partial<z.input<typeof optimiseSettingsSchema>> {
  /** Called after each round of the search. EPANET has not yet confirmed these figures. */
  onProgress?: (progress: OptimiseProgress) => void;
  /** Cancels the run at once. The promise rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Ends the search after its present round. The promise resolves with the front so far. */
  stop?: AbortSignal;
}

/** Reads an .inp file, in SI units. Its `issues` say what was repaired or assumed. */
export function readNetwork(path: string, { encoding }: { encoding?: string } = {}): NetworkOutline {
  const { name, title, flowUnit, headloss, duration, nodes, links, issues } = parseNetwork(
    readUserFile(path),
    basename(path),
    encoding,
  );
  return { name, title, flowUnit, headloss, duration, nodes, links, issues };
}

/** Reads a problem file with its network, or a sample by its name. */
export function loadProblem(fileOrSample: string): ProblemSource {
  const source = findSample(fileOrSample) ?? readProblemSource(fileOrSample);
  requireDecisions(source.file, fileOrSample);
  return source;
}

/** The warnings and notices that `mainsmith check` gives. A problem that cannot be run throws an InputError. */
export async function check(source: ProblemSource): Promise<Issue[]> {
  validate(problemFileSchema, source.file);
  const workbench = new Workbench();
  try {
    const problem = workbench.problem(source);
    return [...problem.network.issues, ...(await checkProblem(problem, await workbench.epanet(source)))];
  } finally {
    workbench.close();
  }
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

/** The problem without the hydrants, outages and junctions that `check`'s issues name as beyond rescue. */
export function leaveOut(source: ProblemSource, issues: Issue[]): ProblemSource {
  return { ...source, file: withoutHopeless(source.file, new Workbench().problem(source).network, issues) };
}

function sweepOf(source: ProblemSource, design?: Choices | Selection): [Problem, SweepOptions] {
  validate(problemFileSchema, source.file);
  const problem = new Workbench().problem(source);
  return [problem, { design: design && designFromChoices(problem, asSelection(design)) }];
}

/** The flow available at each hydrant, in a design or else in the existing network. */
export async function fireflow(source: ProblemSource, design?: Choices | Selection): Promise<Judged<HydrantFlow>[]> {
  return (await sweepFires(...sweepOf(source, design))).rows;
}

/** Who is cut off or short of pressure in each outage, worst first, in a design or else in the existing network. */
export async function outages(source: ProblemSource, design?: Choices | Selection): Promise<Judged<OutageEffect>[]> {
  return (await sweepOutages(...sweepOf(source, design))).rows;
}

/** Searches in worker processes, by default one, with seed 1. Nothing is saved to a study. */
export async function optimise(source: ProblemSource, options: OptimiseOptions = {}): Promise<OptimiseResult> {
  const { onProgress, signal, stop, ...given } = options;
  const settings = validate(optimiseSettingsSchema, { seed: 1, workers: 1, ...given });
  const procedure = new OptimiseProcedure(source, settings);
  const pool = new WorkerPool();
  try {
    for (let jobs = procedure.ask(); jobs.length; jobs = procedure.ask()) {
      signal?.throwIfAborted();
      await runRound(procedure, jobs, pool, { kind: "optimise", workers: settings.workers }, signal);
      onProgress?.(procedure.progress());
      if (stop?.aborted) procedure.wrapUp();
    }
    return procedure.result();
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    pool.close();
  }
}

/** A design's works as projects, in stages under budgets. Each stage can be given to `evaluate` or `exportNetwork`. */
export async function programme(
  source: ProblemSource,
  design: Choices | Selection,
  settings: ProgrammeSettings,
): Promise<Programme> {
  const problem = new Workbench().problem(source);
  return planProgramme(
    problem,
    designFromChoices(problem, asSelection(design)),
    validate(programmeSettingsSchema, settings),
  );
}

/** The network's own file with a design patched in. */
export function exportNetwork(source: ProblemSource, design: Choices | Selection): Uint8Array {
  const problem = new Workbench().problem(source);
  return writeDesign(problem.network, changesOf(problem, designFromChoices(problem, asSelection(design))));
}
