import { counted, formatNumber, moneyText } from "../../core/format/wording";
import { additionsText, type MergeReport, mergeStudy } from "../../study/merge";
import type { RunSummary } from "../../study/runs/run";
import { Study } from "../../study/study";
import type { RunFlags, StudyFlags } from "../flags/run-flags";
import { findRun, withStudy } from "../inputs/study";
import type { Outcome } from "../output";
import { paragraphs, table } from "../views/table";

function runJson({
  id,
  kind,
  status,
  name,
  note,
  starred,
  problemName,
  seed,
  created,
  figures,
  error,
}: RunSummary): object {
  return { run: id, kind, status, name, note, starred, problem: problemName, seed, created, ...figures, error };
}

function localTime(iso: string): string {
  const time = new Date(iso);
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16).replace("T", " ");
}

function runsTable(list: RunSummary[]): string {
  return table(list, [
    ["Run", ({ id, starred }) => (starred ? `${id} *` : id)],
    ["Started", ({ created }) => localTime(created)],
    ["Kind", ({ kind }) => kind],
    [
      "Status",
      ({ status, figures }) => (status === "finished" ? status : `${status} ${formatNumber(100 * figures.fraction)}%`),
    ],
    [
      "Cheapest feasible",
      ({ figures: { cheapestFeasible: cost, currency } }) =>
        cost === undefined ? "" : cost === null ? "none" : moneyText(cost, currency),
      "right",
    ],
    ["Name", ({ name }) => name],
  ]);
}

export function runs(flags: StudyFlags): Promise<Outcome> {
  return withStudy(flags, (study) => {
    const list = study.runs.list();
    return {
      json: { study: study.path, runs: list.map(runJson) },
      text: paragraphs(`${study.path} has ${counted(list.length, "run")}.`, list.length > 0 && runsTable(list)),
    };
  });
}

export function annotate(reference: string, flags: RunFlags & { star?: boolean }): Promise<Outcome> {
  return withStudy(flags, (study) => {
    const { name, note, star: starred } = flags;
    const run = study.runs.annotate(findRun(study, reference).id, { name, note, starred });
    return { json: runJson(run), text: paragraphs(runsTable([run]), run.note) };
  });
}

export function deleteRuns(references: string[], flags: StudyFlags): Promise<Outcome> {
  return withStudy(flags, (study) => {
    const deleted = [...new Set(references.map((reference) => findRun(study, reference).id))];
    const programmes = deleted.flatMap((id) => study.programmes.keys(id)).length;
    study.transaction(() => deleted.forEach((id) => study.runs.delete(id)));
    const also = programmes ? `, with ${counted(programmes, "programme")}` : "";
    return { json: { deleted }, text: `Deleted ${counted(deleted.length, "run")}${also}: ${deleted.join(", ")}.` };
  });
}

function mergeText(report: MergeReport & { from: string }): string {
  const { from, skipped, changes } = report;
  return [
    `From ${from}: ${additionsText(report)}`,
    ...(skipped.length ? [`${counted(skipped.length, "run")} here already.`] : []),
    ...changes.map(({ message }) => message),
  ].join("\n");
}

export function merge(paths: string[], flags: StudyFlags): Promise<Outcome> {
  // Tried first, so that a bad file is refused before this study is created.
  for (const path of paths) Study.open(path, { ifMissing: "refuse" }).close();
  const mergeAll = (study: Study): Outcome => {
    const merged = study.transaction(() => paths.map((from) => ({ from, ...mergeStudy(study, from) })));
    return { json: { study: study.path, merged }, text: paragraphs(...merged.map(mergeText)) };
  };
  return withStudy(flags, mergeAll, "create");
}
