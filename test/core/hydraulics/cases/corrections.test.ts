import { describe, expect, it } from "vitest";
import { aNetwork, aSmallLoop } from "../../../builders";
import { ENGINES, judged, lossOf } from "./judged";

const out = (...links) => ({ outages: { links } });
const FOR_TWO_HOURS = { period: "extended", duration: "2:00" };

/** Junction A draws 20 L/s. Without `Main` it has only the thin pipe from the lower reservoir. */
const twoFeeds = () =>
  aNetwork()
    .reservoir("High", 60)
    .reservoir("Low", 45)
    .junction("A", { demand: 20 })
    .pipe("Thin", "Low", "A", { diameter: 100 });
const ON_THIN_PIPE = 45 - lossOf(20, { diameter: 100 }) - 20;

/** Junctions A and B lie between a well, whose pump starts closed, and a tank that holds 2 m. */
const wellAndTank = (tank = {}) =>
  aNetwork()
    .reservoir("Well", 10)
    .tank("T", { level: 2, ...tank })
    .junction("A", { demand: 5 })
    .junction("B", { demand: 5 })
    .pump("U", "Well", "A", { curve: [[10, 15]] })
    .pipe("Street", "A", "B")
    .pipe("Riser", "B", "T")
    .row("STATUS", "U", "Closed");

describe.each(ENGINES)("on the %s engine", (engine) => {
  describe("a link that is out of service", () => {
    const pipe = () => twoFeeds().pipe("Main", "High", "A");
    const pump = () => twoFeeds().pump("Main", "Low", "A");
    const valve = () => twoFeeds().junction("V").pipe("Feed", "High", "V").valve("Main", "V", "A", { setting: 50 });
    const reopeners = {
      "a pressure control on a pipe": () => pipe().control("LINK Main OPEN IF NODE A BELOW 30"),
      "a pressure control on a pump": () => pump().control("LINK Main 1.1 IF NODE A BELOW 30"),
      "a pressure control on a valve": () => valve().control("LINK Main 52 IF NODE A BELOW 30"),
      "a timer": () => pipe().control("LINK Main OPEN AT TIME 0").control("LINK Main OPEN AT TIME 1"),
      "a rule": () => pipe().rule("R", "IF NODE A PRESSURE < 30", "THEN PIPE Main STATUS IS OPEN"),
      "a rule's ELSE": () =>
        valve().rule("R", "IF SYSTEM TIME > 9", "THEN VALVE Main SETTING IS 40", "ELSE VALVE Main SETTING IS 52"),
    };
    it.each(Object.keys(reopeners))("stays closed against %s", async (name) => {
      for (const loading of [
        out("Main"),
        { ...out("Main"), ...FOR_TWO_HOURS },
        { closedLinks: ["Main"], ...FOR_TWO_HOURS },
      ]) {
        const [{ slack }] = await judged(engine, reopeners[name](), loading);
        expect(slack("A")).toBeCloseTo(ON_THIN_PIPE, 1);
      }
    });

    it("has its controls and rules back for the next outage", async () => {
      for (const name of ["a pressure control on a pipe", "a rule"]) {
        const network = reopeners[name]()
          .row("STATUS", "Main", "Closed")
          .pipe("Spare", "Low", "A", { status: "Closed" });
        const [, { slack }] = await judged(engine, network, {
          ...out("Main", "Spare"),
          ...FOR_TWO_HOURS,
          time: "1:00",
        });
        expect(slack("A")).toBeGreaterThan(30);
      }
    });

    it("leaves a pump that is added beside it to its controls", async () => {
      const network = wellAndTank().control("LINK U OPEN IF NODE T BELOW 3");
      const [{ cutOff, slack }] = await judged(engine, network, out(["U", "Riser"]), {
        pumpTypes: { spare: { curve: [[10, 35]], efficiency: 70 } },
        assets: [{ name: "Station", pump: "U", options: [{ name: "Add", cost: 1, add: "spare" }] }],
        selection: { choices: {}, assets: { Station: "Add" } },
      });
      expect(cutOff).toEqual([]);
      expect(slack("A")).toBeCloseTo(10 + 35 - 20, 2);
    });
  });

  describe("an outage", () => {
    it.each([
      ["a level control", "LINK U OPEN IF NODE T BELOW 3"],
      ["a pressure control that answers it", "LINK U OPEN IF NODE B BELOW 30"],
    ])("cuts nobody off whom a pump supplies that %s starts", async (_, control) => {
      const [{ cutOff, slack }] = await judged(engine, wellAndTank().control(control), out("Riser"));
      expect(cutOff).toEqual([]);
      expect(slack("A")).toBeCloseTo(10 + 15 - 20, 2);
    });

    it("cuts off those whose pump the controls leave closed", async () => {
      const [{ cutOff }] = await judged(engine, wellAndTank().control("LINK U OPEN IF NODE T BELOW 1"), out("Riser"));
      expect(cutOff).toEqual(["A", "B"]);
    });

    it("finds no source in an empty tank, whether the file or the loading empties it", async () => {
      const fed = (tank) => wellAndTank(tank).reservoir("R", 60).pipe("Main", "R", "A");
      expect((await judged(engine, fed({ level: 1, minLevel: 1 }), out("Main")))[0].cutOff).toEqual(["A", "B"]);
      expect((await judged(engine, fed(), { ...out("Main"), tankLevels: 0 }))[0].cutOff).toEqual(["A", "B"]);
      expect((await judged(engine, fed(), out("Main")))[0].cutOff).toEqual([]);
    });

    // Left to itself, EPANET cannot solve this network with P1 closed and no demand.
    it.each([[{}], [FOR_TWO_HOURS]])("balances where it leaves nothing flowing, with %o", async (period) => {
      const network = aSmallLoop()
        .junction("E", { demand: 2 })
        .junction("F", { demand: 3 })
        .junction("G", { demand: 1 })
        .valve("V", "D", "E", { kind: "TCV", setting: 1 })
        .pipe("Stub", "E", "F", { length: 40, diameter: 150 })
        .valve("W", "F", "G", { kind: "TCV", setting: 1 })
        .pipe("Back", "G", "C", { length: 100, status: "Closed" });
      const [row] = await judged(engine, network, { ...out("P1"), ...period });
      expect(row).toMatchObject({ converged: true, passes: true, cutOff: ["A", "B", "C", "D", "E", "F", "G"] });
    });

    it("may cut off no more than a limit, at the highest demand while it lasts", async () => {
      const network = aSmallLoop()
        .pattern("Use", [1, 3, 9])
        .junction("E", { demand: 2, pattern: "Use" })
        .pipe("Spur", "A", "E");
      const limits = { mostCutOff: 5 };
      const [snapshot, none] = await judged(engine, network, {
        ...out("Spur", "P5"),
        limits: { ...limits, minPressure: -90 },
      });
      const [lasting] = await judged(engine, network, { ...out("Spur"), ...FOR_TWO_HOURS, limits });
      expect(snapshot.slack("Spur", "mostCutOff")).toBeCloseTo(5 - 2, 3);
      expect(lasting.slack("Spur", "mostCutOff")).toBeCloseTo(5 - 6, 3);
      expect([snapshot.passes, none.passes, lasting.passes]).toEqual([true, true, false]);
    });
  });

  it.each([[{}], [FOR_TWO_HOURS]])("a fire is drawn in full under pressure-driven demand, with %o", async (period) => {
    const network = twoFeeds().option("Demand Model", "PDA").option("Required Pressure", 30).pipe("Far", "High", "Low");
    const [{ slack }] = await judged(engine, network, { fireFlow: { hydrants: ["A"], flow: 5 }, ...period });
    expect(slack("A")).toBeCloseTo(45 - lossOf(25, { diameter: 100 }) - 20, 1);
  });

  it.each([[{}], [FOR_TWO_HOURS]])("junctions with no demand keep their floor and margin, with %o", async (period) => {
    const network = aNetwork()
      .reservoir("R", 50)
      .junction("Ridge", { elevation: 46 })
      .junction("Peak", { elevation: 70 })
      .junction("A", { demand: 10 })
      .pipe("Up", "R", "Ridge")
      .pipe("Down", "Ridge", "A")
      .pipe("Stub", "Ridge", "Peak");
    const limits = { nodes: "demand", minPressureElsewhere: 3, margin: 2, maxPressure: 60, exempt: ["Peak"] };
    const [{ slack }] = await judged(engine, network, { limits, ...period });
    expect(slack("Ridge")).toBeCloseTo(50 - lossOf(10) - 46 - 3 - 2, 2);
    expect(slack("A")).toBeCloseTo(50 - 2 * lossOf(10) - 20 - 2, 2);
    expect([slack("Peak"), slack("Ridge", "maxPressure")]).toEqual([Infinity, Infinity]);
  });

  it("the network as it stands has no new node, none of its demand and no fire there", async () => {
    const loading = { fireFlow: { hydrants: ["D", "Estate"], flow: 3 }, extraDemandAt: { Estate: 4 } };
    const [atD, atEstate] = await judged(engine, aSmallLoop(), loading, {
      newNodes: [{ id: "Estate", elevation: 20, demand: 8, at: [1500, 0] }],
      newPipes: [{ id: "Link", from: "D", to: "Estate", length: 100 }],
    });
    const [without] = await judged(engine, aSmallLoop(), { fireFlow: { hydrants: ["D"], flow: 3 } });
    expect(atD.slack("D")).toBeCloseTo(without.slack("D"), 2);
    expect([atD.slack("Estate"), atEstate.slack("Estate"), atEstate.passes]).toEqual([Infinity, Infinity, true]);
  });
});
