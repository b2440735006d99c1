import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../src/core/issues";
import { explainRefusal } from "../../../src/core/network/explain-refusal";
import { writeDesign } from "../../../src/core/problem/write-design";
import { aLoopedNetwork, aSmallLoop } from "../../builders";
import { largestDifference, solvePlainly } from "./plain-epanet";
import { read } from "./reading";

const check = (numRuns, ...parts) => fc.assert(fc.property(...parts), { seed: 2014, numRuns });

const everything = aSmallLoop()
  .junction("E", { demand: 1, pattern: "day" })
  .pattern("day", [1, 1.5])
  .tank("T", { elevation: 60 })
  .pipe("P6", "T", "D", { status: "CV" })
  .pump("U", "R", "B")
  .valve("V", "C", "E")
  .row("DEMANDS", "A", 2, "day")
  .row("EMITTERS", "B", 0.1)
  .row("LEAKAGE", "P2", 1, 0)
  .row("STATUS", "P4", "Closed")
  .row("VERTICES", "P2", 1, 2)
  .row("TAGS", "LINK", "P2", "iron")
  .control("LINK U CLOSED IF NODE T ABOVE 5")
  .control("LINK V 20 AT CLOCKTIME 6 PM")
  .rule("1", "IF SYSTEM TIME > 1:30", "AND NODE A PRESSURE < 50", "THEN LINK P4 STATUS IS OPEN", "PRIORITY 1")
  .time("Duration", "3 hours")
  .option("Demand Multiplier", 1.1)
  .text();
const pieces = everything.split(/(\s+)/);
const ODD = [
  "",
  "\n",
  ";",
  '"',
  '""',
  "[",
  "0",
  "-1",
  "1e308",
  "1e-320",
  "2,5",
  "1,200",
  "1:2:3:4",
  "constructor",
  "\0",
  "é",
];

const mangled = fc
  .array(fc.tuple(fc.nat(pieces.length - 1), fc.oneof(fc.constantFrom(...ODD), fc.constantFrom(...pieces))), {
    minLength: 1,
    maxLength: 3,
  })
  .map((edits) => Object.assign([...pieces], Object.fromEntries(edits)).join(""));

function readOrRefuse(inp) {
  try {
    return read(inp);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/^town\.inp/);
  }
}

function attempt(solve) {
  try {
    return solve();
  } catch (error) {
    return { error };
  }
}

describe("no input crashes the reader", () => {
  it("arbitrary bytes, alone or spliced into a network", () => {
    const whole = Buffer.from(everything);
    check(200, fc.uint8Array(), fc.nat(whole.length), fc.nat(whole.length), (noise, from, to) => {
      readOrRefuse(noise);
      readOrRefuse(Buffer.concat([whole.subarray(0, from), noise, whole.subarray(to)]));
    });
  });

  it("a mangled network is refused, or solves, or gets EPANET's cause with a line", () => {
    let solved = 0;
    check(600, mangled, (text) => {
      const network = readOrRefuse(text);
      if (!network) return;
      expect(network.nodes.flatMap(({ position }) => position).every(Number.isFinite)).toBe(true);
      const { error, nodeIds, linkIds } = attempt(() => solvePlainly(network.solverText));
      if (error) expect(explainRefusal(network, error.report, error.message).issues[0].line).toBeGreaterThan(0);
      else expect([nodeIds.length, linkIds.length]).toEqual([network.nodes.length, network.links.length]);
      solved++;
    });
    expect(solved).toBeGreaterThan(50);
  });

  it("a mangled network that both it and EPANET read has EPANET's heads", () => {
    let compared = 0;
    check(300, mangled, (text) => {
      // EPANET stops reading a line at NUL.
      const network = text.includes("\0") ? undefined : readOrRefuse(text);
      const { heads } = network ? attempt(() => solvePlainly(text)) : {};
      if (!heads) return;
      expect(solvePlainly(network.solverText).heads).toEqual(heads);
      compared++;
    });
    expect(compared).toBeGreaterThan(20);
  });

  it.each([
    ["digits", `[JUNCTIONS]\nA ${"1".repeat(1e6)}x`],
    ["thousands", `[JUNCTIONS]\nA 1${",000".repeat(3e5)}x`],
    ["values", `[JUNCTIONS]\nA\n[PATTERNS]\n${"1 ".repeat(3e5)}`],
    ["quotes", `[PIPES]\n${'"'.repeat(1e6)}`],
    ["headings", "[\n".repeat(3e5)],
    ["errors", `[JUNCTIONS]\n${"A x\n".repeat(5e4)}`],
    ["blanks", " ".repeat(1e6)],
  ])("a flood of %s gets a message of bounded size", (_, text) => {
    expect(attempt(() => read(text)).error).toSatisfy(
      (error) => error instanceof InputError && error.message.length < 1e5,
    );
  });
});

describe("reading an export gives back the design", () => {
  const diameter = fc.integer({ min: 800, max: 9000 }).map((tenths) => tenths / 1e4);
  const roughness = fc.integer({ min: 70, max: 150 });
  const change = fc.oneof(
    fc.record({ action: fc.constant("size"), diameter, roughness, opens: fc.boolean() }),
    fc.record({ action: fc.constant("duplicate"), diameter, roughness }),
    fc.record({ action: fc.constant("reline"), roughness }),
    fc.record({ action: fc.constant("omit") }),
    fc.constant(undefined),
  );
  const JUNCTIONS = 12;
  // The tree's pipes come first; omitting one would cut demand off.
  const designs = fc
    .array(change, { minLength: 17, maxLength: 17 })
    .map((changes) =>
      changes.flatMap((c, link) => (c && (c.action !== "omit" || link >= JUNCTIONS) ? { ...c, link } : [])),
    );
  const networks = fc
    .nat(99)
    .map((seed) =>
      aLoopedNetwork({ junctions: JUNCTIONS, loops: 4, seed })
        .pipe("Spare", "J1", "J12", { status: "Closed", minorLoss: 4 })
        .row("STATUS", "P14", "Closed")
        .row("STATUS", "P15", "Open"),
    );

  function designed(links, changes) {
    const result = links.map((link) => ({ ...link }));
    for (const { link, action, diameter, roughness, opens } of changes) {
      if (action === "duplicate") result.push({ ...links[link], diameter, roughness, minorLoss: 0, closed: false });
      else if (action === "omit") result[link].closed = true;
      else Object.assign(result[link], { roughness }, diameter && { diameter }, opens && { closed: false });
    }
    return result;
  }
  const hydraulics = (links) =>
    links.map((l) => [l.from, l.to, l.length.toFixed(6), l.diameter.toFixed(9), l.roughness, l.minorLoss, l.closed]);

  it("in any unit, encoding and line end", () => {
    const forms = [
      ["LPS", "MGD"],
      ["utf-8", "utf-16", "windows-1252"],
      ["\n", "\r\n", "\r"],
      ["  ", "\t", "      "],
    ];
    check(
      80,
      networks,
      designs,
      ...forms.map((form) => fc.constantFrom(...form)),
      (builder, changes, unit, encoding, end, gap) => {
        const text = builder
          .units(unit)
          .text()
          .replaceAll("Spare", "Réserve")
          .replaceAll("\n", end)
          .replaceAll("  ", gap);
        const network = read(iconv.encode(text, encoding));
        expect(hydraulics(read(writeDesign(network, changes)).links)).toEqual(
          hydraulics(designed(network.links, changes)),
        );
      },
    );
  });

  it("with the heads that EPANET gives when the design is set through its toolkit", () => {
    const [DIAMETER, LENGTH, ROUGHNESS, STATUS] = [0, 1, 2, 4];
    check(30, networks, designs, (builder, changes) => {
      const network = builder.option("Accuracy", 1e-5).build();
      const prepare = (model) =>
        designed(network.links, changes).forEach((link, i) => {
          const ends = [link.from, link.to].map((node) => network.nodes[node].id);
          if (i >= network.links.length) model.addLink(`new${i}`, 1, ...ends);
          model.setLinkValue(i + 1, LENGTH, link.length);
          model.setLinkValue(i + 1, DIAMETER, link.diameter * 1000);
          model.setLinkValue(i + 1, ROUGHNESS, link.roughness);
          model.setLinkValue(i + 1, STATUS, link.closed ? 0 : 1);
        });
      const { heads } = solvePlainly(network.bytes, { prepare });
      expect(largestDifference(solvePlainly(writeDesign(network, changes)).heads, heads)).toBeLessThan(1e-4);
    });
  });
});
