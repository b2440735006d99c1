import { capitalised, listed, roundedDown } from "../../core/format/wording";
import { LIMITS } from "../../core/limits/limits";
import type { LoadingFile, ProblemFile } from "../../core/problem/schema";
import { tellingWarnings, WARNINGS } from "../../core/problem/warnings";
import { PRESSURE_UNITS } from "../../core/units";
import type { Hydrant, Outage } from "../../shared/sweep";
import type { Format } from "../format";
import { formatCount, formatNumber } from "../quantities";
import type { SweepProgress } from "./sweeps";

export function hasCases(loading?: LoadingFile): boolean {
  return Boolean(loading?.fireFlow ?? loading?.outages);
}

/** A case's name within its loading: the hydrant, or the links that are closed. */
export function caseKey(one: Hydrant | Outage): string {
  return "id" in one ? one.id : one.links.join(" + ");
}

/** A fire flow in the units on show. It is rounded down, so that one that fails never reads as enough. */
export function fireFlowNumber(flow: number, format: Format): string {
  const shown = format.value("flow", flow);
  const decimals = shown < 100 && shown > 0 ? 1 : 0;
  return formatNumber(roundedDown(shown, decimals), decimals);
}

/** "20 psi": a limit of a problem file, in the units on show. */
export function limitText(pressure: number, { units }: ProblemFile, format: Format): string {
  const shown = format.value("pressure", pressure * PRESSURE_UNITS[units.pressure]);
  return `${Number(shown.toFixed(2))} ${format.unit("pressure")}`;
}

export function limitedByText({ id, limitedBy }: Hydrant): string {
  if (!limitedBy) return "";
  if (limitedBy.kind === "link") return `pipe ${limitedBy.id}`;
  return limitedBy.id === id ? "its own pressure" : limitedBy.id;
}

/** "Delivers 640 gpm at 20 psi; limited by J-219." */
function hydrantText(hydrant: Hydrant, file: ProblemFile, loading: LoadingFile, format: Format): string {
  const { id, available, limitedBy } = hydrant;
  const { minPressure, minPressureAt = {} } = { ...file.limits, ...loading.limits };
  const node = limitedBy?.id ?? id;
  const general = Object.hasOwn(minPressureAt, node) ? minPressureAt[node] : minPressure;
  const minimum = node === id ? (loading.fireFlow?.residual ?? general) : general;
  const at = minimum === undefined || limitedBy?.kind === "link" ? "" : ` at ${limitText(minimum, file, format)}`;
  const flow = available > 0 ? `${fireFlowNumber(available, format)} ${format.unit("flow")}` : "nothing";
  return limitedBy ? `Delivers ${flow}${at}; limited by ${limitedByText(hydrant)}.` : `Delivers over ${flow}${at}.`;
}

/** "Fire at J-12" or "P-3 out". */
export function caseTitle(one: Hydrant | Outage): string {
  return "id" in one ? `Fire at ${one.id}` : `${listed(one.links, 3)} out`;
}

/** A clause for each of a case's warnings. */
export function warningTexts(one: Hydrant | Outage): string[] {
  return tellingWarnings(one).map((code) =>
    code === "snapshot-differs" ? "a rule is already true, but has not acted in this snapshot" : WARNINGS[code].text,
  );
}

export function caseText(one: Hydrant | Outage, file: ProblemFile, loading: LoadingFile, format: Format): string {
  const outcome = "id" in one ? hydrantText(one, file, loading, format) : outageText(one, format);
  return [outcome, ...warningTexts(one).map((text) => `${capitalised(text)}.`)].join(" ");
}

/** The junctions that have no water in an outage, whether or not a way to a source is left. */
export function withoutWater({ cutOff, unsupplied }: Outage): string[] {
  return [...cutOff, ...unsupplied];
}

function outageText({ cutOff, demandLost, unsupplied, broken, passes }: Outage, format: Format): string {
  const lost =
    demandLost > 0 ? `, which ${cutOff.length > 1 ? "draw" : "draws"} ${format.text("flow", demandLost)}` : "";
  const fault = unsupplied.length
    ? `The other mains cannot supply ${formatCount(unsupplied.length, "junction")}: ${listed(unsupplied, 3)}.`
    : broken
      ? `It leaves ${LIMITS[broken.limit].element} ${broken.id} ${LIMITS[broken.limit].phrase}.`
      : !passes && "It breaks a limit, or does not balance.";
  const cuts = cutOff.length
    ? `Closing it cuts off ${listed(cutOff, 3)}${lost}.`
    : !fault && "Closing it cuts nobody off.";
  return [cuts, fault].filter(Boolean).join(" ");
}

/** "212 of 536 hydrants fail", or how far the count has come. */
export function sweepText(sweep: SweepProgress, loading: LoadingFile): string {
  const { total, solved, failing, done, hydrants, outages, failingAnyway } = sweep;
  const noun = loading.fireFlow ? "hydrant" : "outage";
  if (!solved) return done ? `No ${noun}s` : `Solving the ${noun}s…`;
  if (!done)
    return `${formatNumber(failing)} of the first ${formatNumber(solved)} fail, of ${formatCount(total, noun)}`;
  const verdict = failing
    ? `${formatNumber(failing)} of ${formatCount(total, noun)} ${failing === 1 ? "fails" : "fail"}`
    : total === 1
      ? `The ${noun} passes`
      : `All ${formatCount(total, noun)} pass`;
  const cutting = outages.filter(({ demandLost }) => demandLost > 0).length;
  const warned = [...hydrants, ...outages].filter((one) => one.passes && one.warnings.length).length;
  return [
    verdict,
    failingAnyway.length > 0 &&
      `${listed(failingAnyway, 3)} ${failingAnyway.length > 1 ? "fail" : "fails"} even with no ${loading.fireFlow ? "fire" : "outage"}`,
    cutting > 0 && `${formatNumber(cutting)} ${cutting === 1 ? "cuts" : "cut"} customers off`,
    warned > 0 && `${formatNumber(warned)} ${warned === 1 ? "passes" : "pass"} with a warning`,
  ]
    .filter(Boolean)
    .join("; ");
}
