import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { latestOf, withLatest } from "../../src/core/plan/plan";
import { mergeOpenStudy } from "../../src/study/merge";
import { Study } from "../../src/study/study";
import { sampleSource } from "../builders";
import { A_DESIGN, aPlan, aProgramme, aRun, newStudyPath } from "./records";

const source = sampleSource("two-loop");
const run = aRun();
const [design] = run.result.front;

/** It has no file, which makes many merges quick. */
const inMemory = () => Study.open(newStudyPath(), { ifMissing: "empty" });

function aStudyAndItsCopy() {
  const [ours, theirs] = [inMemory(), inMemory()];
  const problem = ours.problems.add(source).id;
  ours.runs.insert({ ...run, problem });
  ours.programmes.save(run.id, design, aProgramme());
  const plan = ours.plans.add(aPlan());
  ours.operators.save({ name: "mine", code: "increase diameter by 1" });
  mergeOpenStudy(theirs, ours);
  return { ours, theirs, problem, plan };
}

/** All that users can write in a study. */
function textOf(study) {
  const runs = study.runs.list();
  return JSON.stringify([
    study.problems.list().map(({ id }) => study.problems.get(id).file),
    runs.map(({ id, name, note, starred }) => [name, note, starred, study.designs.list(id).map((one) => one.name)]),
    runs.flatMap(({ id }) => study.programmes.keys(id).map((key) => study.programmes.get(id, key))),
    study.plans.list().map(({ id, name }) => [name, latestOf(study.plans.get(id)).programme]),
    study.operators.list().map(({ name, code }) => [name, code]),
  ]);
}

/** Each adds `mark` to one thing, and leaves the marks that are there. So no edit is ever overwritten by its author. */
const EDITS = {
  problem({ problems }, ids, mark) {
    const { file } = problems.get(ids.problem);
    problems.save(ids.problem, { ...file, currency: `${file.currency}${mark}` });
  },
  newProblem: ({ problems }, _, mark) => problems.add({ ...source, file: { ...source.file, name: mark } }),
  note: ({ runs }, _, mark) => runs.annotate(run.id, { note: runs.summary(run.id).note + mark }),
  name: ({ runs }, _, mark) => runs.annotate(run.id, { name: runs.summary(run.id).name + mark }),
  design: ({ designs }, _, mark) => designs.add(run.id, mark, A_DESIGN),
  programme({ programmes }, _, mark) {
    const base = programmes.find(run.id, design);
    programmes.save(run.id, design, aProgramme({ name: base.projects[0].name + mark }), base);
  },
  plan({ plans }, ids, mark) {
    const base = plans.get(ids.plan);
    const programme = aProgramme({ name: latestOf(base).programme.projects[0].name + mark });
    plans.save(ids.plan, withLatest(base, { programme }), base);
  },
  operator: ({ operators }, _, mark) => operators.save({ name: "mine", code: operators.find("mine").code + mark }),
};

it("finds every edit that was made in a study or its copies, however they are merged meanwhile", () => {
  const who = fc.integer({ min: 0, max: 2 });
  const step = fc.oneof(
    { weight: 3, arbitrary: fc.record({ who, edit: fc.constantFrom(...Object.keys(EDITS)) }) },
    { weight: 1, arbitrary: fc.record({ who, from: who }) },
  );
  const check = (steps) => {
    const { ours, theirs, ...ids } = aStudyAndItsCopy();
    const studies = [ours, theirs, inMemory()];
    mergeOpenStudy(studies[2], theirs);
    const marks = steps.flatMap(({ who: at, edit, from }, index) => {
      if (edit) EDITS[edit](studies[at], ids, `<${index}>`);
      else mergeOpenStudy(studies[at], studies[from]);
      return edit ? `<${index}>` : [];
    });
    for (const other of studies.slice(1)) mergeOpenStudy(ours, other);
    const merged = textOf(ours);
    expect(marks.filter((mark) => !merged.includes(mark))).toEqual([]);
    for (const other of studies.slice(1)) expect(mergeOpenStudy(ours, other).changes).toEqual([]);
    expect(textOf(ours)).toBe(merged);
    // The colleague takes it all back, and has nothing to settle.
    const { changes } = mergeOpenStudy(theirs, ours);
    expect(changes.filter(({ kind }) => kind !== "updated")).toEqual([]);
    expect(marks.filter((mark) => !textOf(theirs).includes(mark))).toEqual([]);
    studies.forEach((study) => study.close());
  };
  fc.assert(fc.property(fc.array(step, { minLength: 8, maxLength: 24 }), check), { seed: 25, numRuns: 15 });
});

describe("a merge", () => {
  it("takes what only the colleague changed in place, and makes no copy", () => {
    const { ours, theirs, ...ids } = aStudyAndItsCopy();
    for (const edit of ["problem", "note", "programme", "plan", "operator"]) EDITS[edit](theirs, ids, "!");
    ours.runs.annotate(run.id, { starred: true });
    const { changes, ...added } = mergeOpenStudy(ours, theirs);
    expect(changes.map(({ kind }) => kind)).toEqual(Array(5).fill("updated"));
    expect(added).toMatchObject({ problems: 0, plans: 0, programmes: 0, operators: [] });
    theirs.runs.annotate(run.id, { starred: true });
    expect(textOf(ours)).toBe(textOf(theirs));
  });

  it("keeps both where both changed a thing, and says where theirs is", () => {
    const { ours, theirs, ...ids } = aStudyAndItsCopy();
    for (const edit of ["problem", "note", "programme"]) {
      EDITS[edit](ours, ids, " A");
      EDITS[edit](theirs, ids, " B");
    }
    const { name } = source.file;
    expect(mergeOpenStudy(ours, theirs).changes.map(({ message }) => message)).toEqual([
      `The problem “${name}” was changed in both studies. Yours stays, and theirs is “${name} (from study)”.`,
      "The note of the run “A run” was changed in both studies. It now has both texts.",
      "The programme of design 1 in the run “A run” was changed in both studies. Yours stays, and theirs is the plan “A run (from study)”.",
    ]);
    expect(ours.programmes.find(run.id, design).projects[0].name).toBe("High Street A");
    expect(latestOf(ours.plans.get(ours.plans.list()[0].id)).programme.projects[0].name).toBe("High Street B");
  });

  it("deletes nothing, and says once what either study had deleted", () => {
    const { ours, theirs, problem, plan } = aStudyAndItsCopy();
    ours.plans.delete(plan);
    theirs.problems.delete(problem);
    theirs.runs.delete(run.id);
    expect(mergeOpenStudy(ours, theirs).changes.map(({ kind }) => kind)).toEqual(["kept", "kept", "restored"]);
    expect([ours.problems.list(), ours.runs.list(), ours.plans.list()].map(({ length }) => length)).toEqual([1, 1, 1]);
    expect(mergeOpenStudy(ours, theirs).changes).toEqual([]);
  });

  it("keeps both outcomes of a run that each study finished, and the design that they planned", () => {
    const [ours, theirs] = [inMemory(), inMemory()];
    const other = { ...design, choices: { 1: 20 } };
    ours.runs.insert(run);
    theirs.runs.insert({ ...run, updated: "2026-02-02T00:00:00.000Z", result: { ...run.result, front: [other] } });
    theirs.programmes.save(run.id, other, aProgramme());
    const [copy] = mergeOpenStudy(ours, theirs).added;
    expect([run.id, copy].map((id) => ours.runs.get(id).result.front)).toEqual([[design], [other]]);
    expect(ours.programmes.find(run.id, ours.designs.list(run.id)[0])).toEqual(aProgramme());
    expect(mergeOpenStudy(ours, theirs).added).toEqual([]);
  });
});
