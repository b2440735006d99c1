import { afterAll, expect, it } from "vitest";
import { Workbench } from "../../../src/core/jobs/workbench";
import { gapRows } from "../../../src/core/plan/gap-text";
import { gapSinceAdoption, lastNumberOf } from "../../../src/core/plan/plan";
import { adopt, onNewerModel, revise } from "../../../src/core/plan/versions";
import { designFromChoices } from "../../../src/core/problem/design";
import { changeProgramme, planProgramme } from "../../../src/core/programme/plan";
import { withoutProject } from "../../../src/core/programme/without-project";
import { aProblemSource, bytesOf } from "../../builders";
import { aHillTown, aNewerHillTown, HILL_PROBLEM } from "../../builders/hill-town";

const workbench = new Workbench();
afterAll(() => workbench.close());

const source = aProblemSource(aHillTown(), HILL_PROBLEM);
const selection = { choices: { North: 150, East: 150, South: 150, West: "keep" } };
const projectOf = ({ programme }, pipe) => programme.projects.find(({ pipes }) => pipes.includes(pipe));
const onModel = (from, text) =>
  onNewerModel(workbench, from, { networkName: "newer.inp", networkBytes: bytesOf(text) }).source;

async function next(versions, changes) {
  const latest = versions.at(-1);
  const revision = { latest, lastNumber: lastNumberOf({ versions }), source: latest.source, title: "", ...changes };
  return [...versions, await revise(workbench, revision)];
}

/** Each street costs 65,000, and 71,500 with its fees. */
async function adopted() {
  const problem = workbench.problem(source);
  const design = designFromChoices(problem, selection);
  const planned = await planProgramme(problem, design, { budgets: [150_000, 150_000], fees: 10 });
  const names = planned.projects.map(({ id, pipes }) => ({ id, name: `${pipes[0]} Street` }));
  const programme = await changeProgramme(problem, design, planned, names);
  return [await adopt(workbench, { source, selection, programme, title: "" })];
}

it("keeps numbers, names and stages through a newer model, new prices and another design", async () => {
  let versions = await adopted();
  const [first] = versions;
  versions = await next(versions, { source: onModel(source, aNewerHillTown().text()) });
  const updated = versions[1];
  expect(updated.design).toMatchObject({
    feasible: false,
    failing: 1,
    choices: { Kirk: 150, East: 150, West: "keep" },
  });
  const south = projectOf(first, "South");
  expect(updated.step.changes).toContain(`Project ${south.id}, “South Street”, has no work left. It cost £71,500.`);

  const file = { ...updated.source.file, catalogues: { new: [{ diameter: 150, cost: 70 }] } };
  versions = await next(versions, { source: { ...updated.source, file } });
  expect(versions[2].step.changes).toEqual([
    "Price of 150 mm: from £65 per m to £70 per m.",
    "Price of 200 mm: from £95 per m to none.",
  ]);
  versions = await next(versions, { selection: { choices: { Kirk: 150, East: 150, West: 150 } } });
  const mended = versions[3];

  for (const [was, now] of [
    ["North", "Kirk"],
    ["East", "East"],
  ]) {
    const { id, name, stage } = projectOf(first, was);
    expect(projectOf(mended, now)).toMatchObject({ id, name, stage, cost: 77_000 });
  }
  expect(projectOf(mended, "West")).toMatchObject({ id: "4", stage: 2, reason: expect.stringContaining("node W2") });
  expect(mended.programme.stages.at(-1).feasible).toBe(true);
  // Two streets cost 5 a metre more. One of 65,000 went, and one of 70,000 came.
  const gap = gapSinceAdoption(versions.map(({ step }) => step));
  expect([gap.from, gapRows(gap), gap.to]).toEqual([
    195_000,
    [
      { label: "Prices", amount: 10_000 },
      { label: "Scope", amount: 5000 },
    ],
    210_000,
  ]);
});

it("keeps the work on both halves of a split pipe, and drops work that has been built", async () => {
  const town = aHillTown({ without: ["North"] })
    .junction("Tee", { at: [0, 500] })
    .junction("N2", { elevation: 20, demand: 10, at: [0, 1100] })
    .pipe("North", "N1", "Tee", { length: 400, diameter: 100 })
    .pipe("North2", "Tee", "N2", { length: 600, diameter: 100 });
  const built = town.text().replace("East  E1  E2  1000  100", "East  E1  E2  1000  150");
  const [first, updated] = await next(await adopted(), { source: onModel(source, built) });
  expect(projectOf(updated, "North2")).toMatchObject({ id: projectOf(first, "North").id, worksCost: 65_000 });
  expect(updated.design).toMatchObject({ feasible: true, cost: 130_000, choices: { East: "keep" } });
  expect(updated.step.changes).toContain("The model already has the planned size, so no work is left on pipe East.");
});

it("takes the next size up where one is withdrawn, and has a plan without budgets pay for it", async () => {
  const first = await adopt(workbench, { source, selection, title: "" });
  const file = {
    ...source.file,
    catalogues: { new: [100, 200, 250].map((diameter) => ({ diameter, cost: diameter })) },
  };
  const [, { design, programme, step }] = await next([first], { source: { ...source, file } });
  expect(design.choices).toEqual({ North: 200, East: 200, South: 200, West: "keep" });
  expect(step.changes).toContain("150 mm is no longer offered, so 200 mm is taken for pipes North, East and South.");
  expect(programme.stages).toMatchObject([{ cost: 600_000, carried: 0 }]);
});

it("finds who loses service without a project, and by how much", async () => {
  const [version] = await adopted();
  const problem = workbench.problem(source);
  const subject = { problem, solver: await workbench.epanet(source), design: designFromChoices(problem, selection) };
  expect(withoutProject(subject, version.programme, projectOf(version, "East").id).answer).toMatchObject({
    headline: "Without it, 1 junction falls short.",
    junctions: [{ junction: "E2", pressureWith: expect.closeTo(40 - 3.07, 1), pressure: expect.closeTo(40 - 22.1, 1) }],
  });
  expect(() => withoutProject(subject, version.programme, "9")).toThrow("The projects are 1, 2 and 3.");
});
