import { describe, expect, it } from "vitest";
import { outlineWithRoutes } from "../../../../src/core/problem/decisions/routes/outline";
import { compileProblem } from "../../../../src/core/problem/compile";
import { problemFileSchema } from "../../../../src/core/problem/schema";
import { movedResults, networkOfAll } from "../../../../src/renderer/features/compare/align-routes";
import * as assets from "../../../../src/core/problem/edits/assets";
import { convertUnits } from "../../../../src/core/problem/edits/convert-units";
import { countEnergy } from "../../../../src/core/problem/edits/energy";
import { addGroup, allPipes, groupByTags, importSurfaces } from "../../../../src/core/problem/edits/groups";
import { unitsOf } from "../../../../src/renderer/runs/loading-text";
import { followChange } from "../../../../src/core/problem/edits/references";
import * as routes from "../../../../src/core/problem/edits/routes";
import { aProblemFile } from "../../../builders";
import { aPumpedTown } from "../../../builders/pumped-town";
import { aLine, prepared } from "../../advice/prepared";

const aDraft = () => aProblemFile({ catalogues: {}, decisions: [] });
const compile = (file, network) => compileProblem(problemFileSchema.parse(file), network);

describe("drawn routes", () => {
  const network = aLine().build();

  it("take their length from the drawing, and keep an allowance as they bend", () => {
    const file = aDraft();
    const id = routes.addRoute(file, network, { from: "R", to: "B", via: [[1000, 750]] });
    expect(file.newPipes[0].length).toBe(2500);
    file.newPipes[0].length = 2750;
    routes.reshapeRoute(file, network, id, { via: [] });
    expect(file.newPipes).toEqual([{ id: "Route-1", from: "R", to: "B", length: 2200 }]);
  });

  it("stay in a group of their own beside every pipe, and leave nothing behind", () => {
    const file = aDraft();
    const to = routes.addJunction(file, network, [2000, 300]);
    routes.renameRoute(file, routes.addRoute(file, network, { from: "B", to }), "Spur");
    const routed = outlineWithRoutes(network, file);
    addGroup(file, routed, new Set(allPipes(routed)), ["keep", "size"]);
    expect(file.newNodes).toEqual([{ id: "Node-1", elevation: 20, at: [2000, 300] }]);
    expect(compile(file, network).decisions.map(({ links, group }) => [...links, group])).toEqual([
      [2, 0],
      [0, 1],
      [1, 1],
    ]);
    routes.deleteRoute(file, "Spur");
    expect([file.newNodes, file.newPipes, file.decisions.length]).toEqual([undefined, undefined, 1]);
  });

  it("mean the same in other units", () => {
    const file = aDraft();
    routes.addRoute(file, network, { from: "B", to: routes.addJunction(file, network, [2000, 300]) });
    file.newNodes[0].demand = 2;
    convertUnits(file, unitsOf(file, network), { ...unitsOf(file, network), length: "ft", flow: "GPM" });
    const { nodes, links } = compile(file, network).network;
    const [length, elevation, demand] = [links[2].length, nodes[2].elevation, 1000 * nodes[2].baseDemand];
    expect([length, elevation, demand].map((value) => value.toFixed(3))).toEqual(["300.000", "20.000", "2.000"]);
  });

  it("of different runs are compared on one network", async () => {
    const [own, other] = [aDraft(), aDraft()];
    routes.addRoute(own, network, { from: "R", to: "B" });
    routes.renameRoute(
      other,
      routes.addRoute(other, network, { from: "A", to: routes.addJunction(other, network, [0, 9]) }),
      "X",
    );
    const all = networkOfAll([other, own].map((file) => ({ file, outline: network })));
    const { problem, solver, design } = await prepared(aLine(), own, { "Route-1": 150 });
    const { diameter, loadings } = movedResults(solver.results(design), [problem.network, all]);
    expect([...diameter]).toEqual([0.2, 0.1, 0, 0.15]);
    expect([...loadings[0].at.head].slice(2)).toEqual([NaN, expect.closeTo(60)]);
    routes.renameRoute(other, "X", "Route-1");
    expect(networkOfAll([other, own].map((file) => ({ file, outline: network })))).toBeUndefined();
  });
});

describe("offers of options", () => {
  const PLANTS = [
    { type: "tank", id: "T" },
    { type: "pump", id: "U" },
    { type: "valve", id: "V" },
  ];

  it.each(["LPS", "GPM"])("make a valid problem from their usual ranges in %s", (units) => {
    const [network, file] = [aPumpedTown().units(units).build(), aDraft()];
    for (const plant of PLANTS) {
      for (const effect of assets.effectsOf(network, plant)) {
        const offer = { ...assets.usualOffer(network, plant, effect), cost: 100, unitCost: 2 };
        expect(assets.offerFault(network, plant, offer)).toBeUndefined();
        assets.addOptions(file, network, plant, offer);
      }
    }
    expect(compile(file, network).decisions.map(({ options }) => options.length - 1)).toEqual([6, 10, 6, 6]);
    // The tank holds 565 units, the pump's duty is 25 at 48, and the valve is set to 30.
    expect(file.assets[0].options[0]).toMatchObject({ addVolume: 100, cost: 300 });
    expect(Object.values(file.pumpTypes).map(({ curve }) => curve.join())).toContain("37.5,48");
    expect(file.assets[3].options.map(({ setting }) => setting)).toEqual([21, 24, 27, 33, 36, 39]);
    assets.deleteOptions(
      file,
      file.assets.flatMap(({ options }) => options),
    );
    expect(file).toEqual(aDraft());
  });

  it("need a price, and levels that the tank reaches", () => {
    const network = aPumpedTown().build();
    const faultOf = (plant, effect, own) =>
      assets.offerFault(network, plant, { ...assets.usualOffer(network, plant, effect), ...own });
    expect(faultOf(PLANTS[0], "addVolume")).toBe("Give a price.");
    expect(faultOf(PLANTS[1], "levels", { to: 6 })).toMatch(/between 0 and 5/);
  });
});

it("counts energy over a day that it adds, and follows that loading's name", () => {
  const [network, file] = [aPumpedTown().build(), aProblemFile()];
  countEnergy(file, network);
  const renamed = structuredClone(file);
  renamed.loadings[1].name = "Summer";
  followChange(file, renamed);
  expect(compile(renamed, network).energy.loading).toBe(1);
});

it.each([true, false])("gives each tag's group its surface's catalogue (prices first: %s)", (pricesFirst) => {
  const network = aLine().row("TAGS", "LINK P1 ROAD").row("TAGS", "LINK P2 VERGE").build();
  const lists = ["Cost, verge", "Cost, road"].map((name) => ({ name, sizes: [{ diameter: 300, cost: 1 }] }));
  const file = aDraft();
  const steps = [
    () => importSurfaces(file, Object.keys(file.catalogues)[0], lists),
    () => groupByTags(file, network, ["ROAD", "VERGE"]),
  ];
  for (const step of pricesFirst ? steps : steps.reverse()) step();
  expect(Object.keys(file.catalogues)).toEqual(["Cost, verge", "Cost, road"]);
  expect(file.decisions).toMatchObject([
    { name: "ROAD", pipes: ["P1"], catalogue: "Cost, road" },
    { name: "VERGE", pipes: ["P2"], catalogue: "Cost, verge" },
  ]);
});
