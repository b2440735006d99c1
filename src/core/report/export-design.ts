import { checkExport, repairExport } from "../checks/export-checks";
import { InputError, type Issue } from "../issues";
import { writeDesign } from "../problem/write-design";
import { changesOf } from "../problem/design";
import { assetPlaces } from "./assets";
import { compareCases, firesSheet, outagesSheet } from "./cases";
import { writeDocument, type DocumentFormat } from "./document/write-document";
import type { ExportFormat } from "./formats";
import { frontPicture } from "./front-picture";
import { toGeoJson } from "./geojson";
import { reportOf } from "./sections/report";
import { linkPeaks } from "./link-peaks";
import { backdropIssues } from "./map-backdrop";
import { mapPicture, widestPipe, worstDeficits } from "./map-picture";
import { scheduleOf } from "./schedule";
import { frontSheet, materialsSheet, nodesSheet, scheduleSheet, summarySheet } from "./sheets";
import { toCsv, toXlsx } from "./spreadsheets";
import { designTitle, type ExportedRun, type ExportSubject, type SolvedSubject } from "./subject";

export type { ExportSubject };

const PICTURE_HEIGHT = 640;

function solve(subject: ExportSubject, time?: number): SolvedSubject {
  return { ...subject, results: subject.solver.results(subject.design, time) };
}

async function report(format: DocumentFormat, subject: ExportSubject): Promise<Uint8Array> {
  return writeDocument(format, await reportOf(subject));
}

function runOf({ run }: ExportSubject): ExportedRun {
  if (!run) throw InputError.of("no-front", "This design belongs to no run, so there is no front to export.");
  return run;
}

async function workbook(subject: SolvedSubject): Promise<Uint8Array> {
  const { problem, design, run } = subject;
  const schedule = scheduleOf(problem, design);
  const sheets = [
    scheduleSheet(problem, schedule, linkPeaks(subject)),
    materialsSheet(problem, design, schedule),
    nodesSheet(subject),
  ];
  const { fires, outages } = await compareCases(problem, design);
  if (fires.length) sheets.push(firesSheet(problem, fires));
  if (outages.length) sheets.push(outagesSheet(problem, outages));
  return toXlsx([...sheets, ...(run ? [frontSheet(problem, run.result.front)] : []), await summarySheet(subject)]);
}

function map(subject: ExportSubject): string {
  const { problem, design, view } = subject;
  const { results } = solve(subject, view?.time);
  const loading = view && results.loadings[view.loading];
  const title = `${problem.name}: ${designTitle(subject)}, head deficit${loading ? ` in "${loading.name}"` : ""}`;
  return mapPicture(subject, {
    title,
    heading: title,
    tallest: PICTURE_HEIGHT,
    results,
    deficits: loading ? loading.at.deficit : worstDeficits(results),
    marked: scheduleOf(problem, design).filter(({ changed }) => changed),
    plant: assetPlaces(problem, design),
    widest: widestPipe(problem, results),
  }).svg.source;
}

function network({ problem, design }: ExportSubject): Uint8Array {
  return writeDesign(problem.network, changesOf(problem, design));
}

type Exported = string | Uint8Array;

const WRITERS: Record<ExportFormat, (subject: ExportSubject) => Exported | Promise<Exported>> = {
  inp: network,
  "repaired-inp": network,
  docx: (subject) => report("docx", subject),
  html: (subject) => report("html", subject),
  xlsx: (subject) => workbook(solve(subject)),
  csv: (subject) =>
    toCsv(scheduleSheet(subject.problem, scheduleOf(subject.problem, subject.design), linkPeaks(subject))),
  "bom-csv": ({ problem, design }) => toCsv(materialsSheet(problem, design, scheduleOf(problem, design))),
  geojson: (subject) => toGeoJson(solve(subject)),
  svg: map,
  "front-svg": (subject) => frontPicture(solve(subject), runOf(subject), subject.problem.name).svg.source,
  "front-csv": (subject) => toCsv(frontSheet(subject.problem, runOf(subject).result.front)),
};

export interface ExportedFile {
  content: Uint8Array;
  /** What to tell the user about it. */
  issues: Issue[];
}

/** A file that shows a design. The design is solved anew, so every figure is EPANET's. */
export async function exportDesign(format: ExportFormat, subject: ExportSubject): Promise<ExportedFile> {
  const exported = await WRITERS[format](subject);
  const content = typeof exported === "string" ? new TextEncoder().encode(exported) : exported;
  if (format === "repaired-inp") return repairExport(subject.problem.network, content);
  if (format === "docx") return { content, issues: backdropIssues(subject.backdrop) };
  return { content, issues: format === "inp" ? await checkExport(subject.problem.network, content, false) : [] };
}
