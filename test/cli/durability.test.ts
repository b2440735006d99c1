import { chmodSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Study } from "../../src/study/study";
import { busySeconds, CAN_LIST_PROCESSES, childrenOf, isAlive, until } from "../study/processes";
import { aRun, withSql } from "../study/records";
import { aWorkplace } from "./mainsmith";

const ENDLESS = "optimise hanoi --seconds 3600 --workers 1 --json";
const QUICK = "optimise two-loop --evaluations 500 --workers 1 --seed 1";

const checkpointed = ({ inStudy }) =>
  until(() => inStudy(({ runs }) => runs.list().find(({ figures }) => figures.evaluations)));

function aWorkplaceWithARun() {
  const workplace = aWorkplace();
  const study = Study.open(workplace.studyPath);
  study.runs.insert(aRun());
  study.close();
  return workplace;
}

describe.runIf(CAN_LIST_PROCESSES)("on Linux", () => {
  it("after kill -9 no worker is left, the run is interrupted, and resuming it gives an unbroken run's front", async () => {
    const workplace = aWorkplace();
    const { start, json, studyPath } = workplace;
    const command = "optimise hanoi --algorithm es --engine epanet --evaluations 4000 --workers 2 --seed 5";
    const { pid, ended } = start(command, { preload: join(import.meta.dirname, "fixtures/stall-midway.cjs") });
    const { id } = await checkpointed(workplace);
    const workers = childrenOf(pid);
    expect(workers.length).toBeGreaterThanOrEqual(2);
    process.kill(pid, "SIGKILL");
    await ended;
    await until(() => !workers.some(isAlive));

    expect((await json("runs")).runs).toMatchObject([{ run: id, status: "interrupted" }]);
    const soFar = await json(`show ${id}`);
    expect(soFar.front.length).toBeGreaterThan(0);
    expect(soFar.evaluations).toBeLessThan(4000);
    const { front } = await json(command);
    expect(await json(`resume ${id}`)).toMatchObject({ run: id, status: "finished", evaluations: 4000, front });
    expect(withSql(studyPath, (database) => database.first("PRAGMA integrity_check").integrity_check)).toBe("ok");
  });

  it("a worker in the middle of a long job does not outlive its parent", async () => {
    const { pid } = aWorkplace().start(
      "compare town --operators GP1 --trials 1 --generations 100000 --engine epanet --no-cache --workers 1",
    );
    const worker = await until(() => childrenOf(pid).find((child) => busySeconds(child) > 2));
    process.kill(pid, "SIGKILL");
    await until(() => !isAlive(worker));
  });

  it("two programs share a study, and Ctrl-C stops one cleanly with its front", async () => {
    const workplace = aWorkplace();
    const { start, run, json, inStudy, folder } = workplace;
    const { pid, ended } = start(ENDLESS, { detached: true });
    const { id } = await checkpointed(workplace);
    await json(QUICK);
    expect(inStudy(({ runs }) => runs.list().map(({ status }) => status))).toEqual(["finished", "running"]);
    expect(await run(`resume ${id}`)).toMatchObject({ status: 2, stderr: expect.stringContaining("already running") });

    const workers = childrenOf(pid);
    process.kill(-pid, "SIGINT");
    const stopped = await ended;
    expect(stopped).toMatchObject({ status: 130, json: { run: id, status: "interrupted" } });
    expect(stopped.json.front.length).toBeGreaterThan(0);
    expect(inStudy(({ runs }) => runs.get(id).result.front)).toEqual(stopped.json.front);
    expect(workers.filter(isAlive)).toEqual([]);
    expect(readdirSync(folder)).toEqual(["default.mainsmith"]);
  });

  it("a run whose study has gone is saved in a new one, which the message names", async () => {
    const workplace = aWorkplace();
    const { start, json, studyPath, folder } = workplace;
    const { pid, ended } = start(ENDLESS, { prelude: `export XDG_DATA_HOME=${folder}` });
    const { id } = await checkpointed(workplace);
    rmSync(studyPath);
    process.kill(pid, "SIGINT");
    const { status, stderr } = await ended;
    expect(status).toBe(1);
    const [, path] = /moved or deleted.* was saved in "(.*)" instead/.exec(stderr);
    const rescued = await json(`show ${id}`, { prelude: `export MAINSMITH_STUDY="${path}"` });
    expect(rescued.status).toBe("interrupted");
    expect(rescued.front.length).toBeGreaterThan(0);
  });

  it("a disk with no room gets a clear message, and leaves the study and an old export as they were", async () => {
    const { run, json, studyPath, path, folder } = aWorkplace();
    await json(QUICK);
    writeFileSync(path("design.html"), "old");
    const before = readFileSync(studyPath);
    // A limit on the size of files, in blocks of 512 bytes, stands in for the end of the disk.
    const limit = (bytes) => ({ prelude: `ulimit -f ${Math.floor(bytes / 512)}` });
    const full = { status: 1, stderr: expect.stringMatching(/^error: .*disk is full/m) };
    expect(await run("optimise town --evaluations 100 --workers 1", limit(statSync(studyPath).size))).toMatchObject(
      full,
    );
    expect(await run("export last --out design.html", limit(1024))).toMatchObject(full);
    expect(readFileSync(studyPath).equals(before)).toBe(true);
    expect(readFileSync(path("design.html"), "utf8")).toBe("old");
    expect(readdirSync(folder).sort()).toEqual(["default.mainsmith", "design.html"]);
  });

  it("a read-only study of an older format opens whole, and is left as it was", async () => {
    const { run, json, studyPath, folder } = aWorkplace();
    const stem = join(import.meta.dirname, "../study/fixtures/format-1");
    const before = readFileSync(`${stem}.mainsmith`);
    const asUser = process.getuid() === 0 ? { prelude: 'set -- setpriv --bounding-set=-dac_override "$@"' } : {};
    writeFileSync(studyPath, before, { mode: 0o444 });
    for (const mode of [0o555, 0o700]) {
      chmodSync(folder, mode);
      const { runs } = await json("runs", asUser).finally(() => chmodSync(folder, 0o700));
      expect(runs).toHaveLength(JSON.parse(readFileSync(`${stem}.json`, "utf8")).runs.length);
    }
    expect((await run("annotate last --star", asUser)).stderr).toContain("read-only");
    expect(readFileSync(studyPath).equals(before)).toBe(true);
    expect(readdirSync(folder)).toEqual(["default.mainsmith"]);
  });

  it("a study in a read-only folder can be read, and writing gets a clear message", async () => {
    const { run, json, studyPath, folder } = aWorkplaceWithARun();
    const before = readFileSync(studyPath);
    chmodSync(folder, 0o555);
    try {
      // Root may write anywhere, unless it gives that power up.
      const asUser = process.getuid() === 0 ? { prelude: 'set -- setpriv --bounding-set=-dac_override "$@"' } : {};
      expect((await json("show last", asUser)).front).toHaveLength(1);
      for (const line of [QUICK, `${QUICK} --study new.mainsmith`, "export last --out design.json"]) {
        expect(await run(line, asUser)).toMatchObject({ status: 2, stderr: expect.stringContaining("read-only") });
      }
    } finally {
      chmodSync(folder, 0o700);
    }
    expect(readFileSync(studyPath).equals(before)).toBe(true);
    expect(readdirSync(folder)).toEqual(["default.mainsmith"]);
  });
});
