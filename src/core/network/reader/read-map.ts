import { keywordOf, type Row } from "../inp/inp-text";
import type { Point } from "../network";
import type { Draft, Part, Registry } from "./draft";
import { shown } from "./issue-log";

/** Beyond any map, yet safe to square. */
const FARTHEST = 1e15;

function ignore(draft: Draft, row: Row, message: string): void {
  draft.log.notice("ignored-line", row.line, message);
  draft.repairs.disable(row);
}

/** These sections have no bearing on heads, so a bad line in them is never an error. */
function lookUp<T extends Part>(draft: Draft, registry: Registry<T>, row: Row, index: number): T | undefined {
  const id = row.tokens[index] ?? "";
  const part = registry.byId.get(id);
  if (!part) {
    const message = `This line of [${row.section}] is ignored: the network has no ${shown(id) || "such part"}.`;
    ignore(draft, row, message);
  }
  return part;
}

function readPoint(draft: Draft, row: Row): Point | undefined {
  const [x, y] = [1, 2].map((index) => draft.numbers.parseIfClear(row.tokens[index] ?? "", row.line));
  // A third number is a height, which some programs add.
  if (row.tokens.length > 4) draft.checkSurplus(row, 3, `this line of [${row.section}]`);
  if (Math.abs(x) < FARTHEST && Math.abs(y) < FARTHEST) return [x, y];
  const message = `This line of [${row.section}] is ignored: ${shown(row.tokens[0])} needs two numbers, x and y.`;
  ignore(draft, row, message);
  return undefined;
}

/** Reads coordinates, vertices and tags. */
export function readMap(draft: Draft): void {
  for (const row of draft.inp.rows("COORDINATES")) {
    const node = lookUp(draft, draft.nodes, row, 0)?.node;
    const point = node && readPoint(draft, row);
    if (!point) continue;
    if (!Number.isNaN(node.position[0]) && point.join() !== node.position.join()) {
      draft.log.notice("overridden-line", row.line, `This line replaces the earlier coordinates of ${shown(node.id)}.`);
    }
    node.position = point;
  }
  for (const row of draft.inp.rows("VERTICES")) {
    const link = lookUp(draft, draft.links, row, 0)?.link;
    const point = link && readPoint(draft, row);
    if (point) link.vertices.push(point);
  }
  for (const row of draft.inp.rows("TAGS")) {
    const isNode = keywordOf(row.tokens[0], ["NODE"]);
    const tagged = isNode ? lookUp(draft, draft.nodes, row, 1)?.node : lookUp(draft, draft.links, row, 1)?.link;
    const tag = row.tokens.slice(2).join(" ");
    if (!tagged || !tag) continue;
    if (tagged.tag && tagged.tag !== tag) {
      draft.log.notice("overridden-line", row.line, `This line replaces the earlier tag of ${shown(tagged.id)}.`);
    }
    tagged.tag = tag;
  }
}

/** Water quality is not simulated, but a line for a node that is gone would make EPANET refuse an export. */
export function checkQualityNodes(draft: Draft): void {
  for (const row of draft.inp.rows("QUALITY", "SOURCES", "MIXING")) {
    const isRange = row.section === "QUALITY" && row.tokens.length > 2;
    if (!isRange) lookUp(draft, draft.nodes, row, 0);
  }
}
