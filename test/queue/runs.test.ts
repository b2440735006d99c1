import { readFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { aWorkplace } from "../cli/mainsmith";
import { aCluster, PASSWORD, stop } from "./cluster";

const SEARCH = "optimise hanoi --evaluations 60000 --seed 7 --workers 2";
let localFront;
beforeAll(async () => ({ front: localFront } = await aWorkplace().json(SEARCH)));

it("two workers give what local ones give, and leave nothing in Redis", async () => {
  const { start, worker, local, jobKeys, studyPath, redis } = await aCluster();
  // CI names another major version of Node for one of them.
  const workers = await Promise.all([worker(), worker({ node: process.env.OTHER_NODE })]);
  const monitor = await redis.monitor();
  const networkMoves = [];
  monitor.on("monitor", (_, [command, , ...rest]) => {
    if (rest.some((part) => part.includes("[JUNCTIONS]"))) networkMoves.push(command);
  });
  const { json, stdout, stderr } = await start(`${SEARCH} --json`).ended;
  monitor.disconnect();
  expect(json.front.length).toBeGreaterThan(20);
  expect(json.front).toEqual(localFront);
  expect(networkMoves).toEqual(["hset"]);

  const breeding = "--population 4 --samples 3 --sample-runs 2 --sample-generations 20 --search-generations 2";
  for (const [line, key] of [
    [`evolve two-loop --generations 2 ${breeding} --seed 1`, "operators"],
    ["compare two-loop hanoi --operators GP1,GP5 --trials 3 --generations 5 --seed 1", "results"],
  ]) {
    const [queued, alone] = await Promise.all([start(`${line} --json`).ended, local(`${line} --workers 1`)]);
    expect(queued.json[key].length).toBeGreaterThan(0);
    expect(queued.json[key]).toEqual(alone[key]);
  }

  expect(await jobKeys()).toEqual([]);
  const endings = await Promise.all(workers.map((started) => stop(started)));
  for (const { status, json } of endings) expect([status, json.jobs > 0]).toEqual([0, true]);
  const written = [stdout, stderr, readFileSync(studyPath, "latin1"), ...endings.map(({ stderr }) => stderr)];
  expect(written.join()).not.toContain(PASSWORD);
});

it("a run goes on to the same front when a worker is killed during a job and another joins", async () => {
  const { start, worker, laterLocks } = await aCluster();
  const first = await worker();
  const run = start(`${SEARCH} --json`);
  // Frozen first, so that it is certain to hold a job when it dies.
  await expect
    .poll(async () => {
      if (!(await laterLocks()).length) return false;
      process.kill(first.pid, "SIGSTOP");
      await new Promise((resolve) => setTimeout(resolve, 100));
      return (await laterLocks()).length > 0 || !process.kill(first.pid, "SIGCONT");
    })
    .toBe(true);
  await stop(first, "SIGKILL");
  await worker();
  const { json, stderr } = await run.ended;
  expect(stderr).toContain("A worker was lost during a job");
  expect(json.front).toEqual(localFront);
});

it("a run says that Redis has gone, and goes on to the same front when it comes back empty", async () => {
  const { start, worker, laterLocks, server, jobKeys } = await aCluster();
  await worker();
  const run = start(`${SEARCH} --json`);
  await expect.poll(laterLocks).not.toEqual([]);
  await server.kill();
  await expect.poll(run.said).toMatch(/Lost Redis at redis:\/\/127.0.0.1:\d+: ECONN.*Waiting/);
  await server.start();
  const { json, stderr } = await run.ended;
  expect(stderr).toContain("Redis is back");
  expect(json.front).toEqual(localFront);
  expect(await jobKeys()).toEqual([]);
});

it("Ctrl-C leaves no job behind, and the run resumes on local workers", async () => {
  const { start, worker, laterLocks, jobKeys, local } = await aCluster();
  const serving = await worker();
  const run = start(`${SEARCH} --json`);
  await expect.poll(laterLocks).not.toEqual([]);
  // The round can then never end, and its jobs must be taken back.
  process.kill(serving.pid, "SIGSTOP");
  expect(await stop(run, "SIGINT")).toMatchObject({ status: 130, json: { status: "interrupted" } });
  expect(await jobKeys()).toEqual([]);
  expect((await local("resume last")).front).toEqual(localFront);
});

it("Ctrl-C ends a run and a worker while Redis is silent, and the run resumes on the queue", async () => {
  const { start, worker, laterLocks, server } = await aCluster();
  const serving = await worker();
  const run = start(`${SEARCH} --json`);
  await expect.poll(laterLocks).not.toEqual([]);
  server.process.kill("SIGSTOP");
  await expect.poll(run.said).toContain("is not answering");
  const endings = await Promise.all([stop(run, "SIGINT"), stop(serving)]);
  expect(endings.map(({ status }) => status)).toEqual([130, 0]);
  server.process.kill("SIGCONT");
  await worker();
  expect((await start("resume last --json").ended).json.front).toEqual(localFront);
});
