import { expect } from "vitest";
import { EpanetSolver } from "../../../../src/core/hydraulics/epanet/epanet-solver";
import { Kernel } from "../../../../src/core/hydraulics/kernel/kernel";
import { readNetwork } from "../../../../src/core/network/read-network";
import { compileProblem } from "../../../../src/core/problem/compile";
import { Pricing } from "../../../../src/core/problem/cost";
import { randomDesign } from "../../../../src/core/problem/design";
import { parseProblemFile } from "../../../../src/core/problem/read-problem";
import { Random } from "../../../../src/core/random";
import { aProblemSource } from "../../../builders";

const PHYSICAL_PRESSURE = 500;

export const problemOf = ({ file, networkBytes, networkName }) =>
  compileProblem(parseProblemFile(JSON.stringify(file), "problem.json"), readNetwork(networkBytes, networkName));

export const aProblem = (network, overrides) => problemOf(aProblemSource(network, overrides));

export const widest = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);

export function mutated(problem, parent, random) {
  const child = parent.slice();
  for (let changes = 1 + random.below(4); changes > 0; changes--) {
    const decision = random.below(child.length);
    child[decision] = random.below(problem.decisions[decision].options.length);
  }
  return child;
}

/** A random design that favours the larger options, since most wholly random ones have absurd pressures. */
export function generousDesign(problem, random) {
  const other = randomDesign(problem, random);
  return randomDesign(problem, random).map((option, decision) => Math.max(option, other[decision]));
}

function expectSameSolution(problem, ours, theirs) {
  const { score, snapshots } = theirs;
  snapshots.forEach(({ head, flow, demand }, loading) => {
    expect(widest(ours.snapshots[loading].head, head)).toBeLessThan(0.001);
    // Heads say little about the flow in a wide pipe that carries almost none.
    const slack = 3e-4 + 1e-4 * Math.max(...flow.map(Math.abs));
    expect(widest(ours.snapshots[loading].flow, flow)).toBeLessThan(slack);
    expect(widest(ours.snapshots[loading].demand, demand)).toBeLessThan(slack);
  });
  const sumSlack = 1e-4 * problem.network.nodes.length * problem.loadings.length;
  expect(ours.score.cost).toBe(score.cost);
  expect(ours.score.failing).toBe(score.failing);
  expect(ours.score.margin).toBeCloseTo(score.margin, 2.7);
  expect(Math.abs(ours.score.deficit - score.deficit)).toBeLessThan(sumSlack);
  expect(Math.abs(ours.score.excess - score.excess)).toBeLessThan(sumSlack);
  expect(Math.abs(ours.score.resilience - score.resilience)).toBeLessThan(1e-4 * (1 + score.resilience ** 2));
}

/**
 * Solves a chain of designs, each from the one before, and expects a tightly converged EPANET's results wherever its
 * pressures are physical. Returns the solutions compared, and how many designs the kernel alone gave up on.
 */
export async function expectAgreement(problem, { designs = 8, seed = 1, draw = generousDesign } = {}) {
  const random = Random.seeded(seed);
  const kernel = await Kernel.open(problem);
  const epanet = await EpanetSolver.open(problem, { accuracy: 1e-6 });
  const isPhysical = ({ head }) =>
    problem.network.nodes.every(({ elevation }, node) => Math.abs(head[node] - elevation) < PHYSICAL_PRESSURE);
  const outcome = { compared: [], givenUp: 0 };
  try {
    for (let i = 0, parent; i < designs; i++) {
      const design = i % 2 ? mutated(problem, parent, random) : draw(problem, random);
      const score = kernel.score(design, parent);
      const theirs = { score: epanet.score(design), snapshots: epanet.observe(design) };
      parent = design;
      if (!theirs.score.converged || !theirs.snapshots.every(isPhysical)) continue;
      if (!score) outcome.givenUp++;
      else {
        const ours = { score: Pricing.of(problem).score(design, score), snapshots: kernel.snapshots() };
        expectSameSolution(problem, ours, theirs);
        outcome.compared.push({ ours, theirs });
      }
    }
  } finally {
    epanet.close();
  }
  return outcome;
}
