import { describe, expect, it } from "vitest";
import { faultsAndWarnings } from "../../../src/core/checks/verdict-warnings";
import { isFeasible } from "../../../src/core/problem/score";
import { aNetwork, aProblemSource, aSmallLoop, CATALOGUE } from "../../builders";
import { aLine, prepared } from "../advice/prepared";
import { bestOfAll, cheapestFound } from "../optimise/exhaustive";

async function judged(builder, overrides, choices) {
  const { problem, solver, design } = await prepared(builder, overrides, choices);
  const results = solver.results(design);
  return { ...results, faults: await faultsAndWarnings(problem, results) };
}
const codes = ({ faults }) => faults.map(({ code }) => code);
const mayKeep = (more = {}) => [{ pipes: "all", actions: ["keep", "size"], catalogue: "new", ...more }];

describe("limits on pipes", () => {
  it("judges head loss for 1,000 of length", async () => {
    const limits = { minPressure: 0, maxHeadloss: 5 };
    const { faults, design } = await judged(aLine(), { limits }, { P1: 150, P2: 150 });
    expect(faults).toMatchObject([{ code: "headloss-too-high", links: ["P1"] }]);
    expect(faults[0].message).toBe("Pipe P1 is 6.1 m/km above the maximum head loss.");
    expect(design).toMatchObject({ feasible: false, deficit: 0 });
  });

  it("leaves old pipes alone where only new ones are limited", async () => {
    const settings = { decisions: mayKeep(), limits: { minPressure: 0, maxVelocity: 1, pipes: "new" } };
    expect(codes(await judged(aLine(), settings, { P1: "keep", P2: "keep" }))).toEqual([]);
    expect(codes(await judged(aLine(), settings, { P1: "keep", P2: 100 }))).toEqual(["velocity-too-high"]);
  });

  it.each([
    ["head loss", { maxHeadloss: 3 }],
    ["head loss and velocity in new pipes", { maxHeadloss: 2, maxVelocity: 0.6, pipes: "new" }],
  ])("steers the default optimiser to the best design under %s", async (_, limit) => {
    const decisions = [{ pipes: ["P2", "P3", "P4"], actions: ["keep", "size", "duplicate"], catalogue: "new" }];
    const catalogues = { new: CATALOGUE.slice(1, 5) };
    const source = aProblemSource(aSmallLoop(), { catalogues, decisions, limits: { minPressure: 39, ...limit } });
    const found = await cheapestFound(source, { evaluations: 1500 });
    expect(found).toMatchObject({ engine: "kernel", cost: await bestOfAll(source) });
    expect(found.cost).toBeGreaterThan(0);
  });
});

describe("limits on tanks", () => {
  /** A tank of 100 m² is the only source of 10 L/s, so in five hours it falls 1.8 m: from 4 m to 2.2 m of 5 m. */
  const draining = () =>
    aNetwork()
      .tank("T", { elevation: 50, level: 4, maxLevel: 5, diameter: Math.sqrt(400 / Math.PI) })
      .junction("A", { demand: 10 })
      .pipe("P", "T", "A");
  const overHours = (tanks) => ({
    limits: { minPressure: 10, tanks },
    loadings: [{ period: "extended", duration: "5:00" }],
  });

  it("wants a tank to recover, and to keep its reserve", async () => {
    const { faults, design } = await judged(draining(), overHours({ recover: true, reserve: 0.5 }), { P: 200 });
    expect(faults.slice(0, 2).map(({ message }) => message)).toEqual([
      "Tank T is 0.3 m below its reserve at its lowest.",
      "Tank T is 1.8 m lower at the end than at the start.",
    ]);
    expect(design.feasible).toBe(false);
  });

  it("warns of a drained tank where no limit forbids it", async () => {
    const { faults, design } = await judged(draining(), overHours({ reserve: 0.4 }), { P: 200 });
    expect(design).toMatchObject({ feasible: true, warnings: ["tank-drained"] });
    expect(faults).toMatchObject([{ code: "tank-drained", nodes: ["T"] }]);
  });

  it("finds nothing to recover in a snapshot", async () => {
    const { design } = await judged(draining(), { limits: { minPressure: 10, tanks: { recover: true } } }, { P: 200 });
    expect(design).toMatchObject({ feasible: true, warnings: [] });
  });
});

describe("junctions with demand", () => {
  const limits = { minPressure: 15, nodes: "demand" };

  it("stay checked when they run dry under pressure-driven demand", async () => {
    const network = aNetwork()
      .option("Demand Model", "PDA")
      .option("Required Pressure", 10)
      .reservoir("R", 60)
      .junction("Low", { demand: 40 })
      .junction("High", { elevation: 40, demand: 1 })
      .pipe("P1", "R", "Low", { length: 1000 })
      .pipe("P2", "Low", "High");
    const { design, loadings } = await judged(network, { limits }, { P1: 100, P2: 100 });
    expect(loadings[0].at.demand[1]).toBeCloseTo(0, 6);
    expect(design.worstShortfall).toBeCloseTo(15 - loadings[0].at.pressure[1], 9);
  });

  it("do not include one that only leaks", async () => {
    const network = aLine().junction("Hill", { elevation: 50 }).pipe("P3", "A", "Hill").row("EMITTERS", "Hill", 0.1);
    const { design } = await judged(network, { limits }, { P1: 300, P2: 200, P3: 100 });
    expect(design.feasible).toBe(true);
  });
});

describe("a link that a loading closes", () => {
  const boosted = (pump) =>
    aNetwork()
      .reservoir("Low", 10)
      .tank("T", { elevation: 20, level: 2 })
      .junction("A", { demand: 5 })
      .pump("U", "Low", "A", pump)
      .pipe("P", "T", "A");
  const pumpOut = (more) => ({ loadings: [{ closedLinks: ["U"], ...more }] });

  it.each([
    ["a speed pattern", boosted({ pattern: "S" }).pattern("S", [1, 0.9])],
    ["a level control", boosted().control("LINK U OPEN IF NODE T BELOW 3")],
  ])("is not opened by %s in a snapshot", async (_, network) => {
    const { loadings } = await judged(network, pumpOut(), { P: 300 });
    expect(loadings[0].at.pressure[0]).toBeCloseTo(22, 1);
  });

  it("is not opened by a control in a period", async () => {
    const network = boosted().control("LINK U OPEN AT TIME 1");
    const { faults } = await judged(network, pumpOut({ period: "extended", duration: "2:00" }), { P: 300 });
    const uncontrolled = await judged(boosted(), pumpOut({ period: "extended", duration: "2:00" }), { P: 300 });
    expect(faults).toEqual(uncontrolled.faults);
  });
});

describe("EPANET's warnings", () => {
  const limits = { minPressure: 0 };
  const fed = (demand) => aNetwork().reservoir("R", 80).junction("A").junction("B", { demand }).pipe("P", "A", "B");

  it.each([
    // A curve through one point ends at twice its flow.
    ["pump-beyond-curve", { links: ["U"] }, fed(45).pump("U", "R", "A", { curve: [[20, 15]] })],
    ["pump-cannot-deliver", { links: ["U"] }, fed(5).reservoir("H", 200).pipe("Q", "H", "B").pump("U", "R", "A")],
    [
      "valve-cannot-deliver",
      { links: ["V"] },
      fed(5).junction("C").pipe("Q", "R", "C").valve("V", "C", "A", { kind: "FCV", setting: 50 }),
    ],
    ["negative-pressure", { nodes: ["B"] }, fed(900).pipe("Q", "R", "A", { diameter: 600 })],
    ["disconnected", { nodes: ["B"] }, fed(5).pipe("Q", "R", "A", { status: "Closed" })],
  ])("carry %s", async (code, about, network) => {
    const decisions = [{ pipes: ["P"], actions: ["size"], catalogue: "new" }];
    const { design, faults } = await judged(network, { limits, decisions }, { P: 300 });
    expect(design.warnings).toEqual([code]);
    expect(faults.at(-1)).toMatchObject({ code, ...about });
  });

  it("carry a solution that needed its statuses frozen", async () => {
    const network = aSmallLoop().option("Trials", 1).option("Unbalanced", "Continue 20");
    const { solver } = await prepared(network, { limits });
    const design = new Uint8Array(5).fill(3);
    expect(isFeasible(solver.score(design))).toBe(true);
    expect(solver.results(design).design.warnings).toEqual(["unstable-statuses"]);
  });

  it("are joined by one for a main that is paid for and made smaller", async () => {
    const { design, faults } = await judged(aLine(), { limits, decisions: mayKeep() }, { P1: 150, P2: 150 });
    expect(design.warnings).toEqual(["pipe-shrunk"]);
    expect(faults).toMatchObject([{ code: "pipe-shrunk", links: ["P1"] }]);
  });
});
