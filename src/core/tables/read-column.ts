import { flowUnitText } from "../format/wording";
import { holdsNumber, type Column, type Table } from "./find-table";
import type { Findings } from "./findings";
import type { Measure, StatedUnit, Statement } from "./measures";
import { markShownBy, numeralOf, plainValue, type DecimalMark, type Numeral } from "./numbers";
import { folded, placeOf, quoted, shownText, type TableOptions } from "./table";

/** A table whose data rows are known. */
export interface FilledTable extends Table {
  rows: number[];
  options: TableOptions;
  findings: Findings;
}

interface ColumnValues {
  /** By data row, in the wanted unit. Undefined for an empty cell; NaN for one that was reported as wrong. */
  values: (number | undefined)[];
  currencies: string[];
  /** The name of the unit that the table states, if it states one. */
  unit?: string;
}

const NOTHING = /^(?:-*|n\/?a|none)$/;
/** Enough to hide the binary noise of a conversion: 12 in is 304.8 mm. */
const SIGNIFICANT_DIGITS = 10;

function numeralsIn({ grid, rows }: FilledTable, { index, role }: Column): (Numeral | undefined)[] {
  return rows.map((row) => {
    const [cell, shown] = [grid.rows[row][index], grid.shown?.[row]?.[index]];
    if (!holdsNumber(shown ? `${shown.before}1${shown.after}` : cell, role)) return undefined;
    return { ...numeralOf(cell)!, ...(shown && { before: folded(shown.before), after: folded(shown.after) }) };
  });
}

/** The decimal mark for numbers such as 1,200: as the column shows it, or else as the whole table does. */
function inferredMark(table: FilledTable, own: Numeral[]): DecimalMark | undefined {
  const all = (): Numeral[] => table.columns.flatMap((column) => numeralsIn(table, column).flatMap((one) => one ?? []));
  const shown = markShownBy(own) ?? markShownBy(all());
  return shown === "both" ? undefined : shown;
}

/** Where commas separate cells, 45.726 is a decimal, unless it stands among figures like 950. */
function pointIsPlain({ grid }: FilledTable, own: Numeral[]): boolean {
  return grid.separator === "," && !own.some((numeral) => (plainValue(numeral) ?? 0) >= 100);
}

function settleNumbers(table: FilledTable, column: Column, numerals: (Numeral | undefined)[]): (number | undefined)[] {
  const { grid, rows, findings, options } = table;
  const own = numerals.flatMap((numeral) => numeral ?? []);
  const doubtful = own.some((numeral) => plainValue(numeral) === undefined);
  const mark = options.decimal ?? (doubtful ? inferredMark(table, own) : undefined);
  const plainPoint = pointIsPlain(table, own);
  return numerals.map((numeral, at) => {
    const cell = shownText(grid, rows[at], column.index);
    const place = (): string => placeOf(grid, rows[at], column.index);
    if (!numeral) {
      if (NOTHING.test(folded(cell))) return undefined;
      findings.add("error", "not-a-number", `The ${column.role.name} ${quoted(cell)} is not a number.`, place());
      return NaN;
    }
    const { point = NaN, comma = NaN } = numeral.readings;
    const plain = plainValue(numeral);
    if (plain !== undefined) return plain;
    const hasPoint = Math.abs(point) < Math.abs(comma);
    if (mark) {
      const value = mark === "point" ? point : comma;
      if (!options.decimal && !(hasPoint && mark === "point")) {
        const message = `${quoted(cell)} was read as ${value}, because other cells have a decimal ${mark}.`;
        findings.add("notice", "decimal-mark-inferred", message, place());
      }
      return value;
    }
    if (hasPoint && plainPoint) return point;
    const message = `${quoted(cell)} is ambiguous: the ${hasPoint ? "point" : "comma"} may mark thousands or decimals, so it is ${point} with a decimal point and ${comma} with a decimal comma. Say which the table uses (--decimal point or comma).`;
    findings.add("error", "ambiguous-number", message, place());
    return NaN;
  });
}

/** A title or a footnote, such as "All prices are per foot", that gives another unit than the wanted one. */
function remarkOnUnit({ grid, rows, headerRow }: FilledTable, { role }: Column, wanted: StatedUnit): number {
  const data = new Set([headerRow, ...rows]);
  return grid.rows.findIndex((row, at) => {
    const remarks = data.has(at) ? [] : row.flatMap((cell) => folded(cell).split(/[,;] | and /));
    return remarks.some((remark) => {
      // Within a sentence, "in" is no unit.
      const { unit, multiplier } = role.measure!(remark.replace(/\bin (?=\S)/g, ""));
      return role.fit(remark) > 0 && (multiplier || (unit && unit.name !== wanted.name));
    });
  });
}

/** What the heading says, with the unit that the user gave in place of its own. */
function headingStatement({ options, findings }: FilledTable, { role, heading }: Column): Statement {
  const stated = role.measure!(folded(heading));
  const given = options.units?.[role.name];
  if (given === undefined) return stated;
  const { unit, foreignUnit } = role.measure!(folded(given));
  if (!unit || foreignUnit) {
    const message = `${quoted(given)} is no unit of the ${role.name}. Try ${role.units?.join(", ") ?? "none"}.`;
    findings.add("error", "unit-unknown", message);
  }
  return { ...stated, unit, foreignUnit: undefined };
}

/** A cell's own unit counts first, then the user's or the heading's, then the one that all other cells state, then the problem's. */
export function readColumn(table: FilledTable, column: Column, wanted?: StatedUnit): ColumnValues {
  const { grid, rows, findings, headerRow } = table;
  const { role, index } = column;
  const measure = role.measure as Measure;
  const numerals = numeralsIn(table, column);
  const heading = headingStatement(table, column);
  const statements = numerals.map((numeral) => numeral && measure(`${numeral.before} ${numeral.after}`));
  const cellUnits = new Map(statements.flatMap((one) => (one?.unit ? [[one.unit.name, one.unit] as const] : [])));
  const usual = heading.unit ?? (cellUnits.size === 1 ? [...cellUnits.values()][0] : undefined);
  const headingPlace = headerRow < 0 ? undefined : placeOf(grid, headerRow, index);

  if (wanted) {
    const bare = statements.findIndex((statement) => statement && !statement.unit);
    const converted = new Set([...cellUnits.keys(), ...(usual && bare >= 0 ? [usual.name] : [])]);
    converted.delete(wanted.name);
    if (heading.foreignUnit) {
      const message = `The unit in ${quoted(column.heading)} cannot be converted. Give the ${role.name} as ${wanted.name}, or say which unit it is (--unit).`;
      findings.add("error", "unit-unknown", message, headingPlace);
    } else if (bare >= 0 && !usual && cellUnits.size) {
      const message = `It has no unit, and its column mixes ${[...cellUnits.keys()].join(" and ")}. Add the unit.`;
      findings.add("error", "ambiguous-unit", message, placeOf(grid, rows[bare], index));
    } else if (bare >= 0 && !usual) {
      const remark = remarkOnUnit(table, column, wanted);
      if (remark >= 0) {
        const message = `Does ${quoted(grid.rows[remark].filter(Boolean).join(" "))} give the unit of the ${role.name}? Write the unit in the column's heading, or choose it (--unit).`;
        findings.add("error", "ambiguous-unit", message, placeOf(grid, remark));
      }
      const message = `The ${role.name} has no unit, so the problem's was taken: ${wanted.name}.`;
      findings.add("notice", "unit-assumed", message, headingPlace);
    } else if (converted.size) {
      const message = `The ${role.name} was converted from ${[...converted].join(" and ")} to ${wanted.name}.`;
      findings.add("notice", "unit-converted", message, headingPlace);
    }
  }

  const stated = usual?.name ?? [...cellUnits.keys()].join(" and ");
  findings.took(role, { index, ...(wanted && { unit: flowUnitText(stated || wanted.name), assumed: !stated }) });

  const values = settleNumbers(table, column, numerals).map((value, at) => {
    if (value === undefined || Number.isNaN(value)) return value;
    const unit = statements[at]?.unit ?? usual;
    const factor =
      (statements[at]?.multiplier ?? heading.multiplier ?? 1) * (unit && wanted ? unit.scale / wanted.scale : 1);
    const result = factor === 1 ? value : Number((value * factor).toPrecision(SIGNIFICANT_DIGITS));
    if (Number.isFinite(result)) return result;
    findings.add("error", "not-a-number", `The ${role.name} is too large.`, placeOf(grid, rows[at], index));
    return NaN;
  });
  const inCells = new Set(statements.flatMap((statement) => statement?.currency ?? []));
  const currencies = inCells.size || !heading.currency ? [...inCells] : [heading.currency];
  return { values, currencies, unit: usual?.name ?? [...cellUnits.keys()][0] };
}
