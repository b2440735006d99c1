import { formatNumber } from "../../format/wording";
import type { Sheet, SheetColumn, Value } from "../sheets";

/** A table with more columns than this is set in smaller type. */
const MOST_AT_FULL_SIZE = 6;

export function cellText(value: Value, { decimals }: SheetColumn): string {
  if (typeof value !== "number") return value ?? "";
  return typeof decimals === "number" ? formatNumber(value, decimals, decimals) : formatNumber(value, 4);
}

export function holdsFigures({ decimals }: SheetColumn): boolean {
  return decimals !== undefined;
}

export function isDense({ columns }: Sheet): boolean {
  return columns.length > MOST_AT_FULL_SIZE;
}
