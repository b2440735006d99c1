import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, extname, join } from "node:path";
import { InputError } from "../../core/issues";
import type { ProblemSource } from "../../core/problem/problem";
import { systemOf } from "../../core/units";
import type { Handlers } from "../../shared/contract";
import type { startRequests, StudyFile, Workspace } from "../../shared/requests/start";
import { STUDY_EXTENSION } from "../../study/installation";
import { additionsText, mergeOpenStudy, mergeStudy } from "../../study/merge";
import { patiently, stillPresent } from "../../study/patience";
import { findSample, listSamples } from "../../study/samples";
import { Study } from "../../study/study";
import type { MainContext } from "../context";
import { addUnderFreeName } from "../names";
import type { Opener } from "../opener";

const STUDIES = { name: "Mainsmith studies", extensions: [STUDY_EXTENSION] };
const OPENABLE = [
  { name: "Files that Mainsmith opens", extensions: ["inp", "INP", "json", "operator", STUDY_EXTENSION] },
  { name: "EPANET networks", extensions: ["inp", "INP"] },
  { name: "Problem files", extensions: ["json"] },
  STUDIES,
  { name: "All files", extensions: ["*"] },
];

const studyFile = (path: string): StudyFile => ({ name: basename(path, extname(path)), path });

export function sampleSource(name: string): ProblemSource {
  const source = findSample(name);
  if (!source) throw InputError.of("unknown-sample", `There is no sample "${name}".`);
  return source;
}

/** An open study is more than one file, so a copy is made by merging it into an empty one. */
function copyOfStudy(study: Study): Uint8Array {
  const folder = mkdtempSync(join(tmpdir(), "mainsmith-copy-"));
  try {
    const copy = Study.open(join(folder, basename(study.path)));
    try {
      mergeOpenStudy(copy, study);
    } finally {
      copy.close();
    }
    return readFileSync(copy.path);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function startHandlers(context: MainContext, opener: Opener): Handlers<typeof startRequests> {
  const { session, files, settings } = context;
  const recent = (): Promise<string[]> =>
    stillPresent(settings.get("recentStudies").filter((path) => path !== session.path));

  async function workspace(): Promise<Workspace> {
    const others = (await recent()).map(studyFile);
    const rest = { failure: opener.startFailure, activeRuns: session.activeRuns(), recent: others };
    if (!session.path) return { ...rest, problems: [] };
    const runs = session.study.runs.list();
    return {
      ...rest,
      study: studyFile(session.path),
      lastProblem: settings.get("lastProblem"),
      problems: session.study.problems
        .list()
        .map((problem) => ({ ...problem, runs: runs.filter((run) => run.problem === problem.id).length })),
    };
  }

  return {
    "start.workspace": workspace,
    "start.ready": () => {
      opener.pageIsReady();
      session.pool.warmUp();
    },
    "start.open": async () => {
      const path = await files.chooseToOpen({ title: "Open a network, a problem or a study", filters: OPENABLE });
      if (path) await opener.open(path);
    },
    "start.openRecent": async ({ index }) => {
      const path = (await recent())[index];
      if (!path) throw InputError.of("not-found", "That study has been moved or deleted.");
      await opener.open(path, "study");
    },
    "start.newStudy": async () => {
      const ending = `.${STUDY_EXTENSION}`;
      const path = await files.chooseToSave({ title: "New study", defaultName: `Study${ending}`, filters: [STUDIES] });
      if (path) await opener.createStudy(path.endsWith(ending) ? path : path + ending);
    },
    "start.copyStudy": () => {
      const { path } = session.study;
      const defaultName = `${studyFile(path).name} copy.${STUDY_EXTENSION}`;
      return files.save({ title: "Save a copy of the study", defaultName, filters: [STUDIES] }, () =>
        copyOfStudy(session.study),
      );
    },
    "start.mergeStudy": async () => {
      const path = await files.chooseToOpen({ title: "Merge a study into this one", filters: [STUDIES] });
      if (!path) return null;
      const report = await patiently(() => mergeStudy(session.study, path));
      context.emit("study.changedOutside", undefined);
      return { additions: additionsText(report), changes: report.changes };
    },
    "start.samples": listSamples,
    "start.thumbnail": ({ sample }) => session.pool.run("thumbnail", sampleSource(sample)),
    "start.addSample": ({ sample, fresh }) => opener.addSample(sampleSource(sample), { fresh }),
    "start.selectProblem": ({ problem }) => {
      const { units } = session.study.problems.get(problem).file;
      settings.set("lastProblem", problem);
      return systemOf(units);
    },
    "start.importReport": async ({ problem }) => {
      const { networkName, networkBytes, file } = session.study.problems.get(problem);
      const { report } = await session.pool.run("importFile", { networkName, networkBytes, encoding: file.encoding });
      return { ...report, problem };
    },
    "start.setEncoding": ({ problem, encoding }) => {
      const { problems } = session.study;
      problems.save(problem, { ...problems.get(problem).file, encoding });
    },
    "start.copyProblem": ({ problem }) => {
      const { name, networkName, networkBytes, file } = session.study.problems.get(problem);
      return addUnderFreeName(session.study, { networkName, networkBytes, file: { ...file, name: `${name} (copy)` } });
    },
    "start.deleteProblem": ({ problem }) => session.study.problems.delete(problem),
  };
}
