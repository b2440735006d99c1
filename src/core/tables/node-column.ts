import { wordPattern } from "./measures";
import type { FilledTable } from "./read-column";
import { folded, placeOf, quoted } from "./table";

const NODE = /node|junction|knoten|n(?:oe|œ)ud|nudo|nodo|knoop|узел|节点|節点|절점/;
const IDENTIFIER = wordPattern("id|name|label|no");

/** How well a folded heading fits a column of junction IDs. */
export function nodeHeadingFit(heading: string): number {
  return 2 * Number(NODE.test(heading)) + Number(IDENTIFIER.test(heading));
}

/** What is left of an ID after a spreadsheet has had it: 007 becomes 7 or 7.0, and =A gains an apostrophe. */
function looseId(id: string): string {
  return folded(id.toLowerCase())
    .replace(/^'/, "")
    .replace(/^0*(\d+)(?:[.,]0+)?$/, "$1");
}

/** The network's nodes that an ID may mean: itself, or else those spelt much like it. */
export function nodeFinder(nodeIds: string[]): (id: string) => string[] {
  const exact = new Set(nodeIds);
  const loose = new Map<string, string[]>();
  return (id) => {
    if (exact.has(id)) return [id];
    if (!loose.size) for (const node of nodeIds) loose.set(looseId(node), [...(loose.get(looseId(node)) ?? []), node]);
    return loose.get(looseId(id)) ?? [];
  };
}

/** By data row, the junction that the table's first column names. Undefined for one that was reported as unknown. */
export function readNodeColumn(table: FilledTable, findNodes: (id: string) => string[]): (string | undefined)[] {
  const {
    grid,
    rows,
    findings,
    columns: [nodeColumn],
  } = table;
  return rows.map((row) => {
    const id = String(grid.rows[row][nodeColumn.index] ?? "");
    const matches = findNodes(id);
    if (matches[0] === id) return id;
    const place = placeOf(grid, row, nodeColumn.index);
    if (matches.length === 1) {
      findings.add("notice", "node-respelt", `${quoted(id)} was taken to be node ${matches[0]}.`, place);
      return matches[0];
    }
    const hint = matches.length ? ` It could be ${matches.map(quoted).join(" or ")}.` : "";
    const message = id ? `The network has no junction ${quoted(id)}.${hint}` : "The node is missing.";
    findings.add("error", "unknown-node", message, place);
    return undefined;
  });
}
