import { convertUnits } from "../../../../core/problem/edits/convert-units";
import type { ProblemFile } from "../../../../core/problem/schema";
import { systemOf, type ProblemUnits } from "../../../../core/units";
import type { UnitSystem } from "../../../quantities";

const USUAL_UNITS: Record<UnitSystem, ProblemUnits> = {
  si: { diameter: "mm", length: "m", pressure: "m", velocity: "m/s", flow: "LPS" },
  us: { diameter: "in", length: "ft", pressure: "psi", velocity: "ft/s", flow: "GPM" },
};

/** The units for texts: the problem's own, unless the SI/US switch is on the other system. */
export function shownUnits(own: ProblemUnits, system: UnitSystem): ProblemUnits {
  return systemOf(own) === system ? own : USUAL_UNITS[system];
}

/** The same problem in other units, so that what is said of it comes in those. */
export function restated(file: ProblemFile, own: ProblemUnits, shown: ProblemUnits): ProblemFile {
  if (own === shown) return file;
  const copy = structuredClone(file);
  convertUnits(copy, own, shown);
  return copy;
}
