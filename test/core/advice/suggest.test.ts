import { expect, it } from "vitest";
import { suggestPipes } from "../../../src/core/analysis/suggest";
import { aProblemFile } from "../../builders";
import { aLine } from "./prepared";

const suggest = (builder, limits) =>
  suggestPipes(aProblemFile({ decisions: [], catalogues: {}, limits }), builder.build());
const idsOf = ({ pipes }) => pipes.map(({ id }) => id);

it("ranks the pipes on the way to a failing node, before any group exists", async () => {
  const lossyButSound = aLine().junction("C", { demand: 10 }).pipe("P3", "R", "C", { length: 1200, diameter: 100 });
  const suggestion = await suggest(lossyButSound, { minPressure: 30 });
  expect(suggestion.failingNodes).toEqual(["B"]);
  expect(idsOf(suggestion)).toEqual(["P2", "P1"]);
  expect(suggestion.pipes[0].headloss).toBeCloseTo(22.1, 1);
  expect(suggestion.pipes[0].share).toBeCloseTo(22.1 / (22.1 + 2.73), 2);
});

it("follows a dead end without flow back to its feed", async () => {
  const hill = aLine().junction("C", { elevation: 30 }).pipe("P3", "B", "C");
  expect(idsOf(await suggest(hill, { minPressure: 10 }))).toEqual(["P2", "P1"]);
});

it("stops at a valve that would burn the head gained", async () => {
  const zone = aLine()
    .junction("C")
    .junction("D", { demand: 1 })
    .valve("V", "B", "C", { setting: 12 })
    .pipe("P3", "C", "D", { diameter: 50 });
  expect(idsOf(await suggest(zone, { minPressure: 0, minPressureAt: { D: 11 } }))).toEqual(["P3"]);
});

it("points at the weakest node when none fails", async () => {
  const { message, failingNodes } = await suggest(aLine(), { minPressure: 10 });
  expect(failingNodes).toEqual([]);
  expect(message).toMatch(/^No node fails.*weakest, B, which has 5.2 m to spare/);
});

it("says why no pipe can help a junction that stands too high, and only that one", async () => {
  const hill = aLine().junction("C", { elevation: 45 }).pipe("P3", "B", "C");
  const { message, failingNodes } = await suggest(hill, { minPressure: 30 });
  expect(failingNodes).toEqual(["B", "C"]);
  expect(message).toMatch(
    /nodes\. No pipe can help node C, which is 15 m below the water in reservoir R, and needs 30 m\.$/,
  );
});
