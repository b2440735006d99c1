import fc from "fast-check";
import { expect, it } from "vitest";
import { costGap, wholeParts } from "../../../src/core/compare/cost-gap";
import { assetsThatDiffer, pipesThatDiffer } from "../../../src/core/compare/differing-works";
import { wholeGap } from "../../../src/core/compare/whole-gap";
import { compileProblem } from "../../../src/core/problem/compile";
import { costOf, designFromChoices, selectionOf, randomDesign } from "../../../src/core/problem/design";
import { Random } from "../../../src/core/random";
import { aProblemFile, CATALOGUE } from "../../builders";
import { aPumpedTown, EVERY_KIND } from "../../builders/pumped-town";

const network = aPumpedTown().build();
const problemOf = (overrides, on = network) => compileProblem(aProblemFile({ ...EVERY_KIND, ...overrides }), on);
const KEPT = { Storage: "keep", Plant: "keep", Levels: "keep", Zone: "keep" };
const priced = (problem, choices, assets = {}, energyCost = 0) => ({
  problem,
  design: designFromChoices(problem, { choices, assets: { ...KEPT, ...assets } }),
  energyCost,
});
const US = { diameter: "in", length: "ft", pressure: "psi" };
const inUsUnits = (sizes) => sizes.map(({ diameter, cost }) => ({ diameter: diameter / 25.4, cost: cost * 0.3048 }));
const sum = (values) => values.reduce((total, value) => total + value, 0);

it("gives each cause its part, as worked by hand", () => {
  const a = priced(problemOf({ siteCost: 100 }), { Main: { duplicate: 100 }, Spur: "keep" }, { Storage: "+200" }, 70);
  const dearer = {
    catalogues: { new: [CATALOGUE[0], { diameter: 100, cost: 50 }, CATALOGUE[2]] },
    assets: EVERY_KIND.assets.map((asset) =>
      asset.tank ? { ...asset, options: [{ ...asset.options[0], cost: 9500 }] } : asset,
    ),
    siteCost: 130,
    fixedCost: 11,
  };
  const b = priced(problemOf(dearer), { Main: { duplicate: 150 }, Spur: 100 }, { Storage: "+200", Plant: "add" }, 50);
  const gap = costGap(a, b);
  // Main is 1,500 m and Spur 800 m. They do not touch, so they are two sites.
  expect(gap.parts).toEqual({
    prices: 1500 * (50 - 40) + 500 + 30,
    scope: 1500 * (65 - 50) + 800 * 50,
    plant: 6000,
    sites: 130,
    energy: -20,
    fixed: 11,
  });
  expect(gap.pipes).toEqual([
    { pipe: "Main", prices: 15_000, scope: 22_500 },
    { pipe: "Spur", prices: 0, scope: 40_000 },
  ]);
});

it("finds no difference between one design in two systems of units", () => {
  const metric = priced(problemOf({}), { Main: { duplicate: 100 }, Spur: 150 });
  const us = problemOf({ units: US, catalogues: { new: inUsUnits(CATALOGUE.slice(0, 3)) } });
  const gap = costGap(metric, priced(us, { Main: { duplicate: 100 / 25.4 }, Spur: 150 / 25.4 }));
  expect(gap.pipes).toEqual([]);
  expect(Object.values(wholeParts(gap))).toEqual([0, 0, 0, 0, 0, 0]);
});

it("follows a renamed pipe, and counts its new length as scope", () => {
  const a = priced(problemOf({}), { Main: "keep", Spur: 100 });
  const links = network.links.map((link) => (link.id === "Spur" ? { ...link, id: "Lane", length: 900 } : link));
  const decisions = [EVERY_KIND.decisions[0], { ...EVERY_KIND.decisions[1], pipes: ["Lane"] }];
  const b = priced(problemOf({ decisions }, { ...network, links }), { Main: "keep", Lane: 100 });
  expect(costGap(a, b, new Map([["Spur", "Lane"]])).pipes).toEqual([{ pipe: "Lane", prices: 0, scope: 100 * 40 }]);
});

it("adds up to the gap in cost for any two designs of any two problems on a network", () => {
  const money = fc.double({ min: 0, max: 900, noNaN: true });
  const side = fc.record({
    us: fc.boolean(),
    sizes: fc.subarray(CATALOGUE, { minLength: 1 }),
    rise: fc.double({ min: 0.5, max: 2, noNaN: true }),
    pipes: fc.subarray(["Main", "Riser", "Spur"], { minLength: 1 }),
    actions: fc.subarray(["size", "keep", "omit", "duplicate", "reline"], { minLength: 1 }),
    together: fc.boolean(),
    route: fc.boolean(),
    assets: fc.subarray(EVERY_KIND.assets),
    siteCost: fc.oneof(fc.constant(0), money),
    fixedCost: money,
    energyCost: money,
    seed: fc.nat(),
  });
  const build = ({ us, sizes, rise, pipes, actions, together, route, assets, energyCost, seed, ...costs }) => {
    const risen = (items) => items.map((item) => ({ ...item, cost: item.cost * rise }));
    const problem = problemOf({
      ...costs,
      ...(us && { units: US }),
      catalogues: { new: risen(us ? inUsUnits(sizes) : sizes).map((size) => ({ ...size, roughness: 130 })) },
      newPipes: route ? [{ id: "Link", from: "A", to: "C", length: 333 }] : [],
      decisions: [
        { pipes, actions, together, catalogue: "new", reline: { cost: 7 * rise, roughness: 140 } },
        ...(route ? [{ pipes: ["Link"], actions: ["size", "omit"], catalogue: "new" }] : []),
      ],
      assets: assets.map((asset) => ({ ...asset, options: risen(asset.options) })),
    });
    return { problem, design: randomDesign(problem, Random.seeded(seed)), energyCost };
  };
  const check = (...sides) => {
    const [a, b] = sides.map(build);
    const [from, to] = [a, b].map(({ problem, design, energyCost }) => costOf(problem, design) + energyCost);
    const gap = costGap(a, b);
    expect(sum(Object.values(gap.parts))).toBeCloseTo(to - from, 4);
    const whole = wholeParts(gap);
    expect(sum(Object.values(whole))).toBe(Math.round(gap.to) - Math.round(gap.from));
    for (const part in whole) expect(Math.abs(whole[part] - gap.parts[part])).toBeLessThan(1.5);

    // The rows that Compare lists add up to their parts too.
    const printed = wholeGap(gap);
    const chosen = [a, b].map(({ problem, design }) => ({ file: problem.file, design: selectionOf(problem, design) }));
    expect(sum(pipesThatDiffer(chosen, [printed]).map(({ pipe }) => printed.pipes.get(pipe) ?? 0))).toBe(whole.scope);
    expect(sum(assetsThatDiffer(chosen, [printed]).map(({ name }) => printed.assets.get(name) ?? 0))).toBe(whole.plant);
  };
  fc.assert(fc.property(side, side, check), { seed: 25, numRuns: 200 });
});
