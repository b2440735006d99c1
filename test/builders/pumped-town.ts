import { aNetwork } from "./network-builder";
import { CATALOGUE } from "./problem-builder";

/** Pump U fills tank T under level controls and a tariff. Junction C lies behind the reducing valve V. */
export const aPumpedTown = () =>
  aNetwork()
    .reservoir("Well", 10)
    .tank("T", { elevation: 45, level: 2.5, maxLevel: 5, diameter: 12 })
    .junction("A", { elevation: 5 })
    .junction("B", { elevation: 15, demand: 14, pattern: "Use" })
    .junction("Zone", { elevation: 2 })
    .junction("C", { elevation: 4, demand: 6, pattern: "Use" })
    .pipe("Main", "A", "B", { length: 1500, diameter: 150 })
    .pipe("Riser", "B", "T", { length: 400, diameter: 200 })
    .pipe("Spur", "Zone", "C", { length: 800, diameter: 80 })
    .pump("U", "Well", "A", { curve: [[25, 48]] })
    .valve("V", "B", "Zone", { setting: 30 })
    .control("LINK U OPEN IF NODE T BELOW 1.5")
    .control("LINK U CLOSED IF NODE T ABOVE 3.5")
    .pattern("Use", [0.5, 0.9, 1.5, 1.2, 1.4, 0.5])
    .pattern("Tariff", [0.5, 1, 1.5, 1, 1.5, 0.5])
    .row("ENERGY", "Global Efficiency", 60)
    .row("ENERGY", "Pump U Price", 0.2)
    .row("ENERGY", "Pump U Pattern", "Tariff")
    .time("Duration", "24:00")
    .time("Pattern Timestep", "4:00");

/** Keys of a problem file for that town, with every kind of option that an asset has. */
export const EVERY_KIND = {
  catalogues: { new: CATALOGUE.slice(0, 3) },
  decisions: [
    { pipes: ["Main"], actions: ["keep", "duplicate"], catalogue: "new" },
    { pipes: ["Spur"], actions: ["keep", "size"], catalogue: "new", noSmaller: true },
  ],
  pumpTypes: {
    big: {
      curve: [
        [0, 70],
        [30, 55],
        [55, 25],
      ],
      efficiency: 80,
    },
  },
  assets: [
    { name: "Storage", tank: "T", options: [{ name: "+200", cost: 9000, addVolume: 200 }] },
    {
      name: "Plant",
      pump: "U",
      options: [
        { name: "replace", cost: 4000, replace: "big" },
        { name: "add", cost: 6000, add: "big" },
      ],
    },
    { name: "Levels", pump: "U", options: [{ name: "higher", cost: 0, levels: { low: 2.8, high: 4.8 } }] },
    { name: "Zone", valve: "V", options: [{ name: "35 m", cost: 300, setting: 35 }] },
  ],
  energy: { loading: "Day" },
  limits: { minPressure: 20, nodes: "demand", tanks: { recover: true, reserve: 0.1 } },
  loadings: [{ name: "Day", period: "extended" }],
};
