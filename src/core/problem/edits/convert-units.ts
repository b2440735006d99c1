import type { ProblemUnits } from "../problem";
import type { LimitsFile, ProblemFile } from "../schema";
import { DIAMETER_UNITS, FLOW_UNITS, heightUnit, LENGTH_UNITS, PRESSURE_UNITS, VELOCITY_UNITS } from "../../units";

export const UNIT_TABLES: Record<keyof ProblemUnits, Record<string, number>> = {
  diameter: DIAMETER_UNITS,
  length: LENGTH_UNITS,
  pressure: PRESSURE_UNITS,
  velocity: VELOCITY_UNITS,
  flow: FLOW_UNITS,
};

/** Restates a problem in other units, so that it still means the same. */
export function convertUnits(file: ProblemFile, from: ProblemUnits, to: ProblemUnits): void {
  const factor = (kind: keyof ProblemUnits): number => UNIT_TABLES[kind][from[kind]] / UNIT_TABLES[kind][to[kind]];
  const scale = (holder: object | undefined, by: number, keys = Object.keys(holder ?? {})): void => {
    const numbers = holder as Record<string, number | undefined> | undefined;
    for (const key of by === 1 ? [] : keys) {
      if (numbers?.[key] !== undefined) numbers[key] = Number((numbers[key] * by).toPrecision(7));
    }
  };
  const scaleLimits = (limits: LimitsFile | undefined): void => {
    scale(limits, factor("pressure"), ["minPressure", "maxPressure", "minPressureElsewhere", "margin"]);
    scale(limits, factor("flow"), ["mostCutOff"]);
    scale(limits, factor("velocity"), ["maxVelocity"]);
    scale(limits?.minPressureAt, factor("pressure"));
    scale(limits?.maxPressureAt, factor("pressure"));
  };
  for (const size of Object.values(file.catalogues).flat()) {
    scale(size, factor("diameter"), ["diameter"]);
    scale(size, 1 / factor("length"), ["cost"]);
  }
  for (const { reline } of file.decisions) scale(reline, 1 / factor("length"), ["cost"]);
  for (const route of file.newPipes ?? []) scale(route, factor("length"), ["length"]);
  for (const node of file.newNodes ?? []) {
    scale(node, LENGTH_UNITS[heightUnit(from)] / LENGTH_UNITS[heightUnit(to)], ["elevation"]);
    scale(node, factor("flow"), ["demand"]);
  }
  scaleLimits(file.limits);
  for (const loading of file.loadings ?? []) {
    scale(loading.demandAt, factor("flow"));
    scale(loading.extraDemandAt, factor("flow"));
    scale(loading.fireFlow, factor("flow"), ["flow"]);
    scale(loading.fireFlow, factor("pressure"), ["residual"]);
    scale(loading.fireFlow?.flowAt, factor("flow"));
    scaleLimits(loading.limits);
  }
  file.units = to;
}
