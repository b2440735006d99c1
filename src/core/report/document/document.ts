import type { Markup } from "../markup";
import type { Sheet } from "../sheets";
import type { Picture } from "../svg";
import type { Cover, Paper } from "./cover";

/** Plain text, of which parts may be bold. Nothing in it is ever read as markup. What is false or empty is left out. */
export type Text = string | { strong: string } | false | undefined | Text[];

/** A row that fails, the row of the design in hand, or one that sums those above it. */
export type RowMark = "fails" | "own" | "subtotal";

export interface Tile {
  label: string;
  value: string;
  note?: string;
}

export type Block =
  | { kind: "section"; title: string; appendix: boolean; newPage: boolean }
  | { kind: "heading"; title: string; newPage: boolean }
  | { kind: "paragraph"; text: Text; lead: boolean }
  | { kind: "bullets"; items: Text[] }
  | { kind: "facts"; entries: [label: string, value: string][] }
  | { kind: "table"; sheet: Sheet; marks: (RowMark | undefined)[] }
  | { kind: "figure"; picture: Picture; caption: string }
  | { kind: "verdict"; passes: boolean; text: Text; items: Text[] }
  | { kind: "tiles"; tiles: Tile[] }
  | { kind: "command"; words: string[] }
  | { kind: "attachments"; files: { name: string; text: string }[] }
  | { kind: "contents" };

/** Blocks in order. What is false is left out, so that a condition can stand before a block. */
export type Blocks = Block | false | undefined | Blocks[];

/** A document, as Word, HTML and PDF all show it. Its writers number the sections and the figures. */
export interface Document {
  /** What sort of document it is. It stands above the title. */
  kind: string;
  title: string;
  subtitle: string;
  cover: Cover & { paper: Paper };
  /** What its pictures share: the pixels of a backdrop. */
  definitions?: Markup;
  blocks: Block[];
}

export function flattened(blocks: Blocks): Block[] {
  return Array.isArray(blocks) ? blocks.flatMap(flattened) : blocks ? [blocks] : [];
}

/** A text's stretches, each bold or not. */
export function runsOf(text: Text): { text: string; strong: boolean }[] {
  if (!text) return [];
  if (Array.isArray(text)) return text.flatMap(runsOf);
  return typeof text === "string" ? [{ text, strong: false }] : [{ text: text.strong, strong: true }];
}

const saysSomething = (text: Text): boolean => runsOf(text).length > 0;

export function strong(text: string): Text {
  return text && { strong: text };
}

/** Those of the texts that say something, with a space between each and the next. */
export function spaced(...texts: Text[]): Text {
  return texts.filter(saysSomething).map((text, at) => [at > 0 && " ", text]);
}

/** A numbered part of the document, or nothing if it would be empty. */
export function section(title: string, content: Blocks, { appendix = false, newPage = false } = {}): Blocks {
  const blocks = flattened(content);
  return blocks.length > 0 && [{ kind: "section", title, appendix, newPage }, blocks];
}

export function heading(title: string, { newPage = false } = {}): Block {
  return { kind: "heading", title, newPage };
}

/** Its sentences are joined by spaces. */
export function paragraph(...sentences: Text[]): Blocks {
  return sentences.some(saysSomething) && { kind: "paragraph", text: spaced(...sentences), lead: false };
}

export function lead(text: Text): Block {
  return { kind: "paragraph", text, lead: true };
}

export function bullets(items: Text[]): Blocks {
  return items.some(saysSomething) && { kind: "bullets", items: items.filter(saysSomething) };
}

/** Labels and their values. One without a value is left out. */
export function facts(entries: [label: string, value: string | false | undefined][]): Blocks {
  const given = entries.filter((entry): entry is [string, string] => Boolean(entry[1]));
  return given.length > 0 && { kind: "facts", entries: given };
}

export function table(sheet: Sheet, markOf?: (row: number) => RowMark | false): Blocks {
  return sheet.rows.length > 0 && { kind: "table", sheet, marks: sheet.rows.map((_, at) => markOf?.(at) || undefined) };
}

export function figure(picture: Picture, caption: string): Block {
  return { kind: "figure", picture, caption };
}

/** A box that says whether a design passes, with all that must be said beside that. */
export function verdict(passes: boolean, text: Text, items: Text[] = []): Block {
  return { kind: "verdict", passes, text, items: items.filter(saysSomething) };
}

/** The few figures that a reader should take away, in large type. */
export function tiles(all: (Tile | false | undefined)[]): Block {
  return { kind: "tiles", tiles: all.filter((tile): tile is Tile => Boolean(tile)) };
}

/** "Client: Millbrook Water", and the like for those of the cover's lines that are given. */
export function coverLines({ client, author, revision }: Cover): [label: string, value: string][] {
  return Object.entries({ Client: client, "Prepared by": author, Revision: revision }).filter(
    (entry): entry is [string, string] => Boolean(entry[1]),
  );
}

/** What stands at the foot of each page, beside its number. */
export function footerText({ title, cover }: Document): string {
  return [title, cover.revision && `Revision ${cover.revision}`].filter(Boolean).join(" · ");
}
