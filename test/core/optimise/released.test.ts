import { readFileSync } from "node:fs";
import { deserialize } from "node:v8";
import { gunzipSync } from "node:zlib";
import { afterAll, expect, it } from "vitest";
import { runInProcess } from "../../../src/core/jobs/run-in-process";
import { Workbench } from "../../../src/core/jobs/workbench";
import { runOptimiseJob } from "../../../src/core/optimise/jobs";
import { OptimiseProcedure } from "../../../src/core/optimise/procedure";

const workbench = new Workbench();
afterAll(() => workbench.close());

/** Checkpoints that commit 814104d saved halfway through a run of each of its three searches, with its fronts then. */
const checkpoints = deserialize(gunzipSync(readFileSync(new URL("fixtures/halfway-814104d.v8.gz", import.meta.url))));

it.each(checkpoints)("resumes a run on $name, and loses no design", async ({ source, settings, state, front }) => {
  const result = await runInProcess(new OptimiseProcedure(source, settings, state), (job) =>
    runOptimiseJob(job, workbench),
  );
  const isMatched = ({ cost, deficit }) =>
    result.front.some((design) => design.cost <= cost * 1.0001 && design.deficit <= deficit + 1e-2);
  expect([front.at(-1).feasible, result.front.at(-1).feasible]).toEqual([true, true]);
  expect(front.filter((design) => !isMatched(design))).toEqual([]);
  expect(result.evaluations).toBeGreaterThan(state.evaluations);
});
