import { expect, it } from "vitest";
import { pastOpening } from "../../../../src/renderer/runs/chart-series";

it("leaves the first 2% of a run's evaluations out of its convergence", () => {
  const history = [5, 150, 900, 10_000].map((evaluations) => ({ evaluations }));
  expect(pastOpening(history)).toEqual(history.slice(2));
  expect(pastOpening([])).toEqual([]);
});
