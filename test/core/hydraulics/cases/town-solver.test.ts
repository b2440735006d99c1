import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { fireFlows } from "../../../../src/core/analysis/fire-flow";
import { townResults } from "../../../../src/core/hydraulics/cases/town-results";
import { EpanetSolver } from "../../../../src/core/hydraulics/epanet/epanet-solver";
import { openSolver } from "../../../../src/core/hydraulics/open-solver";
import { existingDesign, randomDesign } from "../../../../src/core/problem/design";
import { Random } from "../../../../src/core/random";
import { aLoopedNetwork, aSmallLoop } from "../../../builders";
import { compiled } from "../../../builders/compiled";
import { describeWithShared, sharedPath } from "../../../shared-folder";
import { aTown, FIRES, OUTAGES } from "../../../builders/town";

const SETTINGS = { engine: "auto", cache: false };

/** With a tank, a pumped well, a check valve, and a low zone behind a reducing valve. */
const aWorkingTown = (headloss = "H-W") => {
  const roughness = headloss === "H-W" ? 120 : 0.1;
  return aLoopedNetwork({ junctions: 16, loops: 5, headloss })
    .option("Accuracy", 1e-6)
    .tank("T", { elevation: 64 })
    .pipe("PT", "T", "J16", { roughness, diameter: 150 })
    .reservoir("Well", 30)
    .pump("U", "Well", "J4", { curve: [[10, 45]] })
    .pipe("CV", "J2", "J12", { roughness, diameter: 100, status: "CV" })
    .junction("Low", { elevation: -20, demand: 1 })
    .junction("End", { elevation: -18, demand: 2 })
    .valve("V", "J6", "Low", { setting: 45 })
    .pipe("PL", "Low", "End", { roughness, diameter: 150 });
};
const close = (value) => expect.closeTo(value, Math.abs(value) > 100 ? 0 : 1);

describe("the solver of cases", () => {
  const duplicates = [
    { pipes: ["P3", "P4", "PL"], actions: ["keep", "size", "duplicate"], catalogue: "new" },
    { pipes: ["P18", "P19"], actions: ["omit", "size"], catalogue: "new" },
  ];
  const segments = { name: "Segments", outages: { links: ["U", "V", "CV", ["P2", "P3", "P4"], ["P1", "PT"]] } };
  it.each([
    ["fires", { limits: { minPressure: 45 } }],
    ["fires by Darcy-Weisbach", { limits: { minPressure: 45 } }, "D-W"],
    [
      "fires with their own flows and residual",
      {
        loadings: [
          { name: "F", fireFlow: { hydrants: ["J9", "End", "Low"], flow: 20, flowAt: { End: 45 }, residual: 35 } },
        ],
      },
    ],
    ["outages", { loadings: [OUTAGES], limits: { minPressure: 45 } }],
    ["outages of devices and segments", { loadings: [segments], limits: { minPressure: 48 } }],
    [
      "outages beside duplicates and omitted pipes",
      { loadings: [OUTAGES], decisions: duplicates, limits: { minPressure: 48 } },
    ],
    ["every kind of limit", { limits: { minPressure: 30, maxPressure: 60, maxVelocity: 1, maxHeadloss: 8 } }],
    ["limits on new pipes", { decisions: duplicates, limits: { minPressure: 30, maxVelocity: 0.2, pipes: "new" } }],
    [
      "several loadings",
      { loadings: [{ name: "Peak", demandMultiplier: 2 }, FIRES, OUTAGES], limits: { minPressure: 48 } },
    ],
  ])("scores %s as EPANET does", async (_, overrides, headloss = "H-W") => {
    const problem = compiled(aTown(overrides, aWorkingTown(headloss)));
    const { solver, choice } = await openSolver(problem, SETTINGS);
    const epanet = await EpanetSolver.open(problem);
    const random = Random.seeded(1);
    expect(choice.engine).toBe("kernel");
    let violations = 0;
    for (const design of [existingDesign(problem), randomDesign(problem, random), randomDesign(problem, random)]) {
      const { cost, deficit, excess, margin, failing, resilience } = epanet.score(design);
      expect(solver.score(design)).toMatchObject({
        ...{ cost, failing, converged: true, deficit: close(deficit), excess: close(excess), margin: close(margin) },
        resilience: Number.isNaN(resilience) ? NaN : expect.closeTo(resilience, 4),
      });
      violations += deficit + excess;
    }
    expect(violations).toBeGreaterThan(1);
    expect(solver.handedOver).toBe(0);
    solver.close();
    epanet.close();
  });

  it("gives the same results after a reset, whatever it solved before", async () => {
    const problem = compiled(aTown({ loadings: [FIRES, OUTAGES] }, aWorkingTown()));
    const { solver } = await openSolver(problem, SETTINGS);
    solver.reset();
    const first = solver.score(existingDesign(problem));
    solver.score(randomDesign(problem, Random.seeded(2)));
    solver.reset();
    expect(solver.score(existingDesign(problem))).toEqual(first);
    solver.close();
  });

  it("gives the worst of each node and link, and the case that governs it, as EPANET does", async () => {
    const problem = compiled(aTown({ limits: { minPressure: 35, maxVelocity: 1.5 } }, aWorkingTown()));
    const { town } = await openSolver(problem, SETTINGS);
    const epanet = await EpanetSolver.open(problem);
    const design = existingDesign(problem);
    const [ours, theirs] = [await townResults(town, design), epanet.results(design)].map(({ loadings }) => loadings[0]);
    const near = (values) => [...values].map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 2)));
    for (const key of ["lowestPressure", "highestPressure", "margin"])
      expect([...ours[key]]).toEqual(near(theirs[key]));
    expect([...ours.violations.maxVelocity]).toEqual(near(theirs.violations.maxVelocity));
    expect([...ours.cases.margin]).toEqual(near(theirs.cases.margin));
    expect(ours.cases.shown).toBe(theirs.cases.shown);
    expect(ours.at).toEqual(theirs.at);
    town.close();
    epanet.close();
  });

  it("stops a constant-power pump that an outage leaves nowhere to go, without EPANET's help", async () => {
    const network = aSmallLoop()
      .reservoir("Well", 30)
      .junction("E")
      .pump("U", "Well", "E", { power: 5 })
      .pipe("X", "E", "D");
    const problem = compiled(aTown({ loadings: [OUTAGES], limits: { minPressure: 40, nodes: "demand" } }, network));
    const { solver } = await openSolver(problem, SETTINGS);
    const epanet = await EpanetSolver.open(problem);
    const design = existingDesign(problem);
    expect(solver.score(design).deficit).toEqual(close(epanet.score(design).deficit));
    expect([solver.engine, solver.handedOver]).toEqual(["kernel", 0]);
    solver.close();
    epanet.close();
  });

  it("leaves to EPANET a network that the kernel does not cover, and says why", async () => {
    const network = aSmallLoop()
      .row("CURVES", "Loss", 0, 0)
      .row("CURVES", "Loss", 50, 5)
      .row("VALVES", "V", "A", "D", 100, "GPV", "Loss")
      .control("LINK V CLOSED AT TIME 5")
      .row("EMITTERS", "D", 0.1);
    const problem = compiled(aTown({}, network));
    const { solver, choice } = await openSolver(problem, SETTINGS);
    const epanet = await EpanetSolver.open(problem);
    const reason = "The fast solver does not cover controls on general-purpose valves (valve V).";
    expect(choice).toEqual({ engine: "epanet", reason });
    expect(solver.score(existingDesign(problem))).toEqual(epanet.score(existingDesign(problem)));
    solver.close();
    epanet.close();
  });
});

describeWithShared("KY10, whose constant-power pumps EPANET stalls", () => {
  it("stays on the kernel, and gives EPANET's flows, also where a fire restarts a pump", async () => {
    const source = aTown({ decisions: [], limits: { minPressure: 14, nodes: "demand" } });
    const hydrants = ["O-RV-4", ...Array.from({ length: 15 }, (_, i) => `J-${50 * i + 11}`)];
    const file = { ...source.file, loadings: [{ time: "20:00", fireFlow: { hydrants, flow: 1000 } }] };
    const problem = compiled({
      file,
      networkName: "ky10.inp",
      networkBytes: readFileSync(sharedPath("networks/ky10.inp")),
    });
    const { town } = await openSolver(problem, SETTINGS);
    const sweep = () => fireFlows(town, new Uint8Array(), 0);
    const [ours, theirs] = [sweep(), town.onEpanet(sweep)];
    expect([town.engine, town.loadings[0].needEpanet.has(0)]).toEqual(["kernel", true]);
    ours.forEach(({ available }, i) =>
      expect(Math.abs(available - theirs[i].available)).toBeLessThanOrEqual(0.01 * available),
    );
    town.close();
  });
});
