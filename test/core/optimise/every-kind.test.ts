import { expect, it } from "vitest";
import { aProblemSource, CATALOGUE } from "../../builders";
import { aPumpedTown, EVERY_KIND } from "../../builders/pumped-town";
import { bestOfAll, cheapestFound } from "./exhaustive";

const [small, medium, large] = CATALOGUE.map((size) => ({ ...size, roughness: 130 }));

it("finds the optimum of all 1,296 designs with pipes, a route, a tank, pumps, levels, a valve and energy", async () => {
  const source = aProblemSource(aPumpedTown(), {
    ...EVERY_KIND,
    catalogues: { main: [medium, large], street: [small, medium] },
    newNodes: [{ id: "Bend", elevation: 3 }],
    newPipes: [
      { id: "Out", from: "Zone", to: "Bend", length: 100 },
      { id: "In", from: "Bend", to: "C", length: 150 },
    ],
    decisions: [
      { pipes: ["Main"], actions: ["keep", "duplicate"], catalogue: "main" },
      { pipes: ["Riser"], actions: ["keep", "reline"], reline: { cost: 5, roughness: 140 } },
      { pipes: ["Spur"], actions: ["keep", "size"], catalogue: "main", noSmaller: true },
      { pipes: ["Out", "In"], actions: ["omit", "size"], catalogue: "street", together: true },
    ],
    energy: { loading: "Day", years: 10, discountRate: 0.05 },
    limits: { ...EVERY_KIND.limits, minPressure: 26 },
  });
  const best = await bestOfAll(source);
  for (const seed of [1, 2]) {
    const found = await cheapestFound(source, { seed, evaluations: 600 });
    expect(found.cost).toBeCloseTo(best, 4);
    expect(found).toMatchObject({ choices: { Out: 80 }, assets: { Plant: "replace", Levels: "higher", Zone: "35 m" } });
  }
});
