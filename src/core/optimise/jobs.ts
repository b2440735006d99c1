import { faultsAndWarnings } from "../checks/verdict-warnings";
import { totalViolation, type Candidate } from "../evaluation/candidate";
import { isEstimable } from "../evaluation/evaluator";
import { narrowedBy, widen } from "../evaluation/narrowing";
import { hasCases } from "../hydraulics/cases/case-engine";
import { townResults } from "../hydraulics/cases/town-results";
import { InputError, type Issue } from "../issues";
import type { Workbench } from "../jobs/workbench";
import { cheapestDesign, costOf, dearestDesign, recordOf } from "../problem/design";
import type { DesignRecord, Problem, ProblemSource } from "../problem/problem";
import { isFeasible } from "../problem/score";
import type { Box } from "../search/front/hypervolume";
import { packCandidates, unpackCandidates, type PackedCandidates } from "../search/packing";
import { triesEverything } from "./budget";
import { confirm } from "./confirm";
import { withoutIdleChanges } from "./idle-changes";
import { prepare, type Preparation } from "./preparation";
import { runSlice } from "./run-slice";
import { narrowedSource, type OptimiseSettings } from "./settings";
import type { Slice, SliceOutcome } from "./slice";

type Task =
  | { task: "prepare"; measure: boolean }
  | ({ task: "search" } & Slice)
  /** The design at `repair` ends the front, and is worth a slow repair if EPANET finds it short. */
  | { task: "confirm"; designs: PackedCandidates; repair?: number }
  | { task: "describe"; front: PackedCandidates };

export type OptimiseJob = { source: ProblemSource; settings: OptimiseSettings } & Task;

export type OptimiseOutcome =
  | { task: "prepare"; preparation?: Preparation }
  | ({ task: "search" } & SliceOutcome)
  | { task: "confirm"; designs: PackedCandidates }
  | { task: "describe"; front: DesignRecord[]; faults: Issue[] };

/** The box of a problem at its true prices, from that of the problem with surcharges. */
function unsurcharged(box: Box, narrowed: Problem, whole: Problem): Box {
  const [dearest, trueDearest] = [narrowed, whole].map((problem) => costOf(problem, dearestDesign(problem)));
  return {
    ...box,
    leastCost: costOf(whole, cheapestDesign(whole)),
    cornerCost: box.cornerCost - dearest + trueDearest + 1,
  };
}

export async function runOptimiseJob(job: OptimiseJob, workbench: Workbench): Promise<OptimiseOutcome> {
  const { settings } = job;
  const { objective } = settings;
  const source = narrowedSource(job.source, settings);
  switch (job.task) {
    case "prepare": {
      const { problem, choice, town } = await workbench.forSearch(source, settings);
      if (objective === "resilience" && problem.loadings.every(({ cases }) => cases)) {
        const message =
          "Fires and outages play no part in resilience. Add a plain loading, or choose another objective.";
        throw InputError.of("no-resilience", message, { place: "objective" });
      }
      if (!job.measure) return { task: "prepare" };
      const preparation = prepare(problem, objective, choice, town ?? (await workbench.epanet(source)));
      if (source.narrowing) {
        const whole = workbench.problem(job.source);
        preparation.narrowed = {
          ...narrowedBy(whole, source.narrowing),
          box: unsurcharged(preparation.box, problem, whole),
        };
      }
      return { task: "prepare", preparation };
    }
    case "search": {
      const solvers = await workbench.forSearch(source, settings);
      const epanet = triesEverything(settings, job.preparation) ? await workbench.epanet(source) : undefined;
      return { task: "search", ...runSlice(job, settings, solvers, epanet) };
    }
    case "confirm": {
      const [problem, epanet] = [workbench.problem(source), await workbench.epanet(source)];
      const town = isEstimable(problem) ? undefined : (await workbench.forSearch(source, settings)).town;
      const confirmed: Candidate[] = [];
      for (const candidate of unpackCandidates(job.designs, objective)) {
        confirmed.push(await confirm({ problem, town, epanet, objective }, candidate, job.repair === confirmed.length));
      }
      return { task: "confirm", designs: packCandidates(confirmed) };
    }
    case "describe": {
      const [problem, epanet] = [workbench.problem(source), await workbench.epanet(source)];
      const whole = workbench.problem(job.source);
      const narrowed = source.narrowing && narrowedBy(whole, source.narrowing);
      const confirmed = unpackCandidates(job.front, objective);
      const candidates = settings.fewestChanges ? confirmed : withoutIdleChanges(confirmed, problem, objective, epanet);
      const front = candidates.map((candidate, i) => {
        // A score from a checkpoint of study format 1 lacks some figures.
        const score = Number.isNaN(candidate.score.failing) ? epanet.score(candidate.design) : candidate.score;
        const design = narrowed ? widen(narrowed, candidate.design) : candidate.design;
        return {
          id: String(i + 1),
          ...recordOf(whole, design, { ...score, cost: costOf(whole, design) + score.energyCost }),
        };
      });
      if (!front.length || candidates.some(({ score }) => isFeasible(score))) {
        return { task: "describe", front, faults: [] };
      }
      const nearest = candidates.reduce((a, b) => (totalViolation(b) < totalViolation(a) ? b : a));
      const town = hasCases(problem) ? (await workbench.forSearch(source, settings)).town : undefined;
      const results = town ? await townResults(town, nearest.design) : epanet.results(nearest.design);
      return { task: "describe", front, faults: await faultsAndWarnings(problem, results) };
    }
  }
}
