import iconv from "iconv-lite";
import { describe, expect, it, onTestFinished } from "vitest";
import { solveAsItStands } from "../../../../src/core/analysis/as-it-stands";
import { differingPipes } from "../../../../src/core/analysis/differences";
import { whyThisSize } from "../../../../src/core/analysis/why-this-size";
import { openSolver } from "../../../../src/core/hydraulics/open-solver";
import { readNetwork } from "../../../../src/core/network/read-network";
import { writeDesign } from "../../../../src/core/problem/write-design";
import { compileProblem } from "../../../../src/core/problem/compile";
import { changesOf, designFromChoices, randomDesign } from "../../../../src/core/problem/design";
import { Random } from "../../../../src/core/random";
import { exportDesign } from "../../../../src/core/report/export-design";
import { aProblemFile, aProblemSource, CATALOGUE, sampleSource } from "../../../builders";
import { compiled } from "../../../builders/compiled";
import { aLine, prepared } from "../../advice/prepared";
import { solvePlainly } from "../../network/plain-epanet";
import { bestOfAll, cheapestFound } from "../../optimise/exhaustive";

const sizes = CATALOGUE.slice(0, 3).map((size) => ({ ...size, roughness: 120 }));
/** B is 15 m short. It can be fed straight from R, or over a hill that is too high for 30 m of pressure. */
const ROUTES = {
  catalogues: { new: sizes },
  newNodes: [{ id: "Hill", elevation: 45, at: [1000, 400] }],
  newPipes: [
    { id: "Direct", from: "R", to: "B", length: 700, via: [[1000, -300]] },
    { id: "Up", from: "R", to: "Hill", length: 200 },
    { id: "Down", from: "Hill", to: "B", length: 200 },
  ],
  decisions: [
    { pipes: ["P2"], actions: ["keep", "size", "duplicate"], catalogue: "new" },
    { pipes: ["Direct", "Up", "Down"], actions: ["omit", "size"], catalogue: "new" },
  ],
};
const NONE = { P2: "keep", Direct: "omit", Up: "omit", Down: "omit" };
const ESTATE = {
  ...ROUTES,
  newNodes: [...ROUTES.newNodes, { id: "Estate", elevation: 5, demand: 3, pattern: "Use" }],
  newPipes: [...ROUTES.newPipes, { id: "Feed", from: "Hill", to: "Estate", length: 300 }],
  decisions: [ROUTES.decisions[0], { ...ROUTES.decisions[1], pipes: ["Direct", "Up", "Down", "Feed"] }],
};
const aDay = () => aLine().pattern("Use", [0.5, 2]).time("Duration", "2:00");
const LOADINGS = {
  snapshot: [{}],
  period: [{ period: "extended" }],
  fires: [{}, { fireFlow: { hydrants: "all", flow: 4 } }],
  outages: [{}, { limits: { minPressure: 14 }, outages: { links: ["P2", "Direct"] } }],
};

const exported = (problem, choices) =>
  writeDesign(problem.network, changesOf(problem, designFromChoices(problem, { choices })));
const textOf = (bytes) => new TextDecoder().decode(bytes);

describe("new routes", () => {
  it("leave the file as it was when none is built", async () => {
    const { problem } = await prepared(aLine(), ROUTES);
    expect(textOf(exported(problem, NONE))).toBe(aLine().text());
  });

  it("add only the lines of what is built", async () => {
    const { problem } = await prepared(aLine(), ROUTES);
    const own = aLine().text().split("\n");
    const lines = textOf(exported(problem, { ...NONE, Direct: 100, Up: 80 })).split("\n");
    expect(lines.filter((line) => !own.includes(line))).toEqual([
      " Hill  45  0  ;New",
      " Direct  R  B  700  100  120  0  Open  ;New",
      " Up  R  Hill  200  80  120  0  Open  ;New",
      " Hill  1000  400",
      "[VERTICES]",
      " Direct  1000  -300",
    ]);
  });

  it.each([
    { Direct: 100, Up: 150, Feed: 80 },
    { P2: { duplicate: 80 }, Down: 100, Feed: 100 },
    { Direct: 150, Feed: "omit" },
  ])("export %j so that plain EPANET gives the same heads", async (built) => {
    const choices = { ...NONE, ...built };
    const { problem, solver, design } = await prepared(aDay(), { ...ESTATE, loadings: LOADINGS.period }, choices);
    const { nodeIds, steps } = solvePlainly(exported(problem, choices), { extended: true });
    const { lowestPressure } = solver.results(design).loadings[0];
    problem.network.nodes.forEach(({ id, elevation }, node) => {
      if (lowestPressure[node] < -1000) return expect(built.Feed).toBe("omit");
      const lowest = Math.min(...steps.map((heads) => heads[nodeIds.indexOf(id)]));
      expect(lowestPressure[node]).toBeCloseTo(lowest - elevation, 3);
    });
  });

  it("convert from the problem's units to the file's", async () => {
    const units = { diameter: "mm", length: "km", pressure: "m", flow: "LPS" };
    const { problem } = await prepared(aDay().units("CFS"), { ...ESTATE, units });
    const text = textOf(exported(problem, { ...NONE, Up: 100, Feed: 100 }));
    expect(text).toMatch(/ Estate {2}16\.404\d+ {2}0\.1059\d+ {2}Use/);
    expect(text).toMatch(/ Up {2}R {2}Hill {2}656167\.9\d+ {2}3\.937/);
  });

  it("spell IDs in the file's code page, and stay open within a range of [STATUS]", () => {
    const text = aLine().row("STATUS", "Q", "\u044f", "Closed").text().replace(/\bB\b/g, "Узел");
    const newPipes = [{ id: "Труба", from: "R", to: "Узел", length: 10 }];
    const file = aProblemFile({ catalogues: { new: sizes }, newPipes });
    const problem = compileProblem(file, readNetwork(iconv.encode(text, "cp1251"), "a.inp", "cp1251"));
    const { links, nodes } = readNetwork(exported(problem, { P1: 80, P2: 80, Труба: 80 }), "b.inp", "cp1251");
    expect([links[2].id, nodes[links[2].to].id, links[2].closed]).toEqual(["Труба", "Узел", false]);
  });

  it("check a new node with no demand only where it is built", async () => {
    const { solver, problem } = await prepared(aLine(), ROUTES);
    const score = (built) => solver.score(designFromChoices(problem, { choices: { ...NONE, Direct: 150, ...built } }));
    expect(score({})).toMatchObject({ cost: 700 * 65, deficit: 0 });
    // A dead end stands at the reservoir's 60 m, which is 15 m above the hill.
    expect(score({ Up: 80 }).deficit).toBeCloseTo(15, 4);
  });

  it.each(Object.keys(LOADINGS))("score alike on both engines: %s", async (kind) => {
    const { problem, solver: epanet } = await prepared(aDay(), { ...ROUTES, loadings: LOADINGS[kind] });
    const { solver, choice } = await openSolver(problem, { engine: "auto", cache: false });
    onTestFinished(() => solver.close());
    expect(choice.engine).not.toBe("epanet");
    const random = Random.seeded(3);
    for (let i = 0; i < 24; i++) {
      const design = randomDesign(problem, random).map((option) => (random.chance(0.4) ? 0 : option));
      const [ours, theirs] = [solver.score(design), epanet.score(design)];
      expect(Math.abs(ours.deficit - theirs.deficit)).toBeLessThan(0.02 + 1e-3 * theirs.deficit);
      expect(ours.failing).toBe(theirs.failing);
    }
  });

  it.each([
    ["auto", "snapshot"],
    ["auto", "period"],
    ["auto", "fires"],
    ["auto", "outages"],
    ["nsga2", "snapshot"],
    ["spea2", "snapshot"],
    ["es", "snapshot"],
  ])("are chosen by %s where they are cheapest: %s", async (algorithm, kind) => {
    const source = aProblemSource(aDay(), { ...ROUTES, loadings: LOADINGS[kind] });
    const found = await cheapestFound(source, { algorithm, evaluations: algorithm === "auto" ? 500 : 2000 });
    expect(found.cost).toBe(await bestOfAll(source));
    expect(Object.values(found.choices).slice(1)).not.toEqual(["omit", "omit", "omit"]);
  });

  it("beat larger pipes in the sample", async () => {
    const { file, ...source } = sampleSource("crossing");
    const pipesOnly = { ...file, newPipes: [], decisions: file.decisions.slice(0, 2) };
    const costOf = async (own) => (await cheapestFound({ ...source, file: own }, { evaluations: 600 })).cost;
    expect((await costOf(file)) / (await costOf(pipesOnly))).toBeLessThan(0.7);
  });

  it("say why they are built", async () => {
    const { problem, solver, design } = await prepared(aLine(), ROUTES, { ...NONE, Direct: 80 });
    expect(whyThisSize(problem, solver, design, "Direct").message).toMatch(
      /^Omitting it would save 21,000, but node B/,
    );
  });

  it("are unbuilt in the network as it stands, and in a design that does not know them", async () => {
    const { results } = await solveAsItStands(aProblemFile(ROUTES), aLine().build());
    expect(results.design.deficit).toBeCloseTo(30 - (60 - 2.73 - 22.1 - 20), 1);
    const designs = [{ Direct: "omit", Up: 80 }, {}].map((choices) => ({ choices, unit: "mm" }));
    expect(differingPipes(designs, new Set(["Direct", "Up"])).map(({ pipe }) => pipe)).toEqual(["Up"]);
  });

  it("are in GeoJSON only if built", async () => {
    const subject = await prepared(aLine(), ROUTES, { ...NONE, Direct: 100 });
    const { features } = JSON.parse(textOf((await exportDesign("geojson", subject)).content));
    expect(features.filter(({ properties }) => properties.new)).toMatchObject([
      {
        geometry: {
          coordinates: [
            [0, 0],
            [1000, -300],
            [2000, 0],
          ],
        },
        properties: { id: "Direct", existingDiameter: null, diameter: 100, cost: 28000 },
      },
    ]);
  });

  it('join a group of "all" unless another lists them', async () => {
    const all = { pipes: "all", actions: ["size"], catalogue: "new" };
    const { problem } = await prepared(aLine(), {
      ...ROUTES,
      decisions: [all, { ...ROUTES.decisions[1], pipes: ["Up"] }],
    });
    expect(problem.decisions.map(({ group }) => group)).toEqual([0, 0, 0, 0, 1]);
  });
});

describe("bad routes", () => {
  const pipe = (keys) => ({ newPipes: [{ ...ROUTES.newPipes[0], ...keys }, ...ROUTES.newPipes.slice(1)] });
  const node = (keys) => ({ newNodes: [...ROUTES.newNodes, { id: "N", elevation: 0, ...keys }] });
  const group = (keys) => ({ decisions: [{ ...ROUTES.decisions[1], ...keys }] });

  it.each([
    [pipe({ id: "P1" }), 'newPipes[0].id: network.inp already has a link "P1"'],
    [pipe({ id: "Up" }), 'newPipes[1].id: newPipes[0] is already called "Up"'],
    [pipe({ id: "x".repeat(32) }), "It has 32 characters, and EPANET allows 31"],
    [pipe({ id: "é".repeat(16) }), "It has 32 bytes"],
    [pipe({ id: "High St" }), '"High St" cannot be an ID'],
    [pipe({ to: "b" }), 'newPipes[0].to: network.inp has no node "b". Did you mean "B"?'],
    [pipe({ to: "Island" }), "Junction Island has no path to a source"],
    [pipe({ to: "R" }), "New pipe Direct starts and ends at R"],
    [node({ id: "R" }), 'newNodes[1].id: network.inp already has a node "R"'],
    [node({ id: "Island" }), 'already has a node "Island"'],
    [node({ pattern: "Night" }), 'newNodes[1].pattern: network.inp has no pattern "Night"'],
    [node({}), "No new pipe joins new node N to the network"],
    [group({ pipes: ["Up", "Down"] }), 'newPipes[0]: New pipe Direct must be listed in a group with "size"'],
    [group({ actions: ["keep", "size"] }), "decisions[0].actions: New pipe Direct is not there yet"],
    [group({ actions: ["omit"] }), "decisions[0].actions: New pipe Direct is not there yet"],
    [{ catalogues: { new: CATALOGUE } }, 'Give one for size 80 in catalogue "new"'],
  ])("are refused by name: %#", (overrides, message) => {
    expect(() => compiled(aProblemSource(aLine().junction("Island"), { ...ROUTES, ...overrides }))).toThrow(message);
  });
});
