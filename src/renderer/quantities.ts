import { moneyText } from "../core/format/wording";
import {
  DIAMETER_UNITS,
  FLOW_UNITS,
  LENGTH_UNITS,
  PRESSURE_UNITS,
  VELOCITY_UNITS,
  type ProblemUnits,
} from "../core/units";

export type UnitSystem = "si" | "us";

interface DisplayUnit {
  label: string;
  /** What one unit is worth in SI. */
  size: number;
  decimals: number;
}

const unit = (label: string, size: number, decimals: number): DisplayUnit => ({ label, size, decimals });

export const QUANTITIES = {
  length: { si: unit("m", 1, 0), us: unit("ft", LENGTH_UNITS.ft, 0) },
  diameter: { si: unit("mm", DIAMETER_UNITS.mm, 1), us: unit("in", DIAMETER_UNITS.in, 2) },
  /** Deficits and margins too. */
  pressure: { si: unit("m", 1, 2), us: unit("psi", PRESSURE_UNITS.psi, 2) },
  /** Elevations and head losses too. */
  head: { si: unit("m", 1, 2), us: unit("ft", LENGTH_UNITS.ft, 2) },
  /** Metres of head lost in a metre of pipe. */
  gradient: { si: unit("m/km", 0.001, 2), us: unit("ft/kft", 0.001, 2) },
  velocity: { si: unit("m/s", 1, 2), us: unit("ft/s", VELOCITY_UNITS["ft/s"], 2) },
  flow: { si: unit("L/s", FLOW_UNITS.LPS, 2), us: unit("gpm", FLOW_UNITS.GPM, 1) },
};

/** The units on show, for what is put into words outside the window's own formats. */
export function shownUnits(system: UnitSystem): ProblemUnits {
  return system === "us"
    ? { diameter: "in", length: "ft", pressure: "psi", velocity: "ft/s", flow: "GPM" }
    : { diameter: "mm", length: "m", pressure: "m", velocity: "m/s", flow: "LPS" };
}

export type Quantity = keyof typeof QUANTITIES;

const MISSING = "–";
const formats = new Map<string, Intl.NumberFormat>();

/** Making a number format is slow, and a table needs thousands of numbers. */
function formatted(value: number | null | undefined, options: Intl.NumberFormatOptions): string {
  if (typeof value !== "number" || !Number.isFinite(value)) return MISSING;
  const key = JSON.stringify(options);
  if (!formats.has(key)) formats.set(key, new Intl.NumberFormat("en-US", options));
  return formats
    .get(key)!
    .format(value)
    .replace(/^-(?=[0.]*$)/, "")
    .replace("-", "−");
}

/** With thousands separators and exactly so many decimals, so that columns line up. A dash if there is no number. */
export function formatNumber(value: number | null | undefined, decimals = 0): string {
  return formatted(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** For axes and tight places: "6.08M". */
export function formatCompact(value: number | null | undefined): string {
  return formatted(value, { notation: "compact", maximumSignificantDigits: 3 });
}

export function formatQuantity(quantity: Quantity, si: number | null | undefined, system: UnitSystem): string {
  const { size, decimals } = QUANTITIES[quantity][system];
  const value = (si ?? NaN) / size;
  // Sizes are names as much as numbers: "300", not "300.0".
  return quantity === "diameter"
    ? formatted(value, { maximumFractionDigits: decimals })
    : formatNumber(value, decimals);
}

/** In whole units, as reports write it: "$1,767,926" or "12,000 CHF". */
export function formatMoney(cost: number | null | undefined, currency = "", compact = false): string {
  if (typeof cost !== "number" || !Number.isFinite(cost)) return MISSING;
  const text = moneyText(Math.round(cost), currency);
  return (compact ? text.replace(/\d[\d,]*/, formatCompact(Math.abs(cost))) : text).replace(/^-/, "−");
}

export function formatDuration(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min${whole % 60 ? ` ${whole % 60} s` : ""}`;
  const minutes = Math.round(whole / 60);
  return `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60} min` : ""}`;
}

const DATE_FORMAT = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

export function formatDate(date: string | number): string {
  return DATE_FORMAT.format(new Date(date));
}

/** "1 pipe", "1,204 pipes". */
export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}
