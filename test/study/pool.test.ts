import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import { InputError } from "../../src/core/issues";
import { optimiseSettingsSchema } from "../../src/core/optimise/settings";
import { WorkerPool } from "../../src/study/workers/pool";
import { spawnChildProcess } from "../../src/study/workers/spawn";
import { aProblemSource, aSmallLoop, sampleSource } from "../builders";
import { scratchFolder } from "../scratch";
import { isAlive, until } from "./processes";

let pool;
afterEach(() => pool.close());

function faultyPool(timeouts = {}, log = undefined) {
  const spawn = (events) => spawnChildProcess(events, join(import.meta.dirname, "fixtures/faulty-worker.cjs"));
  return new WorkerPool({ spawn, log, timeouts: { silentSeconds: 600, jobSeconds: 600, ...timeouts } });
}

const round = (jobs, width, signal = new AbortController().signal) => pool.runRound("optimise", jobs, width, signal);

it("returns a round's outcomes in order, from as many workers as it is wide, and keeps them for the next", async () => {
  pool = faultyPool();
  const jobs = [1, 2, 3, 4, 5].map((value) => ({ value: new Float64Array([value, Infinity]) }));
  const outcomes = [...(await round(jobs, 2)), ...(await round(jobs, 2))];
  expect(outcomes.map(({ value }) => ({ value }))).toEqual([...jobs, ...jobs]);
  expect(new Set(outcomes.map(({ pid }) => pid)).size).toBe(2);
});

it.each([
  ["crash", {}],
  ["throw", {}],
  ["freeze", { silentSeconds: 4 }],
  ["neverAnswer", { jobSeconds: 3 }],
])("replaces a worker and retries its job after the fault %s", async (fault, timeouts) => {
  pool = faultyPool(timeouts);
  const once = join(scratchFolder(), "first");
  const [{ value, pid }] = await round([{ fault, once, value: "done" }], 1);
  const first = Number(readFileSync(once, "utf8"));
  expect(value).toBe("done");
  expect(pid).not.toBe(first);
  await until(() => !isAlive(first));
});

it("waits longer for a worker that is still loading", async () => {
  vi.stubEnv("SLOW_START", "4000");
  const log = vi.fn();
  pool = faultyPool({ silentSeconds: 3 }, log);
  const answer = pool.run("optimise", { value: "done" });
  await answer.finally(() => vi.unstubAllEnvs());
  expect(log).not.toHaveBeenCalled();
});

it("gives up on a job that keeps failing, with its cause", async () => {
  pool = faultyPool();
  await expect(pool.run("optimise", { fault: "crash" })).rejects.toThrow(/failed 3 times.*exit status 7/);
});

it("does one-off jobs while a round is busy, and kills the workers of a round that is dropped", async () => {
  pool = faultyPool();
  const once = join(scratchFolder(), "busy");
  const drop = new AbortController();
  const stuck = round([{ fault: "neverAnswer", once }], 1, drop.signal);
  await until(() => existsSync(once));
  const outputs = await Promise.all([1, 2, 3].map((value) => pool.run("optimise", { value })));
  expect(outputs.map(({ value }) => value)).toEqual([1, 2, 3]);
  drop.abort(new Error("dropped"));
  await expect(stuck).rejects.toThrow("dropped");
  await until(() => !isAlive(Number(readFileSync(once, "utf8"))));
});

it("brings an InputError from the real worker intact, without retrying", async () => {
  let spawned = 0;
  pool = new WorkerPool({ spawn: (events) => (spawned++, spawnChildProcess(events)) });
  const source = aProblemSource(aSmallLoop(), {
    decisions: [{ pipes: ["nowhere"], actions: ["size"], catalogue: "new" }],
  });
  const settings = optimiseSettingsSchema.parse({ seed: 1, workers: 1 });
  const error = await pool
    .run("optimise", { task: "prepare", measure: true, source, settings })
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.issues[0]).toMatchObject({ severity: "error", message: expect.stringContaining("nowhere") });
  expect(spawned).toBe(1);
});

it("sends a network to a worker once, however many jobs use it", async () => {
  const sent = [];
  pool = new WorkerPool({
    spawn(events) {
      const worker = spawnChildProcess(events);
      return { ...worker, send: (request) => (sent.push(request), worker.send(request)) };
    },
  });
  const settings = optimiseSettingsSchema.parse({ seed: 1, workers: 1 });
  const jobs = [1, 2, 3].map(() => ({ task: "prepare", measure: true, source: sampleSource("two-loop"), settings }));
  const outcomes = await round(jobs, 1);
  expect(outcomes[2]).toEqual(outcomes[0]);
  expect(sent.filter(({ input, network }) => input.source.networkBytes ?? network.bytes)).toHaveLength(1);
});
