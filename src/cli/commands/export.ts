import { extname } from "node:path";
import { formatNumber, moneyText } from "../../core/format/wording";
import { WARNINGS } from "../../core/problem/warnings";
import { InputError, type Issue } from "../../core/issues";
import { Workbench } from "../../core/jobs/workbench";
import type { OptimiseResult } from "../../core/optimise/result";
import { designFromChoices } from "../../core/problem/design";
import type { DesignRecord, Problem } from "../../core/problem/problem";
import { programmeIssues } from "../../core/programme/issues";
import { coverSchema, type Cover } from "../../core/report/document/cover";
import { exportDesign, type ExportedFile, type ExportSubject } from "../../core/report/export-design";
import { EXPORT_FORMATS, type ExportFormat } from "../../core/report/formats";
import { writeProblemSource } from "../../study/problem-source";
import type { Run } from "../../study/runs/run";
import type { NamedDesign } from "../../study/tables/designs";
import { hashOf } from "../../study/tables/networks";
import { designSchema } from "../../study/runs/result-schemas";
import type { StudyFlags } from "../flags/run-flags";
import { designName, findDesign } from "../inputs/design";
import { checkDestination, writeOutput } from "../inputs/destination";
import { validateFlags } from "../inputs/settings";
import { findRun, withStudy } from "../inputs/study";
import { type Outcome, remarkOn } from "../output";
import { exportComparison } from "./export-comparison";

type Format = ExportFormat | "json" | "problem";

interface ExportFlags extends StudyFlags, Cover {
  out: string;
  format?: Format;
  design?: string;
  budget?: number;
  loading?: string;
  hour?: number;
  against?: string[];
}

export function exportFromRun(reference: string, flags: ExportFlags): Promise<Outcome> {
  const { out, format = formatOf(out) } = flags;
  const cover = validateFlags(coverSchema, flags);
  checkDestination(out);
  return withStudy(flags, async (study) => {
    if (flags.against) return exportComparison(study, reference, { ...flags, against: flags.against, format, cover });
    const { id } = findRun(study, reference, "optimise");
    if (format === "problem") {
      const files = writeProblemSource(out, study.runs.sources(id)[0]);
      return { json: { run: id, format, out, files }, text: `Wrote ${files.join(" and ")}.` };
    }
    const { run, result, design } = await findDesign(study, id, flags);
    const record = designSchema.parse(design);
    const { cost, feasible } = record;
    const programme = study.programmes.find(id, design);
    const backdrop = study.backdrops.find(hashOf(run.sources[0].networkBytes));
    const { content, issues } =
      format === "json"
        ? { content: `${JSON.stringify(record, null, 2)}\n`, issues: [] }
        : await render(format, run, { result, programme, backdrop, cover }, design, flags);
    writeOutput(out, content);
    const shortfall: Issue = {
      severity: "warning",
      code: "infeasible",
      message: `Design ${design.id} does not meet every limit.`,
    };
    const own = (record.warnings ?? []).map((code): Issue => ({
      severity: "warning",
      code,
      message: `In design ${design.id}, ${WARNINGS[code].text}.`,
    }));
    const isReport = format === "docx" || format === "html";
    const staging = programme && isReport ? programmeIssues(programme, run.sources[0].file.currency) : [];
    const warnings = [...(feasible ? [] : [shortfall]), ...own, ...staging, ...issues];
    remarkOn(warnings);
    return {
      json: { run: id, format, out, design: record, issues: warnings },
      text: `Wrote ${out} from design ${design.id} of run ${id}, which costs ${moneyText(cost, run.sources[0].file.currency)}.`,
    };
  });
}

function formatOf(path: string): Format {
  const extension = extname(path).slice(1).toLowerCase();
  if (extension === "json" || Object.hasOwn(EXPORT_FORMATS, extension)) return extension as Format;
  const message =
    extension === "pdf"
      ? "Only the app writes PDF. Export the report as .docx or .html, and print that."
      : "Its extension does not say what to write. Give --format.";
  throw InputError.of("usage", message, { file: path });
}

async function render(
  format: ExportFormat,
  { id, name, note, created, version, settings, sources: [source] }: Run<"optimise">,
  { result, ...saved }: { result: OptimiseResult } & Pick<ExportSubject, "programme" | "backdrop" | "cover">,
  design: DesignRecord | NamedDesign,
  flags: ExportFlags,
): Promise<ExportedFile> {
  const workbench = new Workbench();
  try {
    const problem = workbench.problem(source);
    return await exportDesign(format, {
      problem,
      solver: await workbench.epanet(source),
      design: designFromChoices(problem, design),
      designName: designName(design),
      version,
      run: { id, name, notes: note, created, settings, result },
      ...saved,
      view: viewOf(problem, flags),
    });
  } finally {
    workbench.close();
  }
}

function viewOf(
  { loadings }: Problem,
  { loading: wanted, hour }: ExportFlags,
): { loading: number; time?: number } | undefined {
  if (wanted === undefined && hour === undefined) return undefined;
  const byName = loadings.findIndex(({ name }) => name === wanted);
  const loading = byName >= 0 ? byName : Number(wanted ?? 1) - 1;
  if (!loadings[loading]) {
    const names = loadings.map(({ name }) => `"${name}"`).join(", ");
    throw InputError.of("unknown-loading", `The problem has no loading "${wanted}". It has ${names}.`, {
      place: "--loading",
    });
  }
  const hours = loadings[loading].duration / 3600;
  if (hour !== undefined && !(hour >= 0 && hour <= hours)) {
    throw InputError.of("usage", `The loading lasts ${formatNumber(hours, 2)} hours.`, { place: "--hour" });
  }
  return { loading, time: hour === undefined ? undefined : hour * 3600 };
}
