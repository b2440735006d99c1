import { describe, expect, it } from "vitest";
import { EpanetSolver } from "../../../../src/core/hydraulics/epanet/epanet-solver";
import { compareSteps, differenceOf } from "../../../../src/core/hydraulics/period/agreement";
import { PeriodKernel } from "../../../../src/core/hydraulics/period/period-kernel";
import { existingDesign } from "../../../../src/core/problem/design";
import { aNetwork, aProblemSource } from "../../../builders";
import { compiled } from "../../../builders/compiled";
import { aPumpedTown, EVERY_KIND } from "../../../builders/pumped-town";

describe("the check of a period against EPANET", () => {
  it("compares only the first steps of a long one, and their bill", async () => {
    const loadings = [{ name: "Day", period: "extended", duration: "8760:00" }];
    const problem = compiled(aProblemSource(aPumpedTown(), { ...EVERY_KIND, loadings }));
    const [kernel, epanet] = [await PeriodKernel.open(problem), await EpanetSolver.open(problem, { mostSteps: 30 })];
    const design = existingDesign(problem);
    const comparison = compareSteps(kernel.load(design)[0], epanet.load(design)[0]);
    epanet.close();
    expect(comparison.steps).toBe(30);
    expect(comparison.bills[1]).toBeGreaterThan(0);
    expect(differenceOf([comparison], true)).toBeUndefined();
  });

  it("gives up a tightly converged run at the first step that does not balance", async () => {
    // Each of the two controls undoes the other, so no step ever settles.
    const network = aNetwork()
      .reservoir("Low", 40)
      .reservoir("High", 60)
      .junction("A", { demand: 10 })
      .pipe("Main", "Low", "A", { diameter: 100 })
      .pipe("Boost", "High", "A")
      .control("LINK Boost OPEN IF NODE A BELOW 45")
      .control("LINK Boost CLOSED IF NODE A ABOVE 50")
      .option("Unbalanced", "CONTINUE");
    const loadings = [{ period: "extended", duration: "5:00" }];
    const problem = compiled(aProblemSource(network, { decisions: [], loadings }));
    const stepsWith = async (settings) => {
      const epanet = await EpanetSolver.open(problem, settings);
      const [{ times, converged }] = epanet.results(new Uint8Array()).loadings;
      epanet.close();
      return [times.length, converged];
    };
    expect(await stepsWith({})).toEqual([6, false]);
    expect(await stepsWith({ accuracy: 1e-5 })).toEqual([1, false]);
  });
});
