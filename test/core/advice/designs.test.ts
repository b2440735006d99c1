import { describe, expect, it } from "vitest";
import { differingPipes } from "../../../src/core/analysis/differences";
import { faultsAndWarnings } from "../../../src/core/checks/verdict-warnings";
import { bestWithinBudget, cheapestFeasible, kneeOf } from "../../../src/core/analysis/front-picks";
import { whyThisSize } from "../../../src/core/analysis/why-this-size";
import { aLine, prepared } from "./prepared";

describe("faults", () => {
  it("names each node and pipe beyond its limit", async () => {
    const limits = { minPressure: 30, maxPressure: 50, maxVelocity: 1 };
    const { problem, solver, design } = await prepared(aLine(), { limits }, { P1: 200, P2: 100 });
    expect(await faultsAndWarnings(problem, solver.results(design))).toMatchObject([
      { nodes: ["B"], message: "Node B is 14.8 m below its minimum pressure." },
      { nodes: ["A"], message: "Node A is 7.3 m above its maximum pressure." },
      { links: ["P2"], message: "Pipe P2 is 0.27 m/s above the maximum velocity." },
    ]);
  });

  it("finds none in a feasible design", async () => {
    const { problem, solver, design } = await prepared(aLine(), {}, { P1: 200, P2: 150 });
    expect(await faultsAndWarnings(problem, solver.results(design))).toEqual([]);
  });
});

describe("why this size", () => {
  const explain = async (choices, pipe, overrides = {}) => {
    const { problem, solver, design } = await prepared(aLine(), { currency: "EUR", ...overrides }, choices);
    return whyThisSize(problem, solver, design, pipe);
  };

  it("gives the saving and the nodes that would fail", async () => {
    const why = await explain({ P1: 200, P2: 150 }, "P1");
    expect(why).toMatchObject({ smaller: 150, saving: 30_000, feasible: false, failing: [{ id: "B" }] });
    expect(why.failing[0].shortfall).toBeCloseTo(30 - (40 - 11.07 - 3.07), 1);
    expect(why.message).toBe("150 mm would save €30,000, but node B would be 4.1 m below its minimum pressure.");
  });

  it("says when a smaller size would do, or there is none", async () => {
    expect((await explain({ P1: 300, P2: 150 }, "P1")).message).toContain("every limit would still hold");
    expect(await explain({ P1: 300, P2: 80 }, "P2")).toMatchObject({ smaller: null, saving: 0 });
  });

  it("blames velocity where that is the reason", async () => {
    const { message } = await explain({ P1: 200, P2: 150 }, "P2", { limits: { minPressure: 5, maxVelocity: 1 } });
    expect(message).toContain("Pipe P2 is 0.27 m/s above");
  });

  it("steps from the smallest duplicate to keeping the pipe", async () => {
    const decisions = [{ pipes: ["P2"], actions: ["keep", "duplicate"], catalogue: "new" }];
    expect(await explain({ P2: { duplicate: 80 } }, "P2", { decisions })).toMatchObject({
      smaller: "keep",
      saving: 30_000,
    });
  });
});

describe("picks from a front", () => {
  const frontOf = (...points) =>
    points.map(([cost, deficit]) => ({ cost, deficit, resilience: -deficit, feasible: !deficit }));
  const front = frontOf([10, 100], [20, 60], [30, 15], [60, 8], [100, 0]);

  it("finds the knee, whatever the cheapest design's deficit", () => {
    expect(kneeOf(front, "deficit").cost).toBe(30);
    expect(kneeOf(front, "resilience").cost).toBe(30);
    expect(kneeOf([...frontOf([9, 1e7]), ...front], "deficit").cost).toBe(30);
    expect(kneeOf([], "deficit")).toBeUndefined();
  });

  it("finds the best within a budget and the cheapest feasible", () => {
    expect(bestWithinBudget(front, "deficit", 60).cost).toBe(60);
    expect(bestWithinBudget(front, "deficit", 9)).toBeUndefined();
    expect(cheapestFeasible([...frontOf([120, 0]), ...front]).cost).toBe(100);
  });
});

it("lists the pipes that differ, across units and problems", () => {
  const metric = { unit: "mm", choices: { a: 304.8, b: 200, c: "keep", constructor: "omit" } };
  const imperial = { unit: "in", choices: { a: 12, b: { duplicate: 8 } } };
  expect(differingPipes([metric, imperial])).toEqual([
    { pipe: "b", choices: [200, { duplicate: 8 }] },
    { pipe: "constructor", choices: ["omit", null] },
  ]);
});
