import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compileProblem } from "../../../../src/core/problem/compile";
import { draftSchema, finishDraft } from "../../../../src/core/problem/draft";
import { ACTIONS } from "../../../../src/core/problem/schema";
import { parseNumber } from "../../../../src/renderer/components/parse-number";
import { deleteCatalogue, importPrices, renameCatalogue } from "../../../../src/core/problem/edits/catalogues";
import { hydrantsOn } from "../../../../src/core/problem/edits/cases";
import { convertUnits } from "../../../../src/core/problem/edits/convert-units";
import { addGroup, allowAction, groupOfLinks, letChange, movePipes } from "../../../../src/core/problem/edits/groups";
import { addLoading, fireAt } from "../../../../src/core/problem/edits/loadings";
import { unitsOf } from "../../../../src/renderer/runs/loading-text";
import { findIds } from "../../../../src/renderer/features/problem/picking/selection";
import { shortJobs } from "../../../../src/core/problem/edits/sites";
import { aNetwork, aProblemFile } from "../../../builders";

const network = aNetwork()
  .reservoir("R")
  .junction("A", { demand: 5 })
  .junction("__proto__", { demand: 5 })
  .junction("C")
  .pipe("1", "R", "A")
  .pipe("2", "A", "__proto__")
  .pipe("a,b", "A", "__proto__")
  .pipe("4", "R", "C")
  .valve("V", "C", "A", { kind: "TCV" })
  .build();
const blank = () => aProblemFile({ catalogues: {}, decisions: [] });
const compiled = (file) => compileProblem(finishDraft(file), network);

test("a cost for each site is offered only where a short pipe could be dug up alone for nothing", () => {
  const street = aNetwork().reservoir("R").junction("A").junction("B").pipe("long", "R", "A");
  const outline = street.pipe("stub", "A", "B", { length: 1 }).build();
  const catalogues = { new: [50, 170, 400].map((cost, at) => ({ diameter: 100 * (at + 1), cost })) };
  const fileWith = (group, rest = {}) =>
    aProblemFile({
      catalogues,
      decisions: [{ pipes: "all", actions: ["keep", "size"], catalogue: "new", ...group }],
      ...rest,
    });
  // 30 m at 170 is 5,100.
  expect(shortJobs(fileWith({}), outline)).toEqual({ pipes: 1, siteCost: 5000 });
  for (const file of [fileWith({ pipes: ["long"] }), fileWith({ actions: ["size"] }), fileWith({}, { siteCost: 0 })])
    expect(shortJobs(file, outline)).toBeUndefined();
});

test("any run of edits to groups leaves a problem that compiles, with each pipe where it was last put", () => {
  const step = fc.record({
    pipes: fc.uniqueArray(fc.nat(3), { minLength: 1 }),
    into: fc.nat(3),
    action: fc.constantFrom(...ACTIONS),
  });
  const property = fc.property(fc.array(step, { minLength: 1 }), (steps) => {
    const file = blank();
    for (const { pipes, into, action } of steps) {
      const group = file.decisions[into];
      if (group) movePipes(file, network, new Set(pipes), group);
      else addGroup(file, network, new Set(pipes), [action]);
      const home = group ?? file.decisions.at(-1);
      allowAction(file, network, home, action, home.actions.length === 1 || !home.actions.includes(action));
      const groupOf = groupOfLinks(file.decisions, network);
      for (const pipe of pipes) expect(file.decisions[groupOf[pipe]]).toBe(home);
      expect(compiled(file).decisions).toHaveLength(groupOf.filter((index) => index >= 0).length);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

describe("catalogues", () => {
  test("the user's prices replace an example's, and its name", () => {
    const file = blank();
    addGroup(file, network, new Set([0]), ["size"]);
    expect(file.decisions[0].catalogue).toContain("example prices");
    const sizes = [
      { diameter: 200, cost: 9 },
      { diameter: 100, cost: 5 },
    ];
    importPrices(file, file.decisions[0].catalogue, "Tender", sizes);
    expect(file.catalogues).toEqual({ Tender: [sizes[1], sizes[0]].map((size) => ({ ...size, roughness: 130 })) });
    expect(file.decisions[0].catalogue).toBe("Tender");
  });

  test("groups follow a new name, whatever it is, and outlive a deletion", () => {
    const file = structuredClone(aProblemFile());
    renameCatalogue(file, "new", "__proto__");
    expect(compiled(file).decisions[0].options.length).toBeGreaterThan(1);
    deleteCatalogue(file, "__proto__");
    expect(draftSchema.safeParse(file).success).toBe(true);
    expect(() => compiled(file)).toThrow("has no sizes");
  });
});

test("prices pasted with no roughness keep that of the catalogue's nearest size", () => {
  const old = [
    { diameter: 100, cost: 1, roughness: 140 },
    { diameter: 400, cost: 2, roughness: 125 },
  ];
  const file = aProblemFile({ catalogues: { Iron: old } });
  const pasted = [{ diameter: 150 }, { diameter: 200, roughness: 150 }, { diameter: 500 }];
  importPrices(file, "Iron", "Tender", pasted);
  expect(file.catalogues.Iron.map(({ roughness }) => roughness)).toEqual([140, 150, 125]);
});

test("a fire joins the loading at the start, with its own lower minimum", () => {
  const file = aProblemFile();
  addLoading(file, fireAt("__proto__", file, unitsOf(file, network)));
  const [start, fire] = compiled(structuredClone(file)).loadings;
  expect([start.minPressure[0], fire.minPressure[0]]).toEqual([30, 14]);
  expect(fire.fixedDemands).toEqual([{ node: 1, flow: expect.closeTo(0.025, 5), replaces: false }]);
});

test("a problem means the same in other units", () => {
  const file = structuredClone(
    aProblemFile({
      decisions: [
        { pipes: "all", actions: ["size", "reline"], catalogue: "new", reline: { cost: 12, roughness: 130 } },
      ],
      limits: { minPressure: 30, maxPressure: 80, maxVelocity: 2, minPressureAt: { A: 25 }, maxPressureAt: { C: 70 } },
      loadings: [{ demandAt: { A: 3 }, extraDemandAt: { C: 20 }, limits: { minPressure: 14 } }],
    }),
  );
  const meaning = () => {
    const { decisions, loadings } = compiled(file);
    const options = decisions[0].options.map(({ diameter, cost }) => [diameter, cost]);
    return JSON.stringify([options, loadings], (_, value) =>
      typeof value === "number" ? value.toPrecision(4) : value,
    );
  };
  const before = meaning();
  convertUnits(file, unitsOf(file, network), {
    diameter: "in",
    length: "ft",
    pressure: "psi",
    velocity: "ft/s",
    flow: "GPM",
  });
  expect(file.limits.minPressure).toBeCloseTo(42.65, 2);
  expect(meaning()).toBe(before);
});

test("pasted IDs may come in any layout, and what is not a pipe is named", () => {
  expect(findIds('1, 2\r\na,b\t"4" V;9\n', network, "pipe")).toEqual({ found: [0, 1, 2, 3], unknown: ["V", "9"] });
});

test.each([
  ["12,5", {}, { value: 12.5 }],
  ["0,125", {}, { value: 0.125 }],
  ["1,250,000.5", {}, { value: 1250000.5 }],
  ["20,000", { whole: true }, { value: 20000 }],
  ["250,000", {}, { value: 250000 }],
  ["$25,000.50", {}, { value: 25000.5 }],
  ["0,125", {}, { value: 0.125 }],
  ["6.08M", {}, { value: 6080000 }],
  ["25m", {}, { fault: "This is not a number." }],
  ["$", {}, { fault: "This is not a number." }],
  ["0x10", {}, { fault: "This is not a number." }],
  ["1e999", {}, { fault: "This is not a number." }],
  ["0", { positive: true }, { fault: "It must be above 0." }],
  ["", { required: true }, { fault: "Give a number." }],
  ["", {}, {}],
])("reads the typed number %j", (text, rule, outcome) => {
  expect(parseNumber(text, rule)).toEqual(outcome);
});

test("pipes that a check asks for join a group that may keep them", () => {
  const file = blank();
  addGroup(file, network, new Set([0]), ["size"]);
  letChange(file, network, new Set([1]));
  letChange(file, network, new Set([3]));
  expect(file.decisions).toMatchObject([{ pipes: ["1"] }, { pipes: ["2", "4"], actions: ["size", "keep"] }]);
});

test("hydrants on mains leave out the bare end of a valve, but not one that draws water", () => {
  expect(hydrantsOn(network, [0, 1, 3]).map((node) => network.nodes[node].id)).toEqual(["A", "__proto__"]);
});
