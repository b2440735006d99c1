import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { writeDesign } from "../../../src/core/problem/write-design";
import { describeWithShared, sharedPath } from "../../shared-folder";
import { headsById, solvePlainly } from "./plain-epanet";
import { read, refusalOf } from "./reading";

const fieldFile = (name) => readFileSync(sharedPath("field-files", `${name}.inp`));

describeWithShared("the field files", () => {
  it.each([
    ["clean", []],
    ["bom", ["encoding"]],
    ["utf16", ["encoding"]],
    ["cr-line-ends", ["line-ends"]],
    ["nul-padding", ["nul-bytes"]],
    ["windows-1252", ["encoding"]],
    ["decimal-commas", ["decimal-comma"]],
    ["clock-18-pm", ["clock-time"]],
    ["short-section-name", ["section-name"]],
    ["unknown-section", ["unknown-section"]],
    ["no-coordinates", ["no-coordinates"]],
    ["some-coordinates", ["missing-coordinates", "ignored-line"]],
    ["pressure-kpa", []],
    ["specific-gravity", []],
    ["spreadsheet-and-markup-ids", []],
  ])("%s gives the clean heads and reports %j", (name, codes) => {
    const network = read(fieldFile(name));
    const heads = [...headsById(network).values()].map((head) => head.toFixed(3));
    expect(heads).toEqual(["57.175", "54.890", "52.647", "52.714", "60.000"]);
    expect(network.issues.map(({ code }) => code)).toEqual(codes);
  });

  it.each([
    ["old-pump-curve", "61.443", "54.157"],
    ["old-pump-power", "59.920", "52.633"],
    ["metric-pump-power", "59.920", "52.633"],
  ])("%s gives %s and %s", (name, ...expected) => {
    const heads = headsById(read(fieldFile(name)));
    expect(["J0", "J4"].map((id) => heads.get(id).toFixed(3))).toEqual(expected);
  });

  it.each([
    ["cut-off-demand", /J5 and J6 have no path to a source/],
    ["undefined-node", /line 14: Pipe P4 .* J44/],
    ["mixed-headloss", /line 19: .* One formula must be chosen/],
  ])("%s is refused", (name, message) => {
    expect(refusalOf(fieldFile(name)).message).toMatch(message);
  });

  it("no-units takes GPM", () => {
    expect(read(fieldFile("no-units"))).toMatchObject({ flowUnit: "GPM", issues: [{ code: "no-units" }] });
  });

  it("exports keep Château and the unknown section, and stay valid with padding", () => {
    const exported = (name) =>
      writeDesign(read(fieldFile(name)), [{ link: 4, action: "duplicate", diameter: 0.1, roughness: 130 }]);
    expect(read(exported("windows-1252")).nodes[3].id).toBe("Château");
    expect(new TextDecoder().decode(exported("unknown-section"))).toContain("[ASSETS]\n P1  cast-iron  1962");
    expect(solvePlainly(exported("nul-padding")).linkIds).toHaveLength(6);
  });
});

describeWithShared("the public models", () => {
  it("that EPANET reads keep its order and its heads exactly", () => {
    const benchmarks = readdirSync(sharedPath("benchmarks")).filter((name) => !name.includes("."));
    const models = ["net3", "rural", "d-town", "ky10", "bwsn-2"].map((name) => `networks/${name}.inp`);
    for (const path of [...benchmarks.map((name) => `benchmarks/${name}/network.inp`), ...models]) {
      const bytes = readFileSync(sharedPath(path));
      const extended = /net3|d-town/.test(path);
      const [network, plain] = [read(bytes), solvePlainly(bytes, { extended })];
      expect(network.nodes.map(({ id }) => id).join(), path).toBe(plain.nodeIds.join());
      expect(network.links.map(({ id }) => id).join(), path).toBe(plain.linkIds.join());
      expect(solvePlainly(network.solverText, { extended }).steps.join() === plain.steps.join(), path).toBe(true);
    }
  }, 120_000);

  it.each([
    ["bellingham", "section-name"],
    ["oberlin", "old-pump"],
    ["exnet", "clock-time"],
  ])("%s, which EPANET refuses, solves and reports %s", (name, code) => {
    const network = read(readFileSync(sharedPath("networks", `${name}.inp`)));
    expect([...headsById(network).values()].every((head) => head > -100 && head < 2000)).toBe(true);
    expect(network.issues.map((issue) => issue.code)).toContain(code);
  });
});
