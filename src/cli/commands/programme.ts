import { extname } from "node:path";
import { InputError, type Issue } from "../../core/issues";
import { Workbench } from "../../core/jobs/workbench";
import { designFromChoices } from "../../core/problem/design";
import { programmeIssues } from "../../core/programme/issues";
import { changeProgramme, planProgramme } from "../../core/programme/plan";
import { programmeSettingsSchema, projectChangeSchema } from "../../core/programme/programme";
import type { Programme, ProjectChange } from "../../core/programme/programme";
import { exportProgramme } from "../../core/report/export-programme";
import { PROGRAMME_FORMATS, type ProgrammeFormat } from "../../core/report/formats";
import type { ExportSubject } from "../../core/report/subject";
import type { ProgrammeFlags } from "../flags/programme-flags";
import { designName, findDesign } from "../inputs/design";
import { checkDestination, writeOutput } from "../inputs/destination";
import { validateFlags } from "../inputs/settings";
import { withStudy } from "../inputs/study";
import { type Outcome, remarkOn } from "../output";
import { programmeText } from "../views/programme";

function changesOf({ move = [], rename = [] }: ProgrammeFlags): ProjectChange[] {
  const read = (place: string, example: string, change: (value: string) => object) => (text: string) => {
    const [, id, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    const { data } = projectChangeSchema.safeParse({ id: id?.trim(), ...change(value) });
    if (!data) throw InputError.of("usage", `"${text}" is not understood. Write ${example}.`, { place });
    return data;
  };
  return [
    ...move.map(read("--move", "7=2, or 7=none", (stage) => ({ stage: stage === "none" ? null : Number(stage) }))),
    ...rename.map(read("--rename", '"7=High Street main"', (name) => ({ name }))),
  ];
}

function formatOf(path: string): ProgrammeFormat {
  const extension = extname(path).slice(1).toLowerCase();
  if (Object.hasOwn(PROGRAMME_FORMATS, extension)) return extension as ProgrammeFormat;
  const message =
    "Name an .xlsx, .geojson or .inp file. `mainsmith export` writes the report, with the programme in it.";
  throw InputError.of("usage", message, { file: path });
}

async function write(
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

/** Any of the settings orders the projects anew. Without them, the saved programme is shown or changed. */
export function programme(reference: string, flags: ProgrammeFlags): Promise<Outcome> {
  const { budgets, growth, contingency, fees, out = [] } = flags;
  const given = Object.entries({ budgets, growth, contingency, fees }).filter(([, value]) => value !== undefined);
  const changes = changesOf(flags);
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
    // New budgets start afresh, so that a command line says all that its result depends on.
    const wanted = { ...(!budgets && saved?.settings), ...Object.fromEntries(given) };
    const settings = validateFlags(programmeSettingsSchema, wanted);
    const [source] = run.sources;
    const workbench = new Workbench();
    try {
      const problem = workbench.problem(source);
      const design = designFromChoices(problem, record);
      let result = saved && !given.length ? saved : await planProgramme(problem, design, settings, saved);
      if (changes.length) result = await changeProgramme(problem, design, result, changes);
      if (result !== saved) study.programmes.save(run.id, record, result);

      const subject = { problem, design, designName: designName(record), version: run.version };
      const { files, issues: ofFiles } = out.length
        ? await write(out, { ...subject, solver: await workbench.epanet(source) }, result)
        : { files: [], issues: [] };
      const issues = [...programmeIssues(result, source.file.currency), ...ofFiles];
      remarkOn(issues);
      return {
        json: { run: run.id, design: record.id, ...result, files, issues },
        text: [programmeText(result, source.file), ...files.map((file) => `Wrote ${file}.`)].join("\n"),
      };
    } finally {
      workbench.close();
    }
  });
}
