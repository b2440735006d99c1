import { once } from "node:events";
import * as fs from "node:fs";
import { stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { afterAll, afterEach, expect, it, vi } from "vitest";
import { makeFolder, writeFileAtomically } from "../../src/study/files";
import { presenceOf, stillPresent } from "../../src/study/patience";
import { Scheduler } from "../../src/study/runs/scheduler";
import { Database } from "../../src/study/sqlite/database";
import { explainSqliteError } from "../../src/study/sqlite/sqlite-errors";
import { Study } from "../../src/study/study";
import { watchStudy } from "../../src/study/watch";
import { WorkerPool } from "../../src/study/workers/pool";
import { sampleSource } from "../builders";
import { scratchFolder } from "../scratch";
import { until } from "./processes";
import { aRun, newStudy, refusalOf, studyWith, withSql } from "./records";

// The real functions, which a test can make fail as Windows or a dropped drive does.
vi.mock("node:fs", { spy: true });
vi.mock("node:fs/promises", { spy: true });
afterEach(() => vi.resetAllMocks());
const failing = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

const pool = new WorkerPool();
vi.spyOn(pool, "shrink").mockImplementation(() => {});
afterAll(() => pool.close());

const SEARCH = {
  kind: "optimise",
  sources: [sampleSource("two-loop")],
  settings: { seed: 1, workers: 1, evaluations: 1000 },
};
const ids = (study) => study.runs.list().map(({ id }) => id);

it("follows a study that is replaced by rename, for reads and writes", () => {
  const [old, theirs, ours] = [aRun(), aRun(), aRun()];
  const study = Study.open(studyWith(old));
  const revision = study.outsideRevision();
  fs.renameSync(studyWith(theirs), study.path);
  expect(study.outsideRevision()).not.toBe(revision);
  study.runs.insert(ours);
  expect(ids(Study.open(study.path))).toEqual([ours.id, theirs.id]);
});

it("checks a replacement as it would any study, and recovers when a good one comes", () => {
  const [study, run] = [newStudy(), aRun()];
  const altered = studyWith(run);
  withSql(altered, (database) => database.execute("CREATE TRIGGER t AFTER INSERT ON runs BEGIN SELECT 1; END"));
  fs.renameSync(altered, study.path);
  expect(refusalOf(() => study.runs.list())).toBe("study-altered");
  fs.renameSync(studyWith(run), study.path);
  expect(ids(study)).toEqual([run.id]);
});

it("does not call a write saved when the file was replaced in the middle of it", () => {
  const [study, other] = [newStudy(), studyWith()];
  const write = () => study.transaction(() => (study.runs.insert(aRun()), fs.renameSync(other, study.path)));
  expect(refusalOf(write).code).toBe("study-replaced");
});

it("saves a run whole in a replacement that is older than the run", async () => {
  const study = newStudy();
  const scheduler = new Scheduler(study, pool);
  scheduler.once("progress", () => fs.renameSync(studyWith(), study.path));
  const { id } = scheduler.start(SEARCH);
  expect((await scheduler.settled(id)).status).toBe("finished");
  await scheduler.close();
  expect(Study.open(study.path).runs.get(id)).toMatchObject({ sources: SEARCH.sources, result: { evaluations: 1000 } });
});

it("keeps a run that ends while its drive is away, and saves it when the drive is back", async () => {
  const study = newStudy();
  const [drive, away] = [dirname(study.path), join(scratchFolder(), "away")];
  const scheduler = new Scheduler(study, pool);
  scheduler.once("progress", () => fs.renameSync(drive, away));
  const { id } = scheduler.start(SEARCH);
  expect((await scheduler.settled(id)).error).toMatch(/drive is disconnected/);
  expect(scheduler.keeper.trouble.code).toBe("study-gone");
  fs.renameSync(away, drive);
  await scheduler.close();
  expect(scheduler.keeper.trouble).toBeUndefined();
  expect(Study.open(study.path).runs.get(id).result.evaluations).toBe(1000);
});

it("goes on searching while another program holds the lock", async () => {
  const study = newStudy();
  const other = new Database(study.path, study.path);
  const scheduler = new Scheduler(study, pool);
  const { id } = scheduler.start({ ...SEARCH, settings: { seed: 1, workers: 1, seconds: 3600 } });
  await once(scheduler, "progress");
  other.execute("BEGIN EXCLUSIVE");
  const save = vi.spyOn(scheduler.keeper, "save");
  await until(() => save.mock.calls.length);
  await once(scheduler, "progress");
  // A save that blocked would have failed by now, since only this process can give the lock up.
  expect(save.mock.settledResults[0].type).toBe("incomplete");
  other.execute("ROLLBACK");
  expect((await scheduler.stop(id)).status).toBe("stopped");
  await scheduler.close();
});

it("goes on watching after a poll has failed", async () => {
  const [study, onChange, onFailure] = [newStudy(), vi.fn(), vi.fn()];
  const other = new Database(study.path, study.path);
  other.execute("BEGIN EXCLUSIVE");
  const stop = watchStudy(study, onChange, onFailure);
  expect(onFailure.mock.calls[0][0].code).toBe("study-busy");
  other.execute("ROLLBACK");
  await until(() => onChange.mock.calls.length);
  stop();
});

it("asks a drive that hangs only once, and leaves out only the studies known to be gone", async () => {
  const [present, absent] = [studyWith(), join(scratchFolder(), "absent")];
  stat.mockImplementationOnce(() => new Promise(() => {}));
  expect([await presenceOf("hung"), await presenceOf("hung")]).toEqual(["silent", "silent"]);
  expect(stat).toHaveBeenCalledOnce();
  expect(await stillPresent([present, absent, "hung"])).toEqual([present, "hung"]);
});

it.each([
  ["SQLITE_IOERR_READ", 266, "read-failed"],
  ["SQLITE_IOERR_SHORT_READ", 522, "read-failed"],
  ["SQLITE_IOERR_WRITE", 778, "write-failed"],
  ["SQLITE_FULL", 13, "disk-full"],
  ["SQLITE_READONLY_DBMOVED", 1032, "study-replaced"],
])("tells %s for what it is, from either driver", (code, rawCode, ours) => {
  expect([{ code }, { rawCode }].map((error) => explainSqliteError(error, "a").code)).toEqual([ours, ours]);
});

it.each(["EPERM", "EBUSY"])("retries an export that meets %s, and then says that the file is in use", (code) => {
  const folder = scratchFolder();
  const path = join(folder, "schedule.xlsx");
  fs.renameSync.mockImplementationOnce(failing(code));
  writeFileAtomically(path, "first");
  fs.renameSync.mockImplementation(failing(code));
  expect(() => writeFileAtomically(path, "second", 2)).toThrow(/such as Excel/);
  expect([fs.readdirSync(folder), fs.readFileSync(path, "utf8")]).toEqual([["schedule.xlsx"], "first"]);
});

it("makes a study in a folder that refuses mkdir, as a drive's root does on Windows", () => {
  const root = scratchFolder();
  fs.mkdirSync.mockImplementation(failing("EPERM"));
  expect(() => makeFolder(join(root, "new"))).toThrow("EPERM");
  expect(ids(Study.open(join(root, "study.mainsmith")))).toEqual([]);
});
