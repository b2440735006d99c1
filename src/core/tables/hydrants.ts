import { named } from "../format/wording";
import type { Issue } from "../issues";
import { FLOW_UNITS, type FlowUnit } from "../units";
import type { TableKind } from "./find-table";
import { flowMeasure, wordPattern } from "./measures";
import { nodeHeadingFit, NodeNames, readNodeColumn } from "./node-column";
import { openTable } from "./open-table";
import { readColumn, type FilledTable } from "./read-column";
import { columnName } from "./reading";
import { otherColumns } from "./rival-columns";
import { folded, placeOf, type TableInput, type TableOptions } from "./table";

/** As the keys of a loading's `fireFlow`. Flows are in the network file's unit. */
export interface HydrantTable {
  hydrants: string[];
  /** Only for the hydrants that the table gives a flow. */
  flowAt: Record<string, number>;
  issues: Issue[];
}

const HYDRANT = /hydrant|hidrante|idrante|poteau|brandkraan|гидрант|消火栓|소화전/;
const FLOW = /flow(?: ?rate)?s?|debit|caudal|vazao|portata|durchfluss|расход|流量|유량/;
const FLOW_SIGN = wordPattern("q");
const DEMAND = /demand|bedarf/;
const FIRE = /fire|incendi|brand|losch|пожар|消防|\bn?ff\b/;
const REQUIRED = /need|requi|\breq|design|necess|erforder|\bnff\b/;
/** Results of a hydrant test or of another study, which must not be taken for what is needed. */
const MEASURED = /availab|test|measured|actual|base/;
/** As in "Required flow at 20 psi residual pressure". */
const AT_PRESSURE = /(?: at | ?@ ?| with | bei ).*(?:press|resid|druck|\d ?(?:psi|bar|kpa|m\b))/;
/** Figures that an inventory of hydrants holds, and that cannot be a flow. */
const NO_FLOW = wordPattern(
  "[xyz]|id|no|nr|number|lat\\p{L}*|lon\\p{L}*|(?:east|north)ing|coord\\p{L}*|elev\\p{L}*|level|height|year|date|installed|dia\\p{L}*|dn|size|zone|district|zip|duration|hours|press\\p{L}*|static|residual|head",
);

function flowFit(heading: string): number {
  if (MEASURED.test(heading) || /press|druck/.test(heading.replace(AT_PRESSURE, " "))) return 0;
  const isFlow = [FLOW, FLOW_SIGN, DEMAND, /\bn?ff\b|loschwasser/].some((word) => word.test(heading));
  if (!isFlow && !flowMeasure(heading).unit) return 0;
  return 1 + Number(isFireFlow(heading)) + Number(FIRE.test(heading) || REQUIRED.test(heading));
}

/** Customers have a demand too, and a flow at some pressure is usually what a test found. */
function isFireFlow(heading: string): boolean {
  if (AT_PRESSURE.test(heading)) return REQUIRED.test(heading);
  if (FIRE.test(heading)) return true;
  if (DEMAND.test(heading)) return false;
  const otherWords = [FLOW, FLOW_SIGN, HYDRANT, /[([].*[)\]]|\bin\b/].reduce(
    (words, known) => words.replace(known, " "),
    flowMeasure(heading).rest,
  );
  return REQUIRED.test(heading) || !/\p{L}{2}/u.test(otherWords);
}

function hydrantsKind({ knows, resembles }: NodeNames): TableKind {
  // Where a table has both, "Junction" is the model's ID and "Hydrant" the utility's own number.
  const fit = (heading: string): number =>
    flowFit(heading) || MEASURED.test(heading) || /press/.test(heading)
      ? 0
      : 2 * nodeHeadingFit(heading) + Number(HYDRANT.test(heading));
  return {
    roles: [
      { name: "node", knows, resembles, fit },
      {
        name: "flow",
        fit: flowFit,
        measure: flowMeasure,
        units: ["L/s", "L/min", "m³/h", "ML/d", "gpm", "cfs", "MGD"],
      },
    ],
    values: ["flow"],
    mayBeList: true,
    example: '"Hydrant" and "Fire flow (L/s)"',
  };
}

/** Asks about a column of flows that may not be the fire's, and about unread figures that may be. */
function askAboutFlows(table: FilledTable, { roles: [node, flow] }: TableKind): void {
  const { grid, headerRow, columns, findings, options } = table;
  if (options.columns?.flow !== undefined) return;
  const doubtful = columns[1]
    ? [columns[1]].find(({ heading }) => !isFireFlow(folded(heading)))
    : otherColumns(table, flow).find(
        ({ heading }) => !NO_FLOW.test(heading) && !MEASURED.test(heading) && !node.fit(heading),
      );
  if (!doubtful) return;
  const { index } = doubtful;
  const message = `Is ${columnName(findings.reading!, index)} the flow that a fire needs? If so, name it as the flow (--column "flow=${table.headings[index] || index + 1}"). If not, say that the table has none (--column flow=none).`;
  findings.add("error", "ambiguous-column", message, placeOf(grid, Math.max(0, headerRow), index));
}

/** Reads a table of hydrants and their fire flows, or a plain list of hydrants. */
export async function readHydrants(
  input: TableInput,
  { flow: unit, nodeIds }: { flow: FlowUnit; nodeIds: string[] },
  options: TableOptions = {},
): Promise<HydrantTable> {
  const names = new NodeNames(nodeIds);
  const kind = hydrantsKind(names);
  const table = await openTable(input, kind, options);
  askAboutFlows(table, kind);
  const {
    grid,
    rows,
    findings,
    columns: [, column],
  } = table;
  const nodes = readNodeColumn(table, names);
  const flowAt = new Map<string, number>();
  const flows = column ? readColumn(table, column, { name: unit, scale: FLOW_UNITS[unit] }).values : [];
  flows.forEach((flow, at) => {
    const node = nodes[at];
    if (node === undefined || flow === undefined || Number.isNaN(flow)) return;
    const place = placeOf(grid, rows[at], column.index);
    const earlier = flowAt.get(node) ?? flow;
    if (flow <= 0) findings.add("error", "flow-not-positive", `The fire flow of ${node} must be above zero.`, place);
    else if (earlier !== flow) {
      findings.add(
        "notice",
        "hydrant-repeated",
        `${node} is listed with several flows; the greatest was taken.`,
        place,
      );
    }
    flowAt.set(node, Math.max(earlier, flow));
  });
  const hydrants = [...new Set(nodes.flatMap((node) => node ?? []))];
  const blank = column ? hydrants.filter((node) => !flowAt.has(node)) : [];
  if (blank.length) {
    findings.add("notice", "flow-blank", `There is no flow for ${named("hydrant", blank)}, so the loading's holds.`);
  }
  return { hydrants, flowAt: Object.fromEntries(flowAt), issues: findings.conclude() };
}
