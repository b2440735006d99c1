import { flowUnitText } from "../../core/format/wording";
import type { LoadingFile } from "../../core/problem/schema";
import type { ProblemUnits } from "../../core/units";
import { formatCount } from "../quantities";

export { unitsOf } from "../../core/units";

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
