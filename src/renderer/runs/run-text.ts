import { ALGORITHM_NAMES } from "../../core/compare/search-settings";
import { choiceText } from "../../core/problem/choice-text";
import type { NetworkOutline } from "../../core/network/network";
import type { Choice } from "../../core/problem/schema";
import { DIAMETER_UNITS, type DiameterUnit } from "../../core/units";
import type { RunStatus, RunSummary } from "../../study/runs/run";
import type { Format } from "../format";
import { formatMoney } from "../quantities";

export const STATUS_NAMES: Record<RunStatus, string> = {
  queued: "Queued",
  running: "Running",
  paused: "Paused",
  stopped: "Stopped",
  interrupted: "Interrupted",
  failed: "Failed",
  finished: "Finished",
};

export const ENGINE_NAMES = { kernel: "Fast solver", epanet: "EPANET" };

export function isUnderWay({ status }: RunSummary): boolean {
  return status === "queued" || status === "running";
}

export function hasDesigns(run: RunSummary): boolean {
  return !isUnderWay(run) && Boolean(run.figures.designs);
}

/** It ended with no time to keep its designs, which are still in its checkpoint. */
export function wasKilled(run: RunSummary): boolean {
  return run.status === "interrupted" && run.figures.evaluations > 0 && !hasDesigns(run);
}

/** What a run found, in a few words; empty while it has no result. */
export function outcomeText(run: RunSummary): string {
  if (!hasDesigns(run)) return "";
  const { cheapestFeasible, currency } = run.figures;
  return typeof cheapestFeasible === "number" ? formatMoney(cheapestFeasible, currency) : "None feasible";
}

/** What sets a run's search apart from the usual one, if anything does. */
export function methodText({ figures: { objective, algorithm } }: RunSummary): string {
  if (objective === "resilience") return "Resilience";
  return algorithm === "es" ? "ES" : algorithm === "nsga2" || algorithm === "spea2" ? ALGORITHM_NAMES[algorithm] : "";
}

/** A shortfall too small for the usual decimals must not read as none. */
export function deficitText(metres: number, format: Format): string {
  const tiny = metres > 0 && format.value("pressure", metres) < 0.005;
  return tiny ? `< 0.01 ${format.unit("pressure")}` : format.text("pressure", metres);
}

/** How a junction stands against its minimum. Below zero pressure, the shortfall that EPANET computes means nothing. */
export function marginText(margin: number, pressure: number, format: Format): string {
  if (margin >= 0) return `${format.text("pressure", margin)} to spare`;
  return pressure < 0 ? "cannot be supplied" : `${deficitText(-margin, format)} short`;
}

export function signed(value: number, text: (size: number) => string): string {
  return `${value < 0 ? "−" : "+"}${text(Math.abs(value))}`;
}

/** A choice in the units on show. */
export function choiceLabel(choice: Choice, unit: DiameterUnit, format: Format): string {
  if (typeof choice === "string") return choiceText(choice, unit);
  const size = format.text("diameter", (typeof choice === "number" ? choice : choice.duplicate) * DIAMETER_UNITS[unit]);
  return typeof choice === "number" ? size : `Duplicate ${size}`;
}

/** Room for a network's longer IDs in a table. */
export function idColumnPixels({ links }: NetworkOutline): number {
  const longest = links.reduce((most, { id }) => Math.max(most, id.length), 0);
  return Math.max(56, Math.min(130, 20 + 7 * longest));
}

/** "18:00", from seconds. */
export function clockText(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
}
