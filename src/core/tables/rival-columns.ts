import { holdsNumber, type Column } from "./find-table";
import { numeralOf, plainValue } from "./numbers";
import type { FilledTable } from "./read-column";
import { folded, placeOf, quoted } from "./table";

/** Rounded conversions, such as 300 mm for 12 in, differ by less than this share. */
const SAME_WITHIN = 0.03;
/** Sums and products hold to within rounding. */
const EXACT_WITHIN = 0.005;

export interface OtherColumn {
  index: number;
  /** Folded. */
  heading: string;
  /** By data row; NaN where a cell holds no number. */
  values: number[];
}

function roughValues({ grid, rows }: FilledTable, index: number, role: Column["role"]): number[] {
  return rows.map((row) => {
    const cell = grid.rows[row][index];
    const numeral = holdsNumber(cell, role) ? numeralOf(cell) : undefined;
    return (numeral && (plainValue(numeral) ?? numeral.readings.point)) ?? NaN;
  });
}

/** The columns that are not read, but hold numbers such as `role` would take. */
export function otherColumns(table: FilledTable, role: Column["role"]): OtherColumn[] {
  return table.headings.flatMap((heading, index) => {
    if (table.columns.some((column) => column.index === index)) return [];
    const values = roughValues(table, index, role);
    return values.some((value) => value > 0) ? { index, heading: folded(heading), values } : [];
  });
}

function agree(values: number[], expected: (row: number) => number, within: number): boolean {
  const gaps = values.map((value, row) => Math.abs(value / expected(row) - 1)).filter(Number.isFinite);
  return gaps.length > 0 && gaps.every((gap) => gap < within);
}

/** Whether another column holds this one times `quantity`, as a bill holds amounts beside its rates. */
export function isRate(table: FilledTable, { index, role }: Column, quantity: OtherColumn): boolean {
  const own = roughValues(table, index, role);
  const amount = (row: number): number => own[row] * quantity.values[row];
  return otherColumns(table, role).some(({ values }) => agree(values, amount, EXACT_WITHIN));
}

/**
 * Asks which column is meant where another could be read in its place: one that `competes` by its heading, or one
 * that adds the chosen column to others. It does not ask about the same figures in another unit, or about an amount
 * that is the chosen rate times a quantity.
 */
export function askAboutRivals(table: FilledTable, column: Column, competes: (heading: string) => boolean): void {
  const { role, index, heading } = column;
  if (table.options.columns?.[role.name] !== undefined) return;
  const own = roughValues(table, index, role);
  const others = otherColumns(table, role);
  const scaleOf = (words: string): number => role.measure?.(words).unit?.scale ?? NaN;
  const rivals = others.filter((other) => {
    const rest = others.filter((one) => one !== other);
    const converted = (row: number): number => (own[row] * scaleOf(folded(heading))) / scaleOf(other.heading);
    if (agree(other.values, converted, SAME_WITHIN) || agree(other.values, (row) => own[row], EXACT_WITHIN))
      return false;
    const quantities = rest.filter((one) => !competes(one.heading) && !/%|factor|vat|tax/.test(one.heading));
    if (quantities.some(({ values }) => agree(other.values, (row) => own[row] * values[row], EXACT_WITHIN)))
      return false;
    const between = rest.filter((one) => one.index > index && one.index < other.index);
    const sum = (row: number): number => between.reduce((total, { values }) => total + values[row], own[row]);
    return competes(other.heading) || (between.length > 0 && agree(other.values, sum, EXACT_WITHIN));
  });
  if (!rivals.length) return;
  const headings = [heading, ...rivals.map((rival) => table.headings[rival.index])].map(quoted);
  const message = `Which column is the ${role.name}: ${headings.join(" or ")}? Keep one, or name it (--column).`;
  table.findings.add("error", "ambiguous-column", message, placeOf(table.grid, table.headerRow, index));
}
