import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../src/core/issues";
import { parseSelection, parseProblemFile } from "../../../src/core/problem/read-problem";
import { aProblemFile } from "../../builders";

const textOf = (overrides) => JSON.stringify(aProblemFile(overrides), null, 2);
const reading = (content) => () => parseProblemFile(content, "p.json");

describe("parseProblemFile", () => {
  it.each([
    ["UTF-8 with a byte-order mark", (text) => Buffer.from(`\uFEFF${text}`)],
    ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["CRLF", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
  ])("reads %s", (_, encode) => {
    expect(parseProblemFile(encode(textOf({ name: "Château" })), "p.json")).toEqual(aProblemFile({ name: "Château" }));
  });

  it("names the line and cause of broken JSON", () => {
    expect(reading('{\n "format": 1,\n}')).toThrow(/^p\.json, line 3: .*comma too many/);
    expect(reading('{\n "format": 1\n "name": "x" }')).toThrow(/line 3: .*expected a comma/);
    expect(reading(" \n")).toThrow("p.json: The file is empty.");
    expect(reading("[".repeat(100_000))).toThrow(/nested too deeply/);
  });

  it("never lets a key go unread", () => {
    expect(reading(textOf({ limits: { minPressure: 30, minPresure: 20 } }))).toThrow(
      /limits\.minPresure: .*not a known/,
    );
    expect(reading('{\n"limits": {},\n"limits": {} }')).toThrow(/line 3: "limits" appears twice/);
    expect(reading('{ "catalogues": { "__proto__": [] } }')).toThrow(/cannot be a key/);
  });

  it("reports every fault at once, each at its place", () => {
    const text = textOf({
      units: { diameter: "cm", length: "m" },
      catalogues: { "ductile iron": [{ diameter: -1, cost: "5" }] },
    });
    expect(reading(text)).toThrow(
      expect.objectContaining({
        issues: [
          expect.objectContaining({ place: "units.diameter", message: expect.stringContaining('found "cm"') }),
          expect.objectContaining({ place: "units.pressure", code: "missing-key" }),
          expect.objectContaining({ place: 'catalogues["ductile iron"][0].diameter' }),
          expect.objectContaining({ place: 'catalogues["ductile iron"][0].cost' }),
        ],
      }),
    );
  });

  it("says what a value out of range should be", () => {
    expect(reading(textOf({ limits: { maxVelocity: 0 } }))).toThrow("maxVelocity: Expected more than 0, found 0.");
  });

  it("says when a file needs a newer release", () => {
    expect(reading(textOf({ format: 2 }))).toThrow(/Format 2 needs a newer Mainsmith/);
  });

  it("answers any damage with a file or an InputError", () => {
    const text = textOf({ loadings: [{ name: "Fire", extraDemandAt: { J1: 5 } }] });
    const damage = fc.tuple(fc.nat(text.length), fc.nat(12), fc.oneof(fc.string(), fc.json()));
    const property = fc.property(damage, ([at, cut, insert]) => {
      try {
        return parseProblemFile(text.slice(0, at) + insert + text.slice(at + cut), "p.json").format === 1;
      } catch (error) {
        return error instanceof InputError && error.message.startsWith("p.json");
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe("parseSelection", () => {
  const choices = { P1: 300, P2: "keep", P3: { duplicate: 150 } };

  it("reads choices alone or inside a design", () => {
    expect(parseSelection(JSON.stringify(choices), "c.json")).toEqual({ choices });
    expect(parseSelection(JSON.stringify({ id: "1", cost: 5, choices }), "c.json")).toEqual({ choices });
  });

  it("names a choice that is not one", () => {
    expect(() => parseSelection('{ "P1": "300" }', "c.json")).toThrow(/^c\.json, P1: Expected a diameter/);
  });
});
