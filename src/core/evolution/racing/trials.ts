import { LRUCache } from "lru-cache";
import type { Candidate } from "../../evaluation/candidate";
import { isEstimable } from "../../evaluation/evaluator";
import type { Workbench } from "../../jobs/workbench";
import { createMutation } from "../../operators/mutation";
import { designsPerSecond } from "../../optimise/budget";
import { runOptimiseJob } from "../../optimise/jobs";
import { prepare, type Preparation } from "../../optimise/preparation";
import { optimiseSettingsSchema, type OptimiseSettings } from "../../optimise/settings";
import type { SliceOutcome } from "../../optimise/slice";
import type { Problem, ProblemSource } from "../../problem/problem";
import { isFeasible } from "../../problem/score";
import { Random } from "../../random";
import { Archive } from "../../search/front/archive";
import { hypervolume } from "../../search/front/hypervolume";
import { totalEffort } from "../../search/loop";
import { packCandidates, unpackCandidates } from "../../search/packing";
import type { EvolveSettings, Fitness, Part } from "../settings";
import { meanOf } from "../statistics";
import { STRATEGY_SIZE, StrategyRun } from "../strategy-run";

/** Apart from the streams of the paper's method, and from those of `compare`. */
const TRIAL_STREAM = 4;
const STAGES = 4;
/** In a trial of the optimiser, 1% of hypervolume counts for this many per cent of cost. */
const FRONT_WEIGHT = 0.25;
const MOST_GENERATIONS = 1000;
/** A strategy's shorter run says nothing of its mutation. */
const LEAST_GENERATIONS = 20;
/** With its operator's reading of the parent, a design takes about this many solves and this long besides. */
const SOLVES_PER_CHILD = 1.5;
const SECONDS_PER_CHILD = 3e-6;
/** The moves that rules steer. The opening is over once one has been made. */
const STEERED = ["reroute", "resize", "shake"];
const MOST_OPENING_SLICES = 40;

/** What a race must know of a problem. */
export interface Course {
  preparation: Preparation;
  /** The parts of an operator that can be bred on it. */
  parts: Part[];
}

export interface Trial {
  /** Lower is better. It compares only with others of its block. */
  loss: number;
  /** The share of the box that the front leaves undominated at the end, halfway, and after a quarter. */
  uncovered: Fitness;
  /** The search starts from random designs, so it may never reach the box. */
  mayCollapse?: boolean;
  /** Of the optimiser, after its opening and after each stage: the work done, in about seconds, and the least cost. */
  curve?: { work: number; cost: number }[];
}

interface Setting {
  source: ProblemSource;
  settings: EvolveSettings;
  /** The work of one trial, in about seconds. */
  work: number;
}

type TrialJob = Setting & { task: "trial"; course: Course; code: string; block: number; kind: Part | "test" };
export type RaceJob = TrialJob | (Setting & { task: "survey" });
export type RaceOutcome = { evaluations: number } & (
  { task: "survey"; course: Course } | { task: "trial"; trial: Trial }
);

function generationsFor(preparation: Preparation, work: number): number {
  const child = SOLVES_PER_CHILD / designsPerSecond(preparation) + SECONDS_PER_CHILD;
  return Math.min(MOST_GENERATIONS, STAGES * Math.floor(work / (STAGES * STRATEGY_SIZE * child)));
}

function fitnessOf(volumes: number[]): Fitness {
  return { close: 1 - volumes[STAGES - 1], mid: 1 - volumes[STAGES / 2 - 1], far: 1 - volumes[0] };
}

async function survey({ source, settings, work }: Setting, workbench: Workbench): Promise<RaceOutcome> {
  const { problem, choice, town } = await workbench.solver(source, settings);
  const solver = town ?? (await workbench.epanet(source));
  solver.reset();
  const preparation = prepare(problem, "deficit", choice, solver);
  const parts: Part[] = town ? ["case-rules"] : isEstimable(problem) ? ["rules"] : [];
  if (!town && generationsFor(preparation, work) >= LEAST_GENERATIONS) parts.push("mutation");
  return { task: "survey", course: { preparation, parts }, evaluations: 0 };
}

/** The (10+10) strategy from random designs, as `compare` runs it. */
async function tryMutation(job: TrialJob, workbench: Workbench): Promise<RaceOutcome> {
  const { settings, course, block } = job;
  const bench = await workbench.solver(job.source, settings);
  const mutate = createMutation(job.code, bench.problem, bench.solver, settings.pipesPerMutation);
  const run = new StrategyRun(bench, mutate, Random.seeded(settings.seed, TRIAL_STREAM, block));
  const volumes = Array.from({ length: STAGES }, () => {
    for (let left = generationsFor(course.preparation, job.work) / STAGES; left > 0; left--) run.advance();
    return hypervolume(run.archive.members, course.preparation.box);
  });
  const uncovered = fitnessOf(volumes);
  return {
    task: "trial",
    trial: { loss: uncovered.close, uncovered, mayCollapse: true },
    evaluations: run.evaluations,
  };
}

/** One island of the default optimiser, between slices. */
interface Island extends Pick<SliceOutcome, "state" | "accounts" | "evaluations"> {
  front: Candidate[];
  cost: number;
}

async function runOn(
  island: Island,
  { source, course, settings: { seconds = Infinity } }: TrialJob,
  slice: { settings: OptimiseSettings; spent: number; work: number },
  workbench: Workbench,
): Promise<Island> {
  const { preparation } = course;
  const outcome = (await runOptimiseJob(
    {
      ...{ task: "search", source, preparation, settings: slice.settings, spent: slice.spent, island: 0, round: 1 },
      state: island.state,
      front: packCandidates(island.front),
      planned: { evaluations: Infinity, seconds: Infinity },
      most: { evaluations: Infinity, seconds },
      mostEffort: slice.work,
    },
    workbench,
  )) as SliceOutcome;
  const found = unpackCandidates(outcome.found, "deficit");
  const passing = [
    ...found.filter(({ score }) => isFeasible(score)),
    ...(outcome.best && preparation.cases ? unpackCandidates(outcome.best, "deficit") : []),
  ];
  return {
    ...{ state: outcome.state, accounts: outcome.accounts, evaluations: island.evaluations + outcome.evaluations },
    front: new Archive([...island.front, ...found]).members,
    cost: Math.min(island.cost, ...passing.map(({ cost }) => cost)),
  };
}

/** No rule has a say in the opening, so the trials of a block share one. */
const openings = new WeakMap<Problem, LRUCache<string, Island>>();

async function openingOf(job: TrialJob, workbench: Workbench): Promise<Island> {
  const { engine, cache } = job.settings;
  const { preparation } = job.course;
  // A town's opening is long and hardly depends on its seed, so one serves for all of the races and one for the test.
  const block = preparation.cases ? Number(job.kind === "test") : job.block;
  const seed = Random.seeded(job.settings.seed, TRIAL_STREAM, block).below(2 ** 32);
  const settings = optimiseSettingsSchema.parse({ seed, workers: 1, engine, cache, without: ["evolved"] });
  const problem = workbench.problem(job.source);
  if (!openings.has(problem)) openings.set(problem, new LRUCache({ max: 2 }));
  const key = JSON.stringify([settings, job.work, job.settings.seconds]);
  let island = openings.get(problem)!.get(key) ?? {
    state: undefined,
    accounts: [],
    evaluations: 0,
    front: [],
    cost: Infinity,
  };
  const steered = job.course.parts.some((part) => part !== "mutation");
  const isOpen = (): boolean => island.accounts.some(({ name }) => !steered || STEERED.includes(name));
  for (let slice = 0; slice < MOST_OPENING_SLICES && !isOpen(); slice++) {
    const work = 1.25 * totalEffort(island.accounts) + job.work / 20;
    island = await runOn(island, job, { settings, spent: 0, work }, workbench);
  }
  openings.get(problem)!.set(key, island);
  return island;
}

/** The default optimiser, for a fixed amount of work after its opening. */
async function tryOptimiser(job: TrialJob, workbench: Workbench): Promise<RaceOutcome> {
  const { code, block, course } = job;
  const { engine, cache, seed, pipesPerMutation } = job.settings;
  const racing = job.kind !== "test";
  const settings = optimiseSettingsSchema.parse({
    ...{ seed, workers: 1, engine, cache, pipesPerMutation },
    ...(code && { operator: { name: racing ? "evolved" : "tuned", code } }),
    // A race judges rules alone, so no mutation takes part. In the test the operator joins `evolved`, as it will in use.
    without: racing ? ["evolved"] : [],
  });
  const opening = await openingOf(job, workbench);
  const random = Random.seeded(seed, TRIAL_STREAM, block).save();
  let island: Island = { ...opening, state: { ...(opening.state as object), random }, evaluations: 0 };
  const point = (): { work: number; cost: number } => ({
    work: totalEffort(island.accounts),
    cost: island.cost,
  });
  const curve = [point()];
  const volumes: number[] = [];
  for (let stage = 1; stage <= STAGES; stage++) {
    const work = curve[0].work + (job.work * stage) / STAGES;
    island = await runOn(island, job, { settings, spent: (stage - 0.5) / STAGES, work }, workbench);
    curve.push(point());
    volumes.push(hypervolume(island.front, course.preparation.box));
  }
  // Where nothing is feasible, the front alone decides.
  const logCosts = curve
    .slice(1)
    .map(({ cost }) => Math.log(1 + Math.min(cost, 2 * course.preparation.box.cornerCost)));
  const loss = meanOf(logCosts) - FRONT_WEIGHT * meanOf(volumes);
  return { task: "trial", trial: { loss, uncovered: fitnessOf(volumes), curve }, evaluations: island.evaluations };
}

export function runRaceJob(job: RaceJob, workbench: Workbench): Promise<RaceOutcome> {
  if (job.task === "survey") return survey(job, workbench);
  return (job.kind === "mutation" ? tryMutation : tryOptimiser)(job, workbench);
}
