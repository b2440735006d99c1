import { readFileSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { aWorkplace, ROOT } from "./cli/mainsmith";

const QUEUE = ["bullmq", "ioredis"];
const { packages } = JSON.parse(readFileSync(`${ROOT}/package-lock.json`, "utf8"));
const needsOf = (entry) => Object.keys({ ...entry?.dependencies, ...entry?.optionalDependencies });

function withDependencies(names) {
  const all = new Set(names);
  for (const name of all) needsOf(packages[`node_modules/${name}`]).forEach((need) => all.add(need));
  return all;
}

it("the packed app leaves out every package that only the queue needs, and no other", () => {
  const others = withDependencies(needsOf(packages[""]).filter((name) => !QUEUE.includes(name)));
  const queueOnly = [...withDependencies(QUEUE)].filter((name) => !others.has(name));
  const config = readFileSync(`${ROOT}/electron-builder.yml`, "utf8");
  const leftOut = [...config.matchAll(/"!\*\*\/node_modules\/\{(.*)\}\/\*\*"/g)].flatMap(([, names]) =>
    names.split(","),
  );
  expect(leftOut.sort()).toEqual([...new Set(queueOnly.map((name) => name.split("/")[0]))].sort());
});

it("a local run loads none of them", async () => {
  const { path, run } = aWorkplace();
  const report = 'process.on("exit", () => console.error(Object.keys(require.cache).join("\\n")));';
  writeFileSync(path("loaded.cjs"), report);
  const { stderr } = await run("optimise two-loop --evaluations 50 --workers 1", { preload: path("loaded.cjs") });
  expect(stderr).toContain("commander");
  expect(stderr).not.toMatch(/bullmq|ioredis/);
});

it("an address in the wrong place is quoted back without its password", async () => {
  const { run } = aWorkplace();
  for (const line of ["runs --queue=redis://:hush@pc", "show redis://:hush@pc", "worker --queue redis:/:hush@pc"]) {
    const { status, stdout, stderr } = await run(`${line} --json`, { variables: { MAINSMITH_DEBUG: "1" } });
    expect(status).toBe(2);
    expect(stdout + stderr).not.toContain("hush");
  }
});
