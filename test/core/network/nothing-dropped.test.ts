import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { encodingHint } from "../../../src/core/network/encoding-hint";
import { readNetwork } from "../../../src/core/network/read-network";
import { writeRepairs } from "../../../src/core/network/write-repairs";
import { aSmallLoop } from "../../builders";
import { errorsOf, expectHeadsOf, expectIssue, lineOf, read, swap } from "./reading";

const clean = aSmallLoop().time("Duration", 4).text();
const ending = (text) => swap(clean, "[END]", `${text}\n[END]`);
const lastLineOf = (inp) => lineOf(inp, "[END]") - 1;
const codesOf = (inp) => read(inp).issues.map(({ code }) => code);

describe("what is not used is reported on its line", () => {
  it.each([
    ["[EMITTERS] A 0.5", "ignored-text"],
    ["[OPTIONS]\n Trials 40 Demand Multiplier 2", "surplus-values"],
    ["[OPTIONS]\n Demand Multiplier 2\n Demand Multiplier 3", "overridden-line"],
    ["[OPTIONS]\n Demand Pattern day", "ignored-option"],
    ["[OPTIONS]\n Demand Charge 3", "option-spelling"],
    ["[TIMES]\n Duration 6", "overridden-line"],
    ["[CONTROLS]\n LINK P2 CLOSED IF NODE A BELOW 30 AND NODE B BELOW 20", "surplus-values"],
    ["[CONTROLS]\n LINK P2 CLOSED AT TIME 1 HOURS LINK P3 CLOSED AT TIME 2", "surplus-values"],
    ["[EMITTERS]\n A 0.5 B 0.5", "surplus-values"],
    ["[EMITTERS]\n A 0.5\n A 0.2", "overridden-line"],
    ["[LEAKAGE]\n P1 1 0.5 P2 1 0.5", "surplus-values"],
    ["[PATTERNS]\n p 1\n[DEMANDS]\n A 4 p B 9 p", "surplus-values"],
    ["[STATUS]\n P2 Closed\n P2 Open", "overridden-line"],
    ["[COORDINATES]\n A 5 5", "overridden-line"],
    ["[TAGS]\n NODE A x\n NODE A y", "overridden-line"],
    ["[RULES]\n RULE idle", "incomplete-rule"],
    ["[ENERGY]\n Pump P1 Price 1", "ignored-line"],
    ["[ENERGY]\n Global Price free", "ignored-line"],
  ])("%j", (text, code) => expectIssue(read(ending(text)), code, lastLineOf(ending(text))));

  it.each([
    ["[TIMES]\n Duration 24:00 Hydraulic Timestep 1:00", "bad-time"],
    ["[STATUS]\n P2 Closed P3 Closed", "bad-status"],
    ["[RULES]\n RULE a THEN PIPE P2 STATUS IS OPEN", "bad-rule"],
    ["[RULES]\n RULE a\n IF LINK P2 STATUS IS NOT OPEN", "bad-rule"],
  ])("%j is refused", (text, code) =>
    expect(errorsOf(ending(text))).toMatchObject([{ code, line: lastLineOf(ending(text)) }]),
  );
});

it("reads a rule however its clauses are spread over lines", () => {
  const clauses = [
    "RULE if",
    "IF SYSTEM TIME >= 2",
    "AND NODE A PRESSURE > 1",
    "THEN PIPE P2 STATUS IS CLOSED",
    "PRIORITY 2",
  ];
  const proper = ending(`[RULES]\n${clauses.join("\n")}`);
  const oneLine = ending(`[RULES]\n${clauses.join(" ")}`);
  expectIssue(expectHeadsOf(proper, oneLine), "rule-layout", lastLineOf(oneLine), "5 clauses");
  expect(codesOf(proper)).toEqual([]);
});

describe("a clock time in the user's language", () => {
  const withControl = (start) =>
    ending(`[CONTROLS]\n LINK P2 CLOSED AT CLOCKTIME 8 PM\n[TIMES]\n Start ClockTime ${start}`);

  it.each(["6:00 ÖS", "6 下午", "6:00 μμ"])("%s is the evening", (start) =>
    expectIssue(
      expectHeadsOf(withControl("6 PM"), withControl(start)),
      "clock-time",
      lastLineOf(withControl(start)),
      "18:00",
    ),
  );

  it("is refused for an unknown word only where something goes by the clock", () => {
    expect(errorsOf(withControl("6:00 jioni"))).toMatchObject([{ code: "bad-time" }]);
    expect(expectHeadsOf(clean, ending("[TIMES]\n Start ClockTime 6:00 jioni")).issues).toMatchObject([
      { code: "clock-time" },
    ]);
  });
});

it("names the option that is on the line", () => {
  const inp = ending("[EMITTERS]\n A 1\n[OPTIONS]\n Emitter Backflow No");
  expectIssue(read(inp), "option-spelling", lastLineOf(inp), '"Emitter Backflow"');
  expect(read(inp).solverText).toContain("BACKFLOW ALLOWED NO");
});

it("passes energy prices to the solver", () => {
  const network = aSmallLoop()
    .reservoir("Low", 10)
    .pump("U", "Low", "A")
    .curve("eff", [[30, 70]])
    .pattern("tariff", [1, 2]);
  expect(network.build().hasEnergyPrice).toBe(false);
  for (const line of [
    "Global Effic 65",
    "Demand Charge 3",
    "Pump U Price 0.2",
    "Pump U Pattern tariff",
    "Pump U Efficiency eff",
  ]) {
    network.row("ENERGY", line);
  }
  const { hasEnergyPrice, solverText } = expectHeadsOf(network.build().solverText, network.text());
  expect(hasEnergyPrice).toBe(true);
  expect(solverText).toMatch(/EFFICIENCY 65.*CHARGE 3.*PUMP l\d+ PRICE 0.2.*PATTERN p\d+.*EFFICIENCY c\d+/s);
});

it.each([
  ["D-W", 120, true],
  ["D-W", 0.1, false],
  ["H-W", 0.1, true],
  ["C-M", 120, true],
  ["C-M", 0.012, false],
])("%s with a roughness of %d is implausible: %s", (formula, roughness, odd) => {
  const inp = aSmallLoop().headloss(formula).text().replaceAll("  120  ", `  ${roughness}  `);
  expect(codesOf(inp)).toEqual(odd ? ["roughness-implausible"] : []);
});

describe("EPANET 2.2", () => {
  const withValve = () =>
    aSmallLoop()
      .junction("E", { at: [0, 9] })
      .valve("V", "D", "E");

  it.each([
    ["emitters in kPa", aSmallLoop().row("EMITTERS", "A", 1).option("Pressure", "KPA"), true],
    ["a metric valve in psi", withValve().option("Pressure", "PSI"), true],
    ["a US valve in metres", withValve().units("GPM").option("Pressure", "METERS"), true],
    ["a control in psi", aSmallLoop().control("LINK P2 CLOSED IF NODE A BELOW 9").option("Pressure", "PSI"), true],
    ["leakage", aSmallLoop().row("LEAKAGE", "P1", 1, 0), true],
    ["a metric valve in kPa", withValve().option("Pressure", "KPA"), false],
    ["psi that only the results use", aSmallLoop().option("Pressure", "PSI"), false],
  ])("and %s", (_, network, differs) => expect(codesOf(network.text())).toEqual(differs ? ["version-differs"] : []));
});

describe("a stated code page", () => {
  const text = swap(clean, "P5", "支线");
  const bytes = iconv.encode(text, "gbk");

  it("replaces the guess, in repaired exports too, and leaves Unicode alone", () => {
    expect(readNetwork(bytes, "a.inp", "gb18030").links[4].id).toBe("支线");
    expect(new TextDecoder().decode(writeRepairs(bytes, "a.inp", "gb18030"))).toBe(text);
    expect(readNetwork(Buffer.from(text), "a.inp", "windows-1250").links[4].id).toBe("支线");
    expect(() => readNetwork(bytes, "a.inp", "klingon")).toThrow('a.inp: "klingon" is not an encoding');
  });

  it("is suggested for an ID that the file has in another reading", () => {
    expect(encodingHint(readNetwork(bytes, "a.inp", "windows-1251"), "支线")).toMatch(
      /windows-1251.*--encoding gb18030/,
    );
  });
});
