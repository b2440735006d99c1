import type { Solver } from "../hydraulics/solver";
import type { Workbench } from "../jobs/workbench";
import { createMutation } from "../operators/mutation";
import type { Problem, ProblemSource } from "../problem/problem";
import { Random } from "../random";
import type { Box } from "../search/front/hypervolume";
import { packCandidates, unpackCandidates, type PackedCandidates } from "../search/packing";
import { dominanceOn, gainFrom } from "./fitness";
import { runRaceJob, type RaceJob, type RaceOutcome } from "./racing/trials";
import { bySet, collectDesigns, type BySet } from "./samples";
import type { EvolveSettings } from "./settings";
import { deficitBox } from "./strategy-run";

/** Names for the independent random streams of one seed. */
export const STREAMS = { collect: 1, assess: 2, breed: 3 };

/** What operators are scored on, for one problem. */
export interface TrainingSet {
  box: Box;
  samples: BySet<PackedCandidates>;
}

interface Setting {
  source: ProblemSource;
  /** The problem's place among the run's. */
  problem: number;
  settings: EvolveSettings;
}

type AssessJob = Setting & TrainingSet & { task: "assess"; codes: string[] };
export type EvolveJob = AssessJob | (Setting & { task: "collect"; run: number });

/** A dominance score for each sample, or the gain of each short search. */
export type Marks = BySet<number[]>;

export type EvolveOutcome = { evaluations: number } & (
  { task: "collect"; designs: PackedCandidates; box?: Box } | { task: "assess"; marks: Marks[] }
);

function assess(job: AssessJob, { problem, solver }: { problem: Problem; solver: Solver }): EvolveOutcome {
  const { settings, box } = job;
  let evaluations = 0;
  const score: Solver["score"] = (design, parent) => (evaluations++, solver.score(design, parent));
  const bench = { problem, solver: { score } };
  const samples = bySet((set) => unpackCandidates(job.samples[set], "deficit"));
  const byDominance = settings.fitness === "dominance";
  const marks = job.codes.map((code) => {
    // Nothing is carried from one operator to the next, so a score does not depend on the company that it keeps.
    solver.reset();
    const mutate = createMutation(code, problem, solver, settings.pipesPerMutation);
    return bySet((set, index) => {
      const random = (trial: number): Random => Random.seeded(settings.seed, STREAMS.assess, job.problem, index, trial);
      if (byDominance)
        return samples[set].map((sample, i) => dominanceOn(sample, bench, mutate, settings.repeats, random(i)));
      const search = { box, generations: settings.searchGenerations };
      return Array.from({ length: settings.searches }, (_, i) =>
        gainFrom(samples[set], bench, mutate, search, random(i)),
      );
    });
  });
  return { task: "assess", marks, evaluations };
}

export async function runEvolveJob(
  job: EvolveJob | RaceJob,
  workbench: Workbench,
): Promise<EvolveOutcome | RaceOutcome> {
  if (job.task === "survey" || job.task === "trial") return runRaceJob(job, workbench);
  const { source, settings } = job;
  const bench = await workbench.solver(source, settings);
  if (job.task === "assess") return assess(job, bench);
  const random = Random.seeded(settings.seed, STREAMS.collect, job.problem, job.run);
  const { designs, evaluations } = collectDesigns(bench, settings, random);
  const box = job.run === 0 ? await deficitBox(source, workbench) : undefined;
  return { task: "collect", designs: packCandidates(designs), evaluations, ...(box && { box }) };
}
