import { describe, expect, it } from "vitest";
import { blockedSupply } from "../../../src/core/analysis/blocked-supply";
import { solveNetwork } from "../../../src/core/hydraulics/epanet/solve-network";
import { checkProblem } from "../../../src/core/checks/checks";
import { aSmallLoop, CATALOGUE } from "../../builders";
import { aLine, prepared } from "./prepared";

async function check(builder, overrides) {
  const { problem, solver } = await prepared(builder, overrides);
  return checkProblem(problem, solver);
}
const codes = async (...args) => (await check(...args)).map(({ code }) => code);
const group = (pipes, ...actions) => [{ pipes, actions, catalogue: "new" }];

it("has nothing to say about a sound problem", async () => expect(await check(aLine())).toEqual([]));

describe("limits", () => {
  it("says by how much the largest sizes fall short", async () => {
    // 60 - 0.38 - 22.10 - 20 leaves B 17.5 m.
    const [issue] = await check(aLine(), { decisions: group(["P1"], "size") });
    expect(issue).toMatchObject({ code: "min-pressure-unreachable", nodes: ["B"] });
    expect(issue.message).toMatch(
      /^With the largest sizes, node B is 12.5 m below its minimum pressure. No design is likely/,
    );
  });

  it("does not call a limit out of reach where there are several sources", async () => {
    const twoSources = aLine().reservoir("R2", 30).pipe("P3", "B", "R2");
    const [issue] = await check(twoSources, { decisions: group(["P1"], "size") });
    expect(issue.message).toContain("A design may still meet the limit");
  });

  it("names the valve that holds a zone too low, though the source stands high enough", async () => {
    const zone = aLine()
      .junction("C")
      .junction("D", { demand: 1 })
      .valve("V", "A", "C", { setting: 12 })
      .pipe("P3", "C", "D");
    const [issue] = await check(zone, { limits: { minPressure: 0, minPressureAt: { D: 20 } } });
    expect(issue.message).toContain(
      "No pipe can help node D, which is 12 m below the head that valve V holds, and needs 20 m.",
    );
  });

  it("says when a node lies too high for any pipe to help, in the problem's unit", async () => {
    const units = { diameter: "mm", length: "m", pressure: "ft" };
    const [issue] = await check(aLine(), { units, limits: { minPressure: 150 } });
    expect(issue.message).toMatch(
      /B is 20.4 ft below its minimum pressure. Node B needs more head than any source has/,
    );
  });

  it("finds a maximum pressure that no size changes, and passes one that small sizes meet", async () => {
    const stub = aLine().junction("C").pipe("P3", "R", "C");
    const limits = { minPressure: 30, maxPressure: 55 };
    expect(await check(stub, { limits })).toMatchObject([{ code: "max-pressure-unreachable", nodes: ["C"] }]);
    expect(await check(aLine(), { limits })).toEqual([]);
  });

  it("finds a pipe that is too fast and may not change", async () => {
    // 10 L/s in 100 mm is 1.27 m/s.
    const [issue] = await check(aLine(), {
      decisions: group(["P1"], "size"),
      limits: { minPressure: 5, maxVelocity: 1 },
    });
    expect(issue).toMatchObject({ code: "max-velocity-unreachable", links: ["P2"] });
    expect(issue.message).toMatch(/0.27 m\/s above the maximum velocity. Pipe P2 is in no group/);
  });

  it("does not blame the sizes for a speed that only the largest cause, between two sources", async () => {
    const twoSources = aLine().reservoir("S", 45).pipe("P3", "A", "S");
    const catalogues = { new: [CATALOGUE[0], CATALOGUE[2], CATALOGUE[5]] };
    const decisions = group(["P1", "P3"], "size");
    const limits = { minPressure: 0, maxVelocity: 1.5 };
    const { problem, solver, design } = await prepared(
      twoSources,
      { catalogues, decisions, limits },
      { P1: 300, P3: 300 },
    );
    expect(solver.results(design).design.feasible).toBe(false);
    expect(await checkProblem(problem, solver)).toEqual([]);
  });

  it("says when doing nothing is enough", async () => {
    expect(await codes(aSmallLoop(), { decisions: group("all", "keep", "size") })).toEqual(["cheapest-is-feasible"]);
  });
});

describe("supply", () => {
  const burst = (...closedLinks) => [{ name: "Normal" }, { name: "Burst", closedLinks }];

  it("finds demand that a loading cuts off", async () => {
    const issues = await check(aSmallLoop(), { loadings: burst("P4", "P5") });
    expect(issues).toMatchObject([{ code: "demand-cut-off", nodes: ["D"], links: ["P4", "P5"] }]);
    expect(issues[0].message).toContain('in loading "Burst"');
  });

  it("knows that a loop or a duplicate gets round a closed pipe, and that a check valve does not", async () => {
    expect(await codes(aSmallLoop(), { loadings: burst("P4") })).not.toContain("demand-cut-off");
    const decisions = group(["P2"], "keep", "duplicate");
    expect(await codes(aLine(), { decisions, loadings: burst("P2") })).not.toContain("demand-cut-off");
    const oneWay = aLine().pipe("P3", "B", "A", { status: "CV" });
    expect(await codes(oneWay, { loadings: burst("P2") })).toContain("demand-cut-off");
  });

  it("names a valve that points the wrong way, unless it is held open", async () => {
    const reversed = () => aLine().junction("C", { demand: 1 }).valve("V9", "C", "B");
    const [issue, ...rest] = await check(reversed());
    expect([issue, rest]).toMatchObject([{ code: "demand-cut-off", nodes: ["C"], links: ["V9"] }, []]);
    expect(issue.message).toMatch(/^Valve V9 \(which passes water only from C to B\) cuts off/);
    expect(await codes(reversed().row("STATUS", "V9", "Open"))).not.toContain("demand-cut-off");
  });

  it.each([
    ["PSV", 58, "cannot both hold its setting"],
    ["FCV", 2, "is set to less than the demand"],
  ])("names a %s that starves the only way to a junction", async (kind, setting, words) => {
    const network = aLine()
      .junction("C")
      .junction("D", { demand: 15 })
      .valve("V9", "A", "C", { kind, setting })
      .pipe("P3", "C", "D");
    expect(blockedSupply(network.build(), await solveNetwork(network.build()))).toMatchObject([
      { code: "supply-blocked", nodes: ["D"], links: ["V9"], message: expect.stringContaining(words) },
    ]);
  });

  it("does not take a pipe that is far too small for a blockage", async () => {
    const network = aLine().junction("C", { demand: 9 }).pipe("P3", "B", "C", { diameter: 5 }).build();
    expect(blockedSupply(network, await solveNetwork(network))).toEqual([]);
  });

  it("finds demand that hangs on pipes that may be omitted", async () => {
    const issues = await check(aSmallLoop(), { decisions: group(["P4", "P5"], "size", "omit") });
    expect(issues).toMatchObject([{ code: "omitting-cuts-off-demand", nodes: ["D"], links: ["P4", "P5"] }]);
    expect(await codes(aSmallLoop(), { decisions: group(["P4"], "size", "omit") })).not.toContain(
      "omitting-cuts-off-demand",
    );
  });
});

describe("the peak", () => {
  const daily = () => aLine().pattern("1", [0.5, 1, 1.5, 1]).time("Pattern Timestep", "3:00");
  const warnings = async (...loadings) =>
    (await check(daily(), { loadings }))
      .filter(({ code }) => code === "peak-not-covered")
      .map(({ message }) => message);
  const fire = { name: "Fire", extraDemandAt: { B: 5 } };

  it("is missed by a snapshot at night, or by a period that ends before it", async () => {
    expect(await warnings({ name: "Night" })).toEqual([
      expect.stringMatching(/^Demand is 3 times as high at 6:00 as in loading "Night"/),
    ]);
    expect(await warnings({ period: "extended", duration: "4:00" })).toEqual([expect.stringContaining("1.5 times")]);
  });

  it("is covered by its hour, a whole day or a multiplier", async () => {
    for (const loading of [{ time: "19:30" }, { period: "extended", duration: "24:00" }, { demandMultiplier: 3 }]) {
      expect(await warnings({ name: "Night" }, loading)).toEqual([]);
    }
  });

  it("must be covered for a fire too", async () => {
    expect(await warnings({ time: "6:00" }, fire)).toEqual([expect.stringContaining('loading "Fire"')]);
    expect(await warnings({ time: "6:00" }, { ...fire, time: "6:00" })).toEqual([]);
  });
});

describe("slips", () => {
  const controlled = () => aSmallLoop().control("LINK P4 OPEN AT TIME 2");
  const sizes = (change) => ({ catalogues: { new: CATALOGUE.map((size, at) => ({ ...size, ...change(size, at) })) } });

  it.each([
    ["control-on-omitted-pipe", controlled(), { decisions: group(["P4"], "size", "omit") }],
    ["closed-pipe-decided", aLine().pipe("P3", "A", "B", { status: "Closed" }), {}],
    ["pipe-must-shrink", aLine().pipe("P3", "R", "A", { diameter: 600 }), {}],
    ["single-choice", aLine(), { decisions: group(["P1"], "keep") }],
    ["period-without-duration", aLine(), { loadings: [{ period: "extended" }] }],
    ["no-node-checked", aLine(), { limits: { minPressure: 30, exempt: ["A", "B"] } }],
    [
      "demand-at-exempt-node",
      aLine(),
      { limits: { minPressure: 30, exempt: ["B"] }, loadings: [{ extraDemandAt: { B: 20 } }] },
    ],
    ["min-pressure-implausible", aLine(), { limits: { minPressure: 200 } }],
    ["catalogue-unused", aLine(), { catalogues: { new: CATALOGUE, old: CATALOGUE } }],
    ["catalogue-units", aLine(), { units: { diameter: "in", length: "m", pressure: "m" } }],
    ["larger-size-cheaper", aLine(), sizes((_, at) => at === 3 && { cost: 50 })],
    ["price-leap", aLine(), sizes(({ cost }, at) => at === 5 && { cost: cost * 100 })],
    ["size-free", aLine(), sizes((_, at) => at === 0 && { cost: 0 })],
    ["roughness-inherited", aLine().pipe("P3", "A", "B", { roughness: 90 }), {}],
    ["roughness-implausible", aLine(), sizes(() => ({ roughness: 0.1 }))],
  ])("%s", async (code, builder, overrides) => expect(await codes(builder, overrides)).toContain(code));
});
