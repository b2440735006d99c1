import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { checkExport, repairExport } from "../../../src/core/checks/export-checks";
import { writeRepairs } from "../../../src/core/network/write-repairs";
import { aSmallLoop, bytesOf } from "../../builders";
import { describeWithShared, sharedPath } from "../../shared-folder";
import { largestDifference, solvePlainly } from "./plain-epanet";
import { read, swap } from "./reading";

const clean = aSmallLoop().text();
const ending = (text) => bytesOf(swap(clean, "[END]", `${text}\n[END]`));
const repairedText = (bytes) => new TextDecoder().decode(writeRepairs(bytes, "town.inp"));
const warningsOf = async (...args) => (await checkExport(...args)).map(({ code }) => code);

/** Plain EPANET must find in the repaired file the nodes and heads that Mainsmith finds in the original. */
function expectSameModel(bytes, options) {
  const network = read(bytes);
  const repaired = solvePlainly(writeRepairs(bytes, "town.inp"), options);
  expect(repaired.nodeIds).toEqual(network.nodes.map(({ id }) => id));
  expect(largestDifference(repaired.steps.flat(), solvePlainly(network.solverText, options).steps.flat())).toBeLessThan(
    1e-6,
  );
}

const FAULTS = {
  "UTF-16 and lone carriage returns": Buffer.from(`\uFEFF${clean.replaceAll("\n", "\r")}`, "utf16le"),
  "a short heading": bytesOf(swap(clean, "[JUNCTIONS]", "[JUNC]")),
  "an unknown section": ending("[ASSETS]\n P1 iron"),
  "the same decimal comma twice": ending("[PATTERNS]\n 1 0,5 0,5 −1\n[TIMES]\n Duration 2"),
  times: ending("[TIMES]\n Duration 2,5 h\n Start ClockTime 18 PM\n[CONTROLS]\n LINK P2 CLOSED AT CLOCKTIME 7PM"),
  options: ending("[OPTIONS]\n Units L/s\n Colour blue\n[TIMES]\n Lunch 1:00"),
  "an old multiplier": ending("[DEMANDS]\n MULTIPLY 0,6"),
  "an old pump": ending("[RESERVOIRS]\n Low 20\n[PUMPS]\n U Low B 60 50,5 10 30 20"),
  "a link before its node": ending("[PIPES]\n New B Late 100 100 100\n[JUNCTIONS]\n Late 5 1"),
  "parts with no source": ending(
    "[JUNCTIONS]\n X 1\n Y 1\n Z 1\n[PIPES]\n XY X Y 9 99 99\n[STATUS]\n XY Closed\n[REACTIONS]\n Wall XY -1\n[TAGS]\n NODE Z old",
  ),
  "a source at a node that is gone": ending("[SOURCES]\n Gone CONCEN 1"),
  "an energy pattern that is gone": ending("[ENERGY]\n Global Price 0.1\n Global Pattern night"),
  "an active valve": ending("[JUNCTIONS]\n E 0 1\n[VALVES]\n V D E 100 PRV 20\n[STATUS]\n V Active"),
  "a rule on one line": ending(
    "[TIMES]\n Duration 3\n[RULES]\n RULE late one IF SYSTEM TIME > 1,5 THEN PIPE P2 STATUS IS CLOSED",
  ),
  "a preview's backflow option": ending("[OPTIONS]\n Emitter Backflow No"),
};

it.each(Object.keys(FAULTS))("warns of %s, and mends it for EPANET", async (name) => {
  const bytes = FAULTS[name];
  expect(await warningsOf(read(bytes), bytes, false)).toEqual(["export-refused"]);
  expectSameModel(bytes, { extended: true });
  expect(await warningsOf(read(bytes), writeRepairs(bytes, "town.inp"), true)).toEqual([]);
});

it("leaves a sound file as it is, and keeps what it skips as comments", async () => {
  expect(repairedText(bytesOf(clean))).toBe(clean);
  expect(await warningsOf(read(clean), bytesOf(clean), false)).toEqual([]);
  expect(repairedText(FAULTS["an unknown section"])).toContain(";[ASSETS]\n; P1 iron\n[END]");
});

it("opens every export, though reading found no fault, and comments out what EPANET refuses", async () => {
  const reactions = Array.from({ length: 14 }, (_, i) => ` Order Bulk x${i}`).join("\n");
  const bytes = ending(
    `[REACTIONS]\n Global Bulk -1\n${reactions}\n[SOURCES]\n A CONCEN 1 gone\n[REPORT]\n Colour red`,
  );
  const network = read(bytes);
  expect(network.issues).toEqual([]);
  expect(await checkExport(network, bytes, false)).toMatchObject([
    { code: "export-refused", message: expect.stringContaining("[REACTIONS]") },
  ]);
  const { content, issues } = await repairExport(network, bytes);
  expect(issues.map(({ code }) => code)).toEqual(Array(16).fill("line-commented-out"));
  expect(new TextDecoder().decode(content)).toContain("\n Global Bulk -1\n; Order Bulk x0\n");
  expect(solvePlainly(content).heads).toEqual(solvePlainly(clean).heads);
});

it("warns where EPANET opens an export but misreads it", async () => {
  // EPANET takes a typographic minus for zero.
  const bytes = ending("[DEMANDS]\n D −6");
  expect(await warningsOf(read(bytes), bytes, false)).toEqual(["export-differs"]);
  expect((await repairExport(read(bytes), bytes)).issues).toEqual([]);
});

it("keeps a metric pump's true power, and warns that EPANET misreads it", async () => {
  const bytes = ending("[RESERVOIRS]\n Low 20\n[PUMPS]\n U Low B 9");
  expect(repairedText(bytes)).toContain("U Low B POWER 9\n");
  expect(await warningsOf(read(bytes), writeRepairs(bytes, "town.inp"), true)).toEqual(["metric-pump-power"]);
});

describeWithShared("repaired for EPANET", () => {
  it("the field files and the models that it refuses keep their heads", () => {
    const usable = (name) => name.endsWith(".inp") && !/cut-off|undefined|mixed|power/.test(name);
    const fieldFiles = readdirSync(sharedPath("field-files")).filter(usable);
    const models = ["bellingham", "oberlin", "exnet"].map((name) => `networks/${name}.inp`);
    for (const path of [...fieldFiles.map((name) => `field-files/${name}`), ...models]) {
      expectSameModel(readFileSync(sharedPath(path)));
    }
  }, 120_000);
});
