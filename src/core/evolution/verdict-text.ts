import { counted } from "../format/wording";
import type { Verdict } from "./results";

/** Fewer pairs of runs cannot show a difference at p < 0.05, however they fall. */
const FEWEST_TRIALS = 5;

export const NOTHING_BRED =
  "No operator has been bred. A problem that is slow to solve needs more time, or a smaller one to stand in for it.";

const rounded = (value: number): string => value.toLocaleString("en", { maximumSignificantDigits: 2 });

function money(amount: number, currency?: string): string {
  return [Math.round(amount).toLocaleString("en"), ...(currency ? [currency] : [])].join(" ");
}

/** Whether a bred operator is worth using, in a sentence. */
export function verdictHeadline({ better, trials, builtIn, tuned, currency }: Verdict): string {
  if (trials < FEWEST_TRIALS) return "There was too little time to test it, so it is not used.";
  if (!better) return "No better than the built-in search, so it is not used.";
  const gains: string[] = [];
  const sooner = (builtIn.seconds ?? 0) / (tuned.seconds ?? Infinity);
  if (sooner >= 1.05) gains.push(`reaches the same cost ${rounded(sooner)} times sooner`);
  const saving = (builtIn.cost ?? 0) - (tuned.cost ?? Infinity);
  if (saving >= 1) gains.push(`saves ${money(saving, currency)} in the same time`);
  return `The tuned search ${gains.join(", and ") || "finds a better front in the same time"}.`;
}

/** The figures behind the headline. */
export function verdictDetail({ trials, seconds, builtIn, tuned, currency, p }: Verdict): string {
  const cost = (mean: number | null): string => (mean === null ? "none on some seed" : money(mean, currency));
  return (
    `Mean cheapest feasible cost over ${counted(trials, "fresh seed")} of about ${rounded(seconds)} s each: ` +
    `${cost(tuned.cost)} tuned, ${cost(builtIn.cost)} as built in (p = ${rounded(p)}). Longer runs may differ.`
  );
}
