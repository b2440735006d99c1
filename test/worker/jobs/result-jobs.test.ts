import { afterAll, expect, it } from "vitest";
import { Workbench } from "../../../src/core/jobs/workbench";
import { resultJobs } from "../../../src/worker/jobs/result-jobs";
import { aNetwork, aProblemSource } from "../../builders";

const workbench = new Workbench();
afterAll(() => workbench.close());

const network = aNetwork()
  .reservoir("R", 60)
  .junction("A")
  .junction("B")
  .junction("C", { demand: 20 })
  .pipe("P1", "R", "A", { length: 100 })
  .pipe("P2", "A", "B", { length: 900 })
  .pipe("P3", "B", "C", { length: 50 });
const decisions = [{ pipes: ["P1", "P2"], actions: ["size"], catalogue: "new", together: true }];
const source = aProblemSource(network, { decisions });
const design = { source, choices: { P1: 150, P2: 150 }, edits: [] };

it("carries an edit over to the pipes that are sized together, and shares their cost by length", async () => {
  const { results, costs, edited, faults } = await resultJobs.inspectDesign(
    { ...design, edits: [["P2", 100]] },
    workbench,
  );
  expect(results.design).toMatchObject({ choices: { P1: 100, P2: 100 }, cost: 40_000, feasible: false });
  expect([...costs]).toEqual([4000, 36_000, NaN]);
  expect(edited).toEqual([0, 1]);
  expect(faults[0].nodes).toContain("C");
});

it("counts nothing as edited once a later edit has put it back", async () => {
  const edits = [
    ["P1", 100],
    ["P2", 150],
  ];
  expect((await resultJobs.inspectDesign({ ...design, edits }, workbench)).edited).toEqual([]);
});

it("refuses an edit or a preview that the problem does not allow", async () => {
  await expect(resultJobs.inspectDesign({ ...design, edits: [["P3", 100]] }, workbench)).rejects.toThrow("pipe P3");
  await expect(resultJobs.inspectDesign({ ...design, edits: [["P1", 123]] }, workbench)).rejects.toThrow(
    "123 is not one of",
  );
  await expect(resultJobs.previewDesign({ source, options: [6] }, workbench)).rejects.toThrow("does not fit");
});

it("explains a size in the units on show", async () => {
  const wording = { diameter: "in", pressure: "psi" };
  const { message, nodes } = await resultJobs.explainSize({ ...design, pipe: "P1", wording }, workbench);
  expect(message).toMatch(/^3\.94 in would save 25,000, but node C could not be supplied\./);
  expect(nodes).toEqual(["C", "B"]);
  const stricter = {
    source: aProblemSource(network, { decisions, limits: { minPressure: 50 } }),
    choices: { P1: 200, P2: 200 },
  };
  const short = await resultJobs.explainSize({ ...design, ...stricter, pipe: "P1", wording }, workbench);
  expect(short.message).toMatch(/^5\.91 in would save .* psi below/);
});
