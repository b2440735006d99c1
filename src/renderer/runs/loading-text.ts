import { flowUnitText } from "../../core/format/wording";
import type { NetworkOutline } from "../../core/network/network";
import type { LoadingFile, ProblemFile } from "../../core/problem/schema";
import { isUsCustomary, type ProblemUnits } from "../../core/units";
import { formatCount } from "../quantities";

export function unitsOf({ units }: ProblemFile, { flowUnit }: NetworkOutline): ProblemUnits {
  const velocity = units.velocity ?? (isUsCustomary(flowUnit) ? "ft/s" : "m/s");
  return { ...units, velocity, flow: units.flow ?? flowUnit };
}

/** A form's flow unit, spelt as on the map beside it. */
export function flowLabel({ flow }: ProblemUnits): string {
  return flowUnitText(flow);
}

export function firesText({ flow, hydrants }: NonNullable<LoadingFile["fireFlow"]>, units: ProblemUnits): string {
  return `${flow} ${flowLabel(units)} at ${hydrants === "all" ? "every junction" : formatCount(hydrants.length, "hydrant")}`;
}

export function outagesText({ links }: NonNullable<LoadingFile["outages"]>): string {
  return links === "all" ? "Every pipe in turn" : formatCount(links.length, "outage");
}
