import { copyFileSync, existsSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { mergeStudy } from "../../src/study/merge";
import { Scheduler } from "../../src/study/runs/scheduler";
import { Study } from "../../src/study/study";
import { WorkerPool } from "../../src/study/workers/pool";
import printed from "./fixtures/programmes-format-2.json";
import { newStudy, newStudyPath } from "./records";

function openCopy(fixture = "programmes-format-2") {
  const path = newStudyPath();
  copyFileSync(join(import.meta.dirname, `fixtures/${fixture}.mainsmith`), path);
  return Study.open(path);
}

const designOf = (study, { run, design }) => study.runs.get(run).result.front.find(({ id }) => id === design);
const programmeOf = (study, shown) => study.programmes.find(shown.run, designOf(study, shown));
const asPrinted = ({ settings, projects, before, stages, left }) => ({ settings, projects, before, stages, left });

it("opens a study of format 2 with its programmes as that release printed them, and backs it up", () => {
  const study = openCopy();
  expect(existsSync(`${study.path}.format-2.bak`)).toBe(true);
  expect(printed.staged).toMatchObject({ left: ["2"], projects: { 0: { name: "Brooklyn" } } });
  for (const shown of [printed.staged, printed.interrupted])
    expect(programmeOf(study, shown)).toEqual(asPrinted(shown));
});

it("reads, changes and merges a programme whose budgets overflowed", () => {
  const study = openCopy();
  const { overflowed } = printed;
  const programme = programmeOf(study, overflowed);
  expect(programme.projects).toEqual(overflowed.projects);
  expect(programme.stages.map(({ carried }) => carried)).toEqual(
    [1e15, 2e15].map((sum) => expect.closeTo(sum - overflowed.stages[0].cost, 0)),
  );
  study.programmes.save(overflowed.run, designOf(study, overflowed), { ...programme, left: [] }, programme);
  expect(mergeStudy(newStudy(), study.path).programmes).toBe(3);
});

it("keeps a planned design under a name when its run is resumed", async () => {
  const [study, pool, { interrupted }] = [openCopy(), new WorkerPool(), printed];
  const scheduler = new Scheduler(study, pool);
  const { choices } = designOf(study, interrupted);
  scheduler.resume(interrupted.run);
  await scheduler.close();
  pool.close();
  const [kept, ...others] = study.designs.list(interrupted.run);
  expect([kept, others]).toMatchObject([{ name: `Design ${interrupted.design}, as planned`, choices }, []]);
  expect(study.programmes.find(interrupted.run, kept)).toEqual(asPrinted(interrupted));
});

it.each([1, 2])("merges the edits of two copies of a study of format %i, which has no revisions", (format) => {
  const [ours, theirs] = [openCopy(`format-${format}`), openCopy(`format-${format}`)];
  const [first, second] = ours.problems.list().map(({ id }) => ours.problems.get(id));
  ours.problems.save(first.id, { ...first.file, fixedCost: 1 });
  theirs.problems.save(second.id, { ...second.file, fixedCost: 2 });
  expect(mergeStudy(ours, theirs.path)).toMatchObject({ added: [], problems: 0, changes: [{ kind: "updated" }] });
  expect([first, second].map(({ id }) => ours.problems.get(id).file.fixedCost)).toEqual([1, 2]);
});
