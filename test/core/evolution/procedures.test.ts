import { beforeAll, describe, expect, it } from "vitest";
import { CompareProcedure } from "../../../src/core/evolution/compare";
import { runCompareJob } from "../../../src/core/evolution/compare-job";
import { EvolveProcedure } from "../../../src/core/evolution/evolve";
import { runEvolveJob } from "../../../src/core/evolution/evolve-jobs";
import { RaceProcedure } from "../../../src/core/evolution/racing/race-procedure";
import { compareSettingsSchema, evolveSettingsSchema, RACE_DEFAULTS } from "../../../src/core/evolution/settings";
import { meanOf } from "../../../src/core/evolution/statistics";
import { runStepsJob } from "../../../src/core/evolution/steps-job";
import { runInProcess } from "../../../src/core/jobs/run-in-process";
import { builtInOperator } from "../../../src/core/operators/built-ins";
import { describeOperator } from "../../../src/core/operators/describe";
import { aLoopedNetwork, aProblemSource, aSmallLoop } from "../../builders";
import { checkJob, checkOutcome } from "../../../src/study/queue/job-schemas";
import { aTown } from "../../builders/town";
import { aWorkbench } from "../operators/support";

const workbenches = [aWorkbench(), aWorkbench()];
const [workbench] = workbenches;
const sources = [aProblemSource(aLoopedNetwork({ junctions: 12, loops: 3, seed: 2 })), aProblemSource(aSmallLoop())];

/** Restores the run from a copy of its state before every round, and does each round's jobs backwards on two workers. */
async function runBrokenUp(create, runJob) {
  let procedure = create(undefined);
  for (let jobs = procedure.ask(); jobs.length; jobs = procedure.ask()) {
    const outcomes = [];
    for (let i = jobs.length - 1; i >= 0; i--) {
      outcomes[i] = structuredClone(await runJob(structuredClone(jobs[i]), workbenches[i % 2]));
    }
    procedure.tell(outcomes, 1);
    procedure = create(structuredClone(procedure.save()));
  }
  return procedure.result();
}

async function stopAfter(rounds, procedure, runJob) {
  for (let round = 0; round < rounds; round++) {
    const outcomes = [];
    for (const job of procedure.ask()) outcomes.push(await runJob(job, workbench));
    procedure.tell(outcomes, 10);
  }
  procedure.wrapUp();
  expect(procedure.ask()).toEqual([]);
  return procedure.result();
}

const untimed = (result) => ({ ...result, seconds: 0 });

describe.each([
  ["dominance", "paper"],
  ["search", "rich"],
])("evolve by %s fitness in the %s language", (fitness, language) => {
  const small = { generations: 4, population: 8, archive: 12, samples: 8, sampleRuns: 2, sampleGenerations: 30 };
  const settings = evolveSettingsSchema.parse({
    ...small,
    seed: 1,
    fitness,
    language,
    repeats: 3,
    searches: 1,
    searchGenerations: 3,
  });
  let result;
  beforeAll(async () => {
    result = await runInProcess(new EvolveProcedure(sources, settings), (job) => runEvolveJob(job, workbench));
  });

  it("gives the same operators however the work is shared out or interrupted", async () => {
    const create = (saved) => new EvolveProcedure(sources, { ...settings, workers: 3 }, saved);
    expect(untimed(await runBrokenUp(create, runEvolveJob))).toEqual(untimed(result));
  });

  it("keeps an archive of distinct, simplified operators, best first, and picks ten", () => {
    const means = result.operators.map((operator) => meanOf(Object.values(operator.fitness)));
    expect(means).toEqual([...means].sort((a, b) => a - b));
    expect(result.history).toHaveLength(5);
    expect(result.history[4]).toBe(means[0]);
    expect(means[0]).toBeLessThan(result.history[0]);
    expect(new Set(result.operators.map(({ code }) => code)).size).toBe(12);
    expect(result.operators.filter(({ picked }) => picked)).toHaveLength(10);
    expect(result.operators[0]).toMatchObject({ name: "E1", picked: true, nonDominated: true });
    for (const { code } of result.operators)
      expect(describeOperator(code)).toMatchObject({ simplified: code, language });
  });

  it("stores samples in order of quality", () => {
    expect(result.problems).toEqual(["Test problem", "Test problem (2)"]);
    const { close, mid, far } = result.samples[0];
    expect([close.length, mid.length, far.length]).toEqual([8, 8, 8]);
    const beats = (a, b) => a.cost < b.cost && a.deficit <= b.deficit;
    expect(far.some((a) => close.some((b) => beats(a, b)))).toBe(false);
    expect(close.some((a) => far.some((b) => beats(a, b)))).toBe(true);
  });

  it("scores exactly 1 for an operator that changes nothing", async () => {
    const procedure = new EvolveProcedure(sources, { ...settings, generations: 1, population: 2 });
    const idle = (job) => ({ ...job, codes: job.codes?.map(() => "leave alone") });
    const { operators } = await runInProcess(procedure, (job) =>
      runEvolveJob(procedure.save().stage === "breed" ? idle(job) : job, workbench),
    );
    expect(operators).toMatchObject([{ fitness: { close: 1, mid: 1, far: 1 }, sd: { close: 0, mid: 0, far: 0 } }]);
  });

  it("can stop before any operator is bred", async () => {
    expect(await stopAfter(1, new EvolveProcedure(sources, settings), runEvolveJob)).toMatchObject({ operators: [] });
  });
});

describe("compare", () => {
  const operators = [builtInOperator("step"), builtInOperator("GP1"), { name: "idle", code: "leave alone" }].map(
    ({ name, code }) => ({ name, code }),
  );
  const settings = compareSettingsSchema.parse({ seed: 1, operators, trials: 7, generations: 25, earlyGeneration: 5 });
  const compare = (changes) =>
    runInProcess(new CompareProcedure(sources, { ...settings, ...changes }), (job) => runCompareJob(job, workbench));
  let result;
  beforeAll(async () => (result = await compare()));

  it("gives the same result however the work is shared out or interrupted", async () => {
    const create = (saved) => new CompareProcedure(sources, { ...settings, workers: 4 }, saved);
    expect(untimed(await runBrokenUp(create, runCompareJob))).toEqual(untimed(result));
  });

  it("counts only the designs that it solves", async () => {
    // An operator that changes nothing has only the ten random parents of each trial solved.
    expect((await compare({ operators: operators.slice(2) })).evaluations).toBe(2 * 7 * 10);
  });

  it("records every generation from a start that all operators share", () => {
    const [step, , idle] = result.results;
    expect(step.curve.mean).toHaveLength(26);
    expect(new Set(idle.curve.mean)).toEqual(new Set([step.curve.mean[0]]));
    expect(step.curve.mean[5]).toBeCloseTo(step.early.hypervolume.mean, 6);
    expect(step.curve.mean[25]).toBeCloseTo(step.hypervolume.mean, 6);
    expect(step.curve.sd[25]).toBeCloseTo(step.hypervolume.sd, 6);
    expect(new Set(step.hypervolume.trials).size).toBe(7);
  });

  it("ranks the idle operator last, by more than chance", () => {
    expect(result.results[2]).toMatchObject({ operator: "idle", rank: 3, losesTo: ["step", "GP1"] });
    expect(result.ranking[2]).toMatchObject({ operator: "idle", meanRank: 3, wins: 0 });
  });

  it("comes to nearly the same figure by sampling", async () => {
    const sampled = await compare({ trials: 1, hypervolumeSamples: 20_000 });
    const error = Math.abs(sampled.results[0].hypervolume.mean - result.results[0].hypervolume.trials[0]);
    expect(error).toBeGreaterThan(0);
    expect(error).toBeLessThan(0.015);
  });

  it("keeps the trials that were done when it is stopped", async () => {
    const stopped = await stopAfter(3, new CompareProcedure(sources, settings), runCompareJob);
    expect(stopped.results.map(({ hypervolume }) => hypervolume.trials)).toEqual(
      result.results.slice(0, 2).map(({ hypervolume }) => hypervolume.trials.slice(0, 1)),
    );
  });

  it("refuses a broken operator before any work", () => {
    const broken = { ...settings, operators: [{ name: "mine", code: "\ngrow" }] };
    expect(() => new CompareProcedure(sources, broken)).toThrow("mine, line 2");
  });
});

describe("the steps that an operator takes", () => {
  it("counts a step past the catalogue's end as what it really was", async () => {
    const steps = await runStepsJob({ source: sources[1], code: "increase diameter by 2" }, workbench);
    expect(steps.map(({ sizes, share }) => [sizes, share > 0])).toEqual(
      [-2, -1, 0, 1, 2].map((sizes) => [sizes, sizes >= 0]),
    );
    expect(steps.reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1, 12);
  });
});

describe("a race", () => {
  const raceOf = (more) =>
    evolveSettingsSchema.parse({
      ...{ ...RACE_DEFAULTS, seconds: undefined, seed: 1, population: 3, generations: 1, trialSeconds: 0.002 },
      parents: [{ name: "idle", code: "leave alone" }, builtInOperator("step")].map(({ name, code }) => ({
        name,
        code,
      })),
      ...more,
    });
  const runChecked = async (job, on = workbench) => {
    checkJob("evolve", job);
    const outcome = await runEvolveJob(job, on);
    checkOutcome("evolve", job, outcome);
    return outcome;
  };
  const figures = ({ operators, verdicts }) => [
    operators,
    verdicts.map(({ builtIn, tuned, p }) => [builtIn.cost, tuned.cost, p]),
  ];

  it("drops an idle operator, tests the winner on each problem, and ends alike however it is broken up", async () => {
    const both = [sources[0], aTown()];
    const result = await runInProcess(new RaceProcedure(both, raceOf()), runChecked);
    expect(describeOperator(result.operators[0].code).summary).not.toMatch(/changes no pipe/);
    expect(result.generation).toBe(3);
    expect(result.verdicts.map(({ trials, builtIn }) => [trials, builtIn.cost > 0])).toEqual([
      [6, true],
      [6, true],
    ]);
    const broken = await runBrokenUp((saved) => new RaceProcedure(both, raceOf({ workers: 3 }), saved), runEvolveJob);
    expect(figures(broken)).toEqual(figures(result));
  });

  it("meets a held-out problem only in the final, and never meets a seed in two races", async () => {
    const procedure = new RaceProcedure(sources, raceOf({ breed: ["mutation"], holdOut: 1, test: false }));
    const met = { false: new Set(), true: new Set() };
    const blocks = { false: new Set(), true: new Set() };
    await runInProcess(procedure, (job) => {
      if (job.task === "trial") {
        const [{ final }] = procedure.save().steps;
        met[final].add(sources.indexOf(job.source));
        blocks[final].add(job.block);
      }
      return runEvolveJob(job, workbench);
    });
    expect([[...met.false], [...met.true].sort()]).toEqual([[0], [0, 1]]);
    expect([...blocks.true].filter((block) => blocks.false.has(block))).toEqual([]);
  });

  it("ends when its time is up, and claims nothing that it has not tested", async () => {
    const procedure = new RaceProcedure([sources[0]], raceOf({ seconds: 5, generations: 1000 }));
    let now = 0;
    const result = await runInProcess(procedure, runChecked, () => (now += 500));
    expect(result.seconds).toBeLessThanOrEqual(5.5);
    expect(result.verdicts.filter(({ better }) => better)).toEqual([]);
  });
});
