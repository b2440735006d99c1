import type { Shown } from "./table";

/** The formats that a workbook names by number alone (ECMA-376, part 1, 18.8.30), where they alter the digits. */
export const BUILT_IN_FORMATS = new Map(
  Object.entries({ 1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%" }),
);

/** Quoted or escaped text, a bracket, padding, the digits, or any other one character. */
const PART = /"([^"]*)"|\\(.)|\[([^\]]*)\]|[_*].|(general|[#0?][#0?,]*(?:\.[#0?]*,*)?(?:e[+-]0+)?|@)|(.)/giu;
const MOST_DECIMALS = 20;

function digitsOf(value: number, pattern: string): string {
  if (!/^[#0?,.]+$/.test(pattern)) return String(value);
  const [whole, decimals = ""] = pattern.split(".");
  const count = (text: string, signs: RegExp): number => Math.min(MOST_DECIMALS, text.match(signs)?.length ?? 0);
  return value.toLocaleString("en-US", {
    useGrouping: /,[#0?]/.test(whole),
    minimumIntegerDigits: Math.max(1, count(whole, /0/g)),
    minimumFractionDigits: count(decimals, /0/g),
    maximumFractionDigits: count(decimals, /[#0?]/g),
  });
}

/** How a spreadsheet shows a number under a format such as `0.00" L/s"`. Undefined for a fraction or a pattern of digits. */
export function shownAs(value: number, format: string): Shown | undefined {
  let [before, after] = ["", ""];
  let pattern: string | undefined;
  for (const [, quoted, escaped, bracket, digits, other] of format.matchAll(PART)) {
    if (other === ";") break;
    if (digits !== undefined && pattern !== undefined) return undefined;
    pattern ??= digits;
    // A bracket holds a colour, a condition or a locale. Only [$€-407] prints something.
    const text = quoted ?? escaped ?? other ?? /^\$([^-]*)/.exec(bracket ?? "")?.[1] ?? "";
    if (pattern === undefined) before += text;
    else after += text;
  }
  if (pattern === undefined) return undefined;
  // A comma after the digits shows thousands, and the words beside them then say "k". The number itself is whole.
  if (pattern.endsWith(",")) return { text: String(value), before: "", after: /\/.*/.exec(after)?.[0] ?? "" };
  const text = before + digitsOf(after.includes("%") ? 100 * value : value, pattern) + after;
  return { text: text.trim(), before, after };
}
