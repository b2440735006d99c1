import { createHash } from "node:crypto";
import { strFromU8, unzipSync } from "fflate";
import Papa from "papaparse";
import readXlsxFile from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { readNetwork } from "../../../src/core/network/read-network";
import { optimiseSettingsSchema } from "../../../src/core/optimise/settings";
import { designFromChoices, largestDesign } from "../../../src/core/problem/design";
import { planProgramme } from "../../../src/core/programme/plan";
import { exportDesign } from "../../../src/core/report/export-design";
import { aLoopedNetwork, aNetwork } from "../../builders";
import { aBitmap } from "../../builders/bitmap";
import { aPumpedTown, EVERY_KIND } from "../../builders/pumped-town";
import { aLine, prepared } from "../advice/prepared";

const TRICK = '<script>alert("x")</script>';
const bytesOf = async (format, subject) => (await exportDesign(format, subject)).content;
const textOf = async (format, subject) => new TextDecoder().decode(await bytesOf(format, subject));
const rowsOf = async (format, subject) => Papa.parse((await textOf(format, subject)).trim(), { header: true }).data;

/** A design of a run whose front holds it and the largest design. */
async function subjectOf(builder, overrides, choices, notes = "") {
  const { problem, solver, design = largestDesign(problem) } = await prepared(builder, overrides, choices);
  const front = [design, largestDesign(problem)].map((one, at) => ({ id: `${at + 1}`, ...solver.results(one).design }));
  const settings = optimiseSettingsSchema.parse({ seed: 77, workers: 2, evaluations: 500 });
  const result = { front, objective: "deficit", evaluations: 500, seconds: 1, engine: "epanet", engineReason: "" };
  return { problem, solver, design, designName: "1", version: "1.2.3", run: { id: 9, notes, settings, result } };
}

const everyAction = () =>
  subjectOf(
    aLine()
      .pipe("P3", "R", "A", { length: 200 })
      .pipe("P4", "R", "A", { length: 300 })
      .pipe("P5", "R", "B")
      .pipe("P6", "R", "A"),
    {
      currency: "EUR",
      fixedCost: 500,
      decisions: [
        { pipes: ["P3", "P4"], actions: ["size"], catalogue: "new", together: true },
        {
          pipes: ["P1", "P2", "P5", "P6"],
          actions: ["keep", "omit", "duplicate", "reline"],
          catalogue: "new",
          reline: { cost: 12, roughness: 140 },
        },
      ],
    },
    { P1: "reline", P2: { duplicate: 150 }, P3: 100, P4: 100, P5: "omit", P6: "keep" },
  );

describe("figures", () => {
  it("schedules every decided pipe, sharing a group's cost by length", async () => {
    const rows = await rowsOf("csv", await everyAction());
    expect(rows.map((row) => [row.Pipe, row.Action, row["Diameter (mm)"], row["Cost (EUR)"]])).toEqual([
      ["P1", "Reline", "200", "12000"],
      ["P2", "Duplicate", "150", "65000"],
      ["P3", "Size", "100", "8000"],
      ["P4", "Size", "100", "12000"],
      ["P5", "Omit", "", "0"],
      ["P6", "Keep", "200", "0"],
    ]);
    expect(Number(rows[1]["Flow (LPS)"])).toBeCloseTo(10, 3);
  });

  it("adds the bill of materials up to the design's cost", async () => {
    const subject = await everyAction();
    expect((await rowsOf("bom-csv", subject)).map((row) => [row.Item, row["Length (m)"], row["Cost (EUR)"]])).toEqual([
      ["New pipe", "500", "20000"],
      ["Duplicate pipe", "1000", "65000"],
      ["Relining", "1000", "12000"],
      ["Fixed cost", "", "500"],
      ["Total", "2500", "97500"],
    ]);
    expect((await rowsOf("front-csv", subject))[0]).toMatchObject({
      Design: "1",
      "Cost (EUR)": "97500",
      Feasible: "Yes",
    });
  });

  it("gives GeoJSON with vertices, in the problem's units", async () => {
    const units = { diameter: "mm", length: "ft", pressure: "ft" };
    const line = aLine().row("VERTICES", "P2", 1500, 80);
    const subject = await subjectOf(line, { units, limits: { minPressure: 100 } }, { P1: 200, P2: 100 });
    const { features } = JSON.parse(await textOf("geojson", subject));
    const feature = (id) => features.find(({ properties }) => properties.id === id);
    expect(feature("P2").geometry.coordinates).toEqual([
      [1000, 0],
      [1500, 80],
      [2000, 0],
    ]);
    expect(feature("P2").properties).toMatchObject({
      diameter: 100,
      existingDiameter: 100,
      changed: true,
      length: expect.closeTo(3280.84, 2),
    });
    expect(feature("B").properties.deficit).toBeCloseTo(100 - (40 - 2.73 - 22.1) / 0.3048, 1);
    expect(feature("R").properties.deficit).toBeNull();
  });

  it("writes the design into the network", async () => {
    const { links } = readNetwork(await bytesOf("inp", await everyAction()), "out.inp");
    expect(links).toHaveLength(7);
    expect(links.find(({ id }) => id === "P3").diameter).toBeCloseTo(0.1);
  });

  it("refuses a front where there is no run", async () => {
    await expect(exportDesign("front-svg", { ...(await everyAction()), run: undefined })).rejects.toThrow("no run");
  });
});

describe("the report", () => {
  it("holds what a reviewer needs, and nothing from elsewhere", async () => {
    const loadings = [{ name: "Day" }, { name: "Fire", extraDemandAt: { B: 10 } }];
    const subject = await subjectOf(aLine().row("NOTES", "x"), { loadings }, { P1: 200, P2: 150 });
    const html = await textOf("html", subject);
    for (const part of [
      "This design does not meet its limits.",
      "10 L/s at B",
      subject.problem.network.issues[0].message.slice(0, 12),
      "Cost against head deficit",
      "Head deficit today",
      "Head deficit with the works",
      "160,000",
      "--evaluations 500",
      "--seed 77",
      "--workers 2",
      createHash("sha256").update(subject.problem.network.bytes).digest("hex"),
    ]) {
      expect(html).toContain(part);
    }
    // In the fire, 20 L/s lose 11.07 m in P2, and 30 L/s lose 5.78 m in P1. As it stands, B is under zero pressure.
    expect(html.replace(/<[^>]*>/g, " ")).toMatch(/ B +Fire +30.00 +cannot be supplied +23.1\d/);
    expect(html).not.toMatch(/<script|<link|src=|href="(?!#|data:)|NaN|undefined|Infinity/);
    const attached = /download="design.json" href="[^,]*,([^"]*)"/.exec(html)[1];
    expect(JSON.parse(atob(attached))).toEqual({ P1: 200, P2: 150 });
  });

  it("gives fires one table, each project a reason, and never a verdict without its exempt junctions", async () => {
    const network = aLine()
      .junction("Hill", { elevation: 50, at: [0, 500] })
      .pipe("P3", "R", "Hill");
    const overrides = {
      currency: "USD",
      siteCost: 1000,
      decisions: [{ pipes: "all", actions: ["keep", "size"], catalogue: "new" }],
      limits: { minPressure: 20, exempt: ["Hill"] },
      loadings: [{ fireFlow: { hydrants: ["A", "B"], flow: 10 } }, { outages: { links: ["P2"] } }],
    };
    const subject = await subjectOf(network, overrides, { P1: "keep", P2: 150, P3: "keep" });
    const programme = await planProgramme(subject.problem, subject.design, { budgets: [1, 1e5], fees: 10 });
    const html = await textOf("html", { ...subject, programme });
    const [first, rest] = html.split("<nav").map((part) => part.replace(/<[^>]*>/g, " ").replace(/\s+/g, " "));
    for (const part of [
      "Replace 1,000 m of main with 150 mm pipe.",
      "$72,600 With fees",
      "Fires that fail 0 of 2 Today: 2",
      "meets every limit",
      "Hill (10 m)",
      "1 outage still cuts customers off",
    ]) {
      expect(first).toContain(part);
    }
    expect(rest).toMatch(
      /\$72,600, of which the works are \$66,000 Stage 2 .* Without it, node B cannot be supplied .* P2: 150 mm/,
    );
    expect(rest).toContain("1 site 1,000 Total 1 1,000.0 66,000");
    expect(rest).not.toMatch(/P3|"format"| -\d/);
    const unfunded = await planProgramme(subject.problem, subject.design, { budgets: [1] });
    expect(await textOf("html", { ...subject, programme: unfunded })).not.toContain("meets every limit");
    const sheets = await readXlsxFile(Buffer.from(await bytesOf("xlsx", subject)));
    expect(sheets.find(({ sheet }) => sheet === "Fire flow").data).toHaveLength(3);
    expect(sheets.at(-1).data).toContainEqual(["Exempt", expect.stringContaining("Hill")]);
  });

  it("words work on plant with its units, and follows each tank through the day", async () => {
    const overrides = { ...EVERY_KIND, decisions: EVERY_KIND.decisions.slice(0, 1) };
    const assets = { Storage: "+200", Plant: "replace", Levels: "higher", Zone: "35 m" };
    const given = await subjectOf(aPumpedTown(), overrides);
    const subject = { ...given, design: designFromChoices(given.problem, { choices: { Main: "keep" }, assets }) };
    const html = await textOf("html", subject);
    const text = html.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");
    expect(text).toMatch(/Project \d: Enlarge tank T Works Add 200 m³ to tank T\. Cost 9,000/);
    expect(text).toMatch(/: Replace pump U Works Replace pump U with a pump of type big\. Cost 4,000/);
    expect(text).toContain("Switch pump U when tank T falls to 2.8 m or rises to 4.8 m.");
    expect(text).toMatch(/: Adjust valve V Works Set valve V to 35 m\. Cost 300/);
    const lastLevel = subject.solver.results(subject.design, 24 * 3600).loadings[0].at.pressure.at(-1);
    expect(text).toMatch(new RegExp(` T 0.00 5.00 2.50 [\\d.]+ [\\d.]+ [\\d.]+ ${lastLevel.toFixed(2)} Tank T `));
    // Before and after both start at 2.5 m, on an axis from 0 at y = 98 to 6 m at y = 24.
    expect(html.match(/<path d="M40,67.2 /g)).toHaveLength(2);
  });

  it("holds a backdrop's picture once, under every map, and clips a drawing to each", async () => {
    const subject = await subjectOf(aLine(), {}, { P1: 200, P2: 150 });
    const picture = { kind: "picture", name: "a.bmp", bytes: aBitmap(20, 10), width: 20, height: 10 };
    const backdrop = { ...picture, corner: [0, 500], across: [100, 0], down: [0, -100] };
    const html = await textOf("html", { ...subject, backdrop });
    expect(html.match(/data:image\/bmp;base64,Qk/g)).toHaveLength(1);
    // The works, the one project, before and after.
    expect(html.match(/<use href="#backdrop"/g)).toHaveLength(4);
    // The line's 2,000 m take the 668 pixels from x = 26, at y = 60.
    expect(await textOf("svg", { ...subject, backdrop })).toMatch(/<image .*matrix\(33.4 0 0 33.4 26 -107\)/);
    const forged = { ...backdrop, bytes: new TextEncoder().encode("<svg onload='alert(1)'/>") };
    await expect(textOf("html", { ...subject, backdrop: forged })).rejects.toThrow("damaged");

    const points = Float64Array.of(0, 100, 1, 100, 1000, 100, 0, 9000, 1000, 9000);
    const drawing = { kind: "drawing", name: "a.json", points, lengths: Uint32Array.of(3, 2) };
    expect(await textOf("svg", { ...subject, backdrop: drawing })).toContain('<path d="M26,26.6 360,26.6"');
  });

  it("stays small for a large network, and says what it leaves out", async () => {
    const html = await textOf("html", await subjectOf(aLoopedNetwork({ junctions: 3000 })));
    expect(html).toContain("3,000 dearest of 3,600 pipes");
    expect(html.match(/<path/g).length).toBeLessThan(200);
  });
});

describe("a user's text stays text", () => {
  const odd = () => {
    const network = aNetwork()
      .row("TITLE", TRICK)
      .reservoir("@R")
      .junction("<b>J4</b>", { demand: 5 })
      .junction("007", { demand: 5 })
      .pipe("=1+1", "@R", "<b>J4</b>")
      .pipe("__proto__", "<b>J4</b>", "007");
    const decisions = [{ name: "-2+3\u0001", pipes: "all", actions: ["size"], catalogue: "new" }];
    return subjectOf(
      network,
      { name: TRICK, currency: TRICK, decisions, loadings: [{ name: TRICK }] },
      undefined,
      TRICK,
    );
  };

  it.each(["html", "svg", "front-svg"])("in %s", async (format) => {
    const text = await textOf(format, await odd());
    expect(text).not.toMatch(/<script|<b>J4|NaN/);
    expect(text).toContain("&lt;script&gt;");
  });

  it("in CSV", async () => {
    const [row] = await rowsOf("csv", await odd());
    expect(row).toMatchObject({ Pipe: "'=1+1", From: "'@R", To: "<b>J4</b>", Group: "'-2+3\u0001" });
  });

  it("in a workbook", async () => {
    const bytes = await bytesOf("xlsx", await odd());
    const sheets = await readXlsxFile(Buffer.from(bytes));
    expect(sheets.map(({ sheet }) => sheet)).toEqual([
      "Pipe schedule",
      "Bill of materials",
      "Nodes",
      "Front",
      "Summary",
    ]);
    expect(sheets[0].data.slice(1).map((row) => [...row.slice(0, 3), row[5]])).toEqual([
      ["=1+1", "@R", "<b>J4</b>", 500],
      ["__proto__", "<b>J4</b>", "007", 500],
    ]);
    expect(strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"])).not.toContain("<f>");
  });
});
