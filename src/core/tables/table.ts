export type TableInput = { name: string; bytes: Uint8Array } | { name: string; text: string };

/** Settles what a file leaves open. */
export interface TableOptions {
  /** How to read a number such as 1,200 that the rest of the table does not explain. */
  decimal?: "point" | "comma";
  /** The name of a workbook's sheet. */
  sheet?: string;
  /** Of a text file, that is not Unicode, where the guess is wrong. */
  encoding?: string;
  /** By role, such as `cost`: a heading, a column's number counting from 1, or "none". */
  columns?: Record<string, string>;
  /** By role, a unit that takes the place of the heading's. */
  units?: Record<string, string>;
}

export const TABLE_LIMITS = {
  fileBytes: 20 * 2 ** 20,
  unpackedBytes: 100 * 2 ** 20,
  /** Rows times columns, up to the last cell in use. */
  workbookCells: 5_000_000,
};

/** Text is trimmed, and empty where the cell is. Only workbooks hold numbers. */
export type Cell = string | number;

/** A number as its cell's format shows it, and the words that the format puts around it. */
export interface Shown {
  text: string;
  before: string;
  after: string;
}

export type Merge = Record<"top" | "left" | "bottom" | "right", number>;

/** One sheet of a workbook, or a text split at one separator. */
export interface Grid {
  rows: Cell[][];
  sheet?: string;
  separator?: string;
  /** By row and column, for the numbers that have a format. */
  shown?: (Shown | undefined)[][];
  merges?: Merge[];
  hiddenRows?: Set<number>;
}

export function shownText({ rows, shown }: Grid, row: number, column: number): string {
  return shown?.[row]?.[column]?.text ?? String(rows[row][column] ?? "");
}

export function lettersOf(column: number): string {
  let letters = "";
  for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  }
  return letters;
}

/** As a spreadsheet names it: "cell B7". Indices count from 0. */
export function placeOf({ sheet }: Grid, row: number, column?: number): string {
  const place = column !== undefined ? `cell ${lettersOf(column)}${row + 1}` : `row ${row + 1}`;
  return sheet === undefined ? place : `sheet "${sheet}", ${place}`;
}

const LONGEST_QUOTE = 60;

export function quoted(cell: Cell): string {
  const text = String(cell).replace(/[\s\p{Cc}]+/gu, " ");
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

const LONGEST_MEANINGFUL = 200;

/** Where words meet in CostPerFoot, USDPerFt or DiameterMM, but not in kPa or mH2O. */
const CAMEL_CASE = /(?<=\p{Ll}{2})(?=\p{Lu})|(?<=\p{Lu}{2}|\p{Sc})(?=\p{Lu}\p{Ll})/gu;
/** Likewise in COSTPERFT or diametermm. */
const RUN_TOGETHER =
  /(?<=cost|price|rate)(?=per\p{L})|(?<=(?:cost|price|rate) ?per)(?=(?:m|km|ft|lf|yd|mile|foot|feet|met(?:er|re))s?\b)|(?<=\b(?:diameter|diam|dia|size))(?=(?:mm|cm|in|inch|inches)\b)/gu;

/** One spelling for matching: lower case, no accents, no full-width forms, single spaces between words. */
export function folded(cell: Cell): string {
  return String(cell)
    .slice(0, LONGEST_MEANINGFUL)
    .replace(CAMEL_CASE, " ")
    .replace(/[¼-¾⅛-⅞]/g, " $&")
    .replace(/[″“”]|''/g, '"')
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]|\p{Cf}/gu, "")
    .normalize("NFC")
    .replace(/⁄/g, "/")
    .replace(/[−–—]/g, "-")
    .replace(/[\s\p{Cc}_]+/gu, " ")
    .toLowerCase()
    .replace(RUN_TOGETHER, " ")
    .trim();
}
