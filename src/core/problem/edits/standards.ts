import { PRESSURE_UNITS, type PressureUnit } from "../../units";
import type { ProblemFile } from "../schema";
import { isSimulated } from "./timing";

export interface LimitPreset {
  id: string;
  name: string;
  /** Where the figures are from. Local rules may be stricter. */
  source: string;
  /** In psi, as the sources give them: the least pressure in normal service, and during a fire. */
  minPressure: number;
  firePressure: number;
}

export const LIMIT_PRESETS: LimitPreset[] = [
  {
    id: "ten-states",
    name: "Ten States Standards",
    source: "Recommended Standards for Water Works, Great Lakes–Upper Mississippi River Board",
    minPressure: 35,
    firePressure: 20,
  },
  {
    id: "texas",
    name: "Texas",
    source: "30 Texas Administrative Code § 290.45(a)(2)",
    minPressure: 35,
    firePressure: 20,
  },
  {
    id: "washington",
    name: "Washington State",
    source: "Washington Administrative Code 246-290-230(5) and (6)",
    minPressure: 30,
    firePressure: 20,
  },
];

/** A preset's pressures in a problem's unit, rounded up so that they are never less than the source asks. */
export function presetLimits(
  preset: LimitPreset,
  unit: PressureUnit,
): Pick<LimitPreset, "minPressure" | "firePressure"> {
  const convert = (psi: number): number =>
    Math.ceil((100 * psi * PRESSURE_UNITS.psi) / PRESSURE_UNITS[unit] - 1e-6) / 100;
  return { minPressure: convert(preset.minPressure), firePressure: convert(preset.firePressure) };
}

/** Sets the minimum pressure in service, and the lower one in fires. */
export function applyStandard(file: ProblemFile, preset: LimitPreset): void {
  const { minPressure, firePressure } = presetLimits(preset, file.units.pressure);
  const loadings = file.loadings ?? [];
  file.limits.minPressure = minPressure;
  for (const loading of loadings) {
    // An extra demand with a minimum of its own is usually one fire. It might be a new estate, so it is only raised.
    const isLowFire = loading.extraDemandAt && (loading.limits?.minPressure ?? Infinity) < firePressure;
    if (loading.fireFlow || isLowFire) loading.limits = { ...loading.limits, minPressure: firePressure };
  }
  // The minimum in service would be checked nowhere if every loading were a fire.
  if (loadings.length && loadings.every(({ fireFlow }) => fireFlow)) {
    const [{ time, demandMultiplier }] = loadings;
    const state = isSimulated(loadings[0]) ? "simulated" : undefined;
    loadings.unshift({ name: "No fire", time, state, demandMultiplier });
  }
}
