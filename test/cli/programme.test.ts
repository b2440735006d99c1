import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { mergeStudy } from "../../src/study/merge";
import { Study } from "../../src/study/study";
import { aNetwork, CATALOGUE } from "../builders";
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

it("takes limits and building rules from flags, and says what the rules cost", async () => {
  const { json, path } = aWorkplace();
  const street = aNetwork().reservoir("J0", 45);
  for (const n of [1, 2, 3])
    street.junction(`J${n}`, { demand: 10 }).pipe(`P${n}`, `J${n - 1}`, `J${n}`, { diameter: 100 });
  writeFileSync(path("street.inp"), street.bytes());
  writeFileSync(path("prices.json"), JSON.stringify(CATALOGUE));
  const flags = "street.inp --catalogue prices.json --standard ten-states --no-smaller --max-headloss 6";
  await json(`check ${flags} --by-run --site-cost 500 --fire-flow 1 --out p.json`);
  expect(JSON.parse(readFileSync(path("p.json"), "utf8"))).toMatchObject({
    siteCost: 500,
    decisions: [{ noSmaller: true, byRun: true }],
    limits: { minPressure: expect.closeTo(24.62, 1), maxHeadloss: 6 },
    loadings: [{ name: "No fire" }, { limits: { minPressure: expect.closeTo(14.07, 1) } }],
  });

  // Within 6 m/km, 30 and 20 L/s need 200 mm at 95 a metre, and 10 L/s need 150 mm at 65. Each pipe is 500 m long.
  await json(`optimise ${flags} --by-run --site-cost 500 --evaluations 300 --workers 1`);
  const { rules } = await json("repeat last --without-rules");
  expect(rules).toMatchObject({ with: { worksCost: 142_500, sites: 1 }, extra: 15_000, extraWithSites: 15_000 });
});
