// Head-loss coefficients in SI. They are worked out in feet first, with EPANET's rounded constants, to match it.

import type { Network, NetworkLink } from "../../network/network";
import { fileScale, FLOW_UNITS, LENGTH_UNITS } from "../../units";
import { CLOSED_LOSS } from "./assembly/layout";

/** The loss at flow q is (resistance·friction(q) + minorLoss·|q| + linearLoss)·q. */
export interface Coefficients {
  resistance: number;
  minorLoss: number;
  linearLoss: number;
  /** Of a unit flow. */
  reynolds: number;
  /** Over 3.7 diameters. */
  roughness: number;
  /** In an element, `velocityPerFlow`: what the limits on pipes make of it. */
  inverseArea: number;
}

export interface PipeState {
  /** Metres; 0 for what is not built. */
  diameter: number;
  roughness: number;
  open: boolean;
}

const FOOT = LENGTH_UNITS.ft;
const GRAVITY = 32.2;
const WATER_VISCOSITY = 1.1e-5 * FOOT ** 2;
const OPEN_VALVE_LOSS = 1e-6 / FOOT ** 2;
/** Keeps the gradient of a pipe with no flow above zero. It costs a nanometre at 1 m³/s. */
const LEAST_LINEAR_LOSS = 1e-9;
/** Metres. Benchmarks stand such a thread in for a missing pipe. It passes less than a closed pipe leaks. */
const THREAD_DIAMETER = 2e-5;

export const NO_LOSS: Coefficients = {
  resistance: 0,
  minorLoss: 0,
  linearLoss: LEAST_LINEAR_LOSS,
  reynolds: 1e18,
  roughness: 1e-3,
  inverseArea: 0,
};
export const CLOSED_LINK: Coefficients = { ...NO_LOSS, linearLoss: CLOSED_LOSS };

function toSi(coefficient: number, flowExponent: number): number {
  return (coefficient * FOOT) / FLOW_UNITS.CFS ** flowExponent;
}

function minorLossOf(coefficient: number, diameter: number): number {
  return toSi((0.02517 * coefficient) / (diameter / FOOT) ** 4, 2);
}

function resistanceOf(formula: Network["headloss"], metres: number, state: PipeState): number {
  const [length, diameter] = [metres / FOOT, state.diameter / FOOT];
  const area = (Math.PI * diameter ** 2) / 4;
  switch (formula) {
    case "H-W":
      return toSi((4.727 * length) / state.roughness ** 1.852 / diameter ** 4.871, 1.852);
    case "D-W":
      return toSi(length / (2 * GRAVITY * diameter * area ** 2), 2);
    case "C-M":
      return toSi((state.roughness / (1.49 * area)) ** 2 * (diameter / 4) ** -1.333 * length, 2);
  }
}

export function pipeCoefficients(
  network: Network,
  pipe: Pick<NetworkLink, "length" | "minorLoss">,
  state: PipeState,
  viscosity: number,
): Coefficients {
  const { diameter, roughness, open } = state;
  if (!open || diameter < THREAD_DIAMETER) return CLOSED_LINK;
  const inverseArea = 4 / (Math.PI * diameter ** 2);
  return {
    resistance: resistanceOf(network.headloss, pipe.length, state),
    minorLoss: minorLossOf(pipe.minorLoss, diameter),
    linearLoss: LEAST_LINEAR_LOSS,
    reynolds: (inverseArea * diameter) / (viscosity * WATER_VISCOSITY),
    roughness: (roughness * fileScale(network.flowUnit).length) / 1000 / (3.7 * diameter),
    inverseArea,
  };
}

export function valveCoefficients(diameter: number, lossCoefficient: number): Coefficients {
  if (lossCoefficient > 0) return { ...NO_LOSS, minorLoss: minorLossOf(lossCoefficient, diameter) };
  return { ...NO_LOSS, linearLoss: OPEN_VALVE_LOSS };
}
