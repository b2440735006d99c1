import { describe, expect, it } from "vitest";
import { sweepFires, sweepOutages } from "../../../src/core/checks/case-sweeps";
import { checkProblem } from "../../../src/core/checks/checks";
import { isBeyondRescue } from "../../../src/core/checks/leave-out";
import { faultsAndWarnings } from "../../../src/core/checks/verdict-warnings";
import { existingDesign } from "../../../src/core/problem/design";
import { aNetwork } from "../../builders";
import { prepared } from "./prepared";

const KEEP_OR_SIZE = [{ pipes: "all", actions: ["keep", "size"], catalogue: "new", noSmaller: true }];
const fire = (flow, more = {}) => ({ name: "Fire", fireFlow: { hydrants: ["H"], flow }, ...more });
const codes = (issues) => issues.map(({ code }) => code);

/** What `fireflow`, `evaluate` and `check` say of the network as it stands. */
async function verdicts(network, loading, limits = {}, more = {}) {
  const { problem, solver } = await prepared(network, {
    ...{ decisions: KEEP_OR_SIZE, limits: { minPressure: 15, ...limits }, loadings: [loading] },
    ...more,
  });
  const evaluated = await faultsAndWarnings(problem, solver.results(existingDesign(problem)));
  const swept = loading.fireFlow && (await sweepFires(problem, {}));
  return { problem, evaluated, ...swept, checked: await checkProblem(problem, solver) };
}

/** Metres lost by `flow` L/s in a pipe with C = 120, by Hazen and Williams's formula. */
const loss = (flow, length, bore) => (10.667 * length * (flow / 120e3) ** 1.852) / (bore / 1000) ** 4.871;

/** The main from R crosses a pass 6 m under the reservoir's surface, and falls to H. */
const overThePass = () =>
  aNetwork()
    .reservoir("R", 100)
    .junction("Pass", { elevation: 94 })
    .junction("H", { elevation: 20, demand: 1 })
    .pipe("Up", "R", "Pass", { length: 900, diameter: 100 })
    .pipe("Down", "Pass", "H");

/** A pump of one design point gives 4/3 of its head at no flow, less a third of it times the flow's share squared. */
const pumpHead = (flow, [duty, head]) => (head * (4 - (flow / duty) ** 2)) / 3;
const pumped = (curve) =>
  aNetwork()
    .reservoir("Well", 0)
    .junction("Out")
    .junction("H", { demand: 1 })
    .pump("Small", "Well", "Out", { curve })
    .pipe("Main", "Out", "H");

/** A pump that stops at 02:00 leaves H to a thin main from a hill. */
const withNightPump = (demand) =>
  aNetwork()
    .reservoir("Hill", 50)
    .reservoir("Well", 0)
    .junction("H", { demand })
    .pump("Night", "Well", "H", { curve: [[40, 37.5]] })
    .pipe("Thin", "Hill", "H", { diameter: 100 })
    .control("LINK Night CLOSED AT TIME 2")
    .time("Duration", "12:00");

describe("a fire that passes", () => {
  it("is warned of where its water crosses a vacuum, and only then", async () => {
    expect([6 - loss(10, 900, 100), 6 - loss(8, 900, 100)].map((pressure) => pressure < -10)).toEqual([true, false]);
    const { rows, issues, evaluated } = await verdicts(overThePass(), fire(9), { nodes: "demand" });
    expect(rows).toMatchObject([{ passes: true, warnings: ["below-vacuum"] }]);
    expect(issues).toMatchObject([{ code: "below-vacuum", nodes: ["Pass"] }]);
    expect(evaluated).toEqual(issues);
    expect((await verdicts(overThePass(), fire(7), { nodes: "demand" })).issues).toEqual([]);
  });

  it("is warned of where an emitter draws water in", async () => {
    const { rows } = await verdicts(overThePass().row("EMITTERS", "Pass", 2), fire(9), { nodes: "demand" });
    expect(rows[0].warnings).toEqual(["below-vacuum"]);
  });

  it("is warned of where a pump runs off its curve", async () => {
    const curve = [0, 4, 8, 12].map((flow, at) => [flow, 60 - at * (at + 1)]);
    const { rows, issues, evaluated } = await verdicts(pumped(curve), fire(20));
    expect(rows).toMatchObject([{ passes: true, warnings: ["pump-beyond-curve"] }]);
    expect(issues[0].message).toBe("A pump runs beyond the end of its curve, with a fire at H: Small.");
    expect(evaluated).toEqual(issues);
  });

  it("is warned of by every command where demand peaks at another hour", async () => {
    const network = pumped([[60, 40]]).pattern("1", [0.4, 1, 2.5]);
    const { issues, evaluated, checked } = await verdicts(network, fire(20));
    for (const said of [issues, evaluated, checked]) expect(codes(said)).toContain("peak-not-covered");
  });
});

it("finds the flow at which a lasting fire empties the tank", async () => {
  const network = aNetwork().tank("T", { level: 2, diameter: 10 }).junction("H").pipe("P", "T", "H");
  const { rows } = await verdicts(network, fire(40, { period: "extended", duration: "2:00" }));
  expect(rows[0]).toMatchObject({ passes: false, warnings: expect.arrayContaining(["tank-drained"]) });
  expect(rows[0].available / ((1000 * Math.PI * 5 ** 2 * 2) / 7200)).toBeCloseTo(1, 2);
});

describe("a snapshot", () => {
  it("names the rule that has yet to start a pump, and the pressure once it has", async () => {
    const network = pumped([[5, 40]])
      .pump("Big", "Well", "Out", { curve: [[50, 60]] })
      .row("STATUS", "Big", "Closed")
      .rule("Stop", "IF JUNCTION Out PRESSURE ABOVE 90", "THEN PUMP Big STATUS IS CLOSED")
      .rule("Boost", "IF JUNCTION Out PRESSURE BELOW 20", "THEN PUMP Big STATUS IS OPEN");
    const { rows, issues, evaluated, checked } = await verdicts(network, fire(30));
    expect(rows[0].warnings).toContain("snapshot-differs");
    const pressure = (pumpHead(31, [50, 60]) - loss(31, 500, 200)).toFixed(1);
    for (const said of [issues, evaluated, checked]) {
      const { message } = said.find(({ code }) => code === "snapshot-differs");
      expect(message).toMatch(new RegExp(`^Rule Boost is already true.* node H has ${pressure} m`));
    }
    expect((await verdicts(network, fire(2))).issues).toEqual([]);
  });

  it("of a later hour says what the model's own day gives, unless it starts from that", async () => {
    const { evaluated, checked } = await verdicts(withNightPump(10), { time: "6:00" });
    for (const said of [evaluated, checked]) {
      const { message } = said.find(({ code }) => code === "snapshot-differs");
      expect(Number(/node H has ([\d.]+) m/.exec(message)[1])).toBeCloseTo(50 - loss(10, 500, 100), 0);
    }
    for (const loading of [{ time: "6:00", state: "simulated" }, { time: "1:00" }]) {
      expect((await verdicts(withNightPump(10), loading)).evaluated).toEqual([]);
    }
  });

  it("says so too where only a fire misses the pump", async () => {
    const { rows, issues } = await verdicts(withNightPump(0.1), fire(25, { time: "6:00" }));
    expect([rows[0].passes, codes(issues)]).toEqual([true, ["snapshot-differs"]]);
  });

  it("warns of customers whom pressure-driven demand leaves short", async () => {
    const network = (required) => withNightPump(10).option("Demand Model", "PDA").option("Required Pressure", required);
    expect((await verdicts(network(70), {})).evaluated).toMatchObject([{ code: "demand-not-met", nodes: ["H"] }]);
    expect((await verdicts(network(20), {})).evaluated).toEqual([]);
  });
});

describe("a junction that fails before any case", () => {
  const withSuction = () =>
    aNetwork()
      .reservoir("Well", 2)
      .junction("In")
      .junction("H")
      .pipe("Intake", "Well", "In", { length: 1, diameter: 500 })
      .pump("Lift", "In", "H", { curve: [[20, 39]] });

  it("is named, and the hydrants are judged without it too", async () => {
    const { problem, rows, issues } = await verdicts(withSuction(), fire(10));
    expect(issues).toMatchObject([{ code: "fails-with-no-fire", nodes: ["In"] }]);
    expect(rows).toMatchObject([{ passes: false, available: 0, apart: { passes: true, limitedBy: "H" } }]);
    expect(2 + pumpHead(rows[0].apart.available, [20, 39])).toBeCloseTo(15, 0);
    expect((await sweepFires(problem, { leaveOut: true })).rows).toEqual([{ ...rows[0].apart, warnings: [] }]);
  });
});

describe("an outage", () => {
  const twoWays = () =>
    aNetwork()
      .reservoir("R", 40)
      .junction("H", { demand: 25, pattern: "Day" })
      .pattern("Day", [0.1, 1])
      .pipe("Trunk", "R", "H")
      .pipe("Lane", "R", "H", { diameter: 100 });

  it("lasts all day where the problem has only a day, and names who cannot be supplied", async () => {
    const { problem } = await verdicts(twoWays(), { period: "extended", duration: "24:00" });
    const [trunk, lane] = (await sweepOutages(problem, {})).rows;
    expect(trunk).toMatchObject({ links: ["Trunk"], cutOff: [], unsupplied: ["H"], limit: "minPressure" });
    expect(trunk.worstPressure).toBeCloseTo(40 - loss(25, 500, 100), 1);
    expect(lane).toMatchObject({ passes: true, unsupplied: [], limit: null });
  });
});

describe("advice to leave something out", () => {
  const booster = {
    pumpTypes: { Tall: { curve: [[30, 60]], efficiency: 75 } },
    assets: [{ name: "Station", pump: "Small", options: [{ name: "Taller", cost: 9000, replace: "Tall" }] }],
  };

  it.each([[fire(20)], [{ demandMultiplier: 20 }]])("is not given where plant on offer helps: %j", async (loading) => {
    expect((await verdicts(pumped([[8, 30]]), loading)).checked.some(isBeyondRescue)).toBe(true);
    expect((await verdicts(pumped([[8, 30]]), loading, {}, booster)).checked.some(isBeyondRescue)).toBe(false);
  });

  it("comes after the pipes that would help, if they could change", async () => {
    const network = aNetwork()
      .reservoir("R", 40)
      .junction("A")
      .junction("B")
      .junction("H")
      .pipe("Long", "R", "A", { length: 9000, diameter: 150 })
      .pipe("Thin", "A", "B", { length: 30, diameter: 125 })
      .pipe("Wide", "B", "H", { length: 30, diameter: 280 });
    // The pipe that may change still loses most in its largest size, which once hid the thin one.
    expect(loss(55, 9000, 300)).toBeGreaterThan(loss(55, 30, 125));
    const decisions = [{ ...KEEP_OR_SIZE[0], pipes: ["Long"] }];
    const { checked } = await verdicts(network, fire(55), {}, { decisions });
    expect(checked.slice(0, 2)).toMatchObject([
      { code: "more-pipes-needed", links: ["Thin"] },
      { code: "hydrant-beyond-rescue", message: expect.stringContaining("more pipes change would rescue it") },
    ]);
  });
});

it("leaves a new node, its demand and its route out of the network as it stands", async () => {
  const network = pumped([[60, 40]])
    .place("Well", [0, 0])
    .place("Out", [9, 0])
    .place("H", [500, 0]);
  const { problem } = await verdicts(network, fire(5), undefined, {
    newNodes: [{ id: "Estate", elevation: 0, demand: 8, at: [900, 0] }],
    newPipes: [{ id: "Spur", from: "H", to: "Estate", length: 400 }],
    catalogues: { new: [{ diameter: 150, cost: 60, roughness: 130 }] },
    decisions: [{ pipes: ["Spur"], actions: ["omit", "size"], catalogue: "new" }],
    loadings: [{ fireFlow: { hydrants: "all", flow: 5 } }, { outages: { links: "all" } }],
  });
  expect((await sweepFires(problem, {})).rows).toMatchObject([
    { id: "Out", passes: true },
    { id: "H", passes: true },
  ]);
  expect((await sweepOutages(problem, {})).rows).toMatchObject([{ links: ["Main"], cutOff: ["H"], passes: true }]);
});

it("says that a junction's own minimum holds in a fire", async () => {
  const limits = { minPressure: 28, minPressureAt: { H: 35 } };
  const said = async (own) => codes((await verdicts(pumped([[60, 40]]), fire(5, { limits: own }), limits)).checked);
  expect(await said({ minPressure: 14 })).toContain("own-minimum-in-fire");
  expect(await said({ minPressure: 14, minPressureAt: {} })).not.toContain("own-minimum-in-fire");
});
