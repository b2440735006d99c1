import { describe, expect, it } from "vitest";
import { FLOW_UNITS } from "../../../src/core/units";
import { aLoopedNetwork, aNetwork, aSmallLoop } from "../../builders";
import { solvePlainly } from "./plain-epanet";
import { expectHeadsOf, expectIssue, lineOf, read, swap } from "./reading";

const expectEpanetsHeads = (text) => expectHeadsOf(text, text);

const aWorkingDay = () =>
  aSmallLoop()
    .pattern("1", [0.6, 1, 1.7, 1.2])
    .pattern("shift", [0, 1, 1])
    .junction("E", { elevation: 10, demand: 2, pattern: "shift" })
    .reservoir("Well", 30, { pattern: "tide" })
    .pattern("tide", [1, 1.05])
    .tank("T", { elevation: 62, diameter: 8 })
    .pipe("P6", "D", "T", { minorLoss: 2 })
    .pipe("P7", "C", "E", { status: "CV" })
    .pump("U", "Well", "B", { curve: [[10, 45]], speed: 0.95 })
    .time("Duration", "12:00")
    .time("Start ClockTime", "5 AM");

describe("the outline", () => {
  it("is in SI whatever the file's units", () => {
    const network = aNetwork()
      .units("GPM")
      .row("TITLE", "Hill zone; 1987")
      .reservoir("R", 200)
      .junction("A", { elevation: 100, demand: 448.831, at: [3, 4] })
      .pipe("P", "R", "A", { length: 1000, diameter: 12, roughness: 110, minorLoss: 2 })
      .row("VERTICES", "P", 1, 2)
      .row("TAGS", "LINK", "P", "steel")
      .row("TAGS", "NODE", "A", "school")
      .time("Duration", "2 days")
      .build();
    expect(network).toMatchObject({ title: "Hill zone; 1987", flowUnit: "GPM", headloss: "H-W", duration: 172_800 });
    expect(network.nodes[0]).toMatchObject({
      id: "A",
      elevation: expect.closeTo(30.48),
      position: [3, 4],
      tag: "school",
    });
    expect(network.nodes[0].baseDemand).toBeCloseTo(0.0283168, 6);
    expect(network.links[0]).toMatchObject({ from: 1, to: 0, roughness: 110, minorLoss: 2, vertices: [[1, 2]] });
    expect(network.links[0]).toMatchObject({ length: 304.8, diameter: expect.closeTo(0.3048, 9), tag: "steel" });
  });

  it("numbers nodes and links as EPANET does when sections are shuffled and repeated", () => {
    const text = `[TANKS]\nT 50 1 0 5 10\nOld 55\n[JUNCTIONS]\nB 1 1\n[RESERVOIRS]\nR 60\n[JUNCTIONS]\nA 2 1
      [VALVES]\nV A B 100 TCV 1\n[PIPES]\nP2 R A 90 100 100\n[PUMPS]\nU Old B HEAD c\n[PIPES]\nP1 B T 90 100 100
      [CURVES]\nc 10 10\n[OPTIONS]\nUnits LPS\n`;
    const network = expectEpanetsHeads(text);
    const { nodeIds, linkIds } = solvePlainly(text);
    expect(network.nodes.map(({ id }) => id)).toEqual(nodeIds);
    expect(network.links.map(({ id }) => id)).toEqual(linkIds);
    expect(network.nodes.map(({ type }) => type)).toEqual(["junction", "junction", "tank", "reservoir", "reservoir"]);
  });

  it("marks closed and controlled links", () => {
    const network = aWorkingDay()
      .row("STATUS", "P4", "Closed")
      .row("STATUS", "U", 0)
      .control("LINK P2 CLOSED AT TIME 3")
      .rule("r", "IF LINK P1 FLOW > 5", "THEN PIPE P3 STATUS IS OPEN")
      .build();
    const idsWhere = (key) => network.links.filter((link) => link[key]).map(({ id }) => id);
    expect([idsWhere("closed"), idsWhere("controlled"), idsWhere("checkValve")]).toEqual([
      ["P4", "U"],
      ["P2", "P3"],
      ["P7"],
    ]);
  });

  it("has nothing to report about a clean file", () => {
    expect(aSmallLoop().build().issues).toEqual([]);
  });
});

describe("a model that EPANET reads keeps EPANET's heads", () => {
  it.each(Object.keys(FLOW_UNITS))("in %s", (unit) => {
    expect(expectEpanetsHeads(aSmallLoop().units(unit).text()).flowUnit).toBe(unit);
  });

  it.each(["H-W", "D-W", "C-M"])("with %s", (headloss) => {
    expect(expectEpanetsHeads(aLoopedNetwork({ headloss, reservoirs: 2 }).text()).headloss).toBe(headloss);
  });

  const withValve =
    (kind, setting, ...rest) =>
    (builder) =>
      builder
        .curve("loss", [
          [0, 0],
          [50, 30],
          [100, 100],
        ])
        .row("VALVES", "V", "A", "D", 80, kind, setting, 1, ...rest);

  it.each([
    ["a PRV set in kPa", (b) => withValve("PRV", 390)(b).option("Pressure", "kPa")],
    ["a PSV", withValve("PSV", 48)],
    ["a PBV", withValve("PBV", 1)],
    ["an FCV", withValve("FCV", 2)],
    ["a TCV with a setting in [STATUS]", (b) => withValve("TCV", 5)(b).row("STATUS", "V", 90)],
    ["a GPV", withValve("GPV", "loss")],
    ["a PCV", withValve("PCV", 40, "loss")],
    ["demand categories", (b) => b.row("DEMANDS", "A", 3, "shift ;works").row("DEMANDS", "A", 2)],
    ["a default pattern", (b) => b.option("Pattern", "shift").option("Demand Multiplier", 1.3)],
    ["emitters", (b) => b.row("EMITTERS", "D", 0.4).option("Emitter Exponent", 0.6).option("Backflow Allowed", "No")],
    ["leakage", (b) => b.row("LEAKAGE", "P2", 8, 0.1)],
    [
      "pressure-driven demand",
      (b) =>
        b
          .option("Demand Model", "PDA")
          .option("Required Pressure", 60)
          .option("Minimum Pressure", 5)
          .option("Pressure Exponent", 0.7),
    ],
    ["solver options", (b) => b.option("Trials", 3).option("Accuracy", 0.1).option("Unbalanced", "Continue 2")],
    [
      "time steps",
      (b) =>
        b
          .time("Hydraulic Timestep", "20 min")
          .time("Pattern Timestep", 1.5)
          .time("Pattern Start", "1:00")
          .time("Report Timestep", "0:50"),
    ],
    [
      "an overflowing tank with a volume curve",
      (b) =>
        b
          .curve("v", [
            [0, 0],
            [3, 20],
          ])
          .row("TANKS", "T2", 50, 1, 0, 2, 5, 0, "v", "YES")
          .pipe("P8", "T2", "C"),
    ],
    [
      "a pump's speed pattern",
      (b) =>
        b.pump("U2", "Well", "C", {
          curve: [
            [0, 60],
            [8, 50],
            [16, 30],
          ],
          pattern: "shift",
        }),
    ],
    ["a status range", (b) => b.row("STATUS", "P4", "P5", "Closed")],
    [
      "controls",
      (b) =>
        b
          .control("Pump U Closed IF Tank T above 3.5")
          .control("LINK U 1.1 AT CLOCKTIME 1:30 PM")
          .control("LINK P4 CLOSED AT TIME 2.5 HOURS")
          .control("LINK P5 CLOSED AT TIME 1 DISABLED"),
    ],
    [
      "rules",
      (b) =>
        b
          .rule(
            "1",
            "IF TANK T LEVEL ABOVE 3.2",
            "AND SYSTEM CLOCKTIME >= 8 AM",
            "OR PUMP U STATUS IS CLOSED",
            "THEN PUMP U SETTING IS 0.8",
            "AND PIPE P4 STATUS IS CLOSED",
            "ELSE PUMP U STATUS IS OPEN",
            "PRIORITY 2",
          )
          .rule("2", "IF SYSTEM DEMAND > 1", "THEN LINK P5 STATUS = CLOSED", "DISABLED"),
    ],
  ])("with %s", (_, add) => {
    const text = add(aWorkingDay()).text();
    expectEpanetsHeads(text);
    const stepsOf = (inp) => solvePlainly(inp, { extended: true }).steps;
    expect(stepsOf(text)).not.toEqual(stepsOf(aWorkingDay().text()));
  });

  it("with water quality, which the solver does not get", () => {
    const builder = aWorkingDay().option("Quality", "Trace R").row("QUALITY", "A", 1).row("ENERGY", "Global Price", 2);
    expect(expectEpanetsHeads(builder.text()).solverText).not.toMatch(/QUALITY|COORD/);
  });

  it("with constant-power pumps in US units, and says nothing", () => {
    const text = aSmallLoop()
      .units("GPM")
      .reservoir("W", 5, { at: [0, 9] })
      .pump("U", "W", "D", { power: 2 })
      .text();
    expect(expectEpanetsHeads(text).issues).toEqual([]);
  });
});

describe("what EPANET assumes in silence is assumed alike, and reported", () => {
  const clean = aSmallLoop().text();

  it("GPM without a unit, and Hazen-Williams without a formula", () => {
    const text = aSmallLoop().option("Units", undefined).option("Headloss", undefined).option("Trials", 50).text();
    const network = expectEpanetsHeads(text);
    expectIssue(network, "no-units", lineOf(text, "[OPTIONS]"), "GPM");
    expectIssue(network, "no-headloss", lineOf(text, "[OPTIONS]"), "Hazen-Williams");
  });

  it.each(["", "[OPTIONS]\nUnits LPS\nHeadloss H-W\n"])("values for a short pipe line, after %j", (options) => {
    const text = options + swap(clean, "P5  C  D  500  100  120  0  Open", "P5  C  D");
    expectIssue(expectEpanetsHeads(text), "assumed-value", lineOf(text, "P5"), "roughness 130");
  });

  it.each([
    ["assumed-value", "D  28  6", "D", " D\n"],
    ["incomplete-link", "P5  C  D  500  100  120  0  Open", "P5  C", "P5"],
    ["surplus-values", "120  0  Open", "120  0  Open  1962", "1962"],
    ["ignored-value", "[END]", "[DEMANDS]\nR 77", "R 77"],
    ["ignored-value", "[END]", "[ROUGHNESS]\nP1 80", "[ROUGHNESS]"],
    ["replaced-demand", "[END]", "[DEMANDS]\nB 2", "B 2"],
    ["assumed-value", "[END]", "[RULES]\nRULE 1\nIF SYSTEM TIME > 1\nTHEN LINK P4 STATUS IS CLOSED\nPRIORITY", "PRIO"],
    ["ignored-line", "D  1400", "D  1,400", "1,400"],
    ["conflicting-options", "[END]", "Headloss C-M", "C-M"],
    ["no-default-pattern", "[END]", "Pattern weekday", "weekday"],
    ["ignored-text", "[END]", "[END]\n[DEMANDS]\nB 2", "[DEMANDS]"],
    ["ignored-text", "[JUNCTIONS]", "Exported 1999\n[JUNCTIONS]", "Exported"],
    ["long-line", "[END]", `[PATTERNS]\n1 ${"1 ".repeat(39)}2 2\n[TIMES]\nPattern Start 39`, "1 1 1"],
  ])("%s, where %j becomes %j", (code, from, to, marker) => {
    const text = swap(clean, from, to);
    expectIssue(expectEpanetsHeads(text), code, lineOf(text, marker));
  });
});

describe("the solver's text", () => {
  it("names no other file", () => {
    const builder = aSmallLoop().option("Hydraulics", "USE old.hyd").option("Map", "old.map");
    const network = expectHeadsOf(aSmallLoop().text(), builder.row("REPORT", "File", "old.rpt").text());
    expect(network.solverText).not.toContain("old.");
    expect(network.issues.map(({ code }) => code)).toEqual(["hydraulics-file"]);
  });

  it.each(["<i>D</i>", "=SUM(1)", "__proto__", "Водонапорная_башня_номер_12", "x".repeat(2000), "n2"])(
    "does not depend on IDs (%#)",
    (id) => {
      const clean = aSmallLoop().text();
      expect(expectHeadsOf(clean, clean.replaceAll(" D ", ` ${id} `)).nodes[3].id).toBe(id);
    },
  );

  it("takes quoted IDs whole", () => {
    expect(read(aSmallLoop().text().replaceAll(" D ", ' "Mill Lane" ')).nodes[3].id).toBe("Mill Lane");
  });
});
