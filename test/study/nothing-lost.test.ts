import { describe, expect, it } from "vitest";
import { latestOf, withLatest } from "../../src/core/plan/plan";
import { Study } from "../../src/study/study";
import { hashOf } from "../../src/study/tables/networks";
import { sampleSource } from "../builders";
import { A_DESIGN, aPlan, aProgramme, aRun, newStudy, refusalOf, studyWith } from "./records";

const run = aRun();
const [design] = run.result.front;

describe("of two programs that change one programme, the later", () => {
  const [base, renamed, rebudgeted] = [aProgramme(), aProgramme({ name: "Mill Lane" }), aProgramme({ budget: 5000 })];
  function after(earlier, later) {
    const first = Study.open(studyWith(run));
    first.programmes.save(run.id, design, base);
    first.programmes.save(run.id, design, earlier, base);
    const refusal = refusalOf(() => Study.open(first.path).programmes.save(run.id, design, later, base));
    return [refusal, first.programmes.find(run.id, design)];
  }

  it("keeps a rename and new budgets both, whichever came first", () => {
    const both = ["nothing was refused", aProgramme({ name: "Mill Lane", budget: 5000 })];
    expect([after(renamed, rebudgeted), after(rebudgeted, renamed)]).toEqual([both, both]);
  });

  it("says that it cannot keep other budgets, or another name, and leaves the earlier's", () => {
    expect(after(rebudgeted, aProgramme({ budget: 7000 }))).toEqual(["changed-meanwhile", rebudgeted]);
    expect(after(renamed, aProgramme({ name: "Quay" }))).toEqual(["changed-meanwhile", renamed]);
  });
});

it("carries a rename into a version of the plan that another program was working out", () => {
  const { plans } = newStudy();
  const id = plans.add(aPlan());
  const base = plans.get(id);
  plans.save(id, { ...withLatest(base, { programme: aProgramme({ name: "Mill Lane" }) }), name: "2030" }, base);
  const revised = { ...base, versions: [...base.versions, latestOf(aPlan(aProgramme({ budget: 5000 })))] };
  plans.save(id, revised, base);
  const programme = aProgramme({ name: "Mill Lane", budget: 5000 });
  expect(plans.get(id)).toMatchObject({ name: "2030", versions: [{}, { programme }] });
  expect(refusalOf(() => plans.save(id, revised, base))).toBe("changed-meanwhile");
});

it("refuses to write any record that it could not read back", () => {
  const study = Study.open(studyWith(run));
  const source = sampleSource("two-loop");
  const overflowing = aProgramme({ budget: Infinity });
  const writes = [
    () => study.programmes.save(run.id, design, overflowing),
    () => study.plans.add(aPlan(overflowing)),
    () => study.problems.add({ ...source, file: { ...source.file, units: {} } }),
    () => study.designs.add(run.id, "Odd", { ...A_DESIGN, choices: { 1: "widen" } }),
    () => study.runs.insert(aRun({ sources: [{ ...source, file: { ...source.file, fixedCost: Infinity } }] })),
    () => study.runs.insert(aRun({ result: { ...run.result, evaluations: NaN } })),
    () => study.backdrops.save(hashOf(source.networkBytes), { kind: "drawing" }),
    () => study.operators.save({ name: "", code: "" }),
  ];
  expect(writes.map(refusalOf)).toEqual(writes.map(() => "not-saved"));
  expect([study.runs.list().length, study.plans.list(), study.programmes.keys(run.id)]).toEqual([1, [], []]);
});

it("carries a rename or a deletion through to what names the thing", () => {
  const study = newStudy();
  const { id: problem, file } = study.problems.add(sampleSource("two-loop"));
  study.runs.insert({ ...run, problem });
  study.problems.save(problem, { ...file, name: "North zone" });
  expect(study.runs.summary(run.id).problemName).toBe("North zone");

  const [twin, own] = [A_DESIGN, { ...A_DESIGN, choices: { 1: 20 } }].map((one) => study.designs.add(run.id, "D", one));
  for (const named of [twin, own]) study.programmes.save(run.id, named, aProgramme());
  for (const { id } of [twin, own]) study.programmes.deleteWithDesign(id);
  // The twin is on the front too.
  expect([twin, own].map((one) => study.programmes.find(run.id, one))).toEqual([aProgramme(), undefined]);

  const plan = study.plans.add({ ...aPlan(), problem });
  study.operators.save({ name: "bred", code: "", run: run.id });
  study.runs.delete(run.id);
  study.problems.delete(problem);
  expect(study.operators.find("bred").run).toBeNull();
  expect(study.plans.get(plan).versions).toEqual(aPlan().versions);
});
