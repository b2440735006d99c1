import { resolve } from "node:path";
import { expect, it } from "vitest";
import {
  makeUpProblem,
  TRAINING_RECIPES,
  UNSEEN_LARGE_RECIPES,
  UNSEEN_RECIPES,
} from "../../../bench/experiment/made-up-networks";
import { CompareProcedure } from "../../../src/core/evolution/compare";
import { runCompareJob } from "../../../src/core/evolution/compare-job";
import { compareSettingsSchema } from "../../../src/core/evolution/settings";
import { runInProcess } from "../../../src/core/jobs/run-in-process";
import { builtInOperator } from "../../../src/core/operators/built-ins";
import { problemSourceAt, sampleSource } from "../../builders";
import { aWorkbench } from "./support";

const RIVALS = ["GP1", "gaussian", "step"];
const workbench = aWorkbench();
const inProject = (path) => resolve(import.meta.dirname, "../../..", path);

it.each(TRAINING_RECIPES)("the training problem $name is what its recipe makes", (recipe) => {
  const path = `resources/operators/training/${recipe.name}/problem.json`;
  expect(problemSourceAt(inProject(path))).toEqual(makeUpProblem(recipe));
});

it("evolved beats GP1, gaussian and step on networks that it was not bred on, small and large", async () => {
  const operators = ["evolved", ...RIVALS].map((name) => ({ name, code: builtInOperator(name).code }));
  const settings = compareSettingsSchema.parse({ seed: 1, operators, trials: 8, generations: 100 });
  const sources = [sampleSource("new-york"), ...[UNSEEN_RECIPES[0], UNSEEN_LARGE_RECIPES[0]].map(makeUpProblem)];
  const { results } = await runInProcess(new CompareProcedure(sources, settings), (job) =>
    runCompareJob(job, workbench),
  );
  const beaten = results.filter(({ operator }) => operator === "evolved").map(({ beats }) => beats);
  expect(beaten).toEqual(sources.map(() => RIVALS));
});
