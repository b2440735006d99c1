import { hierarchy, tree } from "d3-hierarchy";
import type { DiagramNode } from "../../../core/operators/describe";

const CHARACTER_WIDTH = 6.6;
export const LINE_HEIGHT = 15;
const PADDING = { x: 9, y: 6 };
const GAP = { x: 10, y: 30 };
const WRAP_AT = { condition: 22, pick: 14, action: 10 };

export interface Box {
  node: DiagramNode;
  lines: string[];
  /** Of the middle of its top edge. */
  x: number;
  y: number;
  width: number;
  height: number;
  parent?: Box;
  /** The answer of the parent's condition that leads here. */
  answer?: "yes" | "no";
}

/** Leaves decide a tree's width, so "increase diameter by 2" is drawn as "+2 sizes". */
function brief({ label }: DiagramNode): string {
  const [, verb, sizes] = /^(increase|decrease) diameter by (\d+)$/.exec(label) ?? [];
  if (verb) return `${verb === "increase" ? "+" : "−"}${sizes} ${sizes === "1" ? "size" : "sizes"}`;
  return label.replace("shift diameter by ", "");
}

function wrap(text: string, most: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < most) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

function boxOf(node: DiagramNode): Box {
  const lines = wrap(brief(node), WRAP_AT[node.kind]);
  const width = Math.max(...lines.map((line) => line.length)) * CHARACTER_WIDTH + 2 * PADDING.x;
  return { node, lines, x: 0, y: 0, width, height: lines.length * LINE_HEIGHT + 2 * PADDING.y };
}

/** Lays a tree out from the top down. Each row is as tall as its tallest box. */
export function layOutTree(root: DiagramNode): { boxes: Box[]; width: number; height: number } {
  const layOut = tree<Box>()
    .nodeSize([1, 1])
    .separation((a, b) => (a.data.width + b.data.width) / 2 + GAP.x);
  const placed = layOut(hierarchy(boxOf(root), ({ node }) => node.children.map(boxOf))).descendants();
  const rowHeights: number[] = [];
  for (const { depth, data } of placed) rowHeights[depth] = Math.max(rowHeights[depth] ?? 0, data.height);
  const left = Math.min(...placed.map(({ x, data }) => x - data.width / 2));
  const boxes = placed.map(({ x, depth, data, parent }) => {
    const y = rowHeights.slice(0, depth).reduce((sum, height) => sum + height + GAP.y, 0);
    if (parent?.children?.length === 2) data.answer = parent.children[0].data === data ? "yes" : "no";
    return Object.assign(data, { x: x - left, y, parent: parent?.data });
  });
  return {
    boxes,
    width: Math.max(...boxes.map((box) => box.x + box.width / 2)),
    height: Math.max(...boxes.map((box) => box.y + box.height)),
  };
}
