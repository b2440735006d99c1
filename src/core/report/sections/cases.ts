import { counted, flowUnitText, formatNumber, roundedDown } from "../../format/wording";
import { firesSheet, flowColumn, outagesSheet } from "../cases";
import { deficitScale } from "../deficit-scale";
import { figure, paragraph, strong, table, type Blocks } from "../document/document";
import { fireFlowClass, fireFlowLabels } from "../fire-flow-scale";
import { mapPicture, widestPipe } from "../map-picture";
import { withoutEmptyColumns, type Sheet, type Value } from "../sheets";
import type { ReportSubject } from "./report-subject";

/** About two pages. The workbook lists every case. */
const MOST_LISTED = 100;
/** Where nothing fails, the weakest few are still worth a look. */
const LEAST_LISTED = 10;

export type Passing = { before?: { passes: boolean }; after: { passes: boolean } };

const failsEver = ({ before, after }: Passing): boolean => before?.passes === false || !after.passes;

export function failingCount(cases: Passing[], when: "before" | "after"): number {
  return cases.filter((one) => one[when]?.passes === false).length;
}

function account(cases: Passing[], noun: string): string {
  const [before, after] = (["before", "after"] as const).map((when) => failingCount(cases, when));
  const fail = (count: number): string => `${count ? formatNumber(count) : "none"} ${count > 1 ? "fail" : "fails"}`;
  return `Of ${counted(cases.length, noun)}, ${fail(before)} today, and ${fail(after)} with the works.`;
}

function listing<Case extends Passing>(cases: Case[], matters: (one: Case, at: number) => boolean): [Case[], string] {
  const wanted = cases.filter(matters);
  const shown = wanted.slice(0, MOST_LISTED);
  const rest = cases.length > shown.length ? " The XLSX export lists them all." : "";
  return [shown, (shown.length > 1 ? `The table has ${formatNumber(shown.length)}, the worst first.` : "") + rest];
}

/** So that a hydrant that fails never reads as enough. */
function flowsRoundedDown(sheet: Sheet): Sheet {
  const cell = (value: Value, at: number): Value => {
    const { heading, decimals } = sheet.columns[at];
    return heading.startsWith("Available") && value ? roundedDown(Number(value), Number(decimals)) : value;
  };
  return { ...sheet, rows: sheet.rows.map((row) => row.map(cell)) };
}

/** A hydrant with fires in several loadings shows its worst, since the worse classes are drawn on top. */
export function hydrantMap(subject: ReportSubject, when: "before" | "after"): Blocks {
  const { problem, results, before } = subject;
  const fires = subject.fires.flatMap((fire) => fire[when] ?? []);
  if (!fires.length) return undefined;
  const nodeOf = new Map(problem.network.nodes.map(({ id }, node) => [id, node]));
  const { classes } = deficitScale(problem.units.pressure);
  const [{ required }] = fires;
  const { decimals } = flowColumn(problem, [required]);
  const flow = {
    text: (share: number) => formatNumber(roundedDown(share * required, decimals), decimals, decimals),
    unit: flowUnitText(problem.units.flow),
  };
  const points = fireFlowLabels(fires.every((fire) => fire.required === required) ? flow : undefined).map(
    (label, at) => ({
      label,
      colour: classes[at].colour,
      nodes: fires.filter((fire) => fireFlowClass(fire) === at).map(({ id }) => nodeOf.get(id)!),
    }),
  );
  const title = `Available fire flow ${when === "before" ? "today" : "with the works"}`;
  const shown = when === "before" ? before : results;
  const picture = mapPicture(subject, {
    title,
    tallest: 400,
    results: shown,
    marked: [],
    widest: widestPipe(problem, results),
    points,
  });
  return figure(picture, `${title}, with a fire at each hydrant in turn.`);
}

export function firesSection(subject: ReportSubject): Blocks {
  const { problem, fires } = subject;
  const [shown, note] = listing(fires, (one, at) => at < LEAST_LISTED || failsEver(one));
  return (
    fires.length > 0 && [
      paragraph(
        account(fires, "fire"),
        "The flow available is the most that can be drawn with every limit kept, up to five times what is required.",
        note,
      ),
      // Where every hydrant passes, a map would be of one colour.
      fires.some(({ after }) => !after.passes) && hydrantMap(subject, "after"),
      table(flowsRoundedDown(firesSheet(problem, shown)), (row) => !shown[row].after.passes && "fails"),
    ]
  );
}

/** Empty if no outage cuts anyone off. */
export function cutOffText(outages: ReportSubject["outages"]): string {
  const count = outages.filter(({ after }) => after.demandLost > 0).length;
  const verb = count > 1 ? "cut" : "cuts";
  return count
    ? `${counted(count, "outage")} still ${verb} customers off from every source, which no limit counts.`
    : "";
}

export function outagesSection({ problem, outages }: ReportSubject): Blocks {
  const [shown, note] = listing(outages, (one) => failsEver(one) || one.after.demandLost > 0);
  return (
    outages.length > 0 && [
      paragraph(account(outages, "outage"), strong(cutOffText(outages)), note),
      table(withoutEmptyColumns(outagesSheet(problem, shown)), (row) => !shown[row].after.passes && "fails"),
    ]
  );
}
