import { describe, expect, it } from "vitest";
import { compileProblem } from "../../../../src/core/problem/compile";
import * as assets from "../../../../src/core/problem/edits/assets";
import { convertUnits } from "../../../../src/core/problem/edits/convert-units";
import { countEnergy } from "../../../../src/core/problem/edits/energy";
import { departuresOf, keptMinimums, limitsInForce, setLimits } from "../../../../src/core/problem/edits/limits";
import { wholeDay, withRecovery } from "../../../../src/core/problem/edits/loadings";
import { followChange } from "../../../../src/core/problem/edits/references";
import * as routes from "../../../../src/core/problem/edits/routes";
import { setDuration, setTankLevels, setTime } from "../../../../src/core/problem/edits/timing";
import { problemFileSchema } from "../../../../src/core/problem/schema";
import { aProblemFile } from "../../../builders";
import { aPumpedTown } from "../../../builders/pumped-town";

const network = aPumpedTown().build();
const aDraft = (keys = {}) => aProblemFile({ catalogues: {}, decisions: [], limits: { minPressure: 20 }, ...keys });
const compile = (file) => compileProblem(problemFileSchema.parse(file), network);
const aFire = () => ({ name: "Fire", fireFlow: { hydrants: ["B"], flow: 10 }, limits: { minPressure: 14 } });

/** Makes a change as the window does. */
function edited(before, change) {
  const file = structuredClone(before);
  change(file);
  return { file, said: followChange(before, file).join(" ") };
}

describe("a loading's time", () => {
  it("takes tanks and controls along, unless the loading has said otherwise", () => {
    const [fresh, chosen, released] = [{}, { state: "start" }, { time: "8:00" }];
    for (const loading of [fresh, chosen, released]) setTime(loading, "17:00", network);
    const { loadings } = compile(aDraft({ loadings: [fresh, chosen, released] }));
    expect(loadings.map(({ simulated }) => simulated)).toEqual([true, false, false]);
  });

  it("starts a fire that lasts, which may use the reserve and need not refill the tank", () => {
    const fire = { ...aFire(), time: "17:00", state: "start" };
    setDuration(fire, "2:00", network);
    setTankLevels(fire, 0.2);
    const file = aDraft({ limits: { minPressure: 20, tanks: { recover: true, reserve: 0.3 } }, loadings: [fire] });
    expect(compile(file).loadings[0]).toMatchObject({
      ...{ time: 61_200, duration: 7200, simulated: true, tankReserve: 0, tanksRecover: false },
      tankLevels: [{ level: 1 }],
    });
    setDuration(fire, undefined, network);
    expect(compile(file).loadings[0]).toMatchObject({ time: 61_200, duration: 0, simulated: true });
  });
});

describe("the limits on show", () => {
  it("are those that a whole day keeps, and a change to them reaches it", () => {
    const file = aDraft();
    file.loadings = [withRecovery(wholeDay(), file, network)];
    const shown = limitsInForce(file);
    expect(shown.tanks).toEqual({ recover: true });
    setLimits(file, { ...shown, tanks: { ...shown.tanks, reserve: 0.25 } });
    expect(compile(file).loadings[0]).toMatchObject({ tankReserve: 0.25, tanksRecover: true });
    setLimits(file, { minPressure: 20 });
    expect(compile(file).loadings[0]).toMatchObject({ tankReserve: 0, tanksRecover: false });
  });

  it("exempt a junction in a loading that has a list of its own, and name what else differs", () => {
    const file = aDraft({ loadings: [{ limits: { minPressure: 14, exempt: ["Zone"] } }] });
    setLimits(file, { minPressure: 20, exempt: ["A"], minPressureAt: { B: 30, C: 10 } });
    expect(departuresOf(file.loadings[0], file)).toEqual({ minPressure: 14, exempt: ["Zone", "A"] });
    expect(keptMinimums(file.loadings[0], file)).toEqual(["B"]);
  });

  it("mean the same in other units", () => {
    const file = aDraft({ limits: { minPressure: 20, margin: 2, minPressureElsewhere: 5, mostCutOff: 3 } });
    const { units } = compile(file);
    convertUnits(file, units, { ...units, pressure: "psi", flow: "GPM" });
    const { pressureMargin, minPressureElsewhere, mostCutOff } = compile(file).loadings[0];
    expect([pressureMargin, minPressureElsewhere, 1000 * mostCutOff].map((one) => +one.toFixed(4))).toEqual([2, 7, 3]);
  });
});

describe("whatever names a thing", () => {
  const withRoute = () => {
    const file = aDraft({ limits: { minPressure: 20, minPressureAt: { "Node-1": 25 }, exempt: ["Node-1"] } });
    routes.addRoute(file, network, { from: "B", to: routes.addJunction(file, network, [9, 9]), length: 100 });
    file.newNodes[0].demand = 1;
    file.loadings = [
      { name: "Hydrants", fireFlow: { hydrants: ["B", "Node-1"], flow: 10, flowAt: { "Node-1": 5 } } },
      { name: "Out", outages: { links: ["Route-1", ["Route-1", "Spur"]] }, demandAt: { "Node-1": 2 } },
      { name: "Estate fire", extraDemandAt: { "Node-1": 10 } },
      { name: "Cut", closedLinks: ["Route-1"] },
    ];
    return file;
  };

  it("follows a route and a junction that are renamed", () => {
    const { file, said } = edited(withRoute(), (own) => {
      routes.renameRoute(own, "Route-1", "Link");
      routes.renameJunction(own, "Node-1", "Estate");
    });
    const expected = JSON.stringify(withRoute()).replaceAll("Route-1", "Link").replaceAll("Node-1", "Estate");
    expect([file, said]).toEqual([JSON.parse(expected), ""]);
  });

  it("lets go of a route that is deleted, and says so", () => {
    const { file, said } = edited(withRoute(), (own) => routes.deleteRoute(own, "Route-1"));
    expect(compile(file).loadings.map(({ cases }) => cases.map(({ name }) => name))).toEqual([
      ["fire at B"],
      ["Spur out"],
    ]);
    expect(said).toMatch(/no longer name Node-1 or Route-1.*loadings “Estate fire” and “Cut”/);
  });

  it("keeps energy on its day as loadings go, and brings its tariff back with a new day", () => {
    const tariff = [{ from: "7:00", price: 0.3 }];
    const before = aDraft({
      loadings: [{}, { period: "extended" }, wholeDay()],
      energy: { loading: "Loading 2", tariff },
    });
    const moved = edited(before, (own) => own.loadings.shift());
    expect([moved.file.energy.loading, moved.said]).toEqual(["Loading 1", ""]);
    const other = edited(moved.file, (own) => own.loadings.shift());
    expect(other.said).toBe("Energy is now counted as in “Whole day”.");
    const none = edited(other.file, (own) => setDuration(own.loadings[0], undefined, network));
    expect([none.file.energy, none.said]).toEqual([undefined, expect.stringContaining("no longer counted")]);
    countEnergy(none.file, network, other.file.energy);
    expect(none.file.energy).toEqual({ loading: "Whole day 2", tariff });
  });
});

it("keeps the ends of a range of options as typed, and changes one option in its place", () => {
  const [file, tank, pump] = [aDraft(), { type: "tank", id: "T" }, { type: "pump", id: "U" }];
  assets.addOptions(file, network, tank, { effect: "addVolume", from: 12345, to: 133681, count: 3, cost: 1 });
  assets.addOptions(file, network, pump, { effect: "add", from: 30, to: 30, count: 1, head: 50, efficiency: 70 });
  const revise = (asset, plant, option, figures) => {
    const old = file.assets[asset].options[option];
    assets.reviseOption(file, network, plant, old, { ...assets.offerOf(file, old), ...figures });
  };
  revise(0, tank, 1, { from: 70000.5, to: 70000.5 });
  revise(1, pump, 0, { head: 55 });
  expect(file.assets[0].options.map(({ name, addVolume }) => [name, addVolume])).toEqual([
    ["+12,345 m³", 12345],
    ["+70,000.5 m³", 70000.5],
    ["+133,681 m³", 133681],
  ]);
  expect(Object.values(file.pumpTypes)).toEqual([{ curve: [[30, 55]], efficiency: 70 }]);
  expect(compile(file).decisions.map(({ options }) => options.length)).toEqual([4, 2]);
});

it("says that a demand charge is left out", () => {
  const codes = (charge) =>
    aPumpedTown()
      .row("ENERGY", "Demand Charge", charge)
      .build()
      .issues.map(({ code }) => code);
  expect(codes(12)).toContain("demand-charge-left-out");
  expect(codes(0)).not.toContain("demand-charge-left-out");
});
