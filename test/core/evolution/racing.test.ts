import { describe, expect, it } from "vitest";
import { endHeat, heatSize, newRace, trialAt } from "../../../src/core/evolution/racing/race";
import { childOf } from "../../../src/core/evolution/racing/variation";
import { verdictOn } from "../../../src/core/evolution/racing/verdict";
import { PARTS } from "../../../src/core/evolution/settings";
import { signFlipTest } from "../../../src/core/evolution/statistics";
import { verdictHeadline } from "../../../src/core/evolution/verdict-text";
import { builtInOperator } from "../../../src/core/operators/built-ins";
import { parseOperator } from "../../../src/core/operators/parse";
import { printOperator } from "../../../src/core/operators/print";
import { Random } from "../../../src/core/random";

function runHeat(race, lossOf) {
  const pending = Array.from({ length: heatSize(race) }, (_, number) => {
    const loss = lossOf(trialAt(race, number));
    return { loss, uncovered: { close: loss, mid: loss, far: loss }, mayCollapse: true };
  });
  return endHeat({ ...race, pending }, 1);
}
const order = ({ entrants }) => entrants.map(({ code }) => code);

describe("a heat", () => {
  it("drops the worse half, whatever the scale of each block", () => {
    const losses = { a: [0.04, 0.104], b: [0.01, 0.101], c: [0.03, 0.103], d: [0.02, 0.102] };
    const race = runHeat(newRace(["a", "b", "c", "d"], [2, 2], 10), ({ code, block }) => losses[code][block - 10]);
    expect(order(race)).toEqual(["b", "d"]);
    expect(trialAt(race, 0).block).toBe(12);
  });

  it("puts a steady operator before one that mostly wins and once collapses", () => {
    const lossOf = ({ code, block }) => (code === "steady" ? 0.4 : block === 0 ? 1 : 0.39);
    expect(order(runHeat(newRace(["bold", "steady"], [3], 0), lossOf))).toEqual(["steady", "bold"]);
  });
});

it.each(PARTS)("children differ in their %s alone, stay small, and read back as they were written", (part) => {
  const random = Random.seeded(1);
  const first = parseOperator(builtInOperator("step").code);
  const line = [first];
  for (let i = 0; i < 150; i++) line.push(childOf(line.at(-1), random.pick(line), part, "rich", random));
  for (const child of line) {
    expect(parseOperator(printOperator(child))).toEqual(child);
    expect(printOperator(child).split("\n").length).toBeLessThan(120);
    const rules = Object.keys(child.rules ?? {});
    if (part === "mutation") expect(rules).toEqual([]);
    else
      expect([child.tree, rules.filter((name) => name.endsWith("cases") !== (part === "case-rules"))]).toEqual([
        first.tree,
        [],
      ]);
  }
  expect(new Set(line.map(printOperator)).size).toBeGreaterThan(75);
});

it("the test for pairs counts the ways to sign them", () => {
  expect(signFlipTest([1, 2, 3, 4, 5])).toBe(1 / 32);
  // Of ±3 ±2 ±1, the sums 6 and 4 reach 4.
  expect(signFlipTest([3, 2, -1])).toBe(2 / 8);
  expect(signFlipTest([0, 0])).toBe(1);
});

describe("a verdict", () => {
  const trials = (count, costs) =>
    Array.from({ length: count }, () => ({
      loss: Math.log(costs.at(-1)),
      curve: costs.map((cost, work) => ({ work: work + 1, cost })),
    }));
  const headline = (count, tuned) =>
    verdictHeadline(
      verdictOn({ problem: "P", currency: "EUR" }, trials(count, [1400, 1300, 1200]), trials(count, tuned), 2),
    );

  it("gives money and time", () => {
    // 1,200 lies halfway from the first point to the second: at 1.5 units of work against 3.
    expect(headline(6, [1400, 1000, 900])).toBe(
      "The tuned search reaches the same cost 2 times sooner, and saves 300 EUR in the same time.",
    );
  });

  it("does not offer an operator that is level, dearer or hardly tested", () => {
    expect(headline(6, [1400, 1300, 1200])).toMatch(/^No better/);
    expect(headline(6, [1400, 1300, 1250])).toMatch(/^No better/);
    expect(headline(3, [1400, 1000, 900])).toMatch(/too little time/);
  });
});
