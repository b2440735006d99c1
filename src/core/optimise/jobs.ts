import { faultsOf } from "../analysis/faults";
import { hasCases } from "../hydraulics/cases/case-engine";
import { townResults } from "../hydraulics/cases/town-results";
import { isFeasible } from "../problem/score";
import { InputError, type Issue } from "../issues";
import type { Workbench } from "../jobs/workbench";
import { recordOf } from "../problem/design";
import type { DesignRecord, ProblemSource } from "../problem/problem";
import { packCandidates, unpackCandidates, type PackedCandidates } from "../search/packing";
import type { Candidate } from "../search/search";
import { confirm } from "./confirm";
import { confirmTown } from "./confirm-town";
import { withoutIdleChanges } from "./idle-changes";
import { prepare, type Preparation } from "./preparation";
import { runSlice } from "./run-slice";
import { runTownSlice } from "./run-town-slice";
import type { OptimiseSettings } from "./settings";
import type { Slice, SliceOutcome } from "./slice";

type Task =
  | { task: "prepare"; measure: boolean }
  | ({ task: "search" } & Slice)
  /** Of a problem with cases, only the design at `repair` is mended if EPANET finds it short. */
  | { task: "confirm"; designs: PackedCandidates; repair?: number }
  | { task: "describe"; front: PackedCandidates };

export type OptimiseJob = { source: ProblemSource; settings: OptimiseSettings } & Task;

export type OptimiseOutcome =
  | { task: "prepare"; preparation?: Preparation }
  | ({ task: "search" } & SliceOutcome)
  | { task: "confirm"; designs: PackedCandidates }
  | { task: "describe"; front: DesignRecord[]; faults: Issue[] };

function shortfall({ score }: Candidate): number {
  return score.deficit + score.excess;
}

export async function runOptimiseJob(job: OptimiseJob, workbench: Workbench): Promise<OptimiseOutcome> {
  const { source, settings } = job;
  switch (job.task) {
    case "prepare": {
      const { problem, choice, town } = await workbench.solver(source, settings);
      if (settings.objective === "resilience" && problem.loadings.every(({ cases }) => cases)) {
        const message =
          "Fires and outages play no part in resilience. Add a plain loading, or choose another objective.";
        throw InputError.of("no-resilience", message, { place: "objective" });
      }
      if (!job.measure) return { task: "prepare" };
      const solver = town ?? (await workbench.epanet(source));
      return { task: "prepare", preparation: prepare(problem, settings.objective, choice, solver) };
    }
    case "search": {
      const { problem, solver, town } = await workbench.solver(source, settings);
      if (town && settings.algorithm === "auto") return { task: "search", ...runTownSlice(job, settings, town) };
      return { task: "search", ...runSlice(job, settings, problem, solver) };
    }
    case "confirm": {
      const designs = unpackCandidates(job.designs, settings.objective);
      const [problem, epanet] = [workbench.problem(source), await workbench.epanet(source)];
      const town = hasCases(problem) ? (await workbench.solver(source, settings)).town : undefined;
      const confirmed = town ? [] : confirm(designs, problem, settings.objective, epanet);
      for (const candidate of town ? designs : []) {
        confirmed.push(
          await confirmTown(candidate, settings.objective, town!, epanet, job.repair === confirmed.length),
        );
      }
      return { task: "confirm", designs: packCandidates(confirmed) };
    }
    case "describe": {
      const problem = workbench.problem(source);
      const epanet = await workbench.epanet(source);
      const confirmed = unpackCandidates(job.front, settings.objective);
      const candidates = withoutIdleChanges(confirmed, problem, settings.objective, epanet);
      const front = candidates.map(({ design, score }, i) => ({
        id: String(i + 1),
        // A score from a checkpoint of study format 1 lacks some figures.
        ...recordOf(problem, design, Number.isNaN(score.failing) ? epanet.score(design) : score),
      }));
      if (!front.length || candidates.some(({ score }) => isFeasible(score))) {
        return { task: "describe", front, faults: [] };
      }
      const nearest = candidates.reduce((a, b) => (shortfall(b) < shortfall(a) ? b : a));
      const town = hasCases(problem) ? (await workbench.solver(source, settings)).town : undefined;
      const results = town ? await townResults(town, nearest.design) : epanet.results(nearest.design);
      return { task: "describe", front, faults: faultsOf(problem, results) };
    }
  }
}
