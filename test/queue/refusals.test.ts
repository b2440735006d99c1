import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { freePort } from "../../bench/queue/redis-server";
import { Workbench } from "../../src/core/jobs/workbench";
import { optimiseSettingsSchema } from "../../src/core/optimise/settings";
import { PRODUCT_VERSION } from "../../src/study/installation";
import { parseQueueAddress } from "../../src/study/queue/address";
import { QueueExecutor } from "../../src/study/queue/queue-executor";
import { QueueWorker } from "../../src/study/queue/queue-worker";
import { runRound } from "../../src/study/runs/rounds";
import { findSample } from "../../src/study/samples";
import { roundJobs } from "../../src/worker/jobs/round-jobs";
import { ROOT } from "../cli/mainsmith";
import { scratchFolder } from "../scratch";
import { aCluster, PASSWORD, stop } from "./cluster";

const QUICK = "optimise two-loop --evaluations 500 --workers 1 --json";

it("a wrong or missing password is refused at once, and is never repeated", async () => {
  const { start, server, studyPath } = await aCluster();
  const wrong = `--queue ${server.url.replace("//", "//:mistyped-word@")}`;
  const debug = { variables: { MAINSMITH_DEBUG: "1" } };
  for (const line of [QUICK, "worker --json"]) {
    const { status, stdout, stderr } = await start(`${line} ${wrong}`, debug).ended;
    expect([status, stderr]).toEqual([2, expect.stringContaining("the user or password is wrong")]);
    expect(stdout + stderr).not.toContain("mistyped");
  }
  expect((await start(`${QUICK} --queue ${server.url}`).ended).stderr).toContain("it needs a password");
  expect(existsSync(studyPath)).toBe(false);
});

it("a worker of another version gets no job, and both sides say why", async () => {
  const { start, worker } = await aCluster();
  const root = scratchFolder();
  for (const folder of ["bin", "out/node"]) cpSync(join(ROOT, folder), join(root, folder), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(root, "node_modules"));
  for (const path of readdirSync(join(root, "out/node")).map((name) => join(root, "out/node", name)))
    if (path.endsWith(".cjs"))
      writeFileSync(path, readFileSync(path, "utf8").replace(`"${PRODUCT_VERSION}"`, '"0.0.7"'));
  const stranger = await worker({ root });
  const run = start(QUICK);
  await expect.poll(run.said).toMatch(/Worker \S+ is refused: it has version 0\.0\.7/);
  await expect.poll(run.said).toContain("No worker is connected");
  await expect.poll(stranger.said).toContain(`refuses this worker: it has version ${PRODUCT_VERSION}`);
  await worker();
  expect((await run.ended).json.status).toBe("finished");
  expect((await stop(stranger)).json.jobs).toBe(0);
});

it("rediss:// works with a certificate that is trusted, and with no other", async () => {
  const [key, certificate] = ["key.pem", "certificate.pem"].map((name) => join(scratchFolder(), name));
  const request = "req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
  execFileSync("openssl", [...request.split(" "), "-keyout", key, "-out", certificate], { stdio: "pipe" });
  const port = await freePort();
  const files = ["--tls-cert-file", certificate, "--tls-key-file", key];
  const { start, worker } = await aCluster(["--tls-port", String(port), ...files, "--tls-auth-clients", "no"]);
  const secure = { MAINSMITH_QUEUE: `rediss://:${PASSWORD}@127.0.0.1:${port}/3` };
  expect(await start(QUICK, { variables: secure }).ended).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("certificate is not trusted"),
  });
  const trusting = { variables: { ...secure, NODE_EXTRA_CA_CERTS: certificate } };
  await worker(trusting);
  expect((await start(QUICK, trusting).ended).json.status).toBe("finished");
});

it("malformed jobs and outcomes are refused, bad input stays bad input, and waiting costs no budget", async () => {
  const { url, jobKeys } = await aCluster();
  const address = parseQueueAddress(url);
  const executor = await QueueExecutor.open(address, () => {});
  onTestFinished(() => executor.close());
  const settings = optimiseSettingsSchema.parse({ seed: 1, workers: 1 });
  const job = { task: "prepare", measure: false, settings, source: findSample("two-loop") };
  const round = (given) => executor.runRound("optimise", [given], 1, new AbortController().signal);

  let charged;
  const began = performance.now();
  const waiting = runRound({ tell: (_, seconds) => (charged = seconds) }, [job], executor, {
    kind: "optimise",
    workers: 1,
  });
  await expect.poll(() => executor.waitedSeconds).toBeGreaterThanOrEqual(1);
  let answer = () => ({ task: "prepare" });
  const worker = await QueueWorker.start(
    address,
    { runRound: async (_, [input]) => [await answer(input)] },
    1,
    () => {},
  );
  onTestFinished(() => worker.close());
  await waiting;
  expect(charged).toBeLessThanOrEqual((performance.now() - began) / 1000 - 1);

  await expect(round({ ...job, measure: "yes" })).rejects.toThrow(/Worker .*The job is malformed at measure/);
  answer = () => ({ task: "prepare", preparation: 3 });
  await expect(round(job)).rejects.toThrow("outcome is malformed at preparation");
  answer = (input) => roundJobs.optimise(input, new Workbench());
  const noNetwork = { ...job.source, networkBytes: new TextEncoder().encode("Dear Sir") };
  await expect(round({ ...job, source: noNetwork })).rejects.toMatchObject({ name: "InputError" });
  expect((await jobKeys()).filter((key) => !key.includes(":depot:"))).toEqual([]);
});
