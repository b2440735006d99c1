import type { Option } from "commander";
import { LIMIT_PRESETS } from "../../core/problem/edits/standards";
import { InputError } from "../../core/issues";
import type { TableOptions } from "../../core/tables/table";
import { DIAMETER_UNITS, type DiameterUnit, LENGTH_UNITS, type LengthUnit } from "../../core/units";
import {
  choiceFlag,
  listFlag,
  numberFlag,
  type Pressure,
  pressureFlag,
  repeatedFlag,
  shareFlag,
  textFlag,
} from "./values";

/** They make a problem of an .inp, or replace parts of a problem file or a sample. */
export interface ProblemFlags {
  catalogue?: string;
  minPressure?: Pressure;
  pipes?: string;
  actions?: string[];
  maxPressure?: Pressure;
  minPressureElsewhere?: Pressure;
  margin?: Pressure;
  mostCutOff?: number;
  tanksRecover?: boolean;
  tankReserve?: number;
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
  state?: "start" | "simulated";
  duration?: string;
  tankLevels?: string;
  outages?: string;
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
    pressureFlag("--min-pressure-elsewhere <pressure>", "with --nodes demand: the minimum at the other junctions"),
    pressureFlag("--margin <pressure>", "pressure to keep in hand above every minimum"),
    numberFlag("--most-cut-off <flow>", "the most demand that one outage may cut off, in the problem's flow unit"),
    textFlag("--tanks-recover", "each tank must end a day no lower than it began"),
    shareFlag("--tank-reserve <share>", "the share of each tank's range that must remain, such as 25%"),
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
    textFlag("--outages <ids>", "take each out in turn: `all` pipes, `pumps`, or links' IDs separated by commas"),
    textFlag("--duration <time>", "how long each fire or outage lasts, such as 2:00"),
    choiceFlag("--state <which>", "tanks and controls at --time: as at the start (the default), or as run to then", [
      "start",
      "simulated",
    ]),
    textFlag("--tank-levels <shares>", "where tanks stand in their range: 0, 20%, or by tank as T1=0,T2=50%"),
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
