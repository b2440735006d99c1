import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";
import { samplePath } from "./builders";
import { scratchFolder } from "./scratch";

const ROOT = resolve(import.meta.dirname, "..");
const mainsmith = createRequire(import.meta.url)("../out/node/index.cjs");

it("exports what it has promised, and no more", () => {
  expect(Object.keys(mainsmith).sort()).toEqual([
    "InputError",
    "check",
    "evaluate",
    "exportNetwork",
    "fireflow",
    "leaveOut",
    "loadProblem",
    "optimise",
    "outages",
    "programme",
    "readNetwork",
    "version",
  ]);
});

it("evaluates and exports the best known Two-loop design", async () => {
  const problem = mainsmith.loadProblem("two-loop");
  const choices = { 1: 18, 2: 10, 3: 16, 4: 4, 5: 16, 6: 10, 7: 10, 8: 1 };
  expect(await mainsmith.evaluate(problem, choices)).toMatchObject({ cost: 419_000, deficit: 0, feasible: true });
  expect(new TextDecoder().decode(mainsmith.exportNetwork(problem, choices))).toMatch(/\s457\.2\s/);
  await expect(mainsmith.evaluate(problem, { ...choices, 8: 5 })).rejects.toBeInstanceOf(mainsmith.InputError);
});

it("sweeps fires and outages, and leaves out a hydrant that no pipe can rescue", async () => {
  const problem = mainsmith.loadProblem("two-loop");
  const choices = { 1: 18, 2: 10, 3: 16, 4: 4, 5: 16, 6: 10, 7: 10, 8: 1 };
  await expect(mainsmith.fireflow(problem)).rejects.toBeInstanceOf(mainsmith.InputError);
  const outages = await mainsmith.outages(problem, choices);
  expect(outages.find(({ links }) => links[0] === "1")).toMatchObject({ demandLost: expect.closeTo(1120, 3) });

  // Junction 6 stands 45 m below the reservoir, and junction 2 stands 60 m below it.
  problem.file.loadings = [{ fireFlow: { hydrants: ["2", "6"], flow: 10, residual: 50 } }];
  expect(await mainsmith.fireflow(problem, choices)).toMatchObject([{ passes: true }, { id: "6", available: 0 }]);
  const rest = mainsmith.leaveOut(problem, await mainsmith.check(problem));
  expect(rest.file.loadings[0].fireFlow.hydrants).toEqual(["2"]);
});

it("puts pipes that cannot wait into the first stage, though it overspends", async () => {
  const problem = mainsmith.loadProblem("two-loop");
  const choices = { 1: 18, 2: 10, 3: 16, 4: 4, 5: 16, 6: 10, 7: 10, 8: 1 };
  const { projects, stages } = await mainsmith.programme(problem, choices, { budgets: [400_000] });
  expect(projects).toMatchObject([{ required: true, stage: 1 }]);
  expect(stages[0].carried).toBeCloseTo(-19_000);
  expect(await mainsmith.evaluate(problem, stages[0])).toMatchObject({ feasible: true });
});

it("optimises without a study", async () => {
  const problem = mainsmith.loadProblem("two-loop");
  const { front, evaluations } = await mainsmith.optimise(problem, { evaluations: 1000 });
  expect(evaluations).toBe(1000);
  expect(front.at(-1)).toMatchObject(await mainsmith.evaluate(problem, front.at(-1).choices));
});

it("reads a network and checks a problem", async () => {
  expect(mainsmith.readNetwork(samplePath("two-loop", "network.inp")).links).toHaveLength(8);
  const problem = mainsmith.loadProblem("two-loop");
  problem.file.limits.minPressure = 90;
  expect(await mainsmith.check(problem)).toMatchObject([{ code: "min-pressure-unreachable" }]);
  problem.file.limits.exempt = ["nowhere"];
  await expect(mainsmith.check(problem)).rejects.toBeInstanceOf(mainsmith.InputError);
});

it("reports progress, stops with the front so far, and cancels", async () => {
  const start = (key) => {
    const controller = new AbortController();
    const onProgress = ({ evaluations }) => evaluations > 0 && controller.abort(new Error("Enough"));
    return mainsmith.optimise(mainsmith.loadProblem("hanoi"), {
      evaluations: 1e9,
      onProgress,
      [key]: controller.signal,
    });
  };
  const { front, evaluations } = await start("stop");
  expect(front.length).toBeGreaterThan(0);
  expect(evaluations).toBeLessThan(1e9);
  await expect(start("signal")).rejects.toThrow("Enough");
});

it("has typings with which a strict program compiles, and a wrong one does not", () => {
  execFileSync(process.execPath, ["--import", "tsx", "scripts/build-types.ts"], { cwd: ROOT });
  const folder = scratchFolder();
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/mainsmith"), "junction");
  const file = join(folder, "program.mts");
  copyFileSync(join(ROOT, "test/fixtures/typed-program.mts.txt"), file);
  const program = ts.createProgram([file], { strict: true, module: ts.ModuleKind.NodeNext, types: [] });
  const ours = program.getSourceFiles().filter(({ fileName }) => !fileName.includes("/node_modules/"));
  const errors = ours.flatMap((source) => program.getSemanticDiagnostics(source));
  expect(ours.length).toBeGreaterThan(2);
  expect(
    errors.map(({ file, messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`),
  ).toEqual([]);
});

it("runs a script that was written for the first release", () => {
  const args = [join(ROOT, "test/fixtures/script-for-0.1.0.cjs"), ROOT];
  expect(execFileSync(process.execPath, args, { cwd: scratchFolder(), encoding: "utf8" })).toMatch(/^Passed/);
});
