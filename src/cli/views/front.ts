import { exemptIds } from "../../core/checks/exemptions";
import { cheapestFeasible, kneeOf, usefulPart } from "../../core/analysis/front-picks";
import { counted, formatNumber, listed, moneyText } from "../../core/format/wording";
import { WARNINGS } from "../../core/problem/warnings";
import type { OptimiseResult } from "../../core/optimise/result";
import type { DesignRecord } from "../../core/problem/problem";
import type { ProblemFile } from "../../core/problem/schema";
import type { NamedDesign } from "../../study/tables/designs";
import { issueLines } from "../output";
import { type Column, numberColumn, paragraphs, table } from "./table";

const ROWS = 12;
const MOST_EXEMPT = 20;

function designColumns({ currency, units }: ProblemFile): Column<DesignRecord>[] {
  return [
    ["Design", ({ id }) => id, "right"],
    numberColumn(currency ? `Cost (${currency})` : "Cost", ({ cost }) => cost),
    numberColumn(`Deficit (${units.pressure})`, ({ deficit }) => deficit, 2),
    ["Resilience", ({ resilience }) => (Number.isFinite(resilience) ? formatNumber(resilience!, 4, 4) : ""), "right"],
    ["Feasible", ({ feasible }) => (feasible ? "yes" : "no")],
    ["Warnings", ({ warnings }) => warnings?.join(", ") ?? ""],
  ];
}

/** A design is never called feasible without its exempt junctions and warnings. */
function cheapestText({ id, cost, warnings = [] }: DesignRecord, file: ProblemFile): string {
  const exempt = exemptIds(file);
  return [
    `The cheapest feasible design is ${id}, at ${moneyText(cost, file.currency)}.`,
    ...(exempt.length
      ? [`The limits are not applied at ${listed(exempt, MOST_EXEMPT)}. \`evaluate\` gives their pressures.`]
      : []),
    ...warnings.map((code) => `warning: In it, ${WARNINGS[code].text}.`),
  ].join("\n");
}

/** A dozen designs along the front, with those that an engineer asks for first. */
export function frontText(
  { front, objective, faults, proven }: OptimiseResult,
  file: ProblemFile,
  named: NamedDesign[],
): string {
  if (!front.length) return "It has found no designs yet.";
  const cheapest = cheapestFeasible(front);
  const knee = kneeOf(front, objective);
  const useful = usefulPart(front, objective);
  const spread = Array.from({ length: ROWS }, (_, row) => useful[Math.round((row * (useful.length - 1)) / (ROWS - 1))]);
  const shown = front.filter((design) => design === cheapest || design === knee || spread.includes(design));
  const label = (design: DesignRecord): string =>
    design === cheapest ? "cheapest feasible" : design === knee ? "knee" : "";
  const share =
    shown.length < front.length ? `, of which ${shown.length} ${shown.length === 1 ? "is" : "are"} shown` : "";
  return paragraphs(
    `The front of cost against ${objective} has ${counted(front.length, "design")}${share}:`,
    table(shown, [...designColumns(file), ["", label]]),
    named.length > 0 && "Named designs:",
    named.length > 0 && table(named, [...designColumns(file), ["Name", ({ name }) => name]]),
    cheapest
      ? [cheapestText(cheapest, file), ...issueLines(faults)].join("\n")
      : [
          `No design ${proven ? "" : "that was found "}meets every limit. In the nearest one:`,
          ...issueLines(faults),
        ].join("\n"),
    proven === true && "This is proven: no design that could be cheaper was left untried.",
  );
}
