import { describe, expect, it } from "vitest";
import { EpanetSolver } from "../../../src/core/hydraulics/epanet/epanet-solver";
import { isFeasible } from "../../../src/core/problem/score";
import { costOf, largestDesign } from "../../../src/core/problem/design";
import { Random } from "../../../src/core/random";
import { Laplacian } from "../../../src/core/evaluation/sensitivity/laplacian";
import { limitEffects } from "../../../src/core/evaluation/sensitivity/limits";
import { Neighbourhood } from "../../../src/core/evaluation/sensitivity/neighbourhood";
import { sizeForBudget } from "../../../src/core/evaluation/sensitivity/power-sizing";
import { resilienceEffects } from "../../../src/core/evaluation/sensitivity/resilience-effects";
import { mainFlowTree } from "../../../src/core/evaluation/sensitivity/supply-tree";
import { ProblemIndex } from "../../../src/core/evaluation/sensitivity/problem-index";
import { sizeTree } from "../../../src/core/evaluation/sensitivity/tree-sizing";
import { aLoopedNetwork, aNetwork, aProblemSource } from "../../builders";
import { compiled } from "../../builders/compiled";

async function around(source, option) {
  const problem = compiled(source);
  const solver = await EpanetSolver.open(problem, { accuracy: 1e-7 });
  const design = new Uint8Array(problem.decisions.length).fill(option);
  const problemIndex = ProblemIndex.of(problem);
  const snapshots = solver.observe(design);
  return {
    problem,
    solver,
    design,
    problemIndex,
    snapshots,
    near: new Neighbourhood(problemIndex).centreOn(design, snapshots),
  };
}

const branches = (headloss = "H-W", roughness = 120) =>
  aNetwork()
    .headloss(headloss)
    .reservoir("R", 60)
    .junction("A", { demand: 10, elevation: 10 })
    .junction("B", { demand: 15, elevation: 20 })
    .junction("C", { demand: 8, elevation: 5 })
    .junction("D", { demand: 6, elevation: 15 })
    .pipe("P1", "R", "A", { length: 900, roughness, minorLoss: 3 })
    .pipe("P2", "B", "A", { length: 400, roughness })
    .pipe("P3", "A", "C", { length: 700, roughness })
    .pipe("P4", "C", "D", { length: 600, roughness });

describe("Laplacian", () => {
  it("solves a looped network's equations, and knows the resistance across each link", () => {
    const { graph, pattern } = ProblemIndex.of(
      compiled(aProblemSource(aLoopedNetwork({ junctions: 40, loops: 15, reservoirs: 2, seed: 2 }))),
    );
    const random = Random.seeded(1);
    const conductance = Float64Array.from(graph.from, () => 0.1 + random.next());
    const laplacian = new Laplacian(graph, pattern, conductance, graph.isSource);
    laplacian.factorise();
    graph.from.forEach((from, link) => {
      const injected = new Float64Array(graph.nodeCount);
      [injected[from], injected[graph.to[link]]] = [1, -1];
      const head = laplacian.solve(injected.slice());
      expect(laplacian.resistanceAcross(link)).toBeCloseTo(head[from] - head[graph.to[link]], 9);
      const leaving = (node) =>
        graph.linksAt(node).reduce((sum, at) => sum + conductance[at] * (head[node] - head[graph.across(at, node)]), 0);
      expect(
        Math.max(...injected.map((flow, node) => (graph.isSource[node] ? 0 : Math.abs(leaving(node) - flow)))),
      ).toBeLessThan(1e-9);
    });
  });
});

describe("sensitivities against EPANET", () => {
  it.each([
    ["H-W", 120],
    ["D-W", 0.1],
    ["C-M", 0.011],
  ])("on a tree, %s heads are foreseen within 2%%", async (headloss, roughness) => {
    const { solver, near, snapshots } = await around(aProblemSource(branches(headloss, roughness)), 3);
    const effects = new Float64Array(near.count);
    limitEffects(near, { kind: "minimum", loading: 0, index: 3, slack: 0 }, effects);
    effects.forEach((effect, change) => {
      const actual = solver.observe(near.designWith([change]))[0].head[3] - snapshots[0].head[3];
      expect(Math.abs(effect - actual)).toBeLessThan(0.02 * Math.abs(actual) + 1e-4);
    });
  });

  const borehole = branches().junction("Well", { demand: -20 }).pipe("Rising", "Well", "A", { length: 1000 });

  it.each([
    ["loops and two sources", aLoopedNetwork({ junctions: 25, loops: 8, reservoirs: 2, seed: 4 }), 3],
    ["a borehole", borehole, 5],
  ])("with %s, nine tenths of each change in resilience is foreseen", async (_, network, option) => {
    const { solver, near, design } = await around(aProblemSource(network), option);
    const before = solver.score(design).resilience;
    let [error, total] = [0, 0];
    resilienceEffects(near).forEach((lost, change) => {
      const actual = before - solver.score(near.designWith([change])).resilience;
      error += Math.abs(lost - actual);
      total += Math.abs(actual);
    });
    expect(error / total).toBeLessThan(0.1);
  });
});

describe("sizing for fixed flows", () => {
  it.each([{ minPressure: 30 }, { minPressure: 20 }, { minPressure: 20, maxVelocity: 1 }])(
    "finds a tree's cheapest design under %j, as trying all 1,296 does",
    async (limits) => {
      const { problem, solver, problemIndex, design, snapshots } = await around(
        aProblemSource(branches(), { limits }),
        5,
      );
      const all = Array.from({ length: 6 ** 4 }, (_, n) =>
        solver.score(design.map((_, d) => Math.floor(n / 6 ** d) % 6)),
      );
      const [snapshot] = snapshots;
      const pattern = {
        design,
        loading: problem.loadings[0],
        snapshot,
        tree: mainFlowTree(problemIndex, snapshot),
        flow: snapshot.flow,
      };
      const score = solver.score(sizeTree(problemIndex, pattern, () => true));
      expect([isFeasible(score), score.cost]).toEqual([
        true,
        Math.min(...all.filter(isFeasible).map(({ cost }) => cost)),
      ]);
    },
  );

  it("keeps to a budget, and gives the larger flow the larger pipe", async () => {
    const { problem, problemIndex, snapshots } = await around(aProblemSource(branches()), 5);
    const budget = costOf(problem, largestDesign(problem)) / 2;
    const design = sizeForBudget(problemIndex, snapshots, budget);
    expect(costOf(problem, design)).toBeLessThanOrEqual(budget);
    expect(costOf(problem, design)).toBeGreaterThan(0.8 * budget);
    expect(design[0]).toBeGreaterThan(design[3]);
  });
});
