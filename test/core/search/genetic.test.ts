import { describe, expect, it } from "vitest";
import { builtInOperator } from "../../../src/core/operators/built-ins";
import { createMutation } from "../../../src/core/operators/mutation";
import { Random } from "../../../src/core/random";
import { Archive } from "../../../src/core/search/front/archive";
import { emptyPopulation } from "../../../src/core/search/baselines/evolution-strategy";
import { hypervolume } from "../../../src/core/search/front/hypervolume";
import { Nsga2 } from "../../../src/core/search/baselines/nsga2";
import { unpackCandidates } from "../../../src/core/search/packing";
import { sampledHypervolume } from "../../../src/core/search/front/sampled-hypervolume";
import { toCandidate } from "../../../src/core/evaluation/candidate";
import { Spea2 } from "../../../src/core/search/baselines/spea2";
import { selectByStrength, strengthFitness } from "../../../src/core/search/baselines/strength";

const LEVELS = 101;
const VARIABLES = 8;
const problem = { decisions: Array.from({ length: VARIABLES }, () => ({ options: new Array(LEVELS) })) };
const UNIT_BOX = { leastCost: 0, leastLoss: 0, cornerCost: 1, cornerLoss: 1 };

/** Zitzler, Deb and Thiele's (2000) problems, on a grid. Their fronts are second = shape(cost). */
const ZDT = {
  ZDT1: { shape: (x) => 1 - Math.sqrt(x), volume: 2 / 3 },
  ZDT2: { shape: (x) => 1 - x * x, volume: 1 / 3 },
};

function advance(search, shape, generations) {
  for (let generation = 0; generation < generations; generation++) {
    search.tell(
      search.ask().map(({ design }) => {
        const [cost, ...rest] = [...design].map((level) => level / (LEVELS - 1));
        const g = 1 + (9 * rest.reduce((sum, x) => sum + x)) / rest.length;
        const score = { cost, deficit: g * shape(cost / g), resilience: 0, excess: 0, margin: 0, converged: true };
        return toCandidate(design, score, "deficit");
      }),
    );
  }
  return search.save();
}

describe.each([
  ["NSGA-II", Nsga2],
  ["SPEA2", Spea2],
])("%s", (_, Search) => {
  const create = (code, state = emptyPopulation(Random.seeded(1))) =>
    new Search({ problem, objective: "deficit", population: 30, mutate: createMutation(code, problem, {}, 1) }, state);

  it.each(Object.entries(ZDT))("spreads its population along the known front of %s", (_, { shape, volume }) => {
    const { population } = advance(create("shift diameter by gaussian 6"), shape, 200);
    const front = new Archive(unpackCandidates(population, "deficit")).members;
    expect(front.length).toBeGreaterThanOrEqual(27);
    expect(Math.max(...front.map(({ cost, second }) => second - shape(cost)))).toBeLessThan(0.02);
    // Thirty evenly spread points leave about 1/60 of the box uncovered.
    expect(hypervolume(front, UNIT_BOX)).toBeGreaterThan(volume - 0.025);
  });

  it("carries on from a saved state as if unbroken", () => {
    const { code } = builtInOperator("GP5");
    const { shape } = ZDT.ZDT1;
    const halfway = structuredClone(advance(create(code), shape, 5));
    expect(advance(create(code, halfway), shape, 5)).toEqual(advance(create(code), shape, 10));
  });
});

describe("SPEA2's selection", () => {
  const objectives = {
    point: (point) => point,
    dominates: (a, b) => a.every((x, i) => x <= b[i]) && a.some((x, i) => x < b[i]),
  };
  const select = (points, size) => selectByStrength(points, size, objectives).map(({ item }) => item);
  const onLine = (...xs) => xs.map((x) => [x, 16 - x]);

  it("sums the strengths of a point's dominators, and adds its density", () => {
    // Strengths are 1, 2, 1 and 0. Density is by the second nearest, in a square of side 4.
    const points = [
      [0, 4],
      [2, 0],
      [3, 1],
      [4, 4],
    ];
    expect(strengthFitness(points, objectives)).toEqual(
      [
        [0, Math.hypot(3, 3)],
        [0, Math.hypot(2, 4)],
        [2, Math.hypot(1, 3)],
        [4, 4],
      ].map(([raw, distance]) => expect.closeTo(raw + 1 / (distance / 4 + 2), 12)),
    );
    expect(select(points, 3)).toEqual(expect.arrayContaining(points.slice(0, 3)));
  });

  it("truncates where points are closest, breaks ties by the next nearest, and keeps the ends", () => {
    expect(select(onLine(0, 1, 8, 10, 16), 4)).toEqual(onLine(0, 8, 10, 16));
    expect(select(onLine(0, 1, 8, 10, 16), 3)).toEqual(onLine(0, 8, 16));
    expect(select(onLine(0, 0, 0, 7, 16, 16), 3)).toEqual(onLine(0, 7, 16));
  });
});

describe("sampled hypervolume", () => {
  it("agrees with the exact form, and gives one front one figure", () => {
    const box = { leastCost: 2, leastLoss: -1, cornerCost: 12, cornerLoss: 3 };
    const measure = sampledHypervolume(box, 40_000);
    const random = Random.seeded(3);
    for (const size of [1, 3, 50]) {
      const points = Array.from({ length: size }, () => ({
        cost: 2 + 11 * random.next(),
        second: 4.5 * random.next() - 1,
        violation: 0,
      }));
      const front = new Archive(points).members;
      // Four standard errors.
      expect(Math.abs(measure(front) - hypervolume(front, box))).toBeLessThan(0.01);
      expect(sampledHypervolume(box, 40_000)(front)).toBe(measure(front));
    }
    expect(measure([{ cost: 3, second: 0, violation: 1 }])).toBe(0);
  });
});
