import { checkExport } from "../checks/export-checks";
import { exemptionsText } from "../checks/exemptions";
import { faultsAndWarnings } from "../checks/verdict-warnings";
import type { Issue } from "../issues";
import { InpText } from "../network/inp/inp-text";
import { Patch, written } from "../network/inp/patch";
import type { Point } from "../network/network";
import { writeDesign } from "../problem/write-design";
import { changesOf, designFromChoices } from "../problem/design";
import type { Problem } from "../problem/problem";
import { programmeIssues } from "../programme/issues";
import type { Programme } from "../programme/programme";
import { editableText } from "../text/decode";
import { assetPlaces } from "./assets";
import { forReaders } from "./for-readers";
import type { ProgrammeFormat } from "./formats";
import { linkPeaks } from "./link-peaks";
import { inStageOrder, projectPipesSheet, projectsSheet, stagesSheet } from "./programme-sheets";
import { scheduleOf, tidy } from "./schedule";
import { sheetOf } from "./sheets";
import { toXlsx } from "./spreadsheets";
import { designTitle, type ExportSubject } from "./subject";

export interface ExportedProgramme {
  /** `suffix` ends a file's name, before its extension. */
  files: { suffix: string; content: Uint8Array }[];
  issues: Issue[];
}

async function workbook(subject: ExportSubject, programme: Programme): Promise<Uint8Array> {
  const { problem, design, solver, version } = subject;
  const { contingency = 0, fees = 0 } = programme.settings;
  const results = solver.results(design);
  const notes = [
    `${problem.name}: ${designTitle(subject)}. Made with Mainsmith ${version}.`,
    `Contingency is ${contingency}% of the works. Fees are ${fees}% of the works with their contingency.`,
    exemptionsText(problem, results, Infinity),
    ...(await faultsAndWarnings(problem, results)).map((issue) => forReaders(issue).message),
    ...programmeIssues(programme, problem.file.currency).map(({ message }) => message),
  ];
  return toXlsx([
    stagesSheet(problem, programme),
    projectsSheet(problem, programme),
    projectPipesSheet(problem, programme, scheduleOf(problem, design), linkPeaks(subject)),
    sheetOf("Notes", notes.filter(Boolean), [{ heading: "Note", value: (note) => note }]),
  ]);
}

/** A feature for each pipe and asset with work, which carries its project. */
function geoJson({ problem, design }: ExportSubject, programme: Programme): string {
  const { network, units, file } = problem;
  const schedule = new Map(scheduleOf(problem, design).map((row) => [row.pipe, row]));
  const links = new Map(network.links.map((link) => [link.id, link]));
  const assets = new Map(assetPlaces(problem, design).map((asset) => [asset.name, asset]));
  const features = inStageOrder(programme).flatMap(({ id, name, stage, cost, reason, ...project }) => {
    const feature = (type: string, coordinates: Point | Point[], own: object): object => ({
      type: "Feature",
      geometry: { type, coordinates },
      properties: { ...own, project: id, projectName: name, stage, projectCost: tidy(cost), reason },
    });
    return [
      ...project.pipes.map((pipe) => {
        const { from, to, vertices } = links.get(pipe)!;
        const { action, length, existingDiameter, diameter, cost } = schedule.get(pipe)!;
        const line = [network.nodes[from].position, ...vertices, network.nodes[to].position];
        return feature("LineString", line, {
          id: pipe,
          type: "pipe",
          action,
          length,
          existingDiameter,
          diameter,
          cost,
        });
      }),
      ...project.assets.map((asset) => {
        const { position, id, type, option, cost } = assets.get(asset)!;
        return feature("Point", position, { id, type, asset, action: option, cost });
      }),
    ];
  });
  return JSON.stringify({
    type: "FeatureCollection",
    name: problem.name,
    units: { length: units.length, diameter: units.diameter, currency: file.currency ?? null },
    features,
  });
}

/** An .inp whose DEMAND MULTIPLIER is `growth` times what it was. The last such line is the one that counts. */
function withGrowth(bytes: Uint8Array, growth: number): Uint8Array {
  if (growth === 1) return bytes;
  const file = editableText(bytes);
  const inp = new InpText(file.text);
  const patch = new Patch(inp);
  const options = [...inp.rows("OPTIONS")];
  const row = options.filter(({ tokens }) => /^DEMA/i.test(tokens[0]) && Number(tokens[2]) > 0).at(-1);
  const line = ` Demand Multiplier  ${written(growth * (Number(row?.tokens[2]) || 1))}  ;With this stage's growth`;
  if (options.length) patch.addLine(options.at(-1)!, line);
  else patch.addLine([...inp.rows("PIPES")].at(-1)!, `[OPTIONS]\n${line}`);
  return file.toBytes(patch.text());
}

async function networks(problem: Problem, { stages }: Programme): Promise<ExportedProgramme> {
  const issues = new Map<string, Issue>();
  const files: ExportedProgramme["files"] = [];
  for (const [index, stage] of stages.entries()) {
    const built = writeDesign(problem.network, changesOf(problem, designFromChoices(problem, stage)));
    const content = withGrowth(built, stage.growth);
    for (const issue of await checkExport(problem.network, content, false)) issues.set(issue.code, issue);
    files.push({ suffix: `-stage-${index + 1}`, content });
  }
  return { files, issues: [...issues.values()] };
}

/** A programme as a workbook, as GeoJSON, or as one network for each stage. */
export async function exportProgramme(
  format: ProgrammeFormat,
  subject: ExportSubject,
  programme: Programme,
): Promise<ExportedProgramme> {
  if (format === "inp") return networks(subject.problem, programme);
  const content =
    format === "xlsx" ? await workbook(subject, programme) : new TextEncoder().encode(geoJson(subject, programme));
  return { files: [{ suffix: "", content }], issues: [] };
}
