import { describe, expect, it } from "vitest";
import { builtInOperator } from "../../../src/core/operators/built-ins";
import { aProblemSource, aSmallLoop, sampleSource } from "../../builders";
import { aMixedTown } from "../../builders/mixed-town";
import { aPumpedTown, EVERY_KIND } from "../../builders/pumped-town";
import { aTown } from "../../builders/town";
import { allFeasible, cheapestFound, searched } from "./exhaustive";

/** The exported file and the solver's own model give pumping bills that differ in their last digits. */
const near = (cost) => expect.closeTo(cost, -Math.log10(2e-4 * cost));
const entries = ({ choices, assets }) => Object.entries({ ...choices, ...assets });
const changesBetween = (a, b) =>
  entries(a).filter(([name, choice]) => ({ ...b.choices, ...b.assets })[name] !== choice);
const known = new Map();
const feasibleIn = async (seed) => known.get(seed) ?? known.set(seed, await allFeasible(aMixedTown(seed))).get(seed);

describe("a town with days, energy, fires, an outage, plant and a route", () => {
  it.each([1, 2, 3, 4, 5, 6])("gets its cheapest design from the search alone (seed %d)", async (seed) => {
    const [best] = await feasibleIn(seed);
    const found = await cheapestFound(aMixedTown(seed), { seed, evaluations: 2500, frontSize: 2 });
    expect(found).toMatchObject({ engine: "kernel", cost: near(best.cost) });
  });

  it.each([1, 3])("is proven, and ends early, where every design can be tried (%d workers)", async (workers) => {
    const [best] = await feasibleIn(1);
    const result = await searched(aMixedTown(1), { workers, evaluations: 50_000, without: [], frontSize: 2 });
    expect([result.proven, result.front.at(-1).cost]).toEqual([true, near(best.cost)]);
    expect(result.evaluations).toBeLessThan(25_000);
  });

  it("is not called proven on a budget too small to try every design", async () => {
    expect(await searched(aMixedTown(1), { evaluations: 100, without: [] })).not.toHaveProperty("proven");
  });

  it("costs no more for having one more option", async () => {
    const { file } = aMixedTown(2);
    const settings = { evaluations: 2500, frontSize: 2 };
    const fewer = await cheapestFound(aMixedTown(2, { assets: file.assets.toSpliced(2, 1) }), settings);
    expect((await cheapestFound(aMixedTown(2), settings)).cost).toBeLessThanOrEqual(fewer.cost * 1.0001);
  });

  it.each(["auto", "nsga2"])("never loses a feasible design that %s is given", async (algorithm) => {
    const [{ cost, ...given }] = await feasibleIn(4);
    const found = await cheapestFound(aMixedTown(4), { algorithm, workers: 2, evaluations: 4, startFrom: [given] });
    expect(found.cost).toEqual(near(cost));
  });

  it.each(["auto", "es"])("keeps what is locked under %s, and optimises the rest", async (algorithm) => {
    const all = await feasibleIn(1);
    const { choices, assets } = all.findLast((one) => one.assets.Store === "Wider" && one.choices.Cut === 200);
    const best = all.find((one) => one.assets.Store === "Wider" && one.choices.Cut === 200);
    const settings = { algorithm, evaluations: 1200, frontSize: 6, startFrom: [{ choices, assets }] };
    const { front } = await searched(aMixedTown(1), { ...settings, lock: ["Cut", "Store"] });
    expect(best.cost).toBeGreaterThan(all[0].cost);
    expect(front.at(-1)).toMatchObject({ feasible: true, cost: near(best.cost) });
    for (const design of front) expect([design.choices.Cut, design.assets.Store]).toEqual([200, "Wider"]);
  });

  it("refuses a lock on what is not decided", async () => {
    await expect(searched(aMixedTown(1), { evaluations: 10, lock: ["Climb"] })).rejects.toThrow(/"Climb"/);
  });
});

describe("the fewest changes", () => {
  const loop = aProblemSource(aSmallLoop(), {
    decisions: [{ pipes: ["P2", "P3", "P4", "P5"], actions: ["size"], catalogue: "new" }],
    loadings: [{ name: "Peak", demandMultiplier: 3 }],
  });
  const keep = { Pump: "keep", Levels: "keep", Store: "Wider", Setting: "keep" };
  it.each([
    [
      "a mixed town",
      aMixedTown(5),
      { choices: { Trunk: 200, Wharf: "keep", Lane: "reline", Cut: "omit" }, assets: keep },
    ],
    ["a plain loop", loop, { choices: { P2: 80, P3: 80, P4: 300, P5: 80 }, assets: {} }],
  ])("mend %s, and then at the least cost", async (_, source, from) => {
    const all = await allFeasible(source);
    const [best] = all.toSorted((a, b) => changesBetween(a, from).length - changesBetween(b, from).length);
    const result = await searched(source, { evaluations: 2500, startFrom: [from], fewestChanges: true });
    const found = result.front.find(({ feasible }) => feasible);
    expect([best.cost > all[0].cost, changesBetween(best, from).length > 0]).toEqual([true, true]);
    expect([changesBetween(found, from).length, found.cost]).toEqual([
      changesBetween(best, from).length,
      near(best.cost),
    ]);
    expect(result.history.at(-1).cheapestFeasible).toEqual(near(best.cost));
  });
});

describe.each([
  ["plain loadings", () => sampleSource("two-loop")],
  ["fires", () => aTown()],
  ["days", () => aProblemSource(aPumpedTown(), EVERY_KIND)],
  ["everything", () => aMixedTown(1)],
])("on a problem with %s", (_, sourceOf) => {
  const run = (settings) => searched(sourceOf(), { evaluations: 2500, frontSize: 2, ...settings });
  const partsOf = ({ shares }) => shares.map(({ name }) => name);

  it("leaves out the parts that it is told to, and uses the operator that it is given", async () => {
    const parts = ["shake", "resize", "trade", "evolved"];
    const operator = { name: "own", code: builtInOperator("GP1").code };
    const [whole, cut] = [await run({}), await run({ operator, without: [...parts, "exhaustive"] })];
    expect(partsOf(whole)).toEqual(expect.arrayContaining(parts.slice(0, 3)));
    expect(partsOf(cut).filter((part) => [...parts, "own"].includes(part))).toEqual(["own"]);
  });
});
