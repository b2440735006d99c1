import { InputError, type Issue } from "../issues";
import { FLOW_UNITS, type FlowUnit } from "../units";
import type { TableKind } from "./find-table";
import { Findings } from "./findings";
import { readGrids } from "./grids";
import { flowMeasure, wordPattern } from "./measures";
import { nodeFinder, nodeHeadingFit, readNodeColumn } from "./node-column";
import { openTable } from "./open-table";
import { readColumn, type FilledTable } from "./read-column";
import { folded, placeOf, type TableInput, type TableOptions } from "./table";

/** As the keys of a loading's `fireFlow`. Flows are in the network file's unit. */
export interface HydrantTable {
  hydrants: string[];
  /** Only for the hydrants that the table gives a flow. */
  flowAt: Record<string, number>;
  issues: Issue[];
}

const HYDRANT = /hydrant|hidrante|idrante|poteau|brandkraan|гидрант|消火栓|소화전/;
const FLOW = /flow|demand|debit|caudal|vazao|portata|durchfluss|loschwasser|расход|流量|유량/;
const FLOW_SIGN = wordPattern("q|nff");
const REQUIRED = /fire|needed|required|design|incendi|brand/;
/** Results of a hydrant test or of another study, which must not be taken for what is needed. */
const MEASURED = /availab|test|measured|actual|base|press/;

function flowFit(heading: string): number {
  if (MEASURED.test(heading)) return 0;
  const isFlow = FLOW.test(heading) || FLOW_SIGN.test(heading) || flowMeasure(heading).unit !== undefined;
  return isFlow ? 1 + Number(REQUIRED.test(heading)) : 0;
}

function hydrantsKind(knows: (id: string) => boolean): TableKind {
  // Where a table has both, "Junction" is the model's ID and "Hydrant" the utility's own number.
  const fit = (heading: string): number =>
    flowFit(heading) || MEASURED.test(heading) ? 0 : 2 * nodeHeadingFit(heading) + Number(HYDRANT.test(heading));
  return {
    roles: [
      { name: "node", knows, fit },
      { name: "flow", fit: flowFit, measure: flowMeasure },
    ],
    values: ["flow"],
    example: '"Hydrant" and "Fire flow (L/s)"',
  };
}

/** One column of IDs, with or without a heading. Undefined if the table has more to it. */
async function openList(input: TableInput, kind: TableKind, options: TableOptions): Promise<FilledTable | undefined> {
  const [role] = kind.roles;
  for (const grid of await readGrids(input, options)) {
    const filled = [...grid.rows.keys()].filter((row) => grid.rows[row].some((cell) => cell !== ""));
    const index = grid.rows[filled[0]]?.findIndex((cell) => cell !== "");
    if (!filled.length || filled.some((row) => grid.rows[row].some((cell, at) => at !== index && cell !== "")))
      continue;
    const isKnown = (row: number): boolean => role.knows!(String(grid.rows[row][index]));
    const firstKnown = filled.findIndex(isKnown);
    if (firstKnown < 0) continue;
    const headings = filled.slice(0, firstKnown).filter((row) => role.fit(folded(grid.rows[row][index])) > 0);
    const headerRow = headings.at(-1) ?? -1;
    const rows = filled.filter((row) => row > headerRow);
    const columns = [{ role, index, heading: "", rivals: [] }];
    return { grid, columns, headerRow, headings: [], rows, options, findings: new Findings(input.name) };
  }
  return undefined;
}

/** Reads a table of hydrants and their fire flows, or a plain list of hydrants. */
export async function readHydrants(
  input: TableInput,
  { flow: unit, nodeIds }: { flow: FlowUnit; nodeIds: string[] },
  options: TableOptions = {},
): Promise<HydrantTable> {
  const findNodes = nodeFinder(nodeIds);
  const kind = hydrantsKind((id) => findNodes(id).length > 0);
  const table = await openTable(input, kind, options).catch(async (error: unknown) => {
    const lacksFlows = error instanceof InputError && error.issues[0].code === "columns-not-found";
    const list = lacksFlows && (await openList(input, kind, options));
    if (!list) throw error;
    return list;
  });
  const {
    grid,
    rows,
    findings,
    columns: [, column],
  } = table;
  const nodes = readNodeColumn(table, findNodes);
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
  return { hydrants, flowAt: Object.fromEntries(flowAt), issues: findings.conclude() };
}
