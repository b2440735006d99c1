import { isAsked, type Column } from "./find-table";
import { lengthMeasure, type StatedUnit } from "./measures";
import { readColumn, type FilledTable } from "./read-column";
import { NO_COLUMN } from "./reading";
import { isRate, otherColumns } from "./rival-columns";
import { folded, placeOf, quoted, shownText } from "./table";

const LENGTH = /length|lange\b|longueur|longitud|lunghezza|lengte|comprimento|dlugosc|длина|长度|長さ|길이|^l ?[([]/;

const lengthRole: Column["role"] = {
  name: "length",
  fit: (heading) => Number(LENGTH.test(heading)),
  measure: lengthMeasure,
  units: ["m", "ft"],
};

/**
 * Merchants price pipe by the piece. Where a table gives lengths, and its prices do not say what they are for, that is
 * a question. Returns the length of each row's piece, in `unit`, if the user has named their column.
 */
export function stockLengths(table: FilledTable, unit: StatedUnit, asked?: string): (number | undefined)[] | undefined {
  const { grid, headerRow, rows, findings, options } = table;
  const [, cost] = table.columns;
  if (asked === NO_COLUMN) return undefined;
  const found = otherColumns(table, lengthRole).find(({ heading, index }) =>
    asked === undefined ? lengthRole.fit(heading) && !cost.role.fit(heading) : isAsked(asked, heading, index),
  );
  if (!found) {
    if (asked !== undefined)
      findings.add("error", "columns-not-found", `No column of numbers is headed ${quoted(asked)}.`);
    return undefined;
  }
  const heading = String(table.headings[found.index]);
  if (asked === undefined) {
    const texts = [options.units?.cost ?? "", cost.heading, ...rows.map((row) => shownText(grid, row, cost.index))];
    if (texts.some((text) => cost.role.measure!(folded(text)).unit) || isRate(table, cost, found)) return undefined;
    const message = `Is ${quoted(cost.heading)} for the whole of ${quoted(heading)}, or per ${unit.name}? If for the whole, name that column as the length (--column "length=${heading}"). If not, give the cost's unit (--unit "cost=per ${unit.name}").`;
    findings.add("error", "ambiguous-unit", message, placeOf(grid, headerRow, cost.index));
    findings.took(lengthRole);
    return undefined;
  }
  const { values } = readColumn(table, { role: lengthRole, index: found.index, heading, rivals: [] }, unit);
  return values.map((length, at) => {
    if (length !== undefined && !(length <= 0)) return length;
    findings.add("error", "value-missing", "The length is missing.", placeOf(grid, rows[at], found.index));
    return NaN;
  });
}
