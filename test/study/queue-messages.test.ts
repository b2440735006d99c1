import { describe, expect, it } from "vitest";
import { Workbench } from "../../src/core/jobs/workbench";
import { planSlice } from "../../src/core/optimise/budget";
import { parseQueueAddress } from "../../src/study/queue/address";
import { checkJob, checkOutcome } from "../../src/study/queue/job-schemas";
import { assemble, outcomeOf, RoundPacker } from "../../src/study/queue/parcels";
import { kindOf } from "../../src/study/runs/run-kinds";
import { findSample } from "../../src/study/samples";
import { pack } from "../../src/study/sqlite/packing";
import { roundJobs } from "../../src/worker/jobs/round-jobs";

describe("a queue's address", () => {
  it("gives its parts, and is shown without user or password", () => {
    expect(parseQueueAddress("rediss://ann:p%2Fw@[::1]:7000/2")).toEqual({
      ...{ shown: "rediss://[::1]:7000/2", host: "::1", port: 7000, db: 2 },
      ...{ secure: true, username: "ann", password: "p/w" },
    });
    expect(parseQueueAddress("redis://office")).toMatchObject({ port: 6379, db: 0, secure: false });
  });

  it.each(["office:6379", "http://office", "redis://", "redis://:hush#1@office", "redis://:hush%@office"])(
    "%s is refused without being quoted",
    (text) => expect(() => parseQueueAddress(text)).toThrow(/^--queue: Expected redis:(?!.*(hush|office))/),
  );
});

const SMALL_RUNS = {
  optimise: { evaluations: 200 },
  evolve: { generations: 1, population: 4, samples: 3, sampleRuns: 1, sampleGenerations: 20, searchGenerations: 2 },
  compare: { operators: [{ name: "up", code: "increase diameter by 1" }], trials: 2, generations: 3 },
};

it.each(Object.keys(SMALL_RUNS))(
  "every job and outcome of %s passes its schema, and survives packing",
  async (kind) => {
    const { settingsSchema, begin } = kindOf(kind);
    const procedure = begin(
      [findSample("two-loop")],
      settingsSchema.parse({ seed: 1, workers: 2, ...SMALL_RUNS[kind] }),
    );
    const workbench = new Workbench();
    for (let jobs = procedure.ask(); jobs.length; jobs = procedure.ask()) {
      const packer = new RoundPacker(jobs);
      const outcomes = [];
      for (const job of jobs) {
        const arrived = assemble(packer.parcel(job));
        expect(arrived).toEqual(job);
        checkJob(kind, arrived);
        expect(() => checkJob(kind, { ...arrived, task: "constructor" })).toThrow("no known task");
        outcomes.push(outcomeOf(pack({ outcome: await roundJobs[kind](arrived, workbench) })));
        checkOutcome(kind, job, outcomes.at(-1));
        expect(() => checkOutcome(kind, { task: "other" }, outcomes.at(-1))).toThrow("another task");
      }
      procedure.tell(outcomes, 0.1);
    }
    expect(procedure.result().evaluations).toBeGreaterThan(0);
  },
);

it("rounds lengthen for a queue under a time limit, and for many islands under any", () => {
  const preparation = { choice: { engine: "epanet" }, solveSize: 100 };
  const planned = (settings, roundSeconds) =>
    planSlice(settings, preparation, { evaluations: 0, seconds: 0 }, { island: 0, round: 99 }, roundSeconds).planned;
  expect([undefined, 5].map((wish) => planned({ seconds: 600, workers: 2 }, wish).seconds)).toEqual([1, 5]);
  const few = planned({ evaluations: 1e9, workers: 2 });
  expect(planned({ evaluations: 1e9, workers: 2 }, 5)).toEqual(few);
  expect(planned({ evaluations: 1e9, workers: 64 }).evaluations / few.evaluations).toBeCloseTo(4, 2);
});
