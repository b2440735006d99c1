import type { Issue } from "../issues";
import type { HeadlossFormula } from "../network/network";
import type { ProblemUnits } from "../problem/problem";
import type { CatalogueSize } from "../problem/schema";
import { DIAMETER_UNITS } from "../units";
import { listed } from "../format/wording";

/** Metres. No catalogue of mains ends below the first or beyond the second. */
const PLAUSIBLE_LARGEST = [0.05, 6];
/** From one size to the next, cost grows no faster than this times the cross-section. */
const STEEPEST_RISE = 10;
const PLAUSIBLE_ROUGHNESS: Record<HeadlossFormula, { least: number; most: number; formula: string }> = {
  "H-W": { least: 30, most: 170, formula: "Hazen-Williams" },
  "D-W": { least: 0, most: 50, formula: "Darcy-Weisbach" },
  "C-M": { least: 0.005, most: 0.05, formula: "Manning" },
};

/** What looks like a slip in a list of sizes. `subject` starts each sentence. */
export function catalogueOddities(
  subject: string,
  catalogue: CatalogueSize[],
  { diameter: unit }: Pick<ProblemUnits, "diameter">,
): Issue[] {
  const issues: Issue[] = [];
  const warn = (code: string, message: string): void => {
    issues.push({ severity: "warning", code, message: `${subject} ${message}` });
  };
  const sizes = [...catalogue].sort((a, b) => a.diameter - b.diameter);
  const text = ({ diameter }: CatalogueSize): string => `${diameter} ${unit}`;
  const steps = sizes.slice(1).map((larger, at) => ({ smaller: sizes[at], larger }));

  const largest = sizes[sizes.length - 1];
  const metres = largest.diameter * DIAMETER_UNITS[unit];
  if (metres < PLAUSIBLE_LARGEST[0] || metres > PLAUSIBLE_LARGEST[1]) {
    const other = unit === "mm" ? "inches or metres" : "millimetres";
    warn("catalogue-units", `ends at ${text(largest)}. Are its diameters in ${other}?`);
  }
  const falls = steps.filter(({ smaller, larger }) => larger.cost < smaller.cost);
  if (falls.length) {
    const pairs = falls.map(({ smaller, larger }) => `${text(larger)} below ${text(smaller)}`);
    warn("larger-size-cheaper", `prices ${listed(pairs)}. Check the prices: a dearer, smaller pipe is seldom chosen.`);
  }
  const leaps = steps.filter(
    ({ smaller, larger }) =>
      smaller.cost > 0 && larger.cost / smaller.cost > STEEPEST_RISE * (larger.diameter / smaller.diameter) ** 2,
  );
  if (leaps.length) {
    const pairs = leaps.map(({ smaller, larger }) => `from ${smaller.cost} to ${larger.cost} at ${text(larger)}`);
    warn("price-leap", `leaps in price ${listed(pairs)}. Is a decimal mark out of place?`);
  }
  const free = sizes.filter(({ cost }) => cost === 0);
  if (free.length) warn("size-free", `prices ${listed(free.map(text))} at nothing.`);
  return issues;
}

/** A roughness that belongs to another head-loss formula than the network's. */
export function roughnessOddities(subject: string, values: (number | undefined)[], headloss: HeadlossFormula): Issue[] {
  const { least, most, formula } = PLAUSIBLE_ROUGHNESS[headloss];
  const odd = values.find((value) => value !== undefined && (value < least || value > most));
  if (odd === undefined) return [];
  const message = `${subject} has a roughness of ${odd}, but the network uses ${formula}, where ${least} to ${most} is usual.`;
  return [{ severity: "warning", code: "roughness-implausible", message }];
}
