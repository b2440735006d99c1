import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Reserve } from "../../../src/core/optimise/reserve";
import { Archive } from "../../../src/core/search/front/archive";
import { hypervolume } from "../../../src/core/search/front/hypervolume";
import { packCandidates, unpackCandidates } from "../../../src/core/search/packing";
import { dominates, toCandidate } from "../../../src/core/evaluation/candidate";
import { selectByRankAndCrowding, sortIntoFronts } from "../../../src/core/search/baselines/selection";
import { thinFront } from "../../../src/core/search/front/thinning";

const point = (cost, deficit, more = {}) =>
  toCandidate(
    Uint8Array.of(cost, deficit),
    {
      cost,
      deficit,
      resilience: 0,
      excess: 0,
      margin: -deficit,
      converged: true,
      energyCost: 0,
      failing: 0,
      warnings: 0,
      ...more,
    },
    "deficit",
  );
const pairs = (candidates) => candidates.map(({ cost, second }) => [cost, second]);
const points = fc.array(
  fc
    .tuple(fc.nat(9), fc.nat(9), fc.constantFrom(0, 0, 0, 1))
    .map(([cost, deficit, excess]) => point(cost, deficit, { excess })),
  { minLength: 1, maxLength: 40 },
);
const SEEDED = { seed: 1, numRuns: 200 };
const BOX = { leastCost: 0, leastLoss: 0, cornerCost: 10, cornerLoss: 10 };

describe("Archive", () => {
  it("holds just what nothing dominates, in order of cost", () => {
    const property = fc.property(points, (all) => {
      const undominated = all.filter((one) => !all.some((other) => dominates(other, one)));
      expect(pairs(new Archive(all).members).map(String)).toEqual([...new Set(pairs(undominated).map(String))].sort());
    });
    fc.assert(property, SEEDED);
  });

  it("prefers any balanced design to one that the solver could not balance", () => {
    const archive = new Archive([point(1, 0, { converged: false }), point(9, 9, { excess: 50 })]);
    expect(pairs(archive.members)).toEqual([[9, 9]]);
  });
});

describe("hypervolume", () => {
  it("equals a count of the dominated unit squares", () => {
    const property = fc.property(points, (all) => {
      let squares = 0;
      for (let cell = 0; cell < 100; cell++) {
        squares += Number(
          all.some((one) => !one.violation && one.cost <= cell % 10 && one.second <= Math.floor(cell / 10)),
        );
      }
      expect(hypervolume(new Archive(all).members, BOX)).toBeCloseTo(squares / 100, 12);
    });
    fc.assert(property, SEEDED);
  });

  it("gives nothing for points beyond the reference point", () => {
    expect(hypervolume([point(0, 12), point(5, 6), point(11, 0)], BOX)).toBeCloseTo(0.2, 12);
  });
});

describe("selection", () => {
  it("ranks each candidate just behind those that dominate it", () => {
    const property = fc.property(points, (all) => {
      const rankOf = (one) => Math.max(-1, ...all.filter((other) => dominates(other, one)).map(cached)) + 1;
      const ranks = new Map();
      const cached = (one) => ranks.get(one) ?? ranks.set(one, rankOf(one)).get(one);
      sortIntoFronts(all).forEach((front, rank) => front.forEach((one) => expect(cached(one)).toBe(rank)));
    });
    fc.assert(property, SEEDED);
  });

  it("breaks ties in rank by keeping the ends and the least crowded", () => {
    const all = [point(0, 9), point(1, 8), point(2, 7), point(6, 2), point(9, 0), point(7, 7)];
    expect(pairs(selectByRankAndCrowding(all, 3)).sort()).toEqual([
      [0, 9],
      [6, 2],
      [9, 0],
    ]);
  });
});

describe("thinFront", () => {
  it("keeps both ends and the point that adds most", () => {
    const front = [point(0, 10), point(1, 9), point(2, 2), point(8, 1), point(10, 0)];
    expect(pairs(thinFront(front, 3, BOX))).toEqual([
      [0, 10],
      [2, 2],
      [10, 0],
    ]);
  });
});

describe("Reserve", () => {
  it("keeps a dearer design with room to spare behind many that barely pass", () => {
    const barely = Array.from({ length: 20 }, (_, i) => point(i, 0, { margin: 1e-5 }));
    const reserve = new Reserve([...barely, point(50, 0, { margin: 0.2 }), point(0, 1)]);
    expect(reserve.members.map(({ cost }) => cost)).toEqual([0, 1, 2, 3, 50]);
  });
});

it("packing gives candidates back unchanged", () => {
  const all = [point(1, 2), point(3, 0, { converged: false, margin: Infinity })];
  expect(unpackCandidates(packCandidates(all), "deficit")).toEqual(all);
  expect(unpackCandidates(packCandidates([]), "deficit")).toEqual([]);
});
