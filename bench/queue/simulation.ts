import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { Redis } from "ioredis";
import { Workbench } from "../../src/core/jobs/workbench";
import { type OptimiseJob, runOptimiseJob } from "../../src/core/optimise/jobs";
import { OptimiseProcedure } from "../../src/core/optimise/procedure";
import { optimiseSettingsSchema } from "../../src/core/optimise/settings";
import type { ProblemSource } from "../../src/core/problem/problem";
import { readProblemSource } from "../../src/study/problem-source";
import { parseQueueAddress } from "../../src/study/queue/address";
import { QueueExecutor } from "../../src/study/queue/queue-executor";
import { Execution } from "../../src/study/runs/execution";
import type { Executor } from "../../src/study/runs/executor";
import type { Run } from "../../src/study/runs/run";
import type { Script } from "./stand-ins";

const STAND_INS = 64;
const RUN_SECONDS = 90;
const RECORDED_SECONDS = 6;

/** Searches for real, and keeps the last state of the island and the whole front as what a stand-in finds each round. */
async function record(source: ProblemSource): Promise<Pick<Script, "preparation" | "slice">> {
  const settings = optimiseSettingsSchema.parse({ seed: 1, workers: 1, seconds: RECORDED_SECONDS, frontSize: 2 });
  const [procedure, workbench] = [new OptimiseProcedure(source, settings), new Workbench()];
  for (let [job] = procedure.ask(); job.task === "prepare" || job.task === "search"; [job] = procedure.ask()) {
    const start = performance.now();
    procedure.tell([await runOptimiseJob(job, workbench)], (performance.now() - start) / 1000);
  }
  workbench.close();
  const { preparation, islands, front } = procedure.save();
  return { preparation: preparation!, slice: { ...islands[0], found: front, evaluations: 1, handedOver: 0 } };
}

/** Running totals. */
async function meters(redis: Redis): Promise<Record<"wall" | "coordinator" | "redis" | "megabytes", number>> {
  const info = await redis.info();
  const read = (name: string): number => Number(new RegExp(`^${name}:(.*)`, "m").exec(info)![1]);
  const { user, system } = process.cpuUsage();
  return {
    wall: performance.now() / 1000,
    coordinator: (user + system) / 1e6,
    redis: read("used_cpu_user") + read("used_cpu_sys"),
    megabytes: (read("total_net_input_bytes") + read("total_net_output_bytes")) / 1e6,
  };
}

/** A real coordinator, with its checkpoints, and a real Redis, serving workers that only wait. */
export async function simulate(problem: string, url: string): Promise<object> {
  const source = readProblemSource(problem);
  const script: Script = { url, count: STAND_INS, ...(await record(source)) };
  const standIns = fork(join(import.meta.dirname, "stand-ins.ts"), { serialization: "advanced" });
  standIns.send(script);
  await once(standIns, "message");
  const redis = new Redis(url);
  const queue = await QueueExecutor.open(parseQueueAddress(url), () => {});
  const rounds: { busySeconds: number; before: Awaited<ReturnType<typeof meters>> }[] = [];
  const metered: Executor = {
    roundSeconds: queue.roundSeconds,
    async runRound(kind, jobs, width, signal) {
      const [job] = jobs as OptimiseJob[];
      if (job.task === "prepare") return queue.runRound(kind, jobs, width, signal);
      const busySeconds = job.task === "search" ? Math.min(job.planned.seconds, job.most.seconds) : 0;
      rounds.push({ busySeconds, before: await meters(redis) });
      if (busySeconds) return queue.runRound(kind, jobs, width, signal);
      execution.halt("paused");
      await once(signal, "abort");
      throw signal.reason;
    },
  };
  const settings = optimiseSettingsSchema.parse({ seed: 1, workers: STAND_INS, seconds: RUN_SECONDS, frontSize: 2 });
  const run = { kind: "optimise", sources: [source], settings, workers: STAND_INS } as Run;
  const execution = new Execution(run, undefined, metered, metered, { progress() {}, checkpoint() {} });
  try {
    const { cause } = await execution.execute();
    if (cause) throw cause;
  } finally {
    await queue.close();
    redis.disconnect();
    standIns.disconnect();
  }

  const row = (first: number, end: number): object => {
    const used = (meter: keyof (typeof rounds)[0]["before"]): number =>
      rounds[end].before[meter] - rounds[first].before[meter];
    const busy = rounds.slice(first, end).reduce((sum, { busySeconds }) => sum + busySeconds, 0);
    const jobs = (end - first) * STAND_INS;
    return {
      rounds: end - first,
      busy: `${((100 * busy) / used("wall")).toFixed(1)}%`,
      "coordinator, CPU ms a job": Number(((1000 * used("coordinator")) / jobs).toFixed(1)),
      "Redis, CPU ms a job": Number(((1000 * used("redis")) / jobs).toFixed(1)),
      "kB a job": Math.round((1000 * used("megabytes")) / jobs),
    };
  };
  const lengths = rounds.map(({ busySeconds }) => busySeconds);
  const longest = Math.max(...lengths);
  return {
    "whole run": row(0, rounds.length - 1),
    [`rounds of ${longest.toFixed(1)} s`]: row(lengths.indexOf(longest), lengths.lastIndexOf(longest) + 1),
  };
}
