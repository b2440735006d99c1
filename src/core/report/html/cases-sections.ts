import { counted, formatNumber, roundedDown } from "../../format/wording";
import { firesSheet, outagesSheet } from "../cases";
import { deficitScale } from "../deficit-scale";
import { mapPicture, widestPipe, type NodeGroup } from "../map-picture";
import { markup, type Content } from "../markup";
import type { Sheet, Value } from "../sheets";
import { table, type Figure } from "./parts";
import type { ReportSubject } from "./report-subject";

/** About three pages. The workbook lists every case. */
const MOST_LISTED = 150;
/** Where nothing fails, the weakest few are still worth a look. */
const LEAST_LISTED = 10;

type Passing = { before: { passes: boolean }; after: { passes: boolean } };

const failsEver = ({ before, after }: Passing): boolean => !before.passes || !after.passes;

function account(cases: Passing[], noun: string): string {
  const [before, after] = (["before", "after"] as const).map((when) => cases.filter((one) => !one[when].passes).length);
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

export function firesSection(subject: ReportSubject, figure: Figure): Content {
  const { problem, results, fires } = subject;
  const [shown, note] = listing(fires, (one, at) => at < LEAST_LISTED || failsEver(one));
  const nodeOf = new Map(problem.network.nodes.map(({ id }, node) => [id, node]));
  const { classes } = deficitScale(problem.units.pressure);
  const group = (label: string, colour: string, holds: (one: Passing) => boolean): NodeGroup => ({
    label,
    colour,
    nodes: fires.filter(holds).map(({ after }) => nodeOf.get(after.id)!),
  });
  const picture = mapPicture(subject, {
    title: "Map of the hydrants",
    tallest: 440,
    results,
    marked: [],
    widest: widestPipe(problem, results),
    points: [
      group("Passes today", classes[0].colour, (one) => !failsEver(one)),
      group(
        "Fails today, passes with the works",
        classes[2].colour,
        ({ before, after }) => !before.passes && after.passes,
      ),
      group("Fails with the works", classes[4].colour, ({ after }) => !after.passes),
    ],
  });
  return [
    markup`<p>${account(fires, "hydrant")} The flow available is the most that can be drawn with every limit kept, up to five times what is required. ${note}</p>`,
    figure(picture, "The hydrants, each with a fire in turn."),
    markup`<div class="dense">${table(flowsRoundedDown(firesSheet(problem, shown)), (row) => !shown[row].after.passes && "fails")}</div>`,
  ];
}

/** Empty if no outage cuts anyone off. */
export function cutOffText(outages: ReportSubject["outages"]): string {
  const count = outages.filter(({ after }) => after.demandLost > 0).length;
  const verb = count > 1 ? "cut" : "cuts";
  return count
    ? `${counted(count, "outage")} still ${verb} customers off from every source, which no limit counts.`
    : "";
}

export function outagesSection({ problem, outages }: ReportSubject): Content {
  const [shown, note] = listing(outages, (one) => failsEver(one) || one.after.demandLost > 0);
  return [
    markup`<p>${account(outages, "outage")} <b>${cutOffText(outages)}</b> ${note}</p>`,
    shown.length > 0 &&
      markup`<div class="dense">${table(outagesSheet(problem, shown), (row) => !shown[row].after.passes && "fails")}</div>`,
  ];
}
