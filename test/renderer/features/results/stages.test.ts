import fc from "fast-check";
import { expect, it } from "vitest";
import { evenBudgets, withAllowances } from "../../../../src/renderer/features/results/programme/stages";

it("offers round budgets that pay for everything, with at most a tenth to spare", () => {
  expect(evenBudgets(1_767_926)).toEqual([590_000, 590_000, 590_000]);
  expect(evenBudgets(0, 2)).toEqual([0, 0]);
  const property = fc.property(fc.integer({ min: 1000, max: 2e9 }), fc.integer({ min: 1, max: 30 }), (cost, stages) => {
    const total = evenBudgets(cost, stages).reduce((sum, budget) => sum + budget, 0);
    return total >= cost && total <= 1.1 * cost;
  });
  fc.assert(property, { seed: 1 });
});

it("charges fees on the contingency too", () => {
  expect(withAllowances(1000, { contingency: 20, fees: 10 })).toBeCloseTo(1320);
});
