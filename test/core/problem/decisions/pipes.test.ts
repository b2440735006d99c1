import { describe, expect, it } from "vitest";
import { costOf, designFromChoices } from "../../../../src/core/problem/design";
import { aProblemSource, aSmallLoop, CATALOGUE } from "../../../builders";
import { compiled } from "../../../builders/compiled";
import { bestOfAll, cheapestFound } from "../../optimise/exhaustive";

const group = (more) => [{ pipes: "all", actions: ["keep", "size"], catalogue: "new", ...more }];
const problemWith = (overrides, network = aSmallLoop()) => compiled(aProblemSource(network, overrides));

describe("noSmaller", () => {
  it("offers nothing under the pipe's diameter, give or take 2%", () => {
    const network = aSmallLoop().pipe("Inch", "A", "D", { diameter: 203.2 });
    const { decisions } = problemWith({ decisions: group({ pipes: ["P1", "Inch"], noSmaller: true }) }, network);
    expect(decisions.map(({ options }) => options.map(({ choice }) => choice))).toEqual([
      ["keep", 250, 300],
      [200, "keep", 250, 300],
    ]);
  });

  it("refuses a pipe that is left with no choice", () => {
    const overrides = {
      catalogues: { new: CATALOGUE.slice(0, 4) },
      decisions: group({ actions: ["size"], noSmaller: true }),
    };
    expect(() => problemWith(overrides)).toThrow("decisions[0].noSmaller: Every size is smaller than pipe P1.");
  });
});

describe("byRun", () => {
  it("gives one choice to the pipes between two branches", () => {
    const network = aSmallLoop().junction("E").pipe("P6", "D", "E");
    const problem = problemWith({ decisions: group({ byRun: true }) }, network);
    const ids = problem.decisions.map(({ links }) => links.map((link) => problem.network.links[link].id));
    expect(ids).toEqual([["P1"], ["P2", "P4"], ["P3", "P5"], ["P6"]]);
  });
});

describe("siteCost", () => {
  it.each([
    [[], 0],
    [["P2", "P5"], 2],
    [["P2", "P4", "P5"], 1],
    [["P2", "P5", "P3", "P4"], 1],
    [["P1", "P4"], 2],
  ])("counts the sites of work on %j", (pipes, sites) => {
    const choices = Object.fromEntries(
      ["P1", "P2", "P3", "P4", "P5"].map((id) => [id, pipes.includes(id) ? 300 : "keep"]),
    );
    const [plain, charged] = [0, 1000].map((siteCost) => problemWith({ decisions: group(), siteCost }));
    const design = designFromChoices(plain, { choices });
    expect(costOf(charged, design) - costOf(plain, design)).toBe(1000 * sites);
  });

  it("is weighed by the search", async () => {
    const source = aProblemSource(aSmallLoop(), {
      decisions: group({ noSmaller: true }),
      siteCost: 60_000,
      limits: { minPressure: 40.2 },
    });
    expect((await cheapestFound(source, { evaluations: 1000 })).cost).toBe(await bestOfAll(source));
  });
});
