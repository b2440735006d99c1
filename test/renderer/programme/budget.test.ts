import { expect, it } from "vitest";
import { parseBudget } from "../../../src/renderer/programme/budget";

it.each([
  ["2500000", 2_500_000],
  ["$2,500,000", 2_500_000],
  ["2 500 000 €", 2_500_000],
  ["2.5M", 2_500_000],
  ["800 k", 800_000],
  [".5bn", 500_000_000],
  ["0", 0],
])("reads %s, and lets in a cost that is shown as that", (text, amount) => {
  expect(parseBudget(text)).toBeGreaterThan(amount + 0.4);
  expect(parseBudget(text)).toBeLessThan(amount + 1);
});

it.each(["", "M", "plenty", "2,5M", "2.500.000", "-4", "1e6"])("refuses %j", (text) => {
  expect(parseBudget(text)).toBeUndefined();
});
