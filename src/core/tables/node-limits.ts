import { named } from "../format/wording";
import type { Issue } from "../issues";
import type { Network } from "../network/network";
import { PRESSURE_UNITS, type PressureUnit } from "../units";
import type { TableKind } from "./find-table";
import { pressureMeasure, wordPattern } from "./measures";
import { nodeHeadingFit, NodeNames, readNodeColumn } from "./node-column";
import { openTable } from "./open-table";
import { readColumn } from "./read-column";
import { folded, placeOf, quoted, type TableInput, type TableOptions } from "./table";

/** By node ID, in the problem's unit. */
export interface NodeLimits {
  minPressureAt: Record<string, number>;
  maxPressureAt: Record<string, number>;
  issues: Issue[];
}

const PRESSURE = /press|presion|druck|druk|давлен|напор|压力|水圧|压|압/;
const HEAD = wordPattern("head");
const MINIMUM = wordPattern(
  "p?min|mini|minim\\p{L}+|min(?:pressure|head)\\p{L}*|mindest\\p{L}*|required|lowest|lower|мин\\p{L}*",
);
const MAXIMUM = wordPattern(
  "p?max|maxi|maxim\\p{L}+|max(?:pressure|head)\\p{L}*|hochst\\p{L}*|highest|upper|макс\\p{L}*",
);
const OTHER_QUANTITY = /veloc|demand|flow|elev|level|total head|hgl|grade|diam/;
/** What a model or a gauge found, as opposed to what is asked for. */
const OBSERVED =
  /static|measured|observed|actual|existing|current|simulated|modell?ed|result|average|mean|residual|test/;
const ASKED = /required|allow|limit|target|criteri/;
const PRESSURES = { measure: pressureMeasure, units: ["m", "ft", "psi", "kPa", "bar"] };

function limitFit(heading: string, own: RegExp, opposite: RegExp, byDefault: boolean): number {
  const isPressure = PRESSURE.test(heading);
  if (opposite.test(heading) || (OTHER_QUANTITY.test(heading) && !isPressure)) return 0;
  if (own.test(heading)) return isPressure ? 3 : 2;
  return Number(byDefault && (isPressure || HEAD.test(heading) || /^limit/.test(heading)));
}

function nodeLimitsKind({ knows, resembles }: NodeNames): TableKind {
  return {
    roles: [
      {
        name: "node",
        knows,
        resembles,
        fit: (heading) => (PRESSURE.test(heading) ? 0 : nodeHeadingFit(heading)),
      },
      { name: "minimum", fit: (heading) => limitFit(heading, MINIMUM, MAXIMUM, true), ...PRESSURES },
      { name: "maximum", fit: (heading) => limitFit(heading, MAXIMUM, MINIMUM, false), ...PRESSURES },
    ],
    values: ["minimum", "maximum"],
    example: '"Node" and "Min pressure (m)"',
  };
}

/** The IDs that may take a limit. A list made from the user's own model also holds those left out on reading it. */
export function junctionIdsOf({ nodes, leftOut }: Network): string[] {
  return [...nodes.flatMap(({ id, type }) => (type === "junction" ? id : [])), ...leftOut.nodes];
}

export async function readNodeLimits(
  input: TableInput,
  { pressure, nodeIds }: { pressure: PressureUnit; nodeIds: string[] },
  options: TableOptions = {},
): Promise<NodeLimits> {
  const names = new NodeNames(nodeIds);
  const table = await openTable(input, nodeLimitsKind(names), options);
  const { grid, rows, findings } = table;
  const limitColumns = table.columns.slice(1);
  const nodes = readNodeColumn(table, names);

  const [minimum, maximum] = [new Map<string, number>(), new Map<string, number>()];
  for (const column of limitColumns) {
    const limits = column.role.name === "minimum" ? minimum : maximum;
    const heading = folded(column.heading);
    const isLimit = ASKED.test(heading) || !OBSERVED.test(heading) || /^m(?:in|ax).*(?:resid|static)/.test(heading);
    if (!isLimit && options.columns?.[column.role.name] === undefined) {
      const message = `Is ${quoted(column.heading)} a limit, or what was found there? If a limit, name it as the ${column.role.name} (--column "${column.role.name}=${column.heading}").`;
      findings.add("error", "ambiguous-column", message, placeOf(grid, table.headerRow, column.index));
    }
    const { values } = readColumn(table, column, { name: pressure, scale: PRESSURE_UNITS[pressure] });
    values.forEach((value, at) => {
      const node = nodes[at];
      if (node === undefined || value === undefined || Number.isNaN(value)) return;
      const refuse = (code: string, message: string): void =>
        findings.add("error", code, message, placeOf(grid, rows[at], column.index));
      if ((limits.get(node) ?? value) !== value) {
        refuse("node-repeated", `An earlier row gives node ${node} another ${column.role.name}.`);
      } else if (limits === maximum && value < (minimum.get(node) ?? -Infinity)) {
        refuse("limits-crossed", `The maximum of node ${node} is below its minimum.`);
      } else limits.set(node, value);
    });
    const blank = nodes.flatMap((node, at) => (node !== undefined && values[at] === undefined ? node : []));
    if (blank.length) {
      findings.add(
        "notice",
        "limit-blank",
        `There is no ${column.role.name} for ${named("node", blank)}, so the general limit holds.`,
      );
    }
    if (HEAD.test(heading) && !PRESSURE.test(heading)) {
      const message = `${quoted(column.heading)} was read as pressure: head above the node, not above the datum.`;
      findings.add("warning", "head-as-pressure", message);
    }
  }
  const issues = findings.conclude();
  return { minPressureAt: Object.fromEntries(minimum), maxPressureAt: Object.fromEntries(maximum), issues };
}
