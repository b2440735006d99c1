import { AlignmentType, Paragraph, Table, TableBorders, TableCell, TableLayoutType, TableRow, WidthType } from "docx";
import type { ITableCellOptions, ITableOptions } from "docx";
import { flowUnitText } from "../../format/wording";
import type { Sheet, Value } from "../sheets";
import { ACCENT, FAILING, INK, RULE, SHADES } from "../svg";
import { cellText, holdsFigures, isDense } from "./cell-text";
import type { RowMark, Text, Tile } from "./document";
import { rule, shade, TABLE_POINTS } from "./word-styles";
import { wordRuns } from "./word-text";

/** Twips on each side of a cell's text. */
const PADDING = 70;
/** Twips more between a figure, which is set right, and text that is set left after it. */
const GUTTER = 110;
/** Text with more characters than this is left to wrap. */
const LONG_TEXT = 14;
/** A table with no more rows than this stays on one page. */
const SHORT_TABLE = 12;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

function followsFigures(columns: Sheet["columns"], at: number): boolean {
  return at > 0 && holdsFigures(columns[at - 1]) && !holdsFigures(columns[at]);
}

function tableOf(widths: number[], rows: TableRow[], borders: ITableOptions["borders"] = {}, padding = PADDING): Table {
  return new Table({
    rows,
    columnWidths: widths.map(Math.round),
    width: { size: sum(widths.map(Math.round)), type: WidthType.DXA },
    layout: TableLayoutType.FIXED,
    margins: { left: padding, right: padding },
    borders: { ...TableBorders.NONE, ...borders },
  });
}

/** In ems of bold Arial, erring on the wide side. */
function textWidth(text: string): number {
  return sum(
    [...text].map((letter) =>
      /[ .,:;ijlI()/]/.test(letter) ? 0.3 : /[MWmw@%]/.test(letter) ? 0.95 : /[a-z\d$£€-]/.test(letter) ? 0.58 : 0.76,
    ),
  );
}

/** Each column gets room for its figures and its longest word. What is left goes to those whose text would wrap. */
function columnWidths(sheet: Sheet, points: number, available: number): number[] {
  const { columns, rows, total = [] } = sheet;
  const room = (at: number, texts: string[]): number =>
    2 * PADDING +
    (followsFigures(columns, at) ? GUTTER : 0) +
    20 * points * texts.reduce((most, text) => Math.max(most, textWidth(text)), 1);
  const texts = columns.map((column, at) => [
    ...new Set([...rows, total].map((row) => cellText(row[at] ?? null, column))),
  ]);
  const least = columns.map(({ heading, unit = "" }, at) =>
    room(at, [
      ...`${heading} ${flowUnitText(unit)}`.split(" "),
      ...texts[at].flatMap((text) =>
        text.length > LONG_TEXT ? text.split(" ").map((word) => word.slice(0, 2 * LONG_TEXT)) : text,
      ),
    ]),
  );
  const wanted = columns.map(({ heading }, at) => Math.max(least[at], room(at, [heading, ...texts[at]])));
  if (sum(least) >= available) return least.map((width) => (width * available) / sum(least));
  if (sum(wanted) <= available) return wanted.map((width) => (width * available) / sum(wanted));
  // The square root keeps one column of sentences from squeezing a column of names.
  const needs = wanted.map(
    (width, at) => Math.sqrt(width - least[at]) * Number(room(at, texts[at]) > least[at] || 0.2),
  );
  const widths = least.map((width, at) =>
    Math.min(wanted[at], width + ((available - sum(least)) * needs[at]) / sum(needs)),
  );
  widths[needs.indexOf(Math.max(...needs))] += available - sum(widths);
  return widths;
}

export function sheetTable(sheet: Sheet, marks: (RowMark | undefined)[], available: number): Table {
  const { columns, rows, total } = sheet;
  const [style, points] = isDense(sheet) ? ["TableTextSmall", TABLE_POINTS.dense] : ["TableText", TABLE_POINTS.usual];
  const cell = (
    children: ReturnType<typeof wordRuns>,
    at: number,
    keepNext: boolean,
    look: Partial<ITableCellOptions>,
  ): TableCell => {
    const alignment = holdsFigures(columns[at]) ? AlignmentType.RIGHT : undefined;
    const indent = followsFigures(columns, at) ? { left: GUTTER } : undefined;
    return new TableCell({ ...look, children: [new Paragraph({ style, alignment, indent, keepNext, children })] });
  };
  const header = columns.map(({ heading, unit }, at) =>
    cell([...wordRuns(heading, "Bold"), ...wordRuns(unit && `\n${flowUnitText(unit)}`, "Label")], at, true, {
      shading: shade(SHADES.header),
    }),
  );
  const line = (row: Value[], mark: RowMark | "total" | undefined, keepNext: boolean): TableRow => {
    const look = {
      shading: mark === "fails" || mark === "own" ? shade(SHADES[mark]) : undefined,
      borders: mark === "total" ? { top: rule(INK, 6) } : undefined,
    };
    const weight = mark && mark !== "fails" ? "Bold" : undefined;
    const children = row.map((value, at) => cell(wordRuns(cellText(value, columns[at]), weight), at, keepNext, look));
    return new TableRow({ cantSplit: true, children });
  };
  const last = total ? rows.length : rows.length - 1;
  const staysWithNext = (at: number): boolean =>
    at < last && (rows.length <= SHORT_TABLE || at === 0 || at === last - 1);
  return tableOf(
    columnWidths(sheet, points, available),
    [
      new TableRow({ tableHeader: true, cantSplit: true, children: header }),
      ...rows.map((row, at) => line(row, marks[at], staysWithNext(at))),
      ...(total ? [line(total, "total", false)] : []),
    ],
    { insideHorizontal: rule(RULE), bottom: rule(RULE) },
  );
}

export function factsTable(entries: [string, string][], available: number): Table {
  const rows = entries.map(([label, value], at) => {
    const look = { style: "TableText", keepNext: at < entries.length - 1 };
    const cells = [wordRuns(label, "Label"), wordRuns(value)];
    return new TableRow({
      children: cells.map((children) => new TableCell({ children: [new Paragraph({ ...look, children })] })),
    });
  });
  return tableOf([0.23 * available, 0.77 * available], rows, {}, 0);
}

export function tilesTable(tiles: Tile[], available: number): Table {
  const small = (text?: string): Paragraph =>
    new Paragraph({ style: "TableTextSmall", children: wordRuns(text, "Label") });
  const children = tiles.map(
    ({ label, value, note }) =>
      new TableCell({
        children: [small(label), new Paragraph({ style: "KeyFigure", children: wordRuns(value) }), small(note)],
      }),
  );
  const line = rule(RULE, 6);
  const borders = { top: line, bottom: line, left: line, right: line, insideVertical: line };
  return tableOf(
    tiles.map(() => available / tiles.length),
    [new TableRow({ cantSplit: true, children })],
    borders,
    2 * PADDING,
  );
}

export function bulletParagraph(text: Text): Paragraph {
  return new Paragraph({
    style: "ListParagraph",
    numbering: { reference: "bullets", level: 0 },
    children: wordRuns(text),
  });
}

export function verdictTable(passes: boolean, text: Text, items: Text[], available: number): Table {
  const cell = new TableCell({
    shading: shade(passes ? SHADES.own : SHADES.fails),
    children: [
      new Paragraph({ spacing: { before: 100, after: 60 }, children: wordRuns(text) }),
      ...items.map(bulletParagraph),
    ],
  });
  return tableOf(
    [available],
    [new TableRow({ children: [cell] })],
    { left: rule(passes ? ACCENT : FAILING, 24) },
    2 * PADDING,
  );
}
