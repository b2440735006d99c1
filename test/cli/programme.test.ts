import { existsSync } from "node:fs";
import { expect, it } from "vitest";
import { mergeStudy } from "../../src/study/merge";
import { Study } from "../../src/study/study";
import { aWorkplace } from "./mainsmith";

it("plans, saves, changes, exports and merges a programme", async () => {
  const { json, run, path, studyPath } = aWorkplace();
  await json("optimise new-york --evaluations 1500 --workers 1 --seed 1");
  expect((await run("programme last --budgets 1,500,000")).stderr).toContain("Commas separate the stages");

  const planned = await json("programme last --budgets 25e6,1e9 --fees 10 --rename 1=Brooklyn --out plan.inp");
  const [first, second] = planned.stages;
  expect(first.cost).toBeLessThanOrEqual(25e6);
  expect(first.deficit).toBeLessThan(planned.before.deficit);
  expect(second).toMatchObject({ deficit: 0, failing: 0, assets: {} });
  expect(existsSync(path("plan-stage-2.inp"))).toBe(true);

  const moved = await json("programme last --move 1=none");
  expect(moved).toMatchObject({ left: ["1"], issues: [{ code: "projects-left" }] });
  expect(moved.projects[0]).toMatchObject({ name: "Brooklyn", stage: null, cost: planned.projects[0].cost });
  expect(moved.stages[1].deficit).toBeGreaterThan(0);

  const other = Study.open(path("other.mainsmith"));
  expect([mergeStudy(other, studyPath).programmes, mergeStudy(other, studyPath).programmes]).toEqual([1, 0]);
  expect(other.programmes.find(planned.run, second).stages).toEqual(moved.stages);
  other.close();
});
