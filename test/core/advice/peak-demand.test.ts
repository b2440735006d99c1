import { expect, test } from "vitest";
import { peakDemandTime } from "../../../src/core/checks/peak-demand";
import { aNetwork } from "../../builders";

function twoTowns(patternOfB?: string) {
  return aNetwork()
    .reservoir("R")
    .junction("A", { demand: 10, pattern: "early" })
    .junction("B", { demand: 30, pattern: patternOfB })
    .pipe("1", "R", "A")
    .pipe("2", "A", "B")
    .pattern("early", [1, 3, 1, 1])
    .pattern("late", [1, 1, 1, 2]);
}

test("weighs each pattern by the demand that follows it", async () => {
  // Totals by hour are 40, 60, 40 and 70.
  expect(await peakDemandTime(twoTowns("late").build())).toBe(3 * 3600);
  expect(await peakDemandTime(twoTowns().build())).toBe(3600);
});

test("follows the default pattern and the pattern start", async () => {
  const network = twoTowns().option("Pattern", "late").time("Pattern Start", "1:00");
  expect(await peakDemandTime(network.build())).toBe(2 * 3600);
});

test("finds no peak where demand never varies", async () => {
  const network = aNetwork().reservoir("R").junction("A", { demand: 5 }).pipe("1", "R", "A");
  expect(await peakDemandTime(network.build())).toBeNull();
});
