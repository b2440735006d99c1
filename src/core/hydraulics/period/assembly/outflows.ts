// Pressure-driven demands, emitters and leaks. Each is a link to its junction from a source whose head is 0.
// The forest carries a pressure-driven demand in full, and its link brings back what is not delivered.
// A tangent's point is the outflow over its scale.

import { addLoss, flowThrough } from "../../kernel/assembly/devices";
import { CLOSED_LOSS } from "../../kernel/assembly/layout";
import { deviceCount, deviceKind, segmentFlow } from "../../kernel/assembly/model";
import { NOT_BUILT_LOSS, PRESSURE_DRIVEN_DEMAND, TWO_WAY_OUTFLOW } from "./layout";
import {
  delivered,
  demand,
  deviceDatum,
  deviceTo,
  junctionCount,
  linksEnd,
  outflowExponent,
  outflowRange,
  outflowScale,
  tangentLoss,
  tangentPoint,
  tangentSlope,
} from "./model";

/** EPANET keeps an outflow within its bounds by a loss of 10⁹ ft for each ft³/s beyond them. */
const BARRIER: f64 = 10 * CLOSED_LOSS;
/** Of a demand. Longer steps could swing from one bound to the other for ever. */
const LONGEST_STEP: f64 = 0.4;
const LEAST_POINT: f64 = 1e-9;

function isDemand(device: i32): bool {
  return deviceKind[device] === PRESSURE_DRIVEN_DEMAND;
}

/** Not above 0 for a demand that does not depend on the pressure just now. */
function scaleOf(device: i32): f64 {
  return isDemand(device) ? demand[deviceTo[device]] : outflowScale[device];
}

function outflowOf(device: i32): f64 {
  return (isDemand(device) ? demand[deviceTo[device]] : 0) - flowThrough(device, segmentFlow);
}

function isDry(device: i32, point: f64): bool {
  return point <= 0 && deviceKind[device] !== TWO_WAY_OUTFLOW;
}

function isFull(device: i32, point: f64): bool {
  return point >= 1 && isDemand(device);
}

function signedPower(base: f64, exponent: f64): f64 {
  return exponent === 2 ? base * abs(base) : copysign(Math.pow(abs(base), exponent), base);
}

/** What the tangent gives at the present outflow. */
function tangentPressure(device: i32): f64 {
  const point = tangentPoint[device];
  if (isDry(device, point)) return BARRIER * outflowOf(device);
  if (isFull(device, point)) return outflowRange[device] - BARRIER * flowThrough(device, segmentFlow);
  return tangentLoss[device] + tangentSlope[device] * (outflowOf(device) - point * scaleOf(device));
}

/** From the last step's outflow, or from its pressure where Newton's method would be slow or overshoot on the outflow. */
function nextPoint(device: i32): f64 {
  const before = tangentPoint[device];
  const exponent = outflowExponent[device];
  let point = outflowOf(device) / scaleOf(device);
  if (isDry(device, before) || (exponent < 1 && !isFull(device, before))) {
    point = signedPower(tangentPressure(device) / outflowRange[device], 1 / exponent);
  }
  if (!isDemand(device)) return point;
  return min(1, max(0, min(before + LONGEST_STEP, max(before - LONGEST_STEP, point))));
}

export function evaluateOutflows(): void {
  for (let device = linksEnd; device < deviceCount; device++) {
    const scale = scaleOf(device);
    if (scale <= 0) {
      addLoss(device, NOT_BUILT_LOSS * flowThrough(device, segmentFlow), NOT_BUILT_LOSS);
      continue;
    }
    let point = nextPoint(device);
    let slope = BARRIER;
    if (!isDry(device, point) && !isFull(device, point)) {
      point = copysign(max(abs(point), LEAST_POINT), point);
      tangentLoss[device] = outflowRange[device] * signedPower(point, outflowExponent[device]);
      slope = (outflowExponent[device] * tangentLoss[device]) / (point * scale);
    }
    tangentPoint[device] = point;
    tangentSlope[device] = slope;
    addLoss(device, -deviceDatum[device] - tangentPressure(device), slope);
  }
}

/** Metres by which the tangents behind the last step misstate the outflows' pressures, in all. */
export function outflowError(): f64 {
  let error: f64 = 0;
  for (let device = linksEnd; device < deviceCount; device++) {
    const scale = scaleOf(device);
    if (scale <= 0) continue;
    const before = tangentPoint[device];
    const after = outflowOf(device) / scale;
    const range = outflowRange[device];
    const pressure = tangentPressure(device);
    if (isDry(device, before)) error += max(0, pressure);
    else if (isFull(device, before)) error += max(0, range - pressure);
    else if (isDry(device, after)) error += abs(pressure) - BARRIER * after * scale;
    else if (isFull(device, after)) error += abs(range - pressure) + BARRIER * (after - 1) * scale;
    else error += abs(range * signedPower(after, outflowExponent[device]) - pressure);
  }
  return error;
}

export function findDelivered(): void {
  if (linksEnd === deviceCount) return;
  delivered.copy(demand, junctionCount);
  for (let device = linksEnd; device < deviceCount; device++) {
    delivered[deviceTo[device]] -= flowThrough(device, segmentFlow);
  }
}
