import { Random } from "../../src/core/random";
import { aNetwork } from "./network-builder";
import { aProblemSource } from "./problem-builder";

/**
 * A seeded village with under 600 designs, whose problem has a day with energy and tank limits, fires, an outage, a
 * route, and options for its pump, its levels, its tank and the valve that feeds the quay.
 */
export function aMixedTown(seed, overrides = {}) {
  const random = Random.seeded(seed);
  const between = (low, high) => low + random.below(high - low + 1);
  const street = (diameter) => ({ length: between(300, 900), diameter, roughness: between(90, 120) });
  const network = aNetwork()
    .reservoir("Spring", 20)
    .tank("Butt", { elevation: 58, level: 2.5, maxLevel: 5, diameter: between(9, 13) })
    .junction("Station", { elevation: 18 })
    .junction("Square", { elevation: between(20, 26), demand: between(6, 10), pattern: "Use" })
    .junction("Church", { elevation: between(24, 32), demand: between(2, 4), pattern: "Use" })
    .junction("Gate", { elevation: 8 })
    .junction("Quay", { elevation: between(4, 9), demand: between(2, 4), pattern: "Use" })
    .pipe("Trunk", "Station", "Square", { length: between(1200, 2400), diameter: 150 })
    .pipe("Climb", "Square", "Butt", street(200))
    .pipe("Lane", "Square", "Church", street(100))
    .pipe("Wharf", "Gate", "Quay", street(100))
    .pump("Lift", "Spring", "Station", { curve: [[between(17, 24), between(48, 56)]] })
    .valve("Reducer", "Square", "Gate", { setting: 25 })
    .control("LINK Lift OPEN IF NODE Butt BELOW 1.5")
    .control("LINK Lift CLOSED IF NODE Butt ABOVE 3.5")
    .pattern("Use", [0.4, 0.9, 1.5, 1.1, 1.4, 0.7])
    .row("ENERGY", "Global Efficiency", 55)
    .row("ENERGY", "Global Price", 0.18)
    .time("Duration", "24:00")
    .time("Pattern Timestep", "4:00")
    .time("Hydraulic Timestep", "2:00");
  const fire = { name: "Fire", time: "16:00", fireFlow: { hydrants: ["Church", "Quay"], flow: between(10, 18) } };
  // Every third town's fires last, and so draw on its tank.
  const lasting = seed % 3 ? {} : { period: "extended", duration: "2:00", tankLevels: 0.5 };
  return aProblemSource(network, {
    catalogues: { new: [150, 200].map((diameter) => ({ diameter, cost: diameter / 2.5, roughness: 130 })) },
    newPipes: [{ id: "Cut", from: "Butt", to: "Church", length: between(300, 700) }],
    decisions: [
      { pipes: ["Trunk", "Wharf"], actions: ["keep", "size"], catalogue: "new", noSmaller: true },
      { pipes: ["Lane"], actions: ["keep", "reline"], reline: { cost: 20, roughness: 140 } },
      { pipes: ["Cut"], actions: ["omit", "size"], catalogue: "new" },
    ],
    siteCost: random.pick([0, 5000]),
    pumpTypes: { Frugal: { curve: [[between(24, 30), between(50, 58)]], efficiency: 80 } },
    assets: [
      { name: "Pump", pump: "Lift", options: [{ name: "New", cost: between(20, 90) * 1000, replace: "Frugal" }] },
      { name: "Levels", pump: "Lift", options: [{ name: "High", cost: 0, levels: { low: 3.8, high: 4.8 } }] },
      { name: "Store", tank: "Butt", options: [{ name: "Wider", cost: between(20, 60) * 1000, addVolume: 250 }] },
      { name: "Setting", valve: "Reducer", options: [{ name: "Raised", cost: 500, setting: 45 }] },
    ],
    energy: { loading: "Day", years: between(10, 25), discountRate: 0.04 },
    limits: { minPressure: 18, nodes: "demand" },
    loadings: [
      { name: "Day", period: "extended", limits: { tanks: { recover: true, reserve: 0.2 } } },
      { ...fire, ...lasting, limits: { minPressure: 12 } },
      { name: "Burst", time: "8:00", outages: { links: ["Trunk"] }, limits: { minPressure: 15 } },
    ],
    ...overrides,
  });
}
