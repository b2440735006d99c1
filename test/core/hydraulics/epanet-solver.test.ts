import { describe, expect, it } from "vitest";
import { EpanetSolver } from "../../../src/core/hydraulics/epanet/epanet-solver";
import { LINK_ACTIVE, LINK_CLOSED } from "../../../src/core/hydraulics/solver";
import {
  selectionOf,
  designFromChoices,
  figuresOf,
  largestDesign,
  randomDesign,
} from "../../../src/core/problem/design";
import { Random } from "../../../src/core/random";
import { aNetwork, aProblemSource, problemSourceAt, sampleSource } from "../../builders";
import { compiled } from "../../builders/compiled";
import { describeWithShared, sharedPath } from "../../shared-folder";

async function resultsOf(source, choices) {
  const problem = compiled(source);
  const solver = await EpanetSolver.open(problem);
  const results = solver.results(designFromChoices(problem, { choices }));
  solver.close();
  return results;
}

const numbered = (text) => Object.fromEntries(text.split(" ").map((diameter, i) => [i + 1, Number(diameter)]));
const hazenWilliams = (flow, diameter, roughness = 120) =>
  (10.667 * 1000 * (flow / roughness) ** 1.852) / diameter ** 4.871;

describe("one pipe, by hand", () => {
  const line = (pipe = {}) =>
    aNetwork()
      .reservoir("R", 50)
      .junction("A", { elevation: 10, demand: 20 })
      .pipe("P", "R", "A", { length: 1000, diameter: 150, ...pipe });
  const decide = (actions, more = {}) => ({
    decisions: [{ pipes: ["P"], actions, catalogue: "new", reline: { cost: 9, roughness: 140 } }],
    ...more,
  });

  it.each([
    ["size", 100, 40_000, hazenWilliams(0.02, 0.1)],
    ["keep", "keep", 0, hazenWilliams(0.02, 0.15)],
    ["reline", "reline", 9000, hazenWilliams(0.02, 0.15, 140)],
    ["duplicate", { duplicate: 150 }, 65_000, hazenWilliams(0.01, 0.15)],
  ])("%s", async (action, choice, cost, loss) => {
    const { design, loadings } = await resultsOf(aProblemSource(line(), decide([action])), { P: choice });
    expect(design.cost).toBe(cost);
    expect(loadings[0].at.pressure[0]).toBeCloseTo(40 - loss, 2);
    expect(loadings[0].at.flow[0]).toBeCloseTo(0.02, 6);
    expect(design.deficit).toBeCloseTo(Math.max(0, loss - 10), 2);
    expect(design.resilience).toBeCloseTo((10 - loss) / 10, 3);
  });

  it("sums deficits over loadings, whose fixed flows ignore the multiplier", async () => {
    const loadings = [
      { demandMultiplier: 2, extraDemandAt: { A: 5 } },
      { demandMultiplier: 2, demandAt: { A: 30 } },
    ];
    const { design } = await resultsOf(aProblemSource(line(), decide(["keep"], { loadings })), { P: "keep" });
    expect(design.deficit).toBeCloseTo(hazenWilliams(0.045, 0.15) + hazenWilliams(0.03, 0.15) - 20, 2);
  });

  it("takes the pattern at a snapshot's hour, and the worst hour of an extended period", async () => {
    const network = aNetwork()
      .reservoir("R", 50)
      .junction("A", { elevation: 10, demand: 20, pattern: "day" })
      .pattern("day", [1, 2, 0.5])
      .pipe("P", "R", "A", { length: 1000, diameter: 150 });
    for (const loading of [{ time: "1:00" }, { period: "extended", duration: "2:00" }]) {
      const { design } = await resultsOf(aProblemSource(network, decide(["keep"], { loadings: [loading] })), {
        P: "keep",
      });
      expect(design.deficit).toBeCloseTo(hazenWilliams(0.04, 0.15) - 10, 2);
    }
  });

  it.each([
    [{ maxVelocity: 0.6 }, false],
    [{ maxVelocity: 0.7 }, true],
    [{ maxPressure: 37 }, false],
    [{ maxPressure: 37, exempt: ["A"] }, true],
  ])("200 mm gives 0.64 m/s and 37.3 m, so under %j feasible is %s", async (limits, feasible) => {
    const { design } = await resultsOf(aProblemSource(line(), { limits: { minPressure: 30, ...limits } }), { P: 200 });
    expect(design).toMatchObject({ deficit: 0, feasible });
  });

  it("gives a junction that is cut off the same head whether or not a duplicate could have been built", async () => {
    const loadings = [{ closedLinks: ["P"] }];
    const plain = await resultsOf(aProblemSource(line(), decide(["keep"], { loadings })), { P: "keep" });
    const problem = compiled(aProblemSource(line(), decide(["keep", "duplicate"], { loadings })));
    const solver = await EpanetSolver.open(problem);
    const [kept, duplicated] = ["keep", { duplicate: 100 }].map((P) => designFromChoices(problem, { choices: { P } }));
    for (let round = 0; round < 2; round++) {
      expect(solver.score(kept).deficit / plain.design.deficit).toBeCloseTo(1, 6);
      expect(solver.results(kept).loadings[0].times).toEqual([0]);
      expect(solver.score(duplicated).deficit).toBeCloseTo(hazenWilliams(0.02, 0.1) - 10, 1);
    }
    solver.close();
  });

  it("calls a design that EPANET cannot balance infeasible", async () => {
    const network = line().pipe("Q", "R", "A").option("Trials", 1).option("Unbalanced", "Stop");
    const { design, loadings } = await resultsOf(aProblemSource(network), { P: 300, Q: 80 });
    expect([design.deficit, design.feasible, loadings[0].converged]).toEqual([0, false, false]);
  });
});

describe("published designs", () => {
  it.each([
    ["two-loop", numbered("18 10 16 4 16 10 10 1"), 419_000],
    [
      "hanoi",
      numbered("40 40 40 40 40 40 40 40 40 30 24 24 20 16 12 12 16 24 20 40 20 12 40 30 30 20 12 12 16 12 12 16 16 24"),
      6_081_128,
    ],
    [
      "new-york",
      Object.fromEntries(
        Array.from({ length: 21 }, (_, i) => {
          const duplicate = { 7: 144, 16: 96, 17: 96, 18: 84, 19: 72, 21: 72 }[i + 1];
          return [i + 1, duplicate ? { duplicate } : "keep"];
        }),
      ),
      38_643_523,
    ],
  ])("%s is feasible at its known cost", async (name, choices, cost) => {
    const { design } = await resultsOf(sampleSource(name), choices);
    expect([Math.round(design.cost), design.feasible]).toEqual([cost, true]);
  });
});

const awkwardSource = (change = (network) => network) =>
  aProblemSource(
    change(
      aNetwork()
        .reservoir("R", 20)
        .tank("T", { elevation: 50, level: 3, diameter: 8 })
        .junction("S")
        .junction("A", { demand: 10, pattern: "day" })
        .junction("B", { demand: 12, pattern: "day" })
        .junction("C", { demand: 6 })
        .junction("D", { demand: 2 })
        .pattern("day", [0.4, 1.6, 1, 0.3])
        .pump("U", "R", "S", { curve: [[35, 40]] })
        .pipe("P1", "S", "A", { minorLoss: 4.7 })
        .pipe("P2", "A", "B", { status: "CV", minorLoss: 0.3 })
        .pipe("P3", "A", "C", { minorLoss: 11 })
        .pipe("P4", "C", "B", { status: "Closed" })
        .pipe("P5", "B", "T")
        .valve("V", "C", "D", { setting: 31 })
        .control("LINK U CLOSED IF NODE T ABOVE 4")
        .control("LINK U OPEN IF NODE T BELOW 2"),
    ),
    {
      decisions: [
        {
          pipes: ["P1", "P3", "P5"],
          actions: ["size", "keep", "reline", "duplicate"],
          catalogue: "new",
          reline: { cost: 5, roughness: 135 },
        },
        { pipes: ["P2", "P4"], actions: ["size", "omit"], catalogue: "new" },
      ],
      limits: { minPressure: 30, maxVelocity: 1.5 },
      loadings: [
        { period: "extended", duration: "6:00" },
        { closedLinks: ["P2"], extraDemandAt: { B: 20 } },
      ],
    },
  );

describe("with minor losses, a check valve, a pump and a tank", () => {
  it.each([
    ["as it is", (network) => network],
    ["with pressure-driven demand", (network) => network.option("Demand Model", "PDA").option("Required Pressure", 40)],
    ["with leaks and an emitter", (network) => network.row("LEAKAGE", "P3", 20, 0.1).row("EMITTERS", "B", 0.5)],
  ])("a score does not depend on the designs before it, %s", async (_, change) => {
    const problem = compiled(awkwardSource(change));
    const used = await EpanetSolver.open(problem);
    const random = Random.seeded(3);
    for (let i = 0; i < 40; i++) {
      const design = randomDesign(problem, random);
      const fresh = await EpanetSolver.open(problem);
      expect(used.score(design)).toEqual(fresh.score(design));
      fresh.close();
    }
    used.close();
  });

  it("observes an earlier design as it was, statuses included", async () => {
    const problem = compiled(awkwardSource());
    const solver = await EpanetSolver.open(problem);
    const design = largestDesign(problem);
    const first = structuredClone(solver.observe(design));
    solver.score(new Uint8Array(design.length));
    expect(solver.observe(design)).toEqual(first);
    const statusOf = (id) => first[1].status[problem.network.links.findIndex((link) => link.id === id)];
    expect([statusOf("P2"), statusOf("V")]).toEqual([LINK_CLOSED, LINK_ACTIVE]);
    solver.close();
  });
});

describeWithShared("the public benchmarks", () => {
  it("two-reservoir's known design has its published cost and resilience", async () => {
    const choices = { 1: "keep", 4: { duplicate: 356 }, 5: "keep", 6: 305, 8: 203, 11: 254, 13: 152, 14: 203 };
    const { design } = await resultsOf(problemSourceAt(sharedPath("benchmarks/two-reservoir/problem.json")), choices);
    expect([Math.round(design.cost), design.feasible]).toEqual([1_750_103, true]);
    expect(design.resilience).toBeCloseTo(0.14902, 5);
  });

  it.each(["anytown", "balerma", "exeter", "fossolo", "l-town-district", "modena", "new-york", "two-reservoir"])(
    "%s scores as the independent reference does",
    async (name) => {
      const { readProblem, referenceEvaluator } = await import(sharedPath("tools/reference.mjs"));
      const path = sharedPath("benchmarks", name, "problem.json");
      const reference = await referenceEvaluator(readProblem(path));
      const problem = compiled(problemSourceAt(path));
      const solver = await EpanetSolver.open(problem);
      const random = Random.seeded(5);
      for (const design of [largestDesign(problem), randomDesign(problem, random), randomDesign(problem, random)]) {
        const [ours, theirs] = [
          figuresOf(problem.units, solver.score(design)),
          reference(selectionOf(problem, design).choices),
        ];
        for (const key of ["cost", "deficit", "resilience"]) {
          expect(Math.abs(ours[key] - theirs[key]), key).toBeLessThan(1e-4 * (1 + Math.abs(theirs[key])));
        }
      }
      solver.close();
    },
  );
});
