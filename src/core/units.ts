const FOOT = 0.3048;
const CUBIC_FOOT = FOOT ** 3;
// EPANET's rounded factors, so that pressures and flows agree with what it prints.
const PSI = FOOT / 0.4333;

/** Metres in one unit. */
export const DIAMETER_UNITS = { mm: 0.001, in: 0.0254 } as const;
export const LENGTH_UNITS = { m: 1, km: 1000, ft: FOOT } as const;
/** Metres of water in one unit. */
export const PRESSURE_UNITS = { m: 1, ft: FOOT, psi: PSI, kPa: PSI / 6.895, bar: PSI / 0.068948 } as const;
/** Metres a second in one unit. */
export const VELOCITY_UNITS = { "m/s": 1, "ft/s": FOOT } as const;
/** Cubic metres a second in one unit, in the order of EPANET's codes. */
export const FLOW_UNITS = {
  CFS: CUBIC_FOOT,
  GPM: CUBIC_FOOT / 448.831,
  MGD: CUBIC_FOOT / 0.64632,
  IMGD: CUBIC_FOOT / 0.5382,
  AFD: CUBIC_FOOT / 1.9837,
  LPS: CUBIC_FOOT / 28.317,
  LPM: CUBIC_FOOT / 1699,
  MLD: CUBIC_FOOT / 2.4466,
  CMH: CUBIC_FOOT / 101.94,
  CMD: CUBIC_FOOT / 2446.6,
  CMS: CUBIC_FOOT / 0.028317,
} as const;

export type DiameterUnit = keyof typeof DIAMETER_UNITS;
export type LengthUnit = keyof typeof LENGTH_UNITS;
export type PressureUnit = keyof typeof PRESSURE_UNITS;
export type VelocityUnit = keyof typeof VELOCITY_UNITS;
export type FlowUnit = keyof typeof FLOW_UNITS;

const US_FLOW_UNITS: readonly FlowUnit[] = ["CFS", "GPM", "MGD", "IMGD", "AFD"];

/** The system that a problem is shown in, which goes by its unit of pressure. */
export function systemOf({ pressure }: Pick<ProblemUnits, "pressure">): "si" | "us" {
  return pressure === "psi" || pressure === "ft" ? "us" : "si";
}

export function isUsCustomary(flowUnit: FlowUnit): boolean {
  return US_FLOW_UNITS.includes(flowUnit);
}

/** What one unit of an .inp file is worth in SI. The flow unit decides the others. */
export interface FileScale {
  length: number;
  diameter: number;
  flow: number;
}

export function fileScale(flowUnit: FlowUnit): FileScale {
  const us = isUsCustomary(flowUnit);
  return { length: us ? FOOT : 1, diameter: DIAMETER_UNITS[us ? "in" : "mm"], flow: FLOW_UNITS[flowUnit] };
}

/** The units of a problem file, and of its results. */
export interface ProblemUnits {
  diameter: DiameterUnit;
  length: LengthUnit;
  pressure: PressureUnit;
  velocity: VelocityUnit;
  flow: FlowUnit;
}

/** The units in force: a problem file's, and for those that it leaves out, its network's. */
export function unitsOf(
  { units }: { units: Omit<ProblemUnits, "velocity" | "flow"> & Partial<ProblemUnits> },
  { flowUnit }: { flowUnit: FlowUnit },
): ProblemUnits {
  const velocity = units.velocity ?? (isUsCustomary(flowUnit) ? "ft/s" : "m/s");
  return { ...units, velocity, flow: units.flow ?? flowUnit };
}

/** Of elevations and levels. */
export function heightUnit({ length }: Pick<ProblemUnits, "length">): "m" | "ft" {
  return length === "ft" ? "ft" : "m";
}
