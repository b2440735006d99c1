import Papa from "papaparse";
import { InputError } from "../issues";
import { decodeText } from "../text/decode";
import { folded, quoted, TABLE_LIMITS, type Grid, type TableInput, type TableOptions } from "./table";

/** Rarest in ordinary text first: a file split by semicolons often holds commas, but seldom the reverse. */
const SEPARATORS = ["\t", ";", "|", ","];
const OTHER_CODE_PAGES = [
  "windows-1252",
  "macintosh",
  "cp850",
  "windows-1250",
  "windows-1251",
  "big5",
  "gb18030",
  "shift_jis",
  "euc-kr",
];
const SHORT_TABLE_BYTES = 50_000;
const ZIP = [0x50, 0x4b, 0x03, 0x04];
const OLD_OR_LOCKED_WORKBOOK = [0xd0, 0xcf, 0x11, 0xe0];

function trimmed(cell: string): string {
  return cell.replaceAll("\0", "").trim();
}

function splitAt(text: string, separator: string): Grid {
  // A space before an opening quote would stop the quote from counting.
  const tight = text.replaceAll(`${separator} "`, `${separator}"`);
  const { data, errors } = Papa.parse<string[]>(tight, { delimiter: separator, newline: "\n" });
  // An unclosed quote swallows every later row. Read such a file with its quotes as plain text.
  const rows = errors.length ? text.split("\n").map((line) => line.split(separator)) : data;
  return { separator, rows: rows.map((row) => row.map(trimmed)) };
}

/** Every plausible way to split the text, likeliest first. */
function splitText(raw: string): Grid[] {
  // Excel's "sep=" line and a code fence are emptied, not removed, so that rows keep their numbers.
  const text = raw
    .replace(/^\uFEFF/, "")
    .replace(/\r\n?/g, "\n")
    .replace(/^(?:"?sep=.?"?|```\w*)$/gim, "");
  const grids = SEPARATORS.filter((separator) => text.includes(separator)).map((separator) => splitAt(text, separator));
  // Text copied from a PDF has only spaces: wide gaps if we are lucky.
  if (!grids.some(({ separator }) => separator !== ",")) {
    const lines = text.split("\n").map(trimmed);
    for (const gap of [/ {2,}/, / +/]) grids.push({ rows: lines.map((line) => line.split(gap)) });
  }
  return grids;
}

/** A short table has few letters to tell its code page by, so others follow the guess: the headings then decide. */
function readingsOf(bytes: Uint8Array, file: string, encoding?: string): string[] {
  const { text, guessed } = decodeText(bytes, encoding, file);
  const others = guessed && bytes.length < SHORT_TABLE_BYTES ? OTHER_CODE_PAGES : [];
  return [text, ...others.map((name) => decodeText(bytes, name).text)];
}

export function chosenSheets(sheets: Grid[], file: string, wanted?: string): Grid[] {
  if (wanted === undefined || sheets[0]?.sheet === undefined) return sheets;
  const chosen = sheets.filter(({ sheet = "" }) => folded(sheet) === folded(wanted));
  if (chosen.length) return chosen;
  const names = sheets.map(({ sheet = "" }) => quoted(sheet)).join(", ");
  throw InputError.of("sheet-unknown", `It has no sheet ${quoted(wanted)}, only ${names}.`, { file });
}

/** The grids in which the table may be. The content decides the format, whatever the file is called. */
export async function readGrids(input: TableInput, options: TableOptions): Promise<Grid[]> {
  const file = input.name;
  if (("text" in input ? input.text : input.bytes).length > TABLE_LIMITS.fileBytes) {
    const message = `It is larger than ${TABLE_LIMITS.fileBytes / 2 ** 20} MB, the limit for a table.`;
    throw InputError.of("table-too-large", message, { file });
  }
  if ("text" in input) return splitText(input.text);
  const startsWith = (signature: number[]): boolean => signature.every((byte, at) => input.bytes[at] === byte);
  if (startsWith(ZIP)) {
    // Its libraries are slow to load, and text does not need them.
    const { readWorkbook } = await import("./workbook");
    return readWorkbook(input.bytes, file);
  }
  if (startsWith(OLD_OR_LOCKED_WORKBOOK)) {
    const message = "It is an old .xls workbook, or has a password. Save it as .xlsx without one, or as CSV.";
    throw InputError.of("workbook-unreadable", message, { file });
  }
  return readingsOf(input.bytes, file, options.encoding).flatMap(splitText);
}
