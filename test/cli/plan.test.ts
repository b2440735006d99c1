import { readFileSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { aProblemFile } from "../builders";
import { aHillTown, aNewerHillTown, HILL_PROBLEM } from "../builders/hill-town";
import { aWorkplace } from "./mainsmith";

it("carries a run's design and programme to a newer model, and mends the plan after the run is gone", async () => {
  const { json, run, path } = aWorkplace();
  writeFileSync(path("network.inp"), aHillTown().bytes());
  writeFileSync(path("newer.inp"), aNewerHillTown().bytes());
  writeFileSync(path("town.json"), JSON.stringify(aProblemFile(HILL_PROBLEM)));
  await json("optimise town.json --evaluations 300 --workers 1 --seed 1");
  expect(await run("programme last --budgets 1e308,1e308")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--budgets.*too large/),
  });
  const { projects } = await json("programme last --budgets 1e5,2e5 --rename 1=<b>A --rename 2=<b>B --rename 3=<b>C");

  const updated = await json("update town.json --network newer.inp --out next.json --run last");
  expect(updated).toMatchObject({ dropped: ["S2", "South"], design: { feasible: false, cost: 130_000 } });
  expect(updated.changes[0]).toMatchObject({ kind: "renamed", links: ["Kirk"] });
  expect(JSON.parse(readFileSync(path("next.json"), "utf8")).decisions[0].pipes).toEqual(["Kirk", "East", "West"]);
  await json("delete last");

  const mended = await json("plan mend last --evaluations 300 --workers 1 --seed 1");
  expect(mended.design).toMatchObject({ feasible: true, choices: { Kirk: 150, East: 150, West: 150 } });
  const kept = projects.filter(({ pipes }) => pipes[0] !== "South").map(({ id, name, stage }) => ({ id, name, stage }));
  expect(mended.programme.projects).toMatchObject([...kept, { id: "4", pipes: ["West"] }]);

  // Nothing else supplies West, so its project cannot be done without.
  const refused = await run("plan mend last --without 4 --evaluations 300 --workers 1 --json");
  expect(refused).toMatchObject({ status: 2, json: { issues: [{ code: "not-mended" }] } });

  const { junctions } = await json("plan without last 4 --out without.html");
  expect(junctions).toMatchObject([{ junction: "W2", pressure: expect.closeTo(40 - 13, 1) }]);
  expect(readFileSync(path("without.html"), "utf8")).toContain("Without it, 1 junction falls short.");
  await json("plan show last --out plan.html");
  const report = readFileSync(path("plan.html"), "utf8");
  expect([report.includes("Pipe North is now Kirk."), report.includes("<b>A")]).toEqual([true, false]);
});
