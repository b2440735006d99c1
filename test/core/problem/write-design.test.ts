import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { writeDesign } from "../../../src/core/problem/write-design";
import { aSmallLoop } from "../../builders";
import { solvePlainly } from "../network/plain-epanet";
import { read, swap } from "../network/reading";

const clean = aSmallLoop().text();
const P4 = " P4  B  D  500  100  120  0  Open";
const P5 = " P5  C  D  500  100  120  0  Open";
const size = { link: 3, action: "size", diameter: 0.15, roughness: 140, opens: false };
const duplicate = { link: 3, action: "duplicate", diameter: 0.2, roughness: 130 };
const omit = { link: 3, action: "omit" };

const exported = (text, ...changes) => new TextDecoder().decode(writeDesign(read(text), changes));
const lineAfter = (line, change) => exported(swap(clean, P4, line), change).match(/.*P4.*/)[0];

describe("a pipe's line", () => {
  it.each([
    [P4, size, " P4  B  D  500  150  140  0  Open"],
    [P4, { link: 3, action: "reline", roughness: 135 }, " P4  B  D  500  100  135  0  Open"],
    ["P4\tB\tD\t500.00\t100.0\t140.0\t;laid 1962; 100 mm", size, "P4\tB\tD\t500.00\t150\t140.0\t;laid 1962; 100 mm"],
    ["P4 B D 500 80.25     90      0", size, "P4 B D 500 150       140     0"],
    ["P4 B D 500 100 120;old", size, "P4 B D 500 150 140;old"],
    ["P4 B D", size, "P4 B D 330 150 140"],
    [P4, omit, " P4  B  D  500  100  120  0  Closed"],
    ["P4 B D 500 100 120 ;old", omit, "P4 B D 500 100 120 0 Closed ;old"],
    ["P4 B D 500 100 120 2.5", omit, "P4 B D 500 100 120 2.5 Closed"],
    ["P4 B D 500 100 120 CV", omit, "P4 B D 500 100 120 Closed"],
    ["P4 B D 500 100 120 0 CV", { ...size, opens: true }, "P4 B D 500 150 140 0 CV"],
    ["P4 B D 500 100 120 0 closed", { ...size, opens: true }, "P4 B D 500 150 140 0 Open"],
    ["P4 B D 500 100 120 0 closed", size, "P4 B D 500 150 140 0 closed"],
  ])("%j with %j", (line, change, expected) => {
    expect(lineAfter(line, change)).toBe(expected);
  });

  it("is written in the file's own units", () => {
    expect(exported(aSmallLoop().units("GPM").text(), { ...size, diameter: 12 * 0.0254 })).toContain("500  12  140");
    expect(exported(clean, { ...size, diameter: 12 * 0.0254 })).toContain("500  304.8  140");
  });
});

describe("[STATUS]", () => {
  const withStatus = (...row) =>
    aSmallLoop()
      .row("STATUS", ...row)
      .text();

  it("is changed where it would overrule the design", () => {
    expect(exported(withStatus("P4", "Open ;valve 7"), omit)).toContain(" P4  Closed ;valve 7");
    const opened = exported(withStatus("P4", "Closed"), { ...size, opens: true });
    expect(read(opened).links[3].closed).toBe(false);
  });

  it("keeps a range for the other pipes in it, and out of duplicates", () => {
    const changes = [{ ...size, opens: true }, duplicate];
    const { links } = read(exported(withStatus("P4", "P5", "Closed"), ...changes));
    expect(links.filter(({ closed }) => closed).map(({ id }) => id)).toEqual(["P5"]);
  });
});

describe("a duplicate", () => {
  it("is a plain open pipe after the last, along the same route", () => {
    const text = swap(aSmallLoop().row("VERTICES", "P4", 5, 6).text(), P4, " P4  B  D  500  100  120  3  CV ;old");
    const added = " P4_dup  B  D  500  200  130  0  Open  ;Duplicate of P4";
    expect(exported(text, duplicate)).toBe(swap(swap(text, P5, `${P5}\n${added}`), "5  6", "5  6\n P4_dup  5  6"));
  });

  it.each([
    ["P4", "p4_DUP", "P4_dup2"],
    ["x".repeat(30), "dup1", "dup2"],
    ["é".repeat(15), "P5", "dup1"],
    ['"Mill Lane"', "P5", "dup1"],
  ])("of %s, beside %s, is %s", (id, other, expected) => {
    const text = clean.replace("P4", id).replace("P5", other);
    expect(solvePlainly(exported(text, duplicate)).linkIds.at(-1)).toBe(expected);
  });

  it.each(["", "\0\0\0\0", "\x1a"])("follows a last line that ends in %j and no line end", (padding) => {
    const text = `[OPTIONS]\r\nUnits LPS\r\n${clean.slice(0, clean.indexOf(P5)).replaceAll("\n", "\r\n")}${P5}${padding}`;
    expect(read(exported(text, duplicate)).links).toHaveLength(6);
    if (padding !== "\x1a") expect(solvePlainly(exported(text, duplicate)).linkIds).toHaveLength(6);
  });
});

describe("the rest of the file", () => {
  const text = `; Réseau\n${swap(clean, "[PIPES]", "[ASSETS]\n P4  iron  100\n[PIPE]")}`.replaceAll(" D ", " Forêt ");
  const designed = text.replace(/( P4 {2}B {2}Forêt {2}500) {2}100 {2}120/, "$1  150  140");

  it.each([
    ["utf-8", false, "\n"],
    ["utf-8", true, "\r\n"],
    ["utf-16le", true, "\r\n"],
    ["utf-16be", false, "\n"],
    ["windows-1252", false, "\r"],
    ["cp850", false, "\r\n"],
  ])("stays byte for byte in %s (mark: %s, line end: %j)", (encoding, addBOM, end) => {
    const encode = (inp) => Uint8Array.from(iconv.encode(`${inp.replaceAll("\n", end)}\0\0`, encoding, { addBOM }));
    const network = read(encode(text));
    expect(writeDesign(network, [])).toEqual(network.bytes);
    expect(writeDesign(network, [size])).toEqual(encode(designed));
    const added = "\n P4_dup  B  Forêt  500  200  130  0  Open  ;Duplicate of P4";
    expect(writeDesign(network, [duplicate])).toEqual(encode(text.replace(/ P5 .*/, `$&${added}`)));
  });

  it("keeps bytes that no code page defines", () => {
    const bytes = Uint8Array.from(Buffer.from(`;\x81\x8d\xff\xc3\n${clean}`, "latin1"));
    expect(writeDesign(read(bytes), [size]).slice(0, 6)).toEqual(bytes.slice(0, 6));
  });
});
