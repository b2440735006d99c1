import { InputError } from "../../core/issues";
import { BUILT_IN_OPERATORS } from "../../core/operators/built-ins";
import { EXPORT_FORMATS, exportOperator } from "../../core/operators/export";
import { parseOperator } from "../../core/operators/parse";
import type { ProblemSource } from "../../core/problem/problem";
import type { Handlers } from "../../shared/contract";
import type { LibraryOperator, OperatorRun, operatorsRequests, ProblemChoice } from "../../shared/requests/operators";
import { patiently } from "../../study/patience";
import { defaultWorkers } from "../../study/runs/defaults";
import type { RunSummary } from "../../study/runs/run";
import type { MainContext } from "../context";
import { addOperator, findOperator, importOperator } from "../operator-library";
import { sampleSource } from "./start";

const OPERATOR_FILES = [
  { name: "Operators", extensions: ["operator", "txt"] },
  { name: "All files", extensions: ["*"] },
];

export function operatorsHandlers({ session, files }: MainContext): Handlers<typeof operatorsRequests> {
  async function checkedSource(choice: ProblemChoice): Promise<ProblemSource> {
    if ("sample" in choice) return sampleSource(choice.sample);
    const { networkName, networkBytes, file } = session.study.problems.get(choice.problem);
    return session.pool.run("finishedSource", { networkName, networkBytes, file });
  }
  const checkedSources = (choices: ProblemChoice[]): Promise<ProblemSource[]> =>
    Promise.all(choices.map(checkedSource));

  /** A finished run says so in its figures, which spares reading all that it holds. */
  const isRace = ({ id, status, figures }: RunSummary): boolean =>
    (status === "finished" ? figures.algorithm : session.study.runs.get(id, "evolve").settings.fitness) === "race";

  return {
    "operators.list": () => [
      ...BUILT_IN_OPERATORS.map(({ name, code, description }): LibraryOperator => ({
        name,
        code,
        origin: "built-in",
        note: description,
      })),
      ...session.study.operators.list().map(({ name, code, note, run }): LibraryOperator => ({
        name,
        code,
        note,
        origin: run ? "evolved" : "written",
      })),
    ],
    "operators.save": ({ name, code, replaces }) => {
      parseOperator(code);
      const { study } = session;
      const old = replaces === undefined ? undefined : study.operators.find(replaces);
      if (name !== old?.name && findOperator(study, name)) {
        throw InputError.of("name-taken", `There is already an operator called "${name}". Choose another name.`);
      }
      study.transaction(() => {
        if (old) study.operators.delete(old.name);
        // Once its code is changed by hand, it is no longer what a run bred.
        study.operators.save({ ...(old?.code === code && { note: old.note, run: old.run }), name, code });
      });
    },
    "operators.keep": ({ run, name, code }) => {
      parseOperator(code);
      const { problemName, seed } = session.study.runs.summary(run);
      return addOperator(session.study, name, { code, run, note: `Evolved on ${problemName} with seed ${seed}.` });
    },
    "operators.delete": ({ name }) => void session.study.operators.delete(name),
    "operators.import": async () => {
      const file = await files.open({ title: "Import an operator", filters: OPERATOR_FILES });
      return file && patiently(() => importOperator(session.study, file.bytes, file.name));
    },
    "operators.export": ({ format, ...operator }) => {
      const { label, extension } = EXPORT_FORMATS[format];
      const filters = [{ name: label, extensions: [extension] }];
      return files.save({ title: "Export the operator", defaultName: `${operator.name}.${extension}`, filters }, () =>
        exportOperator(operator, format),
      );
    },
    "operators.steps": ({ code }) => session.pool.run("operatorSteps", { source: sampleSource("hanoi"), code }),
    "operators.runs": () =>
      session.study.runs.list().flatMap((run): OperatorRun[] => {
        if (run.kind === "optimise") return [];
        return [{ ...run, tab: run.kind === "evolve" && isRace(run) ? "tune" : run.kind }];
      }),
    "operators.findings": ({ run: id }) => {
      const run = session.study.runs.get(id);
      if (run.kind === "optimise") return null;
      if (run.kind === "compare") return run.result ?? run.progress?.detail ?? null;
      const found = run.result ?? run.progress?.detail;
      if (!found) return null;
      // The stored samples are large, and nothing draws them.
      const { generation, generations, operators, references, history, verdicts } = found;
      return { generation, generations, operators, references, history, verdicts };
    },
    "operators.evolve": async ({ problems, settings }) => {
      const sources = await checkedSources(problems);
      return session.scheduler.start({ kind: "evolve", sources, settings: { ...settings, workers: defaultWorkers() } });
    },
    "operators.test": async ({ problems, settings }) => {
      for (const { name, code } of settings.operators) parseOperator(code, name);
      const sources = await checkedSources(problems);
      return session.scheduler.start({
        kind: "compare",
        sources,
        settings: { ...settings, workers: defaultWorkers() },
      });
    },
  };
}
