import ductileMetric from "../../../resources/catalogues/ductile-iron-metric.json";
import ductileUs from "../../../resources/catalogues/ductile-iron-us.json";
import polyethylene from "../../../resources/catalogues/polyethylene-metric.json";
import pvcUs from "../../../resources/catalogues/pvc-us.json";
import { InputError } from "../issues";
import type { HeadlossFormula } from "../network/network";
import type { ProblemUnits } from "./problem";
import type { CatalogueSize } from "./schema";
import { DIAMETER_UNITS, isUsCustomary, LENGTH_UNITS, type FlowUnit } from "../units";

type Units = Pick<ProblemUnits, "diameter" | "length">;

const STARTERS = [ductileMetric, polyethylene, ductileUs, pvcUs];

export const STARTER_CATALOGUES = STARTERS.map(({ id, name, note }) => ({ id, name, note }));

/** A starter catalogue in a problem's units. The network's flow unit decides that of a Darcy-Weisbach roughness. */
export function starterSizes(
  id: string,
  units: Units,
  headloss: HeadlossFormula,
  flowUnit?: FlowUnit,
): CatalogueSize[] {
  const starter = STARTERS.find((candidate) => candidate.id === id);
  if (!starter) {
    const ids = STARTERS.map((candidate) => candidate.id).join(", ");
    throw InputError.of("catalogue-unknown", `There is no starter catalogue "${id}". Choose from ${ids}.`);
  }
  const own = starter.units as Units;
  const rounded = (value: number): number => Number(value.toPrecision(5));
  const inMillifeet = headloss === "D-W" && (flowUnit ? isUsCustomary(flowUnit) : units.diameter === "in");
  const roughness = rounded(starter.roughness[headloss] / (inMillifeet ? LENGTH_UNITS.ft : 1));
  return starter.sizes.map(({ diameter, cost }) => ({
    diameter: rounded((diameter * DIAMETER_UNITS[own.diameter]) / DIAMETER_UNITS[units.diameter]),
    cost: rounded((cost * LENGTH_UNITS[units.length]) / LENGTH_UNITS[own.length]),
    roughness,
  }));
}
