import type { Paper } from "./cover";
import { flattened, runsOf, type Block, type Blocks, type Text } from "./document";

// Heights are in a picture's own pixels, as they come out with the margins and type of both writers.

/** What a page holds under the title, when a figure's legend and caption are allowed for. */
const ROOM: Record<Paper, number> = { letter: 750, a4: 855 };
const LINE = 19;
const TILES = 85;
const CHARACTERS_IN_A_LINE = 100;

function linesOf(text: Text): number {
  const lines = runsOf(text)
    .map((run) => run.text)
    .join("")
    .split("\n");
  return lines.reduce((sum, line) => sum + Math.ceil((line.length + 1) / CHARACTERS_IN_A_LINE), 0);
}

function heightOf(block: Block): number {
  if (block.kind === "paragraph") return LINE * (linesOf(block.text) + 1);
  if (block.kind !== "verdict") return TILES;
  return LINE * [block.text, ...block.items].reduce((sum: number, text) => sum + linesOf(text), 1);
}

/** About how tall a map may be, and still share page 1 with a summary of paragraphs, tiles and a verdict. */
export function roomUnder(summary: Blocks, paper: Paper): number {
  return flattened(summary).reduce((room, block) => room - heightOf(block), ROOM[paper]);
}
