import { afterAll, describe, expect, it } from "vitest";
import { DAYS } from "../../../src/core/evaluation/binding";
import { Evaluator } from "../../../src/core/evaluation/evaluator";
import { ProblemIndex } from "../../../src/core/evaluation/sensitivity/problem-index";
import { Workbench } from "../../../src/core/jobs/workbench";
import { nearestDesign, selectionOf } from "../../../src/core/problem/design";
import { Random } from "../../../src/core/random";
import { Acceptance } from "../../../src/core/search/accept";
import { toolsFor } from "../../../src/core/search/context";
import { aNetwork, aProblemSource } from "../../builders";
import { aPumpedTown, EVERY_KIND } from "../../builders/pumped-town";

const workbench = new Workbench();
afterAll(() => workbench.close());

async function toolsOn(source) {
  const { problem, solver, town } = await workbench.forSearch(source, { engine: "auto", cache: false });
  const tools = toolsFor(new Evaluator(ProblemIndex.of(problem), solver, town), Random.seeded(1));
  const designOf = (choices = {}, assets = {}) => nearestDesign(problem, { choices, assets });
  return { ...tools, problem, designOf, chosen: (design) => selectionOf(problem, design) };
}

const catalogues = { new: [150, 200, 250].map((diameter) => ({ diameter, cost: diameter, roughness: 120 })) };
const fire = { name: "Fire", fireFlow: { hydrants: ["End"], flow: 20 } };

/**
 * By Hazen-Williams with C = 120, 20 L/s loses 83.5 m in 1,000 m of 100 mm, 11.6 m in 150 mm and 2.9 m in 200 mm. The
 * street has 30 m to spend. Long at 150 mm leaves 11.6 + 8.3 m, so Short may stay; Short alone cannot be enough.
 */
const aStreet = (overrides = {}) =>
  aProblemSource(
    aNetwork()
      .reservoir("R", 50)
      .junction("Mid")
      .junction("End")
      .pipe("Long", "R", "Mid", { length: 1000, diameter: 100 })
      .pipe("Short", "Mid", "End", { length: 100, diameter: 100 }),
    {
      catalogues,
      decisions: [{ pipes: "all", actions: ["keep", "size"], catalogue: "new" }],
      limits: { minPressure: 20 },
      loadings: [fire],
      ...overrides,
    },
  );

describe("repair", () => {
  it("buys the cheapest change that passes the fire, and notes the case that it was for", async () => {
    const { repair, binding, designOf, chosen } = await toolsOn(aStreet());
    const design = designOf();
    expect(repair.run(design, [0], { breadth: 1 })).toBe(true);
    expect(chosen(design).choices.Long).toBe(150);
    expect(binding.state.governing[0]).toBe(0);
  });

  it("says so where nothing on offer is enough", async () => {
    const { repair, designOf } = await toolsOn(aStreet({ limits: { minPressure: 49.9 } }));
    expect(repair.run(designOf(), [0], { breadth: 1 })).toBe(false);
  });

  it("goes to the pump of the zone upstream where no pipe can help, unless that is locked", async () => {
    const network = aNetwork()
      .reservoir("R", 0)
      .junction("Out")
      .junction("Low")
      .junction("End")
      .pump("U", "R", "Out", { curve: [[10, 20]] })
      .valve("V", "Out", "Low", { setting: 60 })
      .pipe("P", "Low", "End", { length: 100 });
    const source = aProblemSource(network, {
      decisions: [{ pipes: ["P"], actions: ["keep", "size"], catalogue: "new" }],
      pumpTypes: { small: { curve: [[12, 20]], efficiency: 70 }, large: { curve: [[20, 40]], efficiency: 70 } },
      assets: [
        { name: "Station", pump: "U", options: ["small", "large"].map((name) => ({ name, cost: 9, replace: name })) },
      ],
      limits: { minPressure: 25 },
      loadings: [{ name: "Fire", fireFlow: { hydrants: ["End"], flow: 15 } }],
    });
    const { repair, designOf, chosen } = await toolsOn(source);
    const design = designOf();
    expect(repair.run(designOf(), [0], { breadth: 1, locked: [1] })).toBe(false);
    expect(repair.run(design, [0], { breadth: 1 })).toBe(true);
    expect(chosen(design).assets).toEqual({ Station: "large" });
  });

  it("changes plant for a tank that does not recover, as EPANET then confirms", async () => {
    const source = aProblemSource(aPumpedTown(), { ...EVERY_KIND, limits: { ...EVERY_KIND.limits, minPressure: 0 } });
    const { repair, evaluator, designOf, chosen } = await toolsOn(source);
    const [design, epanet] = [designOf(), await workbench.epanet(source)];
    expect(epanet.score(design).excess).toBeGreaterThan(0);
    expect(repair.run(design, evaluator.days, { breadth: 1, plant: true })).toBe(true);
    expect(epanet.score(design).excess).toBe(0);
    expect(Object.values(chosen(design).assets).filter((option) => option !== "keep")).not.toEqual([]);
  });
});

describe("trim", () => {
  it("steps works down until a case forbids it, and notes that case", async () => {
    const { trim, binding, designOf, chosen } = await toolsOn(aStreet());
    const design = designOf({ Long: 250, Short: 250 });
    trim.run(design, [0, 1], [0]);
    expect(chosen(design).choices).toEqual({ Long: 150, Short: "keep" });
    expect([...binding.state.governing]).toEqual([0, -1]);
  });

  it.each([
    [1000, 150, DAYS],
    [0.001, "keep", -1],
  ])("at an energy price of %d leaves a rising main at %s", async (price, size, cause) => {
    const network = aNetwork()
      .reservoir("R", 0)
      .junction("Out")
      .junction("End", { demand: 20 })
      .pump("U", "R", "Out", { curve: [[20, 150]] })
      .tank("T", { elevation: 60, diameter: 60 })
      .pipe("Long", "Out", "End", { length: 1000, diameter: 100 })
      .pipe("Riser", "End", "T")
      .control("LINK U CLOSED IF NODE T ABOVE 3.02")
      .time("Duration", "24:00");
    const source = aProblemSource(network, {
      catalogues,
      decisions: [{ pipes: ["Long"], actions: ["keep", "size"], catalogue: "new" }],
      energy: { loading: "Day", price },
      limits: { minPressure: 0 },
      loadings: [{ name: "Day", period: "extended" }],
    });
    const { trim, binding, designOf, chosen } = await toolsOn(source);
    const [design, epanet] = [designOf({ Long: 150 }), await workbench.epanet(source)];
    expect(epanet.score(design).cost < epanet.score(designOf()).cost).toBe(size === 150);
    trim.run(design, [0], []);
    expect([chosen(design).choices.Long, binding.state.governing[0]]).toEqual([size, cause]);
  });
});

describe("acceptance", () => {
  const index = ProblemIndex.of(workbench.problem(aStreet()));
  const heat = { of: "days", first: 0.01, last: 0.01, quench: 0.5, cold: 1 };
  const point = (cost, more) => ({
    design: index.cheapest,
    cost,
    breach: 0,
    deficit: 0,
    excess: 0,
    troubled: [],
    ...more,
  });
  const shareAccepted = (spent, to, from = point(1e9)) => {
    const [acceptance, random] = [new Acceptance(index, spent), Random.seeded(1)];
    const accepted = Array.from({ length: 4000 }, () =>
      acceptance.accepts(to, from, acceptance.draw(from, heat, random)),
    );
    return accepted.filter(Boolean).length / accepted.length;
  };

  it("takes a step of one temperature uphill one time in e, and none at the end", () => {
    expect(shareAccepted(0, point(1e9 * Math.exp(0.01)))).toBeCloseTo(1 / Math.E, 1);
    expect([shareAccepted(1, point(1.00001e9)), shareAccepted(1, point(0.99e9))]).toEqual([0, 1]);
  });

  it("never trades a breach against cost", () => {
    expect(shareAccepted(0, point(1, { breach: 1 }))).toBe(0);
    expect(shareAccepted(0, point(9e9), point(1, { breach: 1 }))).toBe(1);
  });

  it("raises the penalty of a limit that stays broken, and lowers the other", () => {
    const acceptance = new Acceptance(index, 0.5, [0.1, 0.1]);
    for (let step = 1; step < 20; step++) acceptance.adapt(point(1, { excess: 5 }), step);
    expect([acceptance.penalties[0] < 0.1, acceptance.penalties[1] > 0.1]).toEqual([true, true]);
  });

  it("gives a day up only where its violation would rule the design out", () => {
    const acceptance = new Acceptance(index, 0.3, [0.05, 0.02]);
    const tolerated = acceptance.valueOf(point(1.02e9));
    const excess = acceptance.mostViolation(tolerated, 1e9);
    expect(acceptance.valueOf(point(1e9, { excess }))).toBeCloseTo(tolerated, 9);
    expect(acceptance.mostViolation(tolerated, 1.03e9)).toBeLessThan(0);
  });
});
