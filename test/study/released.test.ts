import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, it, vi } from "vitest";
import { withResultSoFar } from "../../src/study/runs/rounds";
import { Scheduler } from "../../src/study/runs/scheduler";
import { Study } from "../../src/study/study";
import { WorkerPool } from "../../src/study/workers/pool";
import shown from "./fixtures/killed-0.1.0.json";
import { newStudyPath } from "./records";

const path = newStudyPath();
copyFileSync(join(import.meta.dirname, "fixtures/killed-0.1.0.mainsmith"), path);
const [study, pool] = [Study.open(path), new WorkerPool()];
const scheduler = new Scheduler(study, pool);
vi.spyOn(pool, "shrink").mockImplementation(() => {});
afterAll(() => scheduler.close().then(() => pool.close()));

/** The result at the checkpoint that release 0.1.0 left, and the result after resuming from it. */
async function beforeAndAfter(id) {
  const killed = study.runs.get(id);
  expect(killed.status).toBe("interrupted");
  const { result: before } = await withResultSoFar(killed, study.runs, pool);
  expect(await scheduler.settled(scheduler.resume(id).id)).toMatchObject({ status: "finished", error: null });
  const { result: after } = study.runs.get(id);
  expect(after.evaluations).toBeGreaterThan(before.evaluations);
  return [before, after];
}

/** EPANET's figures for one design differ by this much, in metres, with the design that it solved before. */
const TOLERANCE = 1e-3;

it.each(shown.filter(({ front }) => front))("keeps every design that $name had found", async ({ run, front }) => {
  expect(front.length).toBeGreaterThan(3);
  for (const result of await beforeAndAfter(run)) {
    const isAsGood = (design, [cost, deficit, resilience]) =>
      design.cost <= cost + 0.01 &&
      design.deficit <= deficit + TOLERANCE &&
      (result.objective === "deficit" || design.resilience >= resilience - TOLERANCE);
    expect(front.filter((old) => !result.front.some((design) => isAsGood(design, old)))).toEqual([]);
  }
});

it("keeps the operators that evolve had bred", async () => {
  const { run, operators } = shown.find(({ name }) => name === "evolve");
  const [before, after] = await beforeAndAfter(run);
  expect(operators.length).toBeGreaterThan(0);
  expect(before.operators.map(({ code }) => code)).toEqual(operators);
  // The archive lets an operator go only for one that is as good on every set of samples.
  const isMatched = ({ fitness }) =>
    after.operators.some((other) => Object.keys(fitness).every((set) => other.fitness[set] <= fitness[set]));
  expect(before.operators.filter((operator) => !isMatched(operator))).toEqual([]);
  expect(after.history.slice(0, before.history.length)).toEqual(before.history);
});

it("keeps the trials that compare had done", async () => {
  const { run, trials } = shown.find(({ name }) => name === "compare");
  expect(trials.flat().length).toBeGreaterThan(0);
  for (const { results } of await beforeAndAfter(run)) {
    expect(results.map(({ hypervolume }, i) => hypervolume.trials.slice(0, trials[i].length))).toEqual(trials);
  }
});
