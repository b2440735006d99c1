import { wordPattern } from "./measures";
import type { FilledTable } from "./read-column";
import { folded, placeOf, quoted, shownText } from "./table";

const NODE = /node|junction|knoten|n(?:oe|œ)ud|nudo|nodo|knoop|узел|节点|節点|절점/;
const IDENTIFIER = wordPattern("id|name|label|no");

/** How well a folded heading fits a column of junction IDs. */
export function nodeHeadingFit(heading: string): number {
  // "Node-12" is an ID, even if a mistyped one.
  if (/^\S*\d$/.test(heading)) return 0;
  return 2 * Number(NODE.test(heading)) + Number(IDENTIFIER.test(heading));
}

/** What is left of an ID after a spreadsheet has had it: 007 becomes 7 or 7.0, 1.10 becomes 1.1, and =A gains an apostrophe. */
function looseId(id: string): string {
  return folded(id.toLowerCase())
    .replace(/^'/, "")
    .replace(/^0*(\d+)(?:[.,]0+)?$/, "$1")
    .replace(/^0*(\d+)[.,](\d*[1-9])0*$/, "$1.$2");
}

const lettersAndDigits = (id: string): string => id.toLowerCase().replace(/[^\p{L}\d]/gu, "");

/** The network's junctions, as a table may spell them. */
export class NodeNames {
  private readonly exact: Set<string>;
  private readonly loose = new Map<string, string[]>();
  private readonly squeezed: Map<string, string>;

  constructor(private readonly ids: string[]) {
    this.exact = new Set(ids);
    this.squeezed = new Map(ids.map((id) => [lettersAndDigits(id), id]));
  }

  /** Those that a spreadsheet would spell as it does this one. */
  alike(id: string): string[] {
    const { loose, ids } = this;
    if (!loose.size) for (const node of ids) loose.set(looseId(node), [...(loose.get(looseId(node)) ?? []), node]);
    return loose.get(looseId(id)) ?? [];
  }

  /** Those that an ID may mean: itself, or else those spelt much like it. */
  find(id: string): string[] {
    return this.exact.has(id) ? [id] : this.alike(id);
  }

  /** One that differs only in its punctuation. Too loose to be taken, but worth a hint. */
  near(id: string): string | undefined {
    return id ? this.squeezed.get(lettersAndDigits(id)) : undefined;
  }

  readonly knows = (id: string): boolean => this.find(id).length > 0;

  /** A subheading or a footnote has several words, or is one word that begins like no junction. */
  readonly resembles = (text: string): boolean => {
    if (this.near(text)) return true;
    if (!/^[\p{L}\d]\S*$/u.test(text) || text.endsWith(":")) return false;
    const start = text.slice(0, 3).toLowerCase();
    return /\d/.test(text) || this.ids.some((id) => id.toLowerCase().startsWith(start));
  };
}

/** By data row, the junction that the table's first column names. Undefined for one that was reported as unknown. */
export function readNodeColumn(table: FilledTable, names: NodeNames): (string | undefined)[] {
  const { grid, rows, findings } = table;
  const [{ index }] = table.columns;
  return rows.map((row) => {
    const [shown, held] = [shownText(grid, row, index), grid.rows[row][index] ?? ""];
    const id = names.knows(shown) || !names.knows(String(held)) ? shown : String(held);
    const matches = names.find(id);
    const place = placeOf(grid, row, index);
    // A spreadsheet drops the zeros of a number that has no format, so it no longer says which was typed.
    const isBare = typeof held === "number" && !grid.shown?.[row]?.[index];
    if (matches[0] === id && isBare && names.alike(id).length > 1) {
      const message = `The number ${id} could be junction ${names.alike(id).map(quoted).join(" or ")}. Format the cell as text, and type the ID again.`;
      findings.add("error", "ambiguous-node", message, place);
    }
    if (matches[0] === id) return id;
    if (matches.length === 1) {
      findings.add("notice", "node-respelt", `${quoted(id)} was taken to be node ${matches[0]}.`, place);
      return matches[0];
    }
    const likely = matches.length ? matches : [names.near(id) ?? []].flat();
    const hint = likely.length ? ` It could be ${likely.map(quoted).join(" or ")}.` : "";
    const message = id ? `The network has no junction ${quoted(id)}.${hint}` : "The node is missing.";
    findings.add("error", "unknown-node", message, place);
    return undefined;
  });
}
