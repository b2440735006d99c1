import { expect, it } from "vitest";
import { logScale, needsLogScale, tickText } from "../../../../src/renderer/runs/front-axis";

it("chooses the log scale only where the far end would flatten the rest", () => {
  expect(needsLogScale([500_000, 1000, 200, 30, 2, 0])).toBe(true);
  expect(needsLogScale([40, 30, 20, 10, 0])).toBe(false);
  expect(needsLogScale([0])).toBe(false);
});

it("keeps zero on the log scale, and labels each mark with the deficit that is drawn there", () => {
  const { place, label } = logScale(500_000);
  expect([0, 0.5, 1, 10, 100_000].map(place)).toEqual([0, 0.5, 1, 2, 6]);
  expect([0, 1, 2, 6].map(label)).toEqual(["0", "1", "10", "100,000"]);
  expect(logScale(3).label(1)).toBe("0.01");
});

it("tells close marks apart", () => {
  expect([6_080_000, 6_082_000].map(tickText)).toEqual(["6.08M", "6.082M"]);
});
