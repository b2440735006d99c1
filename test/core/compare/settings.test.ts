import fc from "fast-check";
import { expect, it } from "vitest";
import { cautionsFor } from "../../../src/core/compare/cautions";
import { ruleCostText } from "../../../src/core/compare/rule-cost";
import { problemDifferences, searchDifferences } from "../../../src/core/compare/settings";
import { optimiseSettingsSchema } from "../../../src/core/optimise/settings";
import { convertUnits } from "../../../src/core/problem/edits/convert-units";
import { aProblemFile, aSmallLoop, CATALOGUE } from "../../builders";
import { EVERY_KIND } from "../../builders/pumped-town";

const SI = { diameter: "mm", length: "m", pressure: "m", velocity: "m/s", flow: "LPS" };
const US = { diameter: "in", length: "ft", pressure: "psi", velocity: "ft/s", flow: "GPM" };
const network = aSmallLoop().build();
const aRun = (file = {}, settings = {}, more = {}) => ({
  ...{ file: aProblemFile(file), networkName: "network.inp", networkKey: "one", network, startingDesigns: 0 },
  settings: optimiseSettingsSchema.parse({ seed: 1, workers: 1, ...settings }),
  ...more,
});
const group = (pipes, catalogue = "new") => ({ decisions: [{ pipes, actions: ["size"], catalogue }] });
const lines = (differences) => differences.map(({ label, texts }) => [label, ...texts].join(" | "));
const between = (a, b, units = SI) => lines(problemDifferences([aRun(a), aRun(b)], units));
const cautions = (...runs) => cautionsFor(runs, problemDifferences(runs, SI));

const RICH = {
  ...EVERY_KIND,
  ...{ currency: "USD", siteCost: 100, fixedCost: 7 },
  newNodes: [{ id: "New", elevation: 12, demand: 3 }],
  newPipes: [{ id: "Route", from: "A", to: "New", length: 250 }],
  limits: { minPressure: 30, margin: 2, maxVelocity: 2.5, maxHeadloss: 9, minPressureAt: { A: 35 }, exempt: ["B"] },
  loadings: [
    { name: "Day", period: "extended", duration: "24:00", tankLevels: 0.5, limits: { tanks: { reserve: 0.2 } } },
    { name: "Fire", time: "17:00", demandMultiplier: 1.5, fireFlow: { hydrants: ["A", "B"], flow: 25, residual: 14 } },
    { name: "Burst", outages: { links: ["P1", ["P2", "P3"]] }, extraDemandAt: { A: 4 }, limits: { mostCutOff: 5 } },
  ],
  energy: { loading: "Day", years: 20, discountRate: 0.04, tariff: [{ from: "07:00", price: 0.2 }] },
};

it("takes runs that differ only in their search for like for like", () => {
  const runs = [aRun(), aRun({}, { seed: 2, algorithm: "nsga2" })];
  expect(lines(searchDifferences(runs))).toEqual(["Algorithm | Automatic | NSGA-II", "Seed | 1 | 2"]);
  expect(cautions(...runs)).toEqual([]);
});

it("sees one problem through other names, orders, units and spelt-out defaults", () => {
  const renamed = {
    ...group(["P2", "P1"], "steel"),
    name: "Another name",
    catalogues: { steel: CATALOGUE, unused: CATALOGUE.slice(1) },
    limits: { nodes: "junctions", minPressure: 30, exempt: [] },
    loadings: [{ name: "Base", period: "snapshot", time: "0:00", demandMultiplier: 1 }],
    fixedCost: 0,
  };
  expect(between(group(["P1", "P2"]), renamed)).toEqual([]);
  const converted = structuredClone(aProblemFile(RICH));
  convertUnits(converted, SI, US);
  for (const units of [SI, US]) expect(between(RICH, converted, units)).toEqual([]);
});

it("says what differs in words, in the units asked for", () => {
  const priced = (cost, minPressure) => ({
    ...{ currency: "USD", units: { diameter: "in", length: "m", pressure: "m" }, limits: { minPressure } },
    catalogues: {
      new: [
        { diameter: 12, cost: 45.73 },
        { diameter: 40, cost },
      ],
    },
  });
  expect(between(priced(278.28, 30), priced(350, 25), { ...SI, diameter: "in" })).toEqual([
    "Price of 40 in | $278.28 per m | $350 per m",
    "Minimum pressure | 30 m | 25 m",
  ]);
  // A foot is 0.3048 m, and holds 0.4333 psi.
  expect(between(priced(278.28, 30), priced(350, 25), US)).toEqual([
    "Price of 40 in | $84.82 per ft | $106.68 per ft",
    "Minimum pressure | 42.65 psi | 35.54 psi",
  ]);
});

it("matches loadings by name, and names the hydrants that only one has", () => {
  const fire = (flow, hydrants) => ({ name: "Fire", fireFlow: { flow, hydrants: [...hydrants] } });
  const peak = { name: "Peak", demandMultiplier: 2 };
  expect(between({ loadings: [peak, fire(25, "ABCD")] }, { loadings: [fire(20, "ABCDE")] })).toEqual([
    "Peak | Demand: 2 times the model's | –",
    "Fire: fire flow | 25 L/s | 20 L/s",
    "Fire: hydrants | 4 hydrants | 5 hydrants, with E",
  ]);
});

it("never gives one text for two values, whichever figure of a problem changes and however little", () => {
  const paths = (value, path = []) =>
    typeof value === "object"
      ? Object.entries(value).flatMap(([key, part]) => paths(part, [...path, key]))
      : typeof value === "number" && value
        ? [path]
        : [];
  const file = aProblemFile(RICH);
  const figures = paths(file).filter(([key]) => key !== "format");
  const check = (path, factor, units) => {
    const changed = JSON.parse(JSON.stringify(file));
    // Sizes are names: 300 mm and 11.81 in are one.
    if (path.at(-1) === "diameter") factor **= 20;
    path.slice(0, -1).reduce((holder, key) => holder[key], changed)[path.at(-1)] *= factor;
    const differences = problemDifferences([aRun(file), aRun(changed)], units);
    expect(differences.length, path.join(".")).toBeGreaterThan(0);
    for (const { texts } of differences) expect(texts[0]).not.toBe(texts[1]);
  };
  const factors = fc.constantFrom(1.0001, 0.99, 1.3);
  fc.assert(fc.property(fc.constantFrom(...figures), factors, fc.constantFrom(SI, US), check), {
    seed: 25,
    numRuns: 200,
  });
});

it("says when networks, their files or objectives differ", () => {
  const other = aSmallLoop().pipe("P9", "A", "D").build();
  expect(cautions(aRun(), aRun({}, { objective: "resilience" }, { network: other }))).toEqual([
    expect.stringContaining("different networks"),
    expect.stringContaining("objectives differ"),
  ]);
  const revised = [aRun(), aRun({ fixedCost: 5 }, {}, { networkKey: "two" })];
  expect(cautions(...revised)[0]).toContain("They differ in network file and other settings.");
  expect(lines(problemDifferences(revised, SI))[0]).toBe(
    "Network | network.inp | network.inp, but with other contents",
  );
});

it("prices building rules only where nothing else differs", () => {
  const text = (other) => {
    const runs = [aRun(), aRun({ siteCost: 50, ...other })];
    const designs = [
      { cost: 1000, sites: 5 },
      { cost: 1200, sites: 2 },
    ];
    return ruleCostText(
      designs.map((one, at) => ({ ...one, file: runs[at].file, feasible: true })),
      problemDifferences(runs, SI),
    );
  };
  expect(text({})).toBe(
    "Under the building rules (B) the works cost 100 more (10%), on 2 sites against 5. With both paying for their sites, B costs 50 less.",
  );
  expect(text({ limits: { minPressure: 25 } })).toBeUndefined();
});
