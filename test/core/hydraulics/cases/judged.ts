import { expect } from "vitest";
import { openTownSolver } from "../../../../src/core/hydraulics/cases/open-town-solver";
import { designFromChoices } from "../../../../src/core/problem/design";
import { aProblemSource } from "../../../builders";
import { compiled } from "../../../builders/compiled";

export const ENGINES = ["kernel", "epanet"];

/** Metres lost by the Hazen-Williams formula in SI, for litres a second and millimetres. */
export const lossOf = (flow, { length = 500, diameter = 200, roughness = 120 } = {}) =>
  (10.667 * length * (flow / 1000) ** 1.852) / roughness ** 1.852 / (diameter / 1000) ** 4.871;

/**
 * Solves each case of one loading, on one engine, for 20 m at every junction. `slack` takes an ID, and a limit other than
 * the minimum pressure. Keys of `more` replace the file's, but for `selection`, which is the design.
 */
export async function judged(engine, network, loading, { selection = { choices: {} }, ...more } = {}) {
  const file = { decisions: [], limits: { minPressure: 20 }, loadings: [{ name: "Test", ...loading }], ...more };
  const problem = compiled(aProblemSource(network, file));
  const { nodes, links } = problem.network;
  const { town, choice } = await openTownSolver(problem, { engine: engine === "kernel" ? "auto" : "epanet" });
  expect(choice.engine, choice.reason).toBe(engine);
  town.apply(designFromChoices(problem, selection));
  const [cases] = town.loadings;
  const rows = [...cases.order].sort().map((index) => {
    const converged = cases.solve(index);
    const { judge, solved } = cases;
    const slacks = judge.slacks.slice();
    const slack = (id, limit = "minPressure") =>
      slacks.find((_, check) => {
        const place = judge.placeOf(check);
        const parts = ["maxVelocity", "mostCutOff"].includes(limit) ? links : nodes;
        return place.limit === limit && parts[place.index].id === id;
      });
    const cutOff = solved.cutOff.map((node) => nodes[node].id);
    return { converged, slack, cutOff, passes: converged && judge.slack() >= 0, energyBill: solved.energyBill };
  });
  town.close();
  return rows;
}
