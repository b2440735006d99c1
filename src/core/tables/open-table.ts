import { named } from "../format/wording";
import { columnsUnder, findTable, firstRows, holdsNumber, type Table, type TableKind } from "./find-table";
import { Findings } from "./findings";
import { readGrids } from "./grids";
import type { FilledTable } from "./read-column";
import { folded, placeOf, quoted, type Cell, type TableInput, type TableOptions } from "./table";

const TOTAL = /^(?:sub ?|grand )?(?:totals?|sum|summe|average)\b/;

/** An unquoted 1,200 or 27,5 falls into two cells, and leaves its row longer than the header. */
function splitNumberAt({ grid, columns, headings }: Table, row: Cell[]): number | undefined {
  if (grid.separator !== "," || row.slice(headings.length).every((cell) => cell === "")) return undefined;
  const split = columns.filter(
    ({ index, role }) => role.measure && /\d$/.test(String(row[index])) && /^\d/.test(String(row[index + 1])),
  );
  return (split.find(({ index }) => /^\d{1,3}$/.test(String(row[index])) && index > 0) ?? split[0])?.index;
}

/** A subheading, a footnote or a total, as opposed to a data row with a mistake in it. */
function isRemark({ columns }: Table, row: Cell[]): boolean {
  const [key] = columns;
  const texts = columns.map(({ index }) => folded(row[index] ?? ""));
  if (key.role.knows?.(String(row[key.index]))) return false;
  if (TOTAL.test(texts[0])) return true;
  if (columns.some(({ index, role }) => holdsNumber(row[index], role))) return false;
  const alone = texts.slice(1).every((text) => text === "");
  if (!key.role.measure) return alone && !key.role.resembles?.(String(row[key.index] ?? ""));
  return alone || !/^.{0,3}\d/.test(texts[0]);
}

function dataRows(table: Table, kind: TableKind, options: TableOptions, findings: Findings): number[] {
  const { grid, columns, headerRow } = table;
  const rows: number[] = [];
  for (let at = headerRow + 1; at < grid.rows.length; at++) {
    const row = grid.rows[at];
    if (row.every((cell) => /^[-:]*$/.test(String(cell)))) continue;
    const hasFigures = columns.some(({ index, role }) => holdsNumber(row[index], role));
    const isKnown = columns[0].role.knows?.(String(row[columns[0].index]));
    const header = hasFigures || isKnown ? undefined : columnsUnder(row, kind, options);
    const split = splitNumberAt(table, row);
    if (header && grid.rows[at + 1]?.some((cell) => /\d/.test(String(cell)))) {
      const repeats = header.every(({ index, heading }) =>
        columns.some((column) => column.index === index && folded(column.heading).startsWith(folded(heading))),
      );
      const message = "A second table starts here, with other headings. Keep one table in a file or sheet.";
      if (!repeats) findings.add("error", "second-table", message, placeOf(grid, at));
    } else if (split !== undefined) {
      const message = `The row has more cells than the others, so ${quoted(`${row[split]},${row[split + 1]}`)} is ambiguous: one number or two. Put a number with a comma in quotes, or separate cells with semicolons.`;
      findings.add("error", "split-number", message, placeOf(grid, at, split));
    } else if (isRemark(table, row)) {
      const message = `${quoted(row.filter(Boolean).join(" "))} was passed over: it is not a row of data.`;
      findings.add("notice", "row-skipped", message, placeOf(grid, at));
    } else {
      rows.push(at);
    }
  }
  return rows;
}

/** A merged cell shows its value in every row and column that it spans. One that spans the first column is a subheading. */
function spreadMerges({ grid, columns: [key], headerRow }: Table): void {
  const { rows, shown = [], merges = [] } = grid;
  const isFilled = rows.map((row) => row.some((cell) => cell !== ""));
  for (const { top, left, bottom, right } of merges) {
    const value = rows[top]?.[left];
    if (!(top > headerRow) || value === undefined) continue;
    const last = left <= key.index && key.index <= right ? left : Math.min(right, rows[top].length - 1);
    for (let row = top; row <= Math.min(bottom, rows.length - 1); row++) {
      for (let column = left; isFilled[row] && column <= last; column++) {
        rows[row][column] = value;
        (shown[row] ??= [])[column] = shown[top]?.[left];
      }
    }
  }
}

/** Finds a table of this kind in a file or a pasted text, and the rows that hold its data. */
export async function openTable(input: TableInput, kind: TableKind, options: TableOptions): Promise<FilledTable> {
  const findings = new Findings(input.name);
  const table = findTable(await readGrids(input, options), kind, options, findings);
  spreadMerges(table);
  const rows = dataRows(table, kind, options, findings);
  Object.assign(findings.reading!, firstRows(table, rows));
  const hidden = rows.filter((row) => table.grid.hiddenRows?.has(row)).map((row) => String(row + 1));
  if (hidden.length) {
    const message = `The sheet hides ${named("row", hidden)}. What is hidden was read too: delete it if it should not count.`;
    findings.add("warning", "rows-hidden", message);
  }
  if (!rows.length) {
    findings.conclude();
    findings.add("error", "table-empty", "There is no data below the header.", placeOf(table.grid, table.headerRow));
    findings.conclude();
  }
  return { ...table, rows, options, findings };
}
