import { counted } from "../format/wording";
import type { Issue } from "../issues";
import { lettersOf, quoted } from "./table";

/** What a column was taken for. */
export interface RoleReading {
  role: string;
  /** Undefined where no column has the role. */
  index?: number;
  optional: boolean;
  /** The unit that its figures were taken to be in. */
  unit?: string;
  /** The table states no unit, so it is the problem's. */
  assumed?: boolean;
  /** Units that the user may choose instead. */
  units: string[];
}

/** How a table was read, so that the user can see it and change it. */
export interface TableReading {
  /** Of a workbook. */
  sheets: string[];
  sheet?: string;
  /** Of every column. Empty strings where there is no header. */
  headings: string[];
  /** The first rows of data, as the file shows them. */
  rows: string[][];
  rowCount: number;
  roles: RoleReading[];
}

/** Comes with every table that is opened, even one that is refused. */
interface ReadingNotice extends Issue {
  table: TableReading;
}

export const ROWS_SHOWN = 5;
/** In `TableOptions.columns`, for a role that no column has. */
export const NO_COLUMN = "none";

export function columnName({ headings }: Pick<TableReading, "headings">, index: number): string {
  return headings[index] ? quoted(headings[index]) : `column ${lettersOf(index)}`;
}

export function readingNotice(table: TableReading): ReadingNotice {
  const taken = table.roles.flatMap(({ role, index, unit, assumed }) => {
    if (index === undefined) return table.roles.length === 2 ? `no ${role}` : [];
    const units = unit ? ` ${unit.startsWith("per ") ? "" : "in "}${unit}${assumed ? " (assumed)" : ""}` : "";
    return `${role} from ${columnName(table, index)}${units}`;
  });
  const sheet = table.sheet === undefined ? "" : ` of sheet ${quoted(table.sheet)}`;
  const message = `Read ${counted(table.rowCount, "row")}${sheet}: ${taken.join("; ")}.`;
  return { severity: "notice", code: "table-read", message, table };
}

export function isReading(issue: Issue): issue is ReadingNotice {
  return issue.code === "table-read";
}
