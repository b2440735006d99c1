import { aNetwork } from "./network-builder";
import { CATALOGUE } from "./problem-builder";

/**
 * Reservoir R (head 60) feeds four streets of 1,000 m through wide mains. At C = 120, 10 L/s lose 22.1 m in 100 mm and
 * 3.1 m in 150 mm, and 5 L/s lose 6.1 m in 100 mm. For 30 m at an elevation of 20, North, East and South need 150 mm,
 * and West does not. At 1.5 times the demand 150 mm lose 6.5 m, and West's 100 mm lose 13.0 m, so it needs 150 mm too.
 */
export function aHillTown({ demand = 1, renamed = {}, without = [] } = {}) {
  const town = aNetwork().reservoir("R", 60, { at: [0, 0] });
  const streets = { North: [0, 1, 10], East: [1, 0, 10], South: [0, -1, 10], West: [-1, 0, 5] };
  for (const [street, [x, y, flow]] of Object.entries(streets)) {
    const [start, end] = [`${street[0]}1`, `${street[0]}2`];
    town.junction(start, { at: [100 * x, 100 * y] }).pipe(`To${street}`, "R", start, { length: 100, diameter: 600 });
    if (without.includes(street)) continue;
    town.junction(end, { elevation: 20, demand: demand * flow, at: [1100 * x, 1100 * y] });
    town.pipe(renamed[street] ?? street, start, end, { length: 1000, diameter: 100 });
  }
  return town;
}

/** North is renamed, South is gone, and demand is half as high again. */
export const aNewerHillTown = () => aHillTown({ demand: 1.5, renamed: { North: "Kirk" }, without: ["South"] });

/** Keys of a problem file for that town. */
export const HILL_PROBLEM = {
  name: "Hill town",
  currency: "GBP",
  catalogues: { new: CATALOGUE.slice(2, 4) },
  decisions: [{ pipes: ["North", "East", "South", "West"], actions: ["keep", "size"], catalogue: "new" }],
  limits: { minPressure: 30, minPressureAt: { S2: 31 } },
};
