import { afterAll, describe, expect, it } from "vitest";
import { openSolver } from "../../../../src/core/hydraulics/open-solver";
import { isFeasible } from "../../../../src/core/problem/score";
import { existingDesign } from "../../../../src/core/problem/design";
import { anOperatedProblem } from "./operated-network";

const problem = anOperatedProblem({ junctions: 16, loops: 5, seed: 3, features: ["levelControls", "tank"] });
const design = existingDesign(problem);
const { solver } = await openSolver(problem, { engine: "auto", cache: true });
const whole = solver.score(design);
const snapshots = solver.observe(design);
const breach = whole.deficit + whole.excess;
afterAll(() => solver.close());

function scoreWithin(bound) {
  solver.reset();
  return solver.score(design, undefined, { breach: Infinity, cost: Infinity, ...bound });
}

describe("a bound on a period", () => {
  it("changes nothing for a design that stays within it", () => {
    expect(scoreWithin({ breach, cost: whole.cost + 2 * breach + 1e-6, breachPrice: 2 })).toEqual(whole);
  });

  it.each([
    ["its breach", { breach: 0 }],
    ["its energy", { cost: whole.cost - 0.9 * whole.energyCost }],
    ["the price of its breach", { cost: whole.cost, breachPrice: 1e6 }],
  ])("stops a design for %s, with figures that are no worse than the whole period's", (_, bound) => {
    const score = scoreWithin(bound);
    expect(score.stoppedEarly).toBe(true);
    expect(isFeasible(score)).toBe(false);
    expect(score.energyCost).toBeLessThan(whole.energyCost);
    expect(score.deficit + score.excess).toBeLessThanOrEqual(breach);
  });

  it("leaves nothing half solved for the cache or for an observer", () => {
    scoreWithin({ breach: 0 });
    expect(solver.observe(design)).toEqual(snapshots);
    expect(solver.score(design)).toEqual(whole);
  });
});
