import { expect, it } from "vitest";
import { optimiseSettingsSchema } from "../../../../src/core/optimise/settings";
import { cautionsFor, differingSettings } from "../../../../src/renderer/features/compare/differences";
import { aProblemFile, aSmallLoop, CATALOGUE } from "../../../builders";

const aRun = (file = {}, settings = {}, more = {}) => ({
  file: aProblemFile(file),
  networkName: "network.inp",
  networkKey: "one",
  network: aSmallLoop().build(),
  settings: optimiseSettingsSchema.parse({ seed: 1, workers: 1, ...settings }),
  startingDesigns: 0,
  named: [],
  ...more,
});
const group = (pipes, catalogue = "new") => ({ decisions: [{ pipes, actions: ["size"], catalogue }] });

it("takes runs that differ only in their search for like for like", () => {
  const runs = [aRun(), aRun({}, { seed: 2, algorithm: "nsga2" })];
  expect(differingSettings(runs)).toEqual({
    problem: [],
    search: [
      { label: "Algorithm", texts: ["Automatic", "NSGA-II"] },
      { label: "Seed", texts: ["1", "2"] },
    ],
  });
  expect(cautionsFor(runs)).toEqual([]);
});

it("sees one problem through other names, orders and spelt-out defaults", () => {
  const renamed = aRun({
    ...group(["P2", "P1"], "steel"),
    name: "Another name",
    catalogues: { steel: CATALOGUE, unused: CATALOGUE.slice(1) },
    limits: { nodes: "junctions", minPressure: 30, exempt: [] },
    loadings: [{ name: "Base" }],
    fixedCost: 0,
  });
  expect(cautionsFor([aRun(group(["P1", "P2"])), renamed])).toEqual([]);
});

it.each([
  ["minimum pressure", { limits: { minPressure: 25 } }],
  ["own limits", { limits: { minPressure: 30, minPressureAt: { A: 40 } } }],
  ["pipes", group(["P1"])],
  ["loadings", { loadings: [{ demandMultiplier: 2 }] }],
  ["fixed cost", { fixedCost: 5 }],
  ["currency", { currency: "EUR" }],
  ["units", { units: { diameter: "mm", length: "km", pressure: "m" } }],
])("says that problems differ in %s", (part, file) => {
  expect(cautionsFor([aRun(), aRun(file)])[0]).toContain(`different problems. They differ in: ${part}.`);
});

it("states the fires where only they differ", () => {
  const runs = [25, 20].map((flow) => aRun({ loadings: [{ fireFlow: { hydrants: ["A", "B"], flow } }] }));
  expect(differingSettings(runs).problem).toEqual([
    { label: "Fires", texts: ["25 L/s at 2 hydrants", "20 L/s at 2 hydrants"] },
  ]);
});

it("numbers price lists and network files that differ under one name", () => {
  const dearer = { catalogues: { new: CATALOGUE.map((size) => ({ ...size, cost: 2 * size.cost })) } };
  expect(differingSettings([aRun(), aRun(dearer, {}, { networkKey: "two" })]).problem).toEqual([
    { label: "Network", texts: ["network.inp, version 1", "network.inp, version 2"] },
    { label: "Prices", texts: ["new (6 sizes), version 1", "new (6 sizes), version 2"] },
  ]);
});

it("says when networks or objectives differ", () => {
  const network = aSmallLoop().pipe("P9", "A", "D").build();
  expect(cautionsFor([aRun(), aRun({}, { objective: "resilience" }, { network })])).toEqual([
    expect.stringContaining("different networks"),
    expect.stringContaining("objectives differ"),
  ]);
});
