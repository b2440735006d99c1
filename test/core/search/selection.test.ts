import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dominates } from "../../../src/core/evaluation/candidate";
import { crowdingDistances, selectByRankAndCrowding } from "../../../src/core/search/baselines/selection";

/** The definition, with no shortcuts: peel off fronts, and take the least crowded of the one that does not fit. */
function plainSelection(candidates, count) {
  if (count === 0 || candidates.length === 0) return [];
  const front = candidates.filter((a) => !candidates.some((b) => dominates(b, a))).sort((a, b) => a.cost - b.cost);
  const rest = candidates.filter((candidate) => !front.includes(candidate));
  if (front.length <= count) return [...front, ...plainSelection(rest, count - front.length)];
  const distances = crowdingDistances(front);
  const order = [...front.keys()].sort((a, b) => distances[b] - distances[a] || a - b);
  return order.slice(0, count).map((index) => front[index]);
}

describe("selectByRankAndCrowding", () => {
  // Short and long lists are sorted in different ways.
  it.each([
    [1, 30],
    [100, 150],
  ])("follows its definition for %i to %i candidates", (minLength, maxLength) => {
    const point = fc.tuple(fc.nat(200), fc.nat(2), fc.nat(9));
    const follows = (points, count) => {
      const candidates = points.map(([cost, behind, luck], id) => ({
        id,
        cost,
        second: 200 - cost + 3 * behind * behind * behind,
        violation: luck === 0 ? 1 : 0,
      }));
      expect(selectByRankAndCrowding(candidates, count)).toEqual(plainSelection(candidates, count));
    };
    const points = fc.array(point, { minLength, maxLength, size: "max" });
    fc.assert(fc.property(points, fc.integer({ min: 1, max: maxLength / 2 }), follows), { seed: 1, numRuns: 60 });
  });
});
