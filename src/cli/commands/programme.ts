import { extname } from "node:path";
import { InputError, type Issue } from "../../core/issues";
import { Workbench } from "../../core/jobs/workbench";
import { designFromChoices } from "../../core/problem/design";
import { programmeIssues } from "../../core/programme/issues";
import type { Programme } from "../../core/programme/programme";
import { exportProgramme } from "../../core/report/export-programme";
import { PROGRAMME_FORMATS, type ProgrammeFormat } from "../../core/report/formats";
import type { ExportSubject } from "../../core/report/subject";
import type { ProgrammeFlags } from "../flags/programme-flags";
import { designName, findDesign } from "../inputs/design";
import { checkDestination, writeOutput } from "../inputs/destination";
import { programmeFromFlags, projectChangesOf } from "../inputs/programme";
import { withStudy } from "../inputs/study";
import { type Outcome, remarkOn } from "../output";
import { programmeText } from "../views/programme";

export function extensionOf(path: string): string {
  return extname(path).slice(1).toLowerCase();
}

function formatOf(path: string): ProgrammeFormat {
  if (Object.hasOwn(PROGRAMME_FORMATS, extensionOf(path))) return extensionOf(path) as ProgrammeFormat;
  const message =
    "Name an .xlsx, .geojson or .inp file. `mainsmith export` writes the report, with the programme in it.";
  throw InputError.of("usage", message, { file: path });
}

export async function writeProgramme(
  paths: string[],
  subject: ExportSubject,
  programme: Programme,
): Promise<{ files: string[]; issues: Issue[] }> {
  const written = { files: [] as string[], issues: [] as Issue[] };
  for (const path of paths) {
    const { files, issues } = await exportProgramme(formatOf(path), subject, programme);
    for (const { suffix, content } of files) {
      const name = path.slice(0, -extname(path).length) + suffix + extname(path);
      writeOutput(name, content);
      written.files.push(name);
    }
    written.issues.push(...issues);
  }
  return written;
}

export async function withWorkbench<T>(work: (workbench: Workbench) => Promise<T>): Promise<T> {
  const workbench = new Workbench();
  try {
    return await work(workbench);
  } finally {
    workbench.close();
  }
}

/** Any of the settings orders the projects anew. Without them, the saved programme is shown or changed. */
export function programme(reference: string, flags: ProgrammeFlags): Promise<Outcome> {
  const { budgets, out = [] } = flags;
  // A slip in these is refused before the work begins.
  projectChangesOf(flags);
  out.forEach(formatOf);
  out.forEach(checkDestination);
  return withStudy(flags, async (study) => {
    const { run, design: record } = await findDesign(study, reference, flags);
    const saved = study.programmes.find(run.id, record);
    if (!saved && !budgets) {
      throw InputError.of(
        "no-programme",
        `Design ${record.id} has no programme yet. Give --budgets, one for each stage.`,
      );
    }
    const [source] = run.sources;
    return withWorkbench(async (workbench) => {
      const problem = workbench.problem(source);
      const design = designFromChoices(problem, record);
      let result = await programmeFromFlags(problem, design, saved, flags);
      if (result !== saved) result = study.programmes.save(run.id, record, result, saved);

      const subject = { problem, design, designName: designName(record), version: run.version };
      const { files, issues: ofFiles } = out.length
        ? await writeProgramme(out, { ...subject, solver: await workbench.epanet(source) }, result)
        : { files: [], issues: [] };
      const issues = [...programmeIssues(result, source.file.currency), ...ofFiles];
      remarkOn(issues);
      return {
        json: { run: run.id, design: record.id, ...result, files, issues },
        text: [programmeText(result, source.file), ...files.map((file) => `Wrote ${file}.`)].join("\n"),
      };
    });
  });
}
