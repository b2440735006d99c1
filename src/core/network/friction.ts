import type { NetworkOutline } from "./network";
import { fileScale } from "../units";

// Estimates for ordering options and steering searches. No reported figure comes from here.

const GRAVITY = 9.81;
const VISCOSITY = 1.022e-6;
const TYPICAL_VELOCITY = 1;
const TURBULENT_REYNOLDS = 4000;

/** 8 / (g π²): turns a loss coefficient and a diameter into a resistance. */
export const VELOCITY_HEAD = 0.08263;

export type FrictionLaw = Pick<NetworkOutline, "headloss" | "flowUnit">;

export function flowExponent(law: FrictionLaw): number {
  return law.headloss === "H-W" ? 1.852 : 2;
}

/** Metres, from a Darcy-Weisbach roughness in the file's millimetres or millifeet. */
export function roughnessHeight(law: FrictionLaw, roughness: number): number {
  return (roughness * fileScale(law.flowUnit).length) / 1000;
}

/** Swamee and Jain (1976), with slower flows taken as just turbulent. */
export function darcyFactor(diameter: number, height: number, flow: number): number {
  const reynolds = Math.max(TURBULENT_REYNOLDS, (4 * flow) / (Math.PI * diameter * VISCOSITY));
  const logarithm = Math.log10(Math.min(0.5, height / (3.7 * diameter)) + 5.74 * Math.exp(-0.9 * Math.log(reynolds)));
  return 0.25 / (logarithm * logarithm);
}

/**
 * r in `head loss per metre = r × flow ^ flowExponent`, in SI, with roughness in the file's unit.
 * Darcy-Weisbach's friction factor is taken at one typical velocity.
 */
export function resistancePerMetre(law: FrictionLaw, diameter: number, roughness: number): number {
  switch (law.headloss) {
    case "H-W":
      return 10.667 / (roughness ** 1.852 * diameter ** 4.871);
    case "C-M":
      return (10.294 * roughness ** 2) / diameter ** 5.333;
    case "D-W": {
      const flow = (TYPICAL_VELOCITY * Math.PI * diameter ** 2) / 4;
      const factor = darcyFactor(diameter, roughnessHeight(law, roughness), flow);
      return (8 * factor) / (GRAVITY * Math.PI ** 2 * diameter ** 5);
    }
  }
}

/** The flow that a pipe carries at a unit hydraulic gradient. Conveyances in parallel add up. */
export function conveyance(law: FrictionLaw, diameter: number, roughness: number): number {
  return resistancePerMetre(law, diameter, roughness) ** (-1 / flowExponent(law));
}
