import { describe, expect, it } from "vitest";
import { dominanceOn, searchScore } from "../../../src/core/evolution/fitness";
import { decodeGenome, randomGenome } from "../../../src/core/evolution/genome";
import { splitSamples } from "../../../src/core/evolution/samples";
import { childrenOf, FEATURES, featuresIn } from "../../../src/core/operators/language";
import { parseOperator } from "../../../src/core/operators/parse";
import { printOperator } from "../../../src/core/operators/print";
import { Random } from "../../../src/core/random";
import { toCandidate } from "../../../src/core/evaluation/candidate";
import { aNetwork, aProblemSource } from "../../builders";
import { aWorkbench, EPANET } from "../operators/support";

const workbench = aWorkbench();

describe("the genome", () => {
  const random = Random.seeded(1);
  const breed = (language) => Array.from({ length: 300 }, () => decodeGenome(randomGenome(4, random), language));

  it("reaches all of the paper's Table 1, to a depth of 4", () => {
    const operators = breed("paper");
    const text = operators.map(printOperator).join("");
    const wanted = [
      ...["rand", "upstream_head", "downstream_head"].flatMap((feature) => [`${feature} <`, `${feature} >`]),
      ...["upstream", "downstream"].flatMap((side) => [..."<>="].map((sign) => `${side}_diameter ${sign}`)),
      ...[1, 2, 3].flatMap((by) => [`increase diameter by ${by}`, `decrease diameter by ${by}`]),
      ...[" and ", "random diameter", "leave alone"],
    ];
    expect(wanted.filter((part) => !text.includes(part))).toEqual([]);
    expect(text).not.toMatch(/pick|change|gaussian/);
    const depthOf = (tree) => 1 + Math.max(0, ...childrenOf(tree).map(depthOf));
    expect(Math.max(...operators.map(({ tree }) => depthOf(tree)))).toBe(4);
  });

  it("reaches every feature of the rich language, and always makes valid text", () => {
    const operators = breed("rich");
    expect(new Set(operators.flatMap(({ tree }) => featuresIn(tree)))).toEqual(new Set(FEATURES));
    for (const operator of operators) expect(parseOperator(printOperator(operator))).toEqual(operator);
  });
});

describe("samples", () => {
  it("go by front, then by the sum of normalised objectives, without repeats", () => {
    const points = [
      [900, 9],
      [100, 8],
      [500, 1],
      [600, 6],
      [300, 2],
      [700, 3],
    ];
    const designs = points.map(([cost, second], i) => ({ design: Uint8Array.of(i), cost, second, violation: 0 }));
    const { close, mid, far } = splitSamples([...designs, ...designs], 100, {
      leastCost: 0,
      cornerCost: 1000,
      cornerLoss: 10,
    });
    expect([close, mid, far].map((set) => set.map(({ cost }) => cost))).toEqual([
      [300, 500],
      [100, 700],
      [600, 900],
    ]);
  });
});

describe("fitness", () => {
  it.each([
    ["cheaper and still feasible", 4, 0],
    ["dearer for nothing", 5, 2],
    ["cheaper but short of pressure", 0, 1],
  ])("scores a child that is %s", async (_, option, expected) => {
    const network = aNetwork().reservoir("R", 40).junction("A", { demand: 15 }).pipe("P", "R", "A");
    const bench = await workbench.solver(aProblemSource(network), EPANET);
    const design = Uint8Array.of(option === 4 ? 5 : 4);
    const sample = toCandidate(design, bench.solver.score(design), "deficit");
    expect(dominanceOn(sample, bench, () => Uint8Array.of(option), 4, Random.seeded(1))).toBe(expected);
  });

  it("measures a search's gain against that of step", () => {
    expect([0, 0.25, 0.75].map((gain) => searchScore(gain, 0.25))).toEqual([1, 0.5, 0.25]);
    expect(searchScore(0, 0)).toBe(1);
  });
});
