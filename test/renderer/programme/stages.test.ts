import fc from "fast-check";
import { expect, it } from "vitest";
import { withAllowances } from "../../../src/core/programme/allowances";
import { offeredBudgets } from "../../../src/renderer/programme/stages";

it("offers round budgets that pay for everything, with at most a tenth to spare", () => {
  expect(offeredBudgets(1_767_926, 0, 3)).toEqual([590_000, 590_000, 590_000]);
  expect(offeredBudgets(0, 0, 2)).toEqual([0, 0]);
  expect(offeredBudgets(1000, 795, 3)).toEqual([800, 100, 100]);
  const [money, count] = [fc.integer({ min: 1000, max: 2e9 }), fc.integer({ min: 1, max: 30 })];
  const property = fc.property(money, fc.integer({ min: 0, max: 100 }), count, (cost, percent, stages) => {
    const budgets = offeredBudgets(cost, (cost * percent) / 100, stages);
    const total = budgets.reduce((sum, budget) => sum + budget, 0);
    return budgets[0] >= (cost * percent) / 100 && total >= cost && total <= 1.1 * cost;
  });
  fc.assert(property, { seed: 1 });
});

it("charges fees on the contingency too", () => {
  expect(withAllowances({ worksCost: 1000 }, { contingency: 20, fees: 10 }).cost).toBeCloseTo(1320);
});
