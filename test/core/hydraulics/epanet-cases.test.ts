import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { faultsAndWarnings } from "../../../src/core/checks/verdict-warnings";
import { EpanetSolver } from "../../../src/core/hydraulics/epanet/epanet-solver";
import { designFromChoices, existingDesign, selectionOf } from "../../../src/core/problem/design";
import { aProblemSource, aSmallLoop, problemSourceAt } from "../../builders";
import { compiled } from "../../builders/compiled";
import { describeWithShared, sharedPath } from "../../shared-folder";
import { aLine, prepared } from "../advice/prepared";

async function solved(network, loading, overrides = {}) {
  const decisions = [{ pipes: "all", actions: ["keep", "duplicate"], catalogue: "new" }];
  const { problem, solver } = await prepared(network, { decisions, loadings: [loading], ...overrides });
  return { problem, solver, results: solver.results(existingDesign(problem)) };
}

describe("fires on EPANET", () => {
  it("take each junction's worst over the same fires as loadings of their own", async () => {
    const flows = { B: 20, C: 20, D: 35 };
    const fireFlow = { hydrants: ["B", "C", "D"], flow: 20, flowAt: { D: 35 } };
    const { problem, results } = await solved(aSmallLoop(), { demandMultiplier: 1.5, fireFlow }, { decisions: [] });
    const loadings = Object.entries(flows).map(([id, flow]) => ({
      demandMultiplier: 1.5,
      extraDemandAt: { [id]: flow },
    }));
    const apart = (await solved(aSmallLoop(), {}, { loadings, decisions: [] })).results.loadings;
    const worst = [0, 1, 2, 3].map((node) => Math.min(...apart.map(({ margin }) => margin[node])));
    worst.forEach((margin, node) => expect(results.loadings[0].margin[node]).toBeCloseTo(margin, 9));
    expect(results.design).toMatchObject({ resilience: null, failing: worst.filter((margin) => margin < 0).length });
    expect(results.design.worstShortfall).toBeCloseTo(-Math.min(...worst), 9);
    expect((await faultsAndWarnings(problem, results))[0].message).toMatch(
      /^Node D cannot be supplied, with a fire at D\./,
    );
  });

  it("check the burning hydrant against its residual, even if it is exempt", async () => {
    // With 10 L/s more at A, P1 carries 30 L/s and loses 5.78 m.
    const loading = { fireFlow: { hydrants: ["A"], flow: 10, residual: 55 } };
    const { results } = await solved(aLine(), loading, { limits: { minPressure: 0, exempt: ["A"] } });
    expect(results.design.deficit).toBeCloseTo(0.78, 2);
  });
});

describe("outages on EPANET", () => {
  it("neither check nor supply the junctions that they cut off", async () => {
    const { results } = await solved(aLine(), { outages: { links: ["P2"] } });
    // A alone draws 10 L/s, which lose 0.76 m in P1.
    expect([...results.loadings[0].margin.slice(0, 2)]).toEqual([expect.closeTo(29.24, 2), NaN]);
    expect(results.design).toMatchObject({ feasible: true, warnings: [] });
  });

  it("leave a duplicate open", async () => {
    const { problem, solver } = await solved(aLine(), { outages: { links: ["P2"] } });
    const design = designFromChoices(problem, { choices: { P1: "keep", P2: { duplicate: 150 } } });
    expect(solver.results(design).loadings[0].lowestPressure[1]).toBeCloseTo(40 - 2.73 - 3.07, 1);
  });

  it("put back each check valve, pump and valve for the next case", async () => {
    const network = () =>
      aSmallLoop()
        .reservoir("Well", 40)
        .pump("U", "Well", "D", { pattern: "S" })
        .pattern("S", [0.9])
        .pipe("CV", "A", "D", { status: "CV", diameter: 100 })
        .valve("V", "B", "C", { setting: 46 })
        .control("LINK P2 OPEN AT TIME 0");
    const links = ["CV", "U", "V", "P2", ["P4", "P5"], "P3"];
    const settings = { decisions: [], limits: { minPressure: 30 } };
    const { solver, results } = await solved(network(), { outages: { links } }, settings);
    const loadings = links.map((entry) => ({ closedLinks: [entry].flat() }));
    const apart = (await solved(network(), {}, { ...settings, loadings })).results.loadings;
    const expected = apart.map(({ margin }) => expect.closeTo(Math.min(...margin.slice(0, 4)), 6));
    expect([...results.loadings[0].cases.margin]).toEqual(expected);
    expect(solver.results(new Uint8Array())).toEqual(results);
  });
});

describe("bad cases", () => {
  const fireFlow = { hydrants: ["B"], flow: 5 };
  it.each([
    [
      { fireFlow: { ...fireFlow, hydrants: ["B", "Z"] } },
      'loadings[0].fireFlow.hydrants[1]: network.inp has no node "Z"',
    ],
    [{ fireFlow: { ...fireFlow, hydrants: ["R"] } }, "R is a reservoir"],
    [{ fireFlow: { ...fireFlow, hydrants: ["B", "B"] } }, "Hydrant B is listed twice"],
    [{ fireFlow: { ...fireFlow, flowAt: { C: 9 } } }, "Junction C has a fire flow, but is not among the hydrants"],
    [{ outages: { links: [["P1", "Q"]] } }, 'loadings[0].outages.links[0]: network.inp has no link "Q"'],
    [{ fireFlow, outages: { links: "all" } }, "not both"],
  ])("are refused by name: %#", (loading, message) => {
    expect(() => compiled(aProblemSource(aSmallLoop(), { loadings: [loading] }))).toThrow(message);
  });
});

describeWithShared("the master plans", () => {
  it.each(["modena-outages", "d-town-upgrade"])("%s scores as the independent reference does", async (name) => {
    const { readProblem, referenceEvaluator } = await import(sharedPath("tools/reference.mjs"));
    const path = sharedPath("master-plans", name, "problem.json");
    const problem = compiled(problemSourceAt(path));
    const solver = await EpanetSolver.open(problem);
    const known = designFromChoices(
      problem,
      JSON.parse(readFileSync(path.replace("problem", "reference-design"), "utf8")),
    );
    const design = known.map((option, d) => (d % 4 ? option : 0));
    const { choices, assets } = selectionOf(problem, design);
    const [ours, theirs] = [
      solver.results(design).design,
      (await referenceEvaluator(readProblem(path)))(choices, assets),
    ];
    solver.close();
    for (const key of ["cost", "deficit", "worstShortfall"]) expect(ours[key] / theirs[key]).toBeCloseTo(1, 4);
  });
});
