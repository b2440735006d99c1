import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { aSmallLoop, samplePath } from "../builders";
import { solvePlainly } from "../core/network/plain-epanet";
import { aRun, studyWith } from "../study/records";
import { aWorkplace } from "./mainsmith";

const number = expect.any(Number);

describe("an optimise run", () => {
  const { path, run, json } = aWorkplace();
  const OPTIONS = "--algorithm es --operator GP1 --evaluations 4000 --seed 3 --workers 2";
  let first, cheapest;
  beforeAll(async () => {
    cpSync(samplePath("two-loop"), path("input"), { recursive: true });
    first = await run(`optimise input/problem.json ${OPTIONS} --json`);
    rmSync(path("input"), { recursive: true });
    cheapest = first.json.front.find(({ feasible }) => feasible);
  });

  it("prints one object with the contract's keys, and its progress elsewhere", () => {
    const { front, engine, ...rest } = first.json;
    expect(first.status).toBe(0);
    expect(rest).toMatchObject({
      run: expect.any(String),
      seed: 3,
      objective: "deficit",
      evaluations: 4000,
      seconds: number,
    });
    expect(["kernel", "epanet"]).toContain(engine);
    expect(Object.keys(cheapest)).toEqual(
      expect.arrayContaining(["id", "cost", "deficit", "resilience", "feasible", "choices"]),
    );
    expect(front.map(({ cost }) => cost)).toEqual(front.map(({ cost }) => cost).sort((a, b) => a - b));
    expect(first.stderr).toContain(first.json.run);
  });

  it("is listed and shown again, byte for byte, without its files", async () => {
    expect((await json("runs")).runs).toMatchObject([{ run: first.json.run, kind: "optimise", status: "finished" }]);
    expect((await run(`show ${first.json.run} --json`)).stdout).toBe(first.stdout);
    expect((await run(`resume ${first.json.run.slice(0, 4)} --json`)).stdout).toBe(first.stdout);
    expect((await run("show last")).stdout).toContain(`The cheapest feasible design is ${cheapest.id}, at`);
  });

  it("repeats for a seed, in another study and under its other spelling", async () => {
    expect((await json(`optimize two-loop ${OPTIONS} --study other/new.db`)).front).toEqual(first.json.front);
  });

  it("exports a network whose heads are those that `evaluate` gives for the design", async () => {
    await json(`export ${first.json.run} --design cheapest-feasible --format inp --out chosen.txt`);
    writeFileSync(path("choices.json"), JSON.stringify(cheapest.choices));
    const evaluated = await json("evaluate two-loop --design choices.json");
    expect(evaluated).toMatchObject({ ...cheapest, id: "choices" });
    expect(evaluated.pipes.map(({ id, diameter }) => [id, diameter])).toEqual(Object.entries(cheapest.choices));
    expect(await json("inspect chosen.txt")).toMatchObject({
      counts: { junctions: 6, reservoirs: 1, pipes: 8 },
      issues: [],
      nodes: evaluated.nodes.map(({ id, type, head }) => ({ id, type, head: expect.closeTo(head, 2) })),
    });
  });

  it("exports the best design within a budget, in the format that the extension names", async () => {
    const { design } = await json(`export last --budget ${cheapest.cost - 1} --out report.html`);
    expect(design).toEqual(first.json.front[first.json.front.indexOf(cheapest) - 1]);
    expect(readFileSync(path("report.html"), "utf8")).toMatch(/^<!doctype html>/i);
  });

  it("can start another run from its front", async () => {
    const { front } = await json(
      `optimise two-loop --start-from ${first.json.run} --evaluations ${first.json.front.length + 20} --workers 1`,
    );
    expect(front.find(({ feasible }) => feasible).cost).toBeLessThanOrEqual(cheapest.cost);
  });

  it("is never exported over a study, nor as a design that it lacks", async () => {
    expect((await run("export last --format inp --out default.mainsmith --json")).json.issues[0].code).toBe(
      "overwrites-study",
    );
    expect(await run("export last --design 9999 --out x.inp")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("9999"),
    });
  });
});

it("breeds operators, then compares built-in, bred and written ones", async () => {
  const { path, json } = aWorkplace();
  const small = "--generations 2 --population 4 --samples 5 --sample-runs 1 --sample-generations 30 --workers 1";
  const bred = await json(`evolve two-loop --fitness dominance ${small} --seed 1 --out best.operator`);
  expect(bred).toMatchObject({ run: expect.any(String), seed: 1 });
  expect(bred.operators[0]).toMatchObject({
    name: "E1",
    code: readFileSync(path("best.operator"), "utf8"),
    fitness: { close: number, mid: number, far: number },
  });
  const { results } = await json(
    "compare two-loop --operators gp1,last/E1,best.operator --trials 2 --generations 10 --workers 1",
  );
  expect(results.map(({ operator }) => operator)).toEqual(["GP1", `${bred.run}/E1`, "best"]);
  expect(results[1]).toMatchObject({
    problem: "Two-loop",
    hypervolume: { mean: number, sd: number, trials: [number, number] },
  });
  expect(results[2].hypervolume).toEqual(results[1].hypervolume);
});

it("tunes by a race unless a flag is of the paper's method, and refuses to mix the two", async () => {
  const { run, json } = aWorkplace();
  const race = "--trial-seconds 0.002 --generations 1 --population 2 --parents step --seed 1 --workers 1";
  const tuned = await json(`evolve two-loop ${race}`);
  expect(tuned).toMatchObject({ fitness: "race", verdicts: [{ problem: "Two-loop", trials: 12, p: number }] });
  expect(tuned.operators[0]).toMatchObject({ name: "E1", fitness: { close: number, mid: number, far: number } });
  expect((await run("show last")).stdout).toMatch(/Two-loop: .*Mean cheapest feasible cost over 12 fresh seeds/);
  expect((await run("evolve two-loop --seconds 5 --samples 5")).stderr).toMatch(/--samples.*not of a race/);
});

it("sends megabytes of JSON through a pipe whole, and no escape codes to a terminal", async () => {
  const { run, json } = aWorkplace();
  const big = aRun({ name: "\u001b[2Jgone" });
  big.result.front = Array.from({ length: 30_000 }, (_, i) => ({ ...big.result.front[0], id: String(i + 1) }));
  const study = studyWith(big);
  expect((await json(`show last --study ${study}`)).front).toHaveLength(30_000);
  expect((await run(`runs --study ${study}`)).stdout).toContain("\uFFFD[2Jgone");
});

describe("bad input gets status 2 and one clear message, and creates no study", () => {
  const { folder, path, run } = aWorkplace();
  const FILES = {
    "broken.json": '{\n  "format": 1,\n}',
    "broken.inp": "[JUNCTIONS]\nJ1 0 1\n[RESERVOIRS]\nR1 50\n[PIPES]\nP1 R1 J9 100 100 100\n",
    "broken.operator": "increase diameter by 1\nprocess.exit()",
  };
  beforeAll(() => Object.entries(FILES).forEach(([name, content]) => writeFileSync(path(name), content)));

  it.each([
    ["", /Give a command/],
    ["optimise hanoi --algorithm best", /--algorithm.*auto, es/],
    ["optimise hanoi --evaluations 20,000", /--evaluations.*no separators/],
    ["optimise hanoi --front-size 0", /--front-size: .*2/],
    ["optimise broken.json", /broken\.json, line 3/],
    ["optimise hanoy", /hanoy: .*hanoi/],
    ["optimise hanoi --operator broken.operator", /broken\.operator, line 2/],
    ["inspect broken.inp", /broken\.inp, line 6.*J9/],
    ["show 12", /no run "12"/],
    ["merge broken.json", /broken\.json: .*not a Mainsmith study/],
  ])("mainsmith %s", async (line, message) => {
    const { status, stderr, json } = await run(`${line} --json`);
    expect(status).toBe(2);
    expect(json).toMatchObject({
      error: expect.stringMatching(message),
      issues: expect.arrayContaining([expect.objectContaining({ severity: "error" })]),
    });
    expect(stderr).toMatch(line ? message : /Usage/);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(readdirSync(folder).sort()).toEqual(Object.keys(FILES).sort());
  });
});

it("counts a file's stray junction, warns that EPANET will refuse its export, and writes one that it takes", async () => {
  const { path, json } = aWorkplace();
  writeFileSync(path("old.inp"), aSmallLoop().junction("Stray").text());
  writeFileSync(path("prices.csv"), "Diameter (mm),Cost per m\n100,10\n300,40\n");
  expect(await json("inspect old.inp")).toMatchObject({ counts: { junctions: 5 }, leftOut: { nodes: ["Stray"] } });
  await json("optimise old.inp --catalogue prices.csv --min-pressure 5 --evaluations 30 --workers 1");
  expect((await json("export last --out kept.inp")).issues).toMatchObject([{ code: "export-refused" }]);
  expect((await json("export last --out mended.inp --format repaired-inp")).issues).toEqual([]);
  expect(solvePlainly(readFileSync(path("mended.inp"))).nodeIds).not.toContain("Stray");
});
