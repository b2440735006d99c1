import { faultsOf } from "../advice/faults";
import { isFeasible, type EngineChoice } from "../hydraulics/solver";
import { InputError, type Issue } from "../issues";
import type { Workbench } from "../jobs/workbench";
import { recordOf } from "../problem/design";
import type { DesignRecord, Problem, ProblemSource } from "../problem/problem";
import { boxOf, type Box } from "../search/hypervolume";
import { packCandidates, unpackCandidates, type PackedCandidates } from "../search/packing";
import type { Candidate } from "../search/search";
import { confirm } from "./confirm";
import { runSlice, type Slice, type SliceOutcome } from "./slice";
import type { OptimiseSettings } from "./settings";

type Task =
  | { task: "prepare"; measure: boolean }
  | ({ task: "search" } & Slice)
  | { task: "confirm"; designs: PackedCandidates }
  | { task: "describe"; front: PackedCandidates };

export type OptimiseJob = { source: ProblemSource; settings: OptimiseSettings } & Task;

/** What the coordinator must know of a problem to plan its rounds. */
export interface Preparation {
  choice: EngineChoice;
  box: Box;
  /** Links times time steps, summed over loadings: a measure of one solve that does not depend on the machine. */
  solveSize: number;
}

export type OptimiseOutcome =
  | { task: "prepare"; preparation?: Preparation }
  | ({ task: "search" } & SliceOutcome)
  | { task: "confirm"; designs: PackedCandidates }
  | { task: "describe"; front: DesignRecord[]; faults: Issue[] };

const TYPICAL_STEP_SECONDS = 900;

function solveSizeOf({ network, loadings }: Problem): number {
  return loadings.reduce((sum, { duration }) => sum + network.links.length * (1 + duration / TYPICAL_STEP_SECONDS), 0);
}

function shortfall({ score }: Candidate): number {
  return score.deficit + score.excess;
}

export async function runOptimiseJob(job: OptimiseJob, workbench: Workbench): Promise<OptimiseOutcome> {
  const { source, settings } = job;
  switch (job.task) {
    case "prepare": {
      const { problem, choice } = await workbench.solver(source, settings);
      if (settings.objective === "resilience" && problem.loadings.every(({ cases }) => cases)) {
        const message =
          "Fires and outages play no part in resilience. Add a plain loading, or choose another objective.";
        throw InputError.of("no-resilience", message, { place: "objective" });
      }
      if (!job.measure) return { task: "prepare" };
      const box = boxOf(problem, settings.objective, await workbench.epanet(source));
      return { task: "prepare", preparation: { choice, box, solveSize: solveSizeOf(problem) } };
    }
    case "search": {
      const { problem, solver } = await workbench.solver(source, settings);
      return { task: "search", ...runSlice(job, settings, problem, solver) };
    }
    case "confirm": {
      const designs = unpackCandidates(job.designs, settings.objective);
      const confirmed = confirm(designs, workbench.problem(source), settings.objective, await workbench.epanet(source));
      return { task: "confirm", designs: packCandidates(confirmed) };
    }
    case "describe": {
      const problem = workbench.problem(source);
      const candidates = unpackCandidates(job.front, settings.objective);
      const epanet = await workbench.epanet(source);
      const front = candidates.map(({ design, score }, i) => ({
        id: String(i + 1),
        // A score from a checkpoint of study format 1 lacks some figures.
        ...recordOf(problem, design, Number.isNaN(score.failing) ? epanet.score(design) : score),
      }));
      if (!front.length || candidates.some(({ score }) => isFeasible(score))) {
        return { task: "describe", front, faults: [] };
      }
      const nearest = candidates.reduce((a, b) => (shortfall(b) < shortfall(a) ? b : a));
      const results = epanet.results(nearest.design);
      return { task: "describe", front, faults: faultsOf(problem, results) };
    }
  }
}
