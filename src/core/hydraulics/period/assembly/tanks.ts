// Tanks and reservoirs, by their index among the sources.

import { flowThrough } from "../../kernel/assembly/devices";
import { CLOSED } from "../../kernel/assembly/layout";
import { deviceStatus, head, segmentFlow } from "../../kernel/assembly/model";
import { xAt, yAt } from "./curves";
import {
  deviceFrom,
  deviceTo,
  junctionCount,
  linksEnd,
  multiplier,
  sourceBaseHead,
  sourceCount,
  sourceInflow,
  sourcePattern,
  tankArea,
  tankCurve,
  tankMaxVolume,
  tankMinVolume,
  tankOverflows,
  tankVolume,
} from "./model";

/** m³/s: EPANET's 10⁻⁶ ft³/s. */
export const STILL: f64 = 2.8317e-8;

export function isFull(tank: i32): bool {
  return tankArea[tank] > 0 && tankVolume[tank] >= tankMaxVolume[tank] && !tankOverflows[tank];
}

export function isEmpty(tank: i32): bool {
  return tankArea[tank] > 0 && tankVolume[tank] <= tankMinVolume[tank];
}

export function volumeAt(tank: i32, grade: f64): f64 {
  if (tankCurve[tank]) return yAt(tankCurve[tank], grade);
  return tankMinVolume[tank] + (grade - sourceBaseHead[tank]) * tankArea[tank];
}

function headOf(source: i32): f64 {
  if (tankArea[source] === 0) return sourceBaseHead[source] * multiplier[sourcePattern[source]];
  if (tankCurve[source]) return xAt(tankCurve[source], tankVolume[source]);
  return sourceBaseHead[source] + (tankVolume[source] - tankMinVolume[source]) / tankArea[source];
}

export function findSourceHeads(): void {
  for (let source = 0; source < sourceCount; source++) head[junctionCount + source] = headOf(source);
}

/** Every link that touches a source is a device. What closed ones leak does not count. */
export function findSourceInflows(): void {
  for (let source = 0; source < sourceCount; source++) sourceInflow[source] = 0;
  for (let device = 0; device < linksEnd; device++) {
    const from = deviceFrom[device] - junctionCount;
    const to = deviceTo[device] - junctionCount;
    if ((from < 0 && to < 0) || deviceStatus[device] <= CLOSED) continue;
    const flow = flowThrough(device, segmentFlow);
    if (from >= 0) sourceInflow[from] -= flow;
    if (to >= 0) sourceInflow[to] += flow;
  }
}

/** `step`, or the whole seconds until the tank holds `volume`, if that is sooner. */
export function cutAtVolume(step: i32, tank: i32, volume: f64): i32 {
  const seconds = floor((volume - tankVolume[tank]) / sourceInflow[tank] + 0.5);
  return seconds > 0 && seconds < step ? <i32>seconds : step;
}

export function cutAtFullOrEmpty(step: i32): i32 {
  for (let tank = 0; tank < sourceCount; tank++) {
    const inflow = sourceInflow[tank];
    if (tankArea[tank] === 0 || abs(inflow) <= STILL) continue;
    step = cutAtVolume(step, tank, inflow > 0 ? tankMaxVolume[tank] : tankMinVolume[tank]);
  }
  return step;
}

/** As in EPANET, a tank that is a second from full is full, and one is empty once it has been so for a second. */
export function fillTanks(seconds: i32): void {
  for (let tank = 0; tank < sourceCount; tank++) {
    if (tankArea[tank] === 0) continue;
    const inflow = sourceInflow[tank];
    let volume = tankVolume[tank] + inflow * seconds;
    if (volume + inflow >= tankMaxVolume[tank]) volume = tankMaxVolume[tank];
    else if (volume - inflow <= tankMinVolume[tank]) volume = tankMinVolume[tank];
    tankVolume[tank] = volume;
  }
}
