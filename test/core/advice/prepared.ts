import { onTestFinished } from "vitest";
import { EpanetSolver } from "../../../src/core/hydraulics/epanet/epanet-solver";
import { compileProblem } from "../../../src/core/problem/compile";
import { designFromChoices } from "../../../src/core/problem/design";
import { aNetwork, aProblemFile } from "../../builders";

/**
 * R (head 60) feeds A (10 L/s) through P1 and then B (10 L/s, elevation 20) through P2. Each is 1,000 m, C = 120.
 * By Hazen-Williams, 10 L/s lose 22.10 m in 100 mm and 3.07 m in 150 mm; 20 L/s lose 11.07 m in 150 mm, 2.73 m in
 * 200 mm and 0.38 m in 300 mm.
 */
export const aLine = () =>
  aNetwork()
    .reservoir("R", 60, { at: [0, 0] })
    .junction("A", { demand: 10, at: [1000, 0] })
    .junction("B", { demand: 10, elevation: 20, at: [2000, 0] })
    .pipe("P1", "R", "A", { length: 1000, diameter: 200 })
    .pipe("P2", "A", "B", { length: 1000, diameter: 100 });

/** A problem with its EPANET solver, which closes when the test ends, and the design with these choices. */
export async function prepared(builder, overrides = {}, choices = undefined) {
  const problem = compileProblem(aProblemFile(overrides), builder.build());
  const solver = await EpanetSolver.open(problem);
  onTestFinished(() => solver.close());
  return { problem, solver, design: choices && designFromChoices(problem, { choices }) };
}
