import { Redis } from "ioredis";
import { expect, onTestFinished } from "vitest";
import { freePort, RedisServer } from "../../bench/queue/redis-server";
import { aWorkplace } from "../cli/mainsmith";

export const PASSWORD = "s3cret-word";

/** A Redis with a password, and a folder in which to start real workers and runs on it. All end with the test. */
export async function aCluster(options = []) {
  const server = await new RedisServer(await freePort(), ["--requirepass", PASSWORD, ...options]).start();
  const url = server.url.replace("//", `//:${PASSWORD}@`);
  const redis = new Redis(url).on("error", () => {});
  const workplace = aWorkplace();
  const running = new Set();
  onTestFinished(async () => {
    for (const pid of running) process.kill(pid, "SIGKILL");
    redis.disconnect();
    await server.kill();
  });

  function start(line, { variables, ...rest } = {}) {
    const started = workplace.start(line, { variables: { MAINSMITH_QUEUE: url, ...variables }, ...rest });
    running.add(started.pid);
    void started.ended.finally(() => running.delete(started.pid));
    return started;
  }

  async function worker(options) {
    const started = start("worker --workers 1 --json", options);
    await expect.poll(started.said).toContain("serves");
    return started;
  }

  /** The keys of jobs, of their locks and of what they carry. */
  const jobKeys = async () => (await redis.keys("*")).filter((key) => /:depot:|:jobs-.*:[0-9a-f-]{36}-\d+/.test(key));
  /** The jobs that workers are doing now, from the second round on. */
  const laterLocks = async () => (await redis.keys("*:lock")).filter((key) => !/-[12]:lock$/.test(key));

  return { ...workplace, local: workplace.json, server, url, redis, start, worker, jobKeys, laterLocks };
}

export async function stop({ pid, ended }, signal = "SIGTERM") {
  process.kill(pid, signal);
  return ended;
}
