import { LETTERS } from "../../core/compare/cautions";
import { causesOf } from "../../core/compare/whole-gap";
import { moneyText } from "../../core/format/wording";
import { InputError } from "../../core/issues";
import { Workbench } from "../../core/jobs/workbench";
import { gapsOf, type SavedSide } from "../../core/report/comparison/compared-run";
import { comparisonOf } from "../../core/report/comparison/comparison";
import type { Cover } from "../../core/report/document/cover";
import { writeDocument } from "../../core/report/document/write-document";
import type { Study } from "../../study/study";
import { hashOf } from "../../study/tables/networks";
import { designName, findDesign } from "../inputs/design";
import { writeOutput } from "../inputs/destination";
import type { Outcome } from "../output";

interface ComparisonFlags {
  out: string;
  format: string;
  against: string[];
  design?: string;
  budget?: number;
  cover: Cover;
}

/** `export --against`: several runs as one document, in the first one's units. Each design is chosen by the same flags. */
export async function exportComparison(study: Study, first: string, flags: ComparisonFlags): Promise<Outcome> {
  const { out, format, against, cover } = flags;
  if (format !== "docx" && format !== "html") {
    throw InputError.of("usage", "A comparison is written as .docx or .html.", { place: "--against" });
  }
  if (against.length >= LETTERS.length) {
    throw InputError.of("usage", `Give at most ${LETTERS.length - 1} other runs.`, { place: "--against" });
  }
  const sides: SavedSide[] = [];
  for (const reference of [first, ...against]) {
    const { run, result, design } = await findDesign(study, reference, flags);
    const { id, name, created, settings, sources } = run;
    const networkKey = hashOf(sources[0].networkBytes);
    sides.push({
      ...{ source: sources[0], record: design, designName: designName(design), networkKey },
      ...{ run: { id, name, created, settings, result }, backdrop: study.backdrops.find(networkKey) },
    });
  }
  const workbench = new Workbench();
  try {
    const { units, file } = workbench.problem(sides[0].source);
    writeOutput(out, await writeDocument(format, await comparisonOf(sides, { units, cover }, workbench)));
    const gaps = gapsOf(sides, workbench);
    const signed = (amount: number): string => `${amount > 0 ? "+" : ""}${moneyText(amount, file.currency)}`;
    const lines = gaps.map((gap, at) => {
      const causes = causesOf([gap]).map(({ label, amounts }) => `${label.toLowerCase()} ${signed(amounts[0])}`);
      return `Run ${sides[at + 1].run.id} against ${sides[0].run.id}: ${gap.total || causes.length ? `${signed(gap.total)} (${causes.join(", ")})` : "the same cost"}.`;
    });
    const runs = sides.map(({ run, record }, at) => ({
      ...{ run: run.id, design: record.id, cost: record.cost },
      gap: gaps[at - 1] ? { total: gaps[at - 1].total, ...gaps[at - 1].parts } : null,
    }));
    return { json: { run: sides[0].run.id, format, out, runs }, text: [`Wrote ${out}.`, ...lines].join("\n") };
  } finally {
    workbench.close();
  }
}
