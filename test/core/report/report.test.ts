import { strFromU8, unzipSync } from "fflate";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { planProgramme } from "../../../src/core/programme/plan";
import { toPng } from "../../../src/core/report/document/pixels";
import { exportDesign } from "../../../src/core/report/export-design";
import { backdropDefinition } from "../../../src/core/report/map-backdrop";
import { mapPicture } from "../../../src/core/report/map-picture";
import { aNetwork } from "../../builders";
import { aBitmap } from "../../builders/bitmap";
import { aLine, prepared } from "../advice/prepared";

const subjectOf = async (...given) => ({ ...(await prepared(...given)), designName: "1", version: "1.2.3" });
const textOf = async (format, subject) => new TextDecoder().decode((await exportDesign(format, subject)).content);
const words = (markup) =>
  markup
    .replace(/<style>.*?<\/style>|<svg.*?<\/svg><figcaption>/gs, "")
    .replace(/<[^>]*>/g, " ")
    .replace(/\s+/g, " ");
const rowsOf = async (format, subject) => Papa.parse((await textOf(format, subject)).trim(), { header: true }).data;
const REPLACING = { currency: "USD", decisions: [{ pipes: "all", actions: ["keep", "size"], catalogue: "new" }] };

async function wordOf(subject) {
  const parts = unzipSync((await exportDesign("docx", subject)).content);
  return { parts, body: strFromU8(parts["word/document.xml"]) };
}

describe("the Word report", () => {
  it("has the HTML report's headings and cells, as Word's own headings and tables", async () => {
    const loadings = [{ name: "Day" }, { name: "Fire", fireFlow: { hydrants: ["A", "B"], flow: 5 } }];
    const subject = await subjectOf(aLine(), { ...REPLACING, loadings }, { P1: 300, P2: 200 });
    const [{ body, parts }, html] = [await wordOf(subject), await textOf("html", subject)];
    const plain = (markup) => markup.replace(/<[^>]*>/g, "").replaceAll("&#39;", "&apos;");
    const found = (pattern, text) => [...text.matchAll(pattern)].map(([, inner]) => plain(inner));
    const headings = found(/<w:p>(<w:pPr><w:pStyle w:val="Heading1".*?)<\/w:p>/g, body);
    expect(headings).toEqual(found(/<h2.*?<\/span> (.*?)<\/h2>/g, html));
    expect(headings.slice(0, 4)).toEqual(["Criteria", "Demands", "Present deficiencies", "Capital cost"]);
    const cells = new Set(found(/<w:tc>(.*?)<\/w:tc>/g, body));
    expect(found(/<td[^>]*>(.*?)<\/td>/g, html).filter((cell) => !cells.has(cell))).toEqual([]);
    expect(body.match(/<w:tblHeader/g)).toHaveLength(html.match(/<thead>/g).length);
    expect(body.match(/<w:drawing>/g)).toHaveLength(html.match(/<figure>/g).length);
    const pictures = Object.keys(parts).filter((name) => name.endsWith(".png"));
    expect(pictures.map((name) => strFromU8(parts[name].subarray(1, 4)))).toContain("PNG");
    // A4, since lengths are in metres.
    expect(body).toContain('<w:pgSz w:w="11906" w:h="16838"');
  });

  it("keeps a user's text as text, on the paper that is asked for", async () => {
    const trick = '</w:t><w:fldSimple w:instr="DATE"/>"}</style>\u0001';
    const network = aNetwork().reservoir("R").junction("<w:p>", { demand: 5 }).pipe("=1+1", "R", "<w:p>");
    const given = await subjectOf(network, { name: trick, loadings: [{ name: trick }] }, { "=1+1": 200 });
    const subject = { ...given, cover: { client: trick, author: trick, revision: trick, paper: "letter" } };
    const { parts, body } = await wordOf(subject);
    for (const name of Object.keys(parts).filter((one) => one.endsWith(".xml"))) {
      expect(strFromU8(parts[name])).not.toContain('instr="DATE"');
      expect(strFromU8(parts[name])).not.toContain("\u0001");
    }
    expect(body).toContain("&lt;/w:t&gt;&lt;w:fldSimple");
    expect(body).toContain('<w:pgSz w:w="12240" w:h="15840"');
    const html = await textOf("html", subject);
    expect(html.match(/<\/style>/g)).toHaveLength(1);
    expect(html).toContain("size: Letter");
  });
});

describe("a map", () => {
  const townWithTrunk = () => {
    const network = aNetwork().reservoir("R", 80, { at: [0, 90_000] });
    for (let at = 0; at < 40; at++) {
      network
        .junction(`J${at}`, { demand: 0.1, at: [100 * at, 100 * (at % 2)] })
        .pipe(`P${at}`, at ? `J${at - 1}` : "R", `J${at}`);
    }
    return network;
  };
  const kept = Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`P${at}`, "keep"]));

  it("lets a long main to a distant source run off its edge, unless that has work", async () => {
    const svg = async (choices) => textOf("svg", await subjectOf(townWithTrunk(), REPLACING, { ...kept, ...choices }));
    expect(await svg({})).toContain("Outlying mains run off the map");
    expect(await svg({ P0: 200 })).not.toContain("Outlying");
  });

  it("is drawn for Word though a line runs far beyond it", async () => {
    const subject = await subjectOf(townWithTrunk(), REPLACING, { ...kept, P1: 200 });
    const results = subject.solver.results(subject.design);
    const request = { title: "", tallest: 300, results, marked: [], widest: 0.2, focus: [1] };
    const sizeWith = async (lines) => (await toPng(mapPicture(subject, { ...request, lines }))).length;
    const group = (links) => [{ label: "Work", colour: "#00876c", line: "dashed", links }];
    // The legends are alike, so only the drawing can tell the two apart.
    expect(await sizeWith(group([1]))).not.toBe(await sizeWith(group([39])));
  });

  it("has its backdrop in Word, or says why not", async () => {
    const subject = await subjectOf(aLine(), {}, { P1: 200, P2: 150 });
    const place = { kind: "picture", corner: [0, 500], across: [2, 0], down: [0, -2] };
    const request = {
      title: "",
      tallest: 300,
      results: subject.solver.results(subject.design),
      marked: [],
      widest: 0.2,
    };
    // Any PNG will do, so the map itself serves.
    const backdrop = {
      ...place,
      name: "a.png",
      bytes: await toPng(mapPicture(subject, request)),
      width: 1800,
      height: 400,
    };
    const picture = mapPicture({ ...subject, backdrop }, request);
    expect((await toPng(picture, backdropDefinition(backdrop))).length).toBeGreaterThan((await toPng(picture)).length);
    const bitmap = { ...place, name: "a.bmp", bytes: aBitmap(20, 10), width: 20, height: 10 };
    const { issues } = await exportDesign("docx", { ...subject, backdrop: bitmap });
    expect(issues.map(({ code }) => code)).toEqual(["backdrop-left-out"]);
  });
});

describe("what a report says", () => {
  it("neither counts nor draws a project that is left out", async () => {
    const network = aLine()
      .junction("C", { demand: 10, elevation: 20, at: [0, 900] })
      .pipe("P3", "R", "C", { length: 1234, diameter: 100 });
    const subject = await subjectOf(network, REPLACING, { P1: "keep", P2: 150, P3: 150 });
    // At 65 a metre, P2 costs 65,000 and P3 80,210.
    const programme = await planProgramme(subject.problem, subject.design, { budgets: [70_000] });
    const html = await textOf("html", { ...subject, programme });
    const [first, rest] = html.split("<nav");
    expect(words(first)).toMatch(
      /Replace 1,000 m of main with 150 mm pipe\. The works make 1 project.* \$65,000 .* pressure 1 Today: 2/,
    );
    expect(
      first
        .match(/<path d="[^"]*" stroke="#00876c"/g)
        .join()
        .match(/M\d/g),
    ).toHaveLength(1);
    expect(words(rest)).toMatch(/Total 65,000 .*Left out .*P3 .*80,210 .*Bill of materials .*Total 1 1,000.0 65,000/);
    expect(html).not.toContain("145,210");
  });

  it("rounds page 1's total, and warns there of a velocity that no limit was set on", async () => {
    const network = aNetwork()
      .reservoir("R", 200)
      .junction("A", { demand: 30 })
      .pipe("P1", "R", "A", { length: 123.45 });
    const first = async (limits) =>
      words((await textOf("html", await subjectOf(network, { limits }, { P1: 100 }))).split("<nav")[0]);
    // 123.45 m at 40 is 4,938, and 30 L/s in 100 mm is 3.82 m/s.
    expect(await first({ minPressure: 30 })).toMatch(
      / 4,940 .*Pressure reaches 1\d\d.* Velocity reaches 3.8 m\/s in pipe P1/,
    );
    expect(await first({ minPressure: 30, maxPressure: 200, maxVelocity: 4 })).not.toContain("reaches");
  });

  it("shows a minimum and its margin apart, and each loading's start, duration and demand", async () => {
    const network = aLine().tank("T", { elevation: 50 }).pipe("P3", "A", "T");
    const loadings = [
      { name: "Evening", time: "2:00", state: "simulated", demandMultiplier: 1.5 },
      { name: "Long", period: "extended", duration: "3:00", tankLevels: 0.25 },
    ];
    const overrides = { ...REPLACING, limits: { minPressure: 20, margin: 3 }, loadings };
    const subject = await subjectOf(network, overrides, { P1: "keep", P2: 200, P3: "keep" });
    const text = words(await textOf("html", subject));
    expect(text).toContain("Evening Snapshot at 2:00 As simulated to 2:00 20 3");
    expect(text).toContain("Long 3 h from 0:00 Tanks at 25% of their range; the rest as the model starts 20 3");
    expect(text).toContain("Evening 1.5 30.0 Long 1 20.0 20.0");
    expect(text).toMatch(/on top of the margin of 3 m.* B \w+ 20.00 3.00 /);
    const { features } = JSON.parse(await textOf("geojson", subject));
    expect(features.find(({ properties }) => properties.id === "B").properties).toMatchObject({
      required: 20,
      margin: 3,
    });
  });

  it("gives a pipe's highest flow and head loss over all cases, not those of the tightest", async () => {
    const network = aLine()
      .junction("C", { at: [0, 900] })
      .pipe("P3", "R", "C", { length: 1000, diameter: 100 });
    const loadings = [{ fireFlow: { hydrants: ["B", "C"], flow: 10 } }];
    const subject = await subjectOf(network, { loadings }, { P1: 200, P2: 150, P3: 100 });
    // The fire at B is the tightest, and P3 is then still. In the other, its 10 L/s lose 22.1 m.
    const row = (await rowsOf("csv", subject)).at(-1);
    expect([row["Flow (LPS)"], row["Head loss (m)"]].map(Number)).toEqual([
      expect.closeTo(10, 2),
      expect.closeTo(22.1, 1),
    ]);
    const { features } = JSON.parse(await textOf("geojson", subject));
    expect(features[2].properties).toMatchObject({ id: "P3", flow: expect.closeTo(10, 2) });
  });
});
