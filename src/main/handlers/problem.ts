import { basename } from "node:path";
import { finishDraft } from "../../core/problem/draft";
import type { ProblemSource } from "../../core/problem/problem";
import type { ProblemFile } from "../../core/problem/schema";
import type { Handlers } from "../../shared/contract";
import type { problemRequests } from "../../shared/requests/problem";
import { writeProblemSource } from "../../study/problem-source";
import { defaultWorkers, randomSeed } from "../../study/runs/defaults";
import { hashOf } from "../../study/tables/networks";
import { nameOf } from "../../study/tables/problems";
import { CancellableJobs } from "../cancellable-jobs";
import type { MainContext } from "../context";
import { nextRunName } from "../names";

const TABLES = [
  { name: "Spreadsheets", extensions: ["csv", "xlsx", "tsv", "txt"] },
  { name: "All files", extensions: ["*"] },
];
/** A new worker takes about this long to be ready, so nothing is gained by killing a quicker check. */
const CHECK_GRACE_MILLISECONDS = 1500;

export function problemHandlers({ session, files, emit }: MainContext): Handlers<typeof problemRequests> {
  const checks = new CancellableJobs();

  /** By study and problem: the revision that the window's draft rests on. */
  const revisions = new Map<string, string>();
  const keyOf = (problem: string): string => `${problem} ${session.path}`;

  /** If another program has changed the problem meanwhile, its version is kept as a copy. */
  function save(problem: string, file: ProblemFile): void {
    const { study } = session;
    const [copy, revision] = study.transaction(() => {
      const isStale =
        study.problems.revision(problem) !== (revisions.get(keyOf(problem)) ?? study.problems.revision(problem));
      const kept = isStale ? study.problems.addCopy(study.problems.get(problem), "changed elsewhere") : undefined;
      study.problems.save(problem, file);
      return [kept, study.problems.revision(problem)] as const;
    });
    revisions.set(keyOf(problem), revision);
    if (copy)
      emit("study.notice", `Another program changed this problem meanwhile. Its version is kept as “${copy.name}”.`);
  }

  function sourceOf({ problem, file }: { problem: string; file?: ProblemFile }): ProblemSource {
    const stored = session.study.problems.get(problem);
    return { networkName: stored.networkName, networkBytes: stored.networkBytes, file: file ?? stored.file };
  }

  async function verified(problem: string, file: ProblemFile): Promise<ProblemSource> {
    const source = sourceOf({ problem, file });
    await session.pool.run("verifyProblem", source);
    return source;
  }

  return {
    "problem.get": (input) => {
      revisions.set(keyOf(input.problem), session.study.problems.revision(input.problem));
      const { file, networkName, networkBytes } = sourceOf(input);
      return { file, networkName, networkKey: hashOf(networkBytes) + (file.encoding ?? "") };
    },
    "problem.network": (input) => session.pool.run("outlineText", sourceOf(input)),
    "problem.save": ({ problem, file }) => save(problem, file),
    "problem.solve": (draft) => session.pool.run("solveExisting", sourceOf(draft)),
    "problem.sweep": ({ from, ...draft }) => session.pool.run("sweep", { source: sourceOf(draft), loading: 0, from }),
    "problem.case": (draft) => session.pool.run("solveCase", { source: sourceOf(draft), loading: 0, case: draft.case }),
    "problem.check": (draft) =>
      checks.run(draft.problem, (signal) => session.pool.run("checkDraft", sourceOf(draft), signal)),
    "problem.dropCheck": ({ problem }) => checks.cancel(problem, CHECK_GRACE_MILLISECONDS),
    "problem.suggest": (draft) => session.pool.run("suggestPipes", sourceOf(draft)),
    "problem.suggestLinks": (draft) => session.pool.run("suggestLinks", sourceOf(draft)),
    "problem.peakTime": (draft) => session.pool.run("peakTime", sourceOf(draft)),
    "problem.chooseTable": () => files.open({ title: "Import a table", filters: TABLES }),
    "problem.readPrices": ({ table, options, ...draft }) =>
      session.pool.run("readPrices", { source: sourceOf(draft), table, options }),
    "problem.readLimits": ({ table, options, ...draft }) =>
      session.pool.run("readLimits", { source: sourceOf(draft), table, options }),
    "problem.readHydrants": ({ table, options, ...draft }) =>
      session.pool.run("readHydrants", { source: sourceOf(draft), table, options }),
    "problem.optimise": async ({ settings, ...draft }) => {
      const source = await verified(draft.problem, finishDraft(draft.file));
      const { seed = randomSeed(), workers = defaultWorkers() } = settings;
      return session.scheduler.start({
        kind: "optimise",
        problem: draft.problem,
        name: nextRunName(session.study, draft.problem, source),
        sources: [source],
        settings: { ...settings, seed, workers },
      }).id;
    },
    "problem.export": async (draft) => {
      const source = await verified(draft.problem, finishDraft(draft.file, { mayDecideNothing: true }));
      const defaultName = `${nameOf(source).replace(/\.inp$/i, "")}.json`;
      const filters = [{ name: "Problem files", extensions: ["json"] }];
      const path = await files.chooseToSave({ title: "Export the problem with its network", defaultName, filters });
      return path === null ? null : writeProblemSource(path, source).map((written) => basename(written));
    },
    "problem.savePicture": ({ png, ...input }) => {
      const defaultName = `${nameOf(sourceOf(input))} map.png`;
      return files.save(
        { title: "Save the map", defaultName, filters: [{ name: "Pictures", extensions: ["png"] }] },
        () => png,
      );
    },
  };
}
