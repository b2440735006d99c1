import type { InpText, Row, Section } from "./inp/inp-text";
import { Patch } from "./inp/patch";
import { LINK_SECTIONS, NODE_SECTIONS, type SectionName } from "./inp/section-names";
import { draftNetwork } from "./read-network";
import type { Draft } from "./reader/draft";

/** The column that names a node, and the one that names a link, in the sections that describe single parts. */
const NODE_COLUMN: Partial<Record<SectionName, number>> = {
  ...{ JUNCTIONS: 0, DEMANDS: 0, EMITTERS: 0, QUALITY: 0, SOURCES: 0, COORDINATES: 0 },
  ...{ PIPES: 1, PUMPS: 1, VALVES: 1 },
};
const LINK_COLUMN: Partial<Record<SectionName, number>> = {
  ...{ STATUS: 0, LEAKAGE: 0, VERTICES: 0 },
  ...{ REACTIONS: 1, ENERGY: 1 },
};
const DEFINING_ORDER = ["TITLE", ...NODE_SECTIONS, ...LINK_SECTIONS];
/** Stands for an added line end while lines are still counted as in the user's file. No text holds this character. */
const LINE_BREAK = "\uffff";

function isAboutLeftOut({ nodes, links }: Draft, { section, tokens }: Row): boolean {
  if (section === "TAGS") return Boolean((/^node/i.test(tokens[0]) ? nodes : links).byId.get(tokens[1])?.leftOut);
  // Only these lines of the two sections name a link: the others are settings.
  if ((section === "REACTIONS" || section === "ENERGY") && !/^(bulk|wall|pump)/i.test(tokens[0])) return false;
  const [node, link] = [NODE_COLUMN, LINK_COLUMN].map((columns) => tokens[columns[section] ?? -1]);
  return Boolean(nodes.byId.get(node)?.leftOut ?? links.byId.get(link)?.leftOut);
}

function repairedValues({ tokens }: Row, replacements: { from: string[]; to: string }[]): Map<number, string> {
  const edits = new Map<number, string>();
  // From the right, since an ID to the left may look like a value. A longer run wins over a number within it.
  for (const { from, to } of [...replacements].sort((a, b) => b.from.length - a.from.length)) {
    const fitsAt = (start: number): boolean =>
      from.every((token, i) => tokens[start + i] === token && !edits.has(start + i));
    for (let start = tokens.length - 1; start >= 0; start--) {
      if (!fitsAt(start)) continue;
      from.forEach((_, i) => edits.set(start + i, i ? "" : to));
      break;
    }
  }
  return edits;
}

/** The file's lines, with values repaired. Lines that are to become comments join `repairs.disabled`. */
function repairedLines(draft: Draft): string[] {
  const { inp, repairs } = draft;
  const patch = new Patch(inp);
  for (const row of inp.rows(...new Set(inp.sections.flatMap(({ name }) => name ?? [])))) {
    if (isAboutLeftOut(draft, row)) repairs.disable(row);
    if (repairs.disabled.has(row.line)) continue;
    const edits = repairedValues(row, repairs.replaced.get(row.line) ?? []);
    for (const column of repairs.breaks.get(row.line) ?? [])
      edits.set(column, LINE_BREAK + (edits.get(column) ?? row.tokens[column]));
    patch.edit(row, edits);
  }
  return patch
    .text()
    .replace(/\0+$/, "")
    .replaceAll("\0", " ")
    .split(/\r?\r?\n|\r/);
}

function sectionLines({ inp, repairs }: Draft, lines: string[], index: number): string[] {
  const { name, heading, line } = inp.sections[index];
  const first = Math.max(line, 1);
  const own = lines.slice(first - 1, (inp.sections[index + 1]?.line ?? lines.length + 1) - 1);
  return own.map((text, i) => {
    if (name && i === 0) return heading.toUpperCase() === `[${name}]` ? text : text.replace(heading, `[${name}]`);
    return (!name && /^\s*[^\s;]/.test(text)) || repairs.disabled.has(first + i) ? `;${text}` : text;
  });
}

function rankOf({ name, heading }: Section): number {
  if (!heading) return -1;
  return name && DEFINING_ORDER.includes(name) ? DEFINING_ORDER.indexOf(name) : DEFINING_ORDER.length;
}

function lineEndOf({ text }: InpText): string {
  return text.includes("\r") ? "\r\n" : "\n";
}

/** A file in UTF-8 with its repairs written in, for EPANET 2.3.5 itself. What was skipped stays, as comments. */
export function writeRepairs(bytes: Uint8Array, name: string, encoding?: string): Uint8Array {
  const { draft } = draftNetwork(bytes, name, encoding);
  const { inp, repairs } = draft;
  const lines = repairedLines(draft);
  const sections = inp.sections.map((section, index) => ({ section, lines: sectionLines(draft, lines, index) }));
  const end = sections.at(-1)!.section.name === "END" ? sections.pop()!.lines : [];
  // The sort keeps the order of equals, so nodes and links of one kind keep their numbers.
  if (repairs.outOfOrder) sections.sort((a, b) => rankOf(a.section) - rankOf(b.section));
  const added = repairs.added.flatMap(({ section, text }, i, all) =>
    section === all[i - 1]?.section ? text : [`[${section}]`, text],
  );
  const all = [...sections.flatMap((section) => section.lines), ...added, ...end];
  return new TextEncoder().encode(all.join(LINE_BREAK).replaceAll(LINE_BREAK, lineEndOf(inp)));
}
