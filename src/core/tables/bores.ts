import { isAsked, type Column } from "./find-table";
import { diameterMeasure, wordPattern, type StatedUnit } from "./measures";
import { readColumn, type FilledTable } from "./read-column";
import { NO_COLUMN } from "./reading";
import { otherColumns } from "./rival-columns";
import { folded, placeOf, quoted } from "./table";

export const INSIDE = wordPattern("id|i\\.d|internal|inside|inner|bore|interieur|interior|interno|innen\\p{L}*");
export const OUTSIDE = wordPattern("od|o\\.d|external|outside|outer|exterieur|exterior|externo|au(?:ss|ß)en\\p{L}*");
export const WALL = /wall|thick|wandd|wandst|epaisseur|espes|spessore|толщина|壁厚|肉厚|^(?:e|s|t|wt) ?[([]/;
/** The standard dimension ratio: the outside diameter over the wall's thickness. */
const RATIO = wordPattern("s?dr");

const wallRole: Column["role"] = {
  name: "wall",
  fit: (heading) => Number(WALL.test(heading)),
  measure: (words) => diameterMeasure(words.replace(RATIO, " ")),
};

/**
 * EPANET needs bores. Where a table gives walls, they are taken off outside diameters; where it does not say which
 * its diameters are, that is a question. `asked` is the heading of the walls, if the user named it.
 */
export function boresOf(
  table: FilledTable,
  diameters: (number | undefined)[],
  unit: StatedUnit,
  asked?: string,
): (number | undefined)[] {
  const { grid, headerRow, findings, options } = table;
  const [column] = table.columns;
  const heading = folded(column.heading);
  if (asked === NO_COLUMN) return diameters;
  const wall = otherColumns(table, wallRole).find((other) =>
    asked === undefined
      ? WALL.test(other.heading) || RATIO.test(other.heading)
      : isAsked(asked, other.heading, other.index),
  );
  if (!wall) {
    if (asked !== undefined)
      findings.add("error", "columns-not-found", `No column of numbers is headed ${quoted(asked)}.`);
    else if (OUTSIDE.test(heading)) {
      const message = "These are outside diameters. EPANET needs the bore, so the pipes will seem to carry too much.";
      findings.add("warning", "outside-diameter", message);
    }
    return diameters;
  }
  const wallHeading = String(table.headings[wall.index]);
  const place = placeOf(grid, headerRow, column.index);
  if (asked === undefined && !OUTSIDE.test(heading)) {
    if (!INSIDE.test(heading) && options.columns?.diameter === undefined) {
      const message = `Is ${quoted(column.heading)} the bore, or the outside diameter? If the bore, name it as the diameter (--column "diameter=${column.heading}"). If not, name ${quoted(wallHeading)} as the wall (--column "wall=${wallHeading}"), and it is taken off.`;
      findings.add("error", "ambiguous-diameter", message, place);
    }
    findings.took(wallRole);
    return diameters;
  }
  const isRatio = RATIO.test(wall.heading);
  // Walls without a unit are in that of the diameters.
  const stated = wallRole.measure!(wall.heading).unit ? wallHeading : column.heading;
  const { values } = readColumn(
    table,
    { role: wallRole, index: wall.index, heading: stated, rivals: [] },
    isRatio ? undefined : unit,
  );
  findings.add(
    "notice",
    "bore-worked-out",
    `The bore is ${quoted(column.heading)} less two walls, from ${quoted(wallHeading)}.`,
    place,
  );
  return diameters.map((outside, at) => {
    const value = values[at];
    if (outside === undefined) return undefined;
    if (value !== undefined) return Number((outside - 2 * (isRatio ? outside / value : value)).toPrecision(6));
    findings.add("error", "value-missing", "The wall is missing.", placeOf(grid, table.rows[at], wall.index));
    return NaN;
  });
}
