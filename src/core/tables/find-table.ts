import { InputError } from "../issues";
import type { Findings } from "./findings";
import type { Measure } from "./measures";
import { numeralOf } from "./numbers";
import { folded, placeOf, quoted, type Cell, type Grid, type TableOptions } from "./table";

/** What a column is for. */
interface Role {
  name: string;
  /** How well a folded heading fits: 0 for not at all, more for better. */
  fit(heading: string): number;
  /** Reads the units of a column of numbers. A column of IDs has none. */
  measure?: Measure;
  /** Of a column of IDs: whether this one exists. */
  knows?(id: string): boolean;
}

/** A kind of table. It has the first role and at least one of the `values`; without a header, in the roles' order. */
export interface TableKind {
  roles: Role[];
  values: string[];
  /** A header that would be understood. */
  example: string;
}

export interface Column {
  role: Role;
  index: number;
  heading: string;
  /** Other columns that fit the role as well. */
  rivals: string[];
}

export interface Table {
  grid: Grid;
  columns: Column[];
  /** -1 where there is no header. */
  headerRow: number;
  /** Of every column, read or not. Empty strings where there is no header. */
  headings: Cell[];
}

const HEADER_SEARCH_ROWS = 200;
const MOST_COLUMNS = 500;

/** Whether the cell holds a number with nothing but this role's units around it. */
export function holdsNumber(cell: Cell | undefined, { measure }: Role): boolean {
  const numeral = numeralOf(cell ?? "");
  if (!numeral || !measure) return false;
  return /^[\s.=:]*$/.test(measure(`${numeral.before} ${numeral.after}`).rest);
}

export function sameHeading(a: Cell, b: Cell): boolean {
  return folded(a).replaceAll(" ", "") === folded(b).replaceAll(" ", "");
}

export function columnsUnder(headings: Cell[], kind: TableKind, options: TableOptions): Column[] | undefined {
  const texts = headings.slice(0, MOST_COLUMNS).map(folded);
  const columns: Column[] = [];
  for (const role of kind.roles) {
    const asked = options.columns?.[role.name];
    const fits = texts.map((text, index) => {
      if (columns.some((column) => column.index === index) || holdsNumber(text, role)) return 0;
      return asked === undefined ? role.fit(text) : Number(sameHeading(text, asked));
    });
    const best = Math.max(0, ...fits);
    const [index, ...others] = fits.flatMap((fit, at) => (fit > 0 && fit === best ? [at] : []));
    if (index === undefined) continue;
    columns.push({ role, index, heading: String(headings[index]), rivals: others.map((at) => String(headings[at])) });
  }
  const complete = columns[0]?.role === kind.roles[0] && columns.some(({ role }) => kind.values.includes(role.name));
  return complete ? columns : undefined;
}

function isDataRow(row: Cell[], columns: Column[], kind: TableKind): boolean {
  const holds = ({ index, role }: Column): boolean =>
    role.measure ? holdsNumber(row[index], role) : (row[index] ?? "") !== "";
  return holds(columns[0]) && columns.some((column) => kind.values.includes(column.role.name) && holds(column));
}

/** A row of units, or of subheadings that leaves the first column to the row above. */
function continuesHeader(row: Cell[], columns: Column[]): boolean {
  if (columns.some(({ index, role }) => holdsNumber(row[index], role))) return false;
  if ((row[columns[0].index] ?? "") === "" && row.filter(Boolean).length > 1) return true;
  return columns.some(({ index, role }) => {
    const statement = role.measure?.(folded(row[index] ?? ""));
    return statement?.unit ?? statement?.currency ?? statement?.foreignUnit;
  });
}

/** Joins two rows of headings. A merged cell above spans the subheadings to its right. */
function stacked(upper: Cell[], lower: Cell[]): Cell[] {
  let spanning: Cell = "";
  const width = Math.min(MOST_COLUMNS, Math.max(upper.length, lower.length));
  return Array.from({ length: width }, (_, index) => {
    if (upper[index] || !lower[index] || upper.filter(Boolean).length < 2) spanning = upper[index] ?? "";
    return `${spanning} ${lower[index] ?? ""}`.trim();
  });
}

function clarity(columns: Column[] = []): number {
  return columns.reduce((sum, { rivals }) => sum + (rivals.length ? 1 : 2), 0);
}

/** A title can look like a header, so the header is the last such row before the data. It may take two rows. */
function tableWithHeader(grid: Grid, kind: TableKind, options: TableOptions): Table | undefined {
  let table: Table | undefined;
  let above: Cell[] = [];
  for (const [headerRow, row] of grid.rows.slice(0, HEADER_SEARCH_ROWS).entries()) {
    if (row.every((cell) => cell === "")) continue;
    if (table && isDataRow(row, table.columns, kind)) break;
    let headings = row;
    let columns = columnsUnder(row, kind, options);
    const continues = table ? continuesHeader(row, table.columns) : row.every((cell) => !/\d/.test(String(cell)));
    if (continues) {
      const joined = stacked(above, row);
      const joinedColumns = columnsUnder(joined, kind, options);
      if (clarity(joinedColumns) > clarity(columns)) [headings, columns] = [joined, joinedColumns];
    }
    if (columns) table = { grid, columns, headerRow, headings };
    above = headings;
  }
  return table;
}

/** Bare figures, as when cells are copied without their headings. */
function tableWithoutHeader(grid: Grid, kind: TableKind): Table | undefined {
  const first = grid.rows.find((row) => row.filter((cell) => cell !== "").length > 1) ?? [];
  const filled = first.flatMap((cell, index) => (cell === "" ? [] : [index]));
  if (!filled.length || filled.length > kind.roles.length) return undefined;
  const columns = filled.map((index, at) => ({ role: kind.roles[at], index, heading: "", rivals: [] }));
  if (columns.some(({ role, index }) => role.measure && !holdsNumber(first[index], role))) return undefined;
  return { grid, columns, headerRow: -1, headings: first.map(() => "") };
}

function notFound(grids: Grid[], kind: TableKind, options: TableOptions, file: string): InputError {
  const rows = grids.flatMap((grid) => grid.rows.slice(0, HEADER_SEARCH_ROWS).map((row) => row.filter(Boolean)));
  const first = rows.find((row) => row.length > 1) ?? rows.find((row) => row.length);
  if (!first) return InputError.of("table-empty", "It is empty.", { file });
  const asked = Object.values(options.columns ?? {}).map(quoted);
  const wanted = asked.length ? `the headings ${asked.join(" and ")}` : `headings such as ${kind.example}`;
  const message = `No row has ${wanted}. The table starts with ${first.slice(0, 6).map(quoted).join(", ")}.`;
  return InputError.of("columns-not-found", message, { file });
}

export function findTable(grids: Grid[], kind: TableKind, options: TableOptions, findings: Findings): Table {
  const roles = kind.roles.map(({ name }) => name);
  for (const name of Object.keys(options.columns ?? {}).filter((asked) => !roles.includes(asked))) {
    throw InputError.of("column-role-unknown", `A column is one of ${roles.join(", ")}, not ${quoted(name)}.`);
  }
  let tables = grids.flatMap((grid) => tableWithHeader(grid, kind, options) ?? []);
  if (!tables.length && !options.columns) tables = grids.flatMap((grid) => tableWithoutHeader(grid, kind) ?? []);
  if (!tables.length) throw notFound(grids, kind, options, findings.file);
  const filled = tables.filter(({ grid, columns }) => grid.rows.some((row) => isDataRow(row, columns, kind)));
  // Of several readings of one text, the right one spells most IDs as the network does.
  const known = filled.map(
    ({ grid, columns: [key] }) => grid.rows.filter((row) => key.role.knows?.(String(row[key.index]))).length,
  );
  const table = filled[known.indexOf(Math.max(...known))] ?? tables[0];
  const { grid, columns, headerRow } = table;

  if (grid.sheet !== undefined && filled.length > 1) {
    const names = filled.map((other) => quoted(other.grid.sheet ?? "")).join(", ");
    findings.add("error", "ambiguous-sheet", `Sheets ${names} each hold such a table. Choose one (--sheet).`);
  }
  if (headerRow < 0) {
    const order = columns.map(({ role }) => role.name).join(", ");
    findings.add("notice", "no-header", `There is no header, so the columns were read as ${order}.`);
  }
  for (const { role, index, heading, rivals } of columns) {
    const place = placeOf(grid, headerRow, index);
    if (rivals.length) {
      const message = `${[heading, ...rivals].map(quoted).join(" or ")} could be the ${role.name}. Keep one, or name it (--column).`;
      findings.add("error", "ambiguous-column", message, place);
    } else if (grid.rows[headerRow]?.filter((cell) => role.fit(folded(cell)) > 0).length > 1) {
      findings.add("notice", "column-chosen", `The ${role.name} was taken from ${quoted(heading)}.`, place);
    }
  }
  findings.conclude();
  return table;
}
