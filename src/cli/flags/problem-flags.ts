import type { Option } from "commander";
import { LIMIT_PRESETS } from "../../core/problem/edits/standards";
import { InputError } from "../../core/issues";
import type { TableOptions } from "../../core/tables/table";
import { DIAMETER_UNITS, type DiameterUnit, LENGTH_UNITS, type LengthUnit } from "../../core/units";
import { choiceFlag, listFlag, numberFlag, type Pressure, pressureFlag, repeatedFlag, textFlag } from "./values";

/** They make a problem of an .inp, or replace parts of a problem file or a sample. */
export interface ProblemFlags {
  catalogue?: string;
  minPressure?: Pressure;
  pipes?: string;
  actions?: string[];
  maxPressure?: Pressure;
  maxVelocity?: number;
  maxHeadloss?: number;
  /** Commander makes --no-smaller into this, false. */
  smaller?: boolean;
  byRun?: boolean;
  siteCost?: number;
  standard?: string;
  nodes?: "junctions" | "demand";
  nodeLimits?: string;
  time?: string;
  wholeDay?: boolean;
  fireFlow?: number;
  hydrants?: string;
  diameterUnit?: DiameterUnit;
  lengthUnit?: LengthUnit;
  decimal?: "point" | "comma";
  sheet?: string;
  encoding?: string;
  column?: string[];
  unit?: string[];
}

export const encodingFlag = (): Option =>
  textFlag("--encoding <name>", "the code page of a network or table that is not Unicode, such as windows-1250");

export function problemFlags(): Option[] {
  return [
    textFlag("--catalogue <file>", "a price list (CSV, XLSX or JSON), or a starter catalogue from `samples`"),
    pressureFlag("--min-pressure <pressure>", "such as 30, 30m or 40psi; a bare number is in the problem's unit"),
    textFlag("--pipes <ids>", "`all`, IDs separated by commas, or a file of IDs"),
    listFlag("--actions <list>", "what may be done to the pipes: size, keep, omit, duplicate"),
    pressureFlag("--max-pressure <pressure>", "the highest pressure allowed"),
    numberFlag("--max-velocity <speed>", "the highest velocity allowed, in the problem's unit"),
    numberFlag("--max-headloss <gradient>", "the most head that a pipe may lose in 1,000 of its length"),
    choiceFlag(
      "--standard <name>",
      "take the minimum pressures, in service and in a fire, from a standard",
      LIMIT_PRESETS.map(({ id }) => id),
    ).conflicts("minPressure"),
    textFlag("--no-smaller", "offer no size under a pipe's present diameter"),
    textFlag("--by-run", "give one size to each run of pipes between branches"),
    numberFlag("--site-cost <cost>", "added for each set of pipes with work that touch one another"),
    choiceFlag("--nodes <which>", "check all junctions, or those drawing water", ["junctions", "demand"]),
    textFlag("--node-limits <file>", "a table of minimum and maximum pressures by node (CSV or XLSX)"),
    textFlag("--time <time>", "check at this time after the start, such as 18:00, or at `peak` demand"),
    textFlag("--whole-day", "check at every step of 24 hours").conflicts("time"),
    numberFlag("--fire-flow <flow>", "check a fire of this flow at each hydrant in turn, in the problem's flow unit"),
    textFlag("--hydrants <ids>", "`all` junctions (the default), IDs separated by commas, or a table of IDs and flows"),
    choiceFlag("--diameter-unit <unit>", "with an .inp: the unit of diameters", Object.keys(DIAMETER_UNITS)),
    choiceFlag("--length-unit <unit>", "with an .inp: the length that prices are for", Object.keys(LENGTH_UNITS)),
    choiceFlag("--decimal <mark>", "how a table writes decimals, where that is unclear", ["point", "comma"]),
    textFlag("--sheet <name>", "the sheet of a workbook to read"),
    encodingFlag(),
    repeatedFlag(
      "--column <role=heading>",
      "a table's column, such as cost=Rate, cost=3 or flow=none; may be repeated",
    ),
    repeatedFlag("--unit <role=unit>", "the unit of a table's column, such as flow=gpm; may be repeated"),
  ].map((option) => option.helpGroup("Problem:"));
}

const COLUMN_ROLES = {
  prices: ["diameter", "cost", "roughness", "wall", "length"],
  limits: ["node", "minimum", "maximum"],
  hydrants: ["node", "flow"],
};

/** A command may read several tables. Each gets the headings and units of its own columns. */
export function tableOptions(flags: ProblemFlags, table: keyof typeof COLUMN_ROLES): TableOptions {
  const roles = [...new Set(Object.values(COLUMN_ROLES).flat())];
  const byRole = (flag: "column" | "unit", what: string): Record<string, string> | undefined => {
    const pairs = (flags[flag] ?? []).flatMap((pair) => {
      const [, role, value] = /^(\w+)=(.+)$/.exec(pair) ?? [];
      if (roles.includes(role)) return COLUMN_ROLES[table].includes(role) ? [[role, value] as const] : [];
      const message = `Expected one of ${roles.join(", ")}, then = and ${what}; found "${pair}".`;
      throw InputError.of("usage", message, { place: `--${flag}` });
    });
    return pairs.length ? Object.fromEntries(pairs) : undefined;
  };
  const { decimal, sheet, encoding } = flags;
  return { decimal, sheet, encoding, columns: byRole("column", "a heading"), units: byRole("unit", "a unit") };
}
