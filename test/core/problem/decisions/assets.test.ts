import { Project, Workspace } from "epanet-js";
import { describe, expect, it } from "vitest";
import { whyThisOption } from "../../../../src/core/analysis/why-this-size";
import { writeDesign } from "../../../../src/core/problem/write-design";
import { changesOf, designFromChoices } from "../../../../src/core/problem/design";
import { aProblemSource } from "../../../builders";
import { aPumpedTown, EVERY_KIND } from "../../../builders/pumped-town";
import { compiled } from "../../../builders/compiled";
import { prepared } from "../../advice/prepared";
import { solvePlainly } from "../../network/plain-epanet";

const KEEP = { Storage: "keep", Plant: "keep", Levels: "keep", Zone: "keep" };
const choices = { Main: { duplicate: 150 }, Spur: 100 };

async function built(assets, network = aPumpedTown(), overrides = {}) {
  const { problem, solver } = await prepared(network, { ...EVERY_KIND, ...overrides });
  const design = designFromChoices(problem, { choices, assets: { ...KEEP, ...assets } });
  const text = new TextDecoder().decode(writeDesign(problem.network, changesOf(problem, design)));
  return { problem, solver, design, text, results: solver.results(design) };
}

/** The daily cost in EPANET's own energy report. */
async function reportedCost(text) {
  const workspace = new Workspace();
  await workspace.loadModule();
  workspace.writeFile("a.inp", text.replace("[END]", "[REPORT]\nEnergy Yes\n[END]"));
  new Project(workspace).runProject("a.inp", "a.rpt", "a.out");
  return Number(/Total Cost:\s+(\S+)/.exec(workspace.readFile("a.rpt"))[1]);
}

describe("assets", () => {
  it.each([
    { Storage: "+200" },
    { Plant: "replace" },
    { Plant: "add" },
    { Levels: "higher" },
    { Zone: "35 m" },
    { Storage: "+200", Plant: "add", Levels: "higher", Zone: "35 m" },
  ])("export %j so that plain EPANET gives the same heads and bill", async (assets) => {
    const [{ problem, results, text }, kept] = [await built(assets), await built({})];
    const { nodeIds, steps } = solvePlainly(text, { extended: true });
    problem.network.nodes.forEach(({ id, elevation }, node) => {
      const lowest = Math.min(...steps.map((heads) => heads[nodeIds.indexOf(id)]));
      expect(results.loadings[0].lowestPressure[node]).toBeCloseTo(lowest - elevation, 5);
    });
    expect(results.design.energyCost / 365 / (await reportedCost(text))).toBeCloseTo(1, 3);
    expect(results.loadings[0].lowestPressure).not.toEqual(kept.results.loadings[0].lowestPressure);
  });

  it("widen a tank by the volume, and keep the rest of the text", async () => {
    const [{ text }, kept] = [await built({ Storage: "+200" }), await built({})];
    const changed = text.split("\n").filter((line) => !kept.text.split("\n").includes(line));
    // 12 m across and 5 m high holds 565.5 m³; 765.5 m³ needs 13.96 m.
    expect(changed).toEqual([expect.stringMatching(/^ T {2}45 {2}2.5 {2}0 {2}5 {2}13\.961\d+ {2}0$/)]);
  });

  it("give an added pump its neighbour's rules", async () => {
    const network = aPumpedTown().rule("1", "IF SYSTEM TIME >= 2", "THEN PUMP U STATUS IS CLOSED", "PRIORITY 1");
    const { text } = await built({ Plant: "add" }, network);
    expect(text).toContain("THEN PUMP U STATUS IS CLOSED\n AND PUMP U_new STATUS IS CLOSED\n PRIORITY 1");
    expect(solvePlainly(text).linkIds).toContain("U_new");
  });

  it("score the same whatever was solved before", async () => {
    const { solver, design } = await built({ Plant: "add" });
    const first = solver.score(design);
    solver.score(design.map((option) => Number(!option)));
    expect(solver.score(design)).toEqual(first);
  });

  it("discount each year's energy from its end", async () => {
    const energy = { loading: "Day", timesAYear: 100, years: 2, discountRate: 0.25 };
    const [yearly, { design }] = [(await built({})).results.design, (await built({}, undefined, { energy })).results];
    expect(design.energyCost).toBeCloseTo((yearly.energyCost / 365) * 100 * (0.8 + 0.64), 6);
    expect(design.cost - design.energyCost).toBeCloseTo(yearly.cost - yearly.energyCost, 6);
  });

  it.each([
    { price: 0.15 },
    {
      tariff: [
        { from: "23:00", price: 0.08 },
        { from: "7:00", price: 0.3 },
      ],
    },
  ])("pay the problem's own %j, as EPANET does in the export", async (prices) => {
    const energy = { loading: "Day", ...prices };
    const [{ results, text }, own] = [
      await built({ Plant: "add" }, undefined, { energy }),
      await built({ Plant: "add" }),
    ];
    expect(results.design.energyCost / 365 / (await reportedCost(text))).toBeCloseTo(1, 3);
    expect(results.design.energyCost / own.results.design.energyCost).not.toBeCloseTo(1, 1);
    expect(text).toMatch(/;Pump +U_new +Price +0.2/);
  });

  it("spread a tariff over the network's pattern steps, by its clock", async () => {
    const tariff = [
      { from: "23:00", price: 0.1 },
      { from: "7:00", price: 0.3 },
    ];
    const { text } = await built({}, aPumpedTown().time("Start ClockTime", "6 am"), {
      energy: { loading: "Day", tariff },
    });
    // Four-hour steps from 6:00. The first has one cheap hour, and the fifth one dear hour.
    expect(text).toContain(" Energy_tariff  0.25  0.3  0.3  0.3  0.15  0.1\n");
  });

  it("say what keeping them would do, with energy", async () => {
    const { problem, solver, design, results } = await built({ Plant: "replace" });
    const more = (await built({})).results.design.cost - results.design.cost;
    expect(whyThisOption(problem, solver, design, "Plant")).toMatch(
      `Keeping it as it is would ${more > 0 ? "cost" : "save"} ${Math.round(Math.abs(more)).toLocaleString("en-US")}`,
    );
    expect(whyThisOption(problem, solver, design, "Zone")).toBe("It is kept as it is, at no cost.");
  });

  it("must each be chosen", async () => {
    const { problem } = await built({});
    expect(() => designFromChoices(problem, { choices, assets: { ...KEEP, Zone: "36 m" } })).toThrow(
      'asset Zone: "36 m" is not one of "keep", "35 m".',
    );
    expect(() => designFromChoices(problem, { choices })).toThrow("asset Storage: It has no choice.");
  });
});

describe("bad assets and energy", () => {
  const one = (asset, option) => ({ assets: [{ name: "X", ...asset, options: [{ name: "o", cost: 1, ...option }] }] });
  const curved = aPumpedTown()
    .row("TANKS", "Bowl", 45, 1, 0, 4, 10, 0, "V")
    .curve("V", [
      [0, 0],
      [4, 300],
    ])
    .pipe("PC", "Bowl", "A");
  const rising = {
    pumpTypes: {
      big: {
        curve: [
          [0, 50],
          [20, 55],
        ],
        efficiency: 70,
      },
    },
  };

  it.each([
    [one({ tank: "Z" }, { addVolume: 1 }), 'assets[0].tank: network.inp has no tank "Z"'],
    [one({ pump: "Main" }, { add: "big" }), "Main is a pipe, not a pump"],
    [one({ tank: "T", pump: "U" }, { addVolume: 1 }), 'must name one "tank", "pump" or "valve"'],
    [one({ tank: "Bowl" }, { addVolume: 1 }), "assets[0].options[0].addVolume: Tank Bowl has a volume curve"],
    [one({ tank: "T" }, { setting: 1 }), 'An option of a tank takes "addVolume"'],
    [one({ tank: "T" }, {}), 'Option "o" changes nothing'],
    [one({ tank: "T" }, { name: "keep", addVolume: 1 }), 'already has "keep"'],
    [one({ pump: "U" }, { add: "huge" }), 'pumpTypes has no "huge"'],
    [one({ valve: "V" }, { levels: { low: 1, high: 2 } }), "The valve V has no BELOW or ABOVE control"],
    [one({ pump: "U" }, { levels: { low: 3, high: 2 } }), "must be under the high one"],
    [one({ pump: "U" }, { levels: { low: 3, high: 9 } }), "Tank T never reaches level 9"],
    [rising, 'pumpTypes.big.curve: Pump type "big": its head must fall as flow rises, and does not at point 2'],
    [{ loadings: [{ name: "Day" }] }, 'energy.loading: Loading "Day" is a snapshot'],
    [{ energy: { loading: "Day", price: 1, tariff: [{ from: "0:00", price: 1 }] } }, 'Give "price" or "tariff"'],
    [{ energy: { loading: "Day", tariff: ["7:00", "07:00"].map((from) => ({ from, price: 1 })) } }, "Two prices start"],
    [{ energy: { loading: "Week" } }, 'There is no loading called "Week"'],
  ])("are refused by name: %#", (overrides, message) => {
    expect(() => compiled(aProblemSource(curved, { ...EVERY_KIND, ...overrides }))).toThrow(message);
  });
});
