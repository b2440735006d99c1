import { InputError } from "../issues";
import type { Findings } from "./findings";
import type { Measure } from "./measures";
import { numeralOf } from "./numbers";
import { chosenSheets } from "./grids";
import { NO_COLUMN, ROWS_SHOWN, type TableReading } from "./reading";
import { folded, placeOf, quoted, shownText, type Cell, type Grid, type TableOptions } from "./table";

/** What a column is for. */
interface Role {
  name: string;
  /** How well a folded heading fits: 0 for not at all, more for better. */
  fit(heading: string): number;
  /** Reads the units of a column of numbers. A column of IDs has none. */
  measure?: Measure;
  /** The units to offer a user who says that the table's is another. */
  units?: string[];
  /** Of a column of IDs: whether this one exists. */
  knows?(id: string): boolean;
  /** Whether a text that is no ID could be one mistyped. */
  resembles?(text: string): boolean;
}

/** A kind of table. It has the first role and at least one of the `values`; without a header, in the roles' order. */
export interface TableKind {
  roles: Role[];
  values: string[];
  /** A list of IDs with no values is such a table too. */
  mayBeList?: boolean;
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

/** Whether this is the column that the user named, by its heading or its number. */
export function isAsked(asked: string, heading: Cell, index: number): boolean {
  if (/^\d+$/.test(asked)) return Number(asked) === index + 1;
  return asked !== NO_COLUMN && folded(asked).replaceAll(" ", "") === folded(heading).replaceAll(" ", "");
}

function knowsCell(grid: Grid, row: number, { index, role }: Pick<Column, "index" | "role">): boolean {
  return [shownText(grid, row, index), String(grid.rows[row][index] ?? "")].some((id) => role.knows?.(id));
}

function knownIds(grid: Grid, key: Pick<Column, "index" | "role">): number {
  return key.role.knows ? grid.rows.filter((_, row) => knowsCell(grid, row, key)).length : 0;
}

export function columnsUnder(headings: Cell[], kind: TableKind, options: TableOptions): Column[] | undefined {
  const texts = headings.slice(0, MOST_COLUMNS).map(folded);
  const columns: Column[] = [];
  for (const role of kind.roles) {
    const asked = options.columns?.[role.name];
    const fits = texts.map((text, index) => {
      if (columns.some((column) => column.index === index) || holdsNumber(text, role)) return 0;
      if (asked !== undefined) return Number(isAsked(asked, text, index) && !role.knows?.(String(headings[index])));
      return Object.values(options.columns ?? {}).some((other) => isAsked(other, text, index)) ? 0 : role.fit(text);
    });
    const best = Math.max(0, ...fits);
    const [index, ...others] = fits.flatMap((fit, at) => (fit > 0 && fit === best ? [at] : []));
    if (index === undefined) continue;
    columns.push({ role, index, heading: String(headings[index]), rivals: others.map((at) => String(headings[at])) });
  }
  const has = (name: string): boolean => columns.some(({ role }) => role.name === name);
  const hasAsked = Object.entries(options.columns ?? {}).every(([name, asked]) => asked === NO_COLUMN || has(name));
  return has(kind.roles[0].name) && hasAsked && (!kind.values.length || kind.values.some(has)) ? columns : undefined;
}

function isDataRow(row: Cell[], columns: Column[], kind: TableKind): boolean {
  const holds = ({ index, role }: Column): boolean =>
    role.measure ? holdsNumber(row[index], role) : (row[index] ?? "") !== "";
  if (!kind.values.length) return columns[0].role.knows!(String(row[columns[0].index]));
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

/** Bare figures, as when cells are copied without their headings. Roles that the user has not placed go in order. */
function tableWithoutHeader(grid: Grid, kind: TableKind, options: TableOptions): Table | undefined {
  const first = grid.rows.find((row) => row.filter((cell) => cell !== "").length > 1) ?? [];
  const asked = options.columns ?? {};
  const free = first.flatMap((cell, index) =>
    cell === "" || Object.values(asked).some((one) => isAsked(one, "", index)) ? [] : [index],
  );
  const columns = kind.roles.flatMap((role): Column[] => {
    const index = role.name in asked ? Number(asked[role.name]) - 1 : free.shift();
    return index === undefined || asked[role.name] === NO_COLUMN ? [] : [{ role, index, heading: "", rivals: [] }];
  });
  if (columns.length < 2 || (free.length && !options.columns)) return undefined;
  if (columns.some(({ role, index }) => !(index >= 0) || (role.measure && !holdsNumber(first[index], role))))
    return undefined;
  return { grid, columns, headerRow: -1, headings: first.map(() => "") };
}

/** IDs with no values beside them, under a heading that is understood. */
function listWithHeader(grid: Grid, kind: TableKind, options: TableOptions): Table | undefined {
  const [role] = kind.roles;
  const { [role.name]: asked, ...others } = options.columns ?? {};
  if (!kind.mayBeList || Object.values(others).some((one) => one !== NO_COLUMN)) return undefined;
  const columns = asked === undefined ? undefined : { [role.name]: asked };
  const table = tableWithHeader(grid, { ...kind, roles: [role], values: [] }, { ...options, columns });
  return table && knownIds(grid, table.columns[0]) ? table : undefined;
}

/** IDs in the first column that has any. A row above them that has several cells and no figure is their header. */
function bareList(grid: Grid, kind: TableKind, options: TableOptions): Table | undefined {
  const [role] = kind.roles;
  const { [role.name]: asked, ...others } = options.columns ?? {};
  if (!kind.mayBeList || Object.values(others).some((one) => one !== NO_COLUMN)) return undefined;
  for (const [row, cells] of grid.rows.slice(0, HEADER_SEARCH_ROWS).entries()) {
    const index = cells.findIndex(
      (_, at) => (asked === undefined || isAsked(asked, "", at)) && knowsCell(grid, row, { role, index: at }),
    );
    if (index < 0) continue;
    const above = grid.rows[row - 1] ?? [];
    const isHeader = above.filter(Boolean).length > 1 && !above.some((cell) => /^\S{0,3}\d/.test(String(cell)));
    const headings = isHeader ? above : cells.map(() => "");
    const columns = [{ role, index, heading: String(headings[index] ?? ""), rivals: [] }];
    return { grid, columns, headerRow: isHeader ? row - 1 : -1, headings };
  }
  return undefined;
}

/** The ways to find a table, surest first. */
const FINDERS = [tableWithHeader, listWithHeader, tableWithoutHeader, bareList];

/** The tables that have data, or else the likeliest that has none. A sheet has one at most. */
function candidates(grids: Grid[], kind: TableKind, options: TableOptions): Table[] {
  const found = FINDERS.map((find) => grids.flatMap((grid) => find(grid, kind, options) ?? []));
  const surest = found.find((tables) => tables.length) ?? [];
  const hasIds = ({ grid, columns }: Table): boolean => knownIds(grid, columns[0]) > 0;
  const hasData = (table: Table): boolean =>
    table.grid.rows.some((row) => isDataRow(row, table.columns, kind)) || (!!kind.mayBeList && hasIds(table));
  // Any sheet that names the network's junctions may be the one that is meant, however it is laid out.
  const otherSheets = found.flat().filter((table) => table.grid.sheet !== undefined && hasIds(table));
  const filled = [...surest.filter(hasData), ...otherSheets];
  const distinct = filled.filter((table, at) => filled.findIndex(({ grid }) => grid === table.grid) === at);
  return distinct.length ? distinct : surest.slice(0, 1);
}

/** What to show of a file in which no table was found: its first row of several cells, taken for a header. */
function likeliestTable(grids: Grid[]): Table | undefined {
  for (const least of [2, 1]) {
    for (const grid of grids) {
      const headerRow = grid.rows.slice(0, HEADER_SEARCH_ROWS).findIndex((row) => row.filter(Boolean).length >= least);
      if (headerRow >= 0) return { grid, columns: [], headerRow, headings: grid.rows[headerRow] };
    }
  }
  return undefined;
}

export function firstRows({ grid, headings }: Table, rows: number[]): Pick<TableReading, "rows" | "rowCount"> {
  const texts = (row: number): string[] =>
    headings.slice(0, MOST_COLUMNS).map((_, index) => shownText(grid, row, index));
  return { rows: rows.slice(0, ROWS_SHOWN).map(texts), rowCount: rows.length };
}

function readingOf(table: Table, grids: Grid[], kind: TableKind): TableReading {
  const { grid, headerRow, headings, columns } = table;
  const below = [...grid.rows.keys()].filter((row) => row > headerRow && grid.rows[row].some(Boolean));
  const needed = [kind.roles[0].name, ...(kind.values.length === 1 && !kind.mayBeList ? kind.values : [])];
  return {
    sheets: grids.flatMap(({ sheet }) => sheet ?? []),
    sheet: grid.sheet,
    headings: headings.slice(0, MOST_COLUMNS).map(String),
    ...firstRows(table, below),
    roles: kind.roles.map((role) => ({
      role: role.name,
      index: columns.find((column) => column.role === role)?.index,
      optional: !needed.includes(role.name),
      units: role.units ?? [],
    })),
  };
}

function notFound({ headings }: Table, kind: TableKind, options: TableOptions): string {
  const asked = Object.values(options.columns ?? {}).flatMap((one) => (one === NO_COLUMN ? [] : quoted(one)));
  const wanted = asked.length ? `the headings ${asked.join(" and ")}` : `headings such as ${kind.example}`;
  return `No row has ${wanted}. The table starts with ${headings.filter(Boolean).slice(0, 6).map(quoted).join(", ")}.`;
}

export function findTable(grids: Grid[], kind: TableKind, options: TableOptions, findings: Findings): Table {
  const roles = kind.roles.map(({ name }) => name);
  for (const name of Object.keys(options.columns ?? {}).filter((asked) => !roles.includes(asked))) {
    throw InputError.of("column-role-unknown", `A column is one of ${roles.join(", ")}, not ${quoted(name)}.`);
  }
  const chosen = chosenSheets(grids, findings.file, options.sheet);
  const tables = candidates(chosen, kind, options);
  // Of several readings of one text, the right one spells most IDs as the network does.
  const known = tables.map(({ grid, columns }) => knownIds(grid, columns[0]));
  const table = tables[known.indexOf(Math.max(...known))] ?? likeliestTable(chosen);
  if (!table) throw InputError.of("table-empty", "It is empty.", { file: findings.file });
  const { grid, columns, headerRow } = table;
  findings.reading = readingOf(table, grids, kind);

  if (!tables.length) findings.add("error", "columns-not-found", notFound(table, kind, options));
  if (grid.sheet !== undefined && tables.length > 1) {
    const names = chosen.filter((one) => tables.some((other) => other.grid === one)).map(({ sheet }) => quoted(sheet!));
    findings.add(
      "error",
      "ambiguous-sheet",
      `Sheets ${names.join(", ")} each hold such a table. Choose one (--sheet).`,
    );
  }
  if (headerRow < 0 && columns.length > 1 && !options.columns) {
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
