// Pumps, check valves and control valves. Each adds its loss to that of the pipe in its place.

import { Floats } from "./arrays";
import {
  ACTIVE,
  BASE_FLOW,
  CLOSED,
  CLOSED_LOSS,
  CONSTANT_POWER_PUMP,
  FLOW,
  GRADIENT,
  FCV,
  LINEAR_LOSS,
  LOSS,
  OPEN,
  PRESSURE_VALVE,
} from "./layout";
import {
  deviceCount,
  deviceKind,
  deviceNumbers,
  deviceNumberStarts,
  devicePlace,
  deviceSegment,
  deviceSign,
  deviceStatus,
  evaluatedFlow,
  pressureValveCount,
  rows,
  segmentFlow,
  segmentGradient,
  segmentLoss,
  throttle,
} from "./model";
import { HIGHEST_POWERED_GAIN, pumpGain, pumpSlope } from "./pumps";

export function numbersOf(device: i32): Floats {
  return deviceNumbers.from(deviceNumberStarts[device]);
}

export function flowThrough(device: i32, added: Floats): f64 {
  return deviceSign[device] * (load<f64>(rows + devicePlace[device], BASE_FLOW) + added[deviceSegment[device]]);
}

export function lossAcross(device: i32): f64 {
  return deviceSign[device] * load<f64>(rows + devicePlace[device], LOSS);
}

function isRunningPump(device: i32): bool {
  return deviceKind[device] > PRESSURE_VALVE && deviceStatus[device] === OPEN;
}

export function addLoss(device: i32, loss: f64, gradient: f64): void {
  const pipe = rows + devicePlace[device];
  const segment = deviceSegment[device];
  const signedLoss = deviceSign[device] * loss;
  store<f64>(pipe, load<f64>(pipe, LOSS) + signedLoss, LOSS);
  store<f64>(pipe, load<f64>(pipe, GRADIENT) + gradient, GRADIENT);
  segmentLoss[segment] += signedLoss;
  segmentGradient[segment] += gradient;
}

export function evaluateDevices(): void {
  for (let device = 0; device < deviceCount; device++) {
    if (deviceStatus[device] === CLOSED) {
      // A pipe that the design has closed already leaks no less for being closed twice.
      const blockage = CLOSED_LOSS - load<f64>(rows + devicePlace[device], LINEAR_LOSS);
      addLoss(device, blockage * flowThrough(device, segmentFlow), blockage);
    } else if (deviceStatus[device] === ACTIVE && deviceKind[device] === FCV) {
      // As in EPANET, what passes beyond the setting is the leak of a closed link.
      addLoss(device, CLOSED_LOSS * (flowThrough(device, segmentFlow) - numbersOf(device)[0]), CLOSED_LOSS);
    } else if (deviceStatus[device] === ACTIVE) {
      addLoss(device, throttle[device], 0);
    } else if (isRunningPump(device)) {
      const gain = pumpGain(deviceKind[device], numbersOf(device), flowThrough(device, segmentFlow));
      addLoss(device, -gain, pumpSlope);
    }
  }
}

/** Metres by which the tangents behind the last step misstate the pumps' gains, in all. */
export function pumpError(): f64 {
  let error: f64 = 0;
  for (let device = pressureValveCount; device < deviceCount; device++) {
    if (!isRunningPump(device)) continue;
    const before = flowThrough(device, evaluatedFlow);
    const after = flowThrough(device, segmentFlow);
    const gainBefore = pumpGain(deviceKind[device], numbersOf(device), before);
    const predicted = gainBefore - pumpSlope * (after - before);
    error += abs(pumpGain(deviceKind[device], numbersOf(device), after) - predicted);
  }
  return error;
}

/** The sum of flow times gain. */
export function pumpPower(): f64 {
  let total: f64 = 0;
  for (let device = pressureValveCount; device < deviceCount; device++) {
    const pipe = rows + devicePlace[device];
    if (isRunningPump(device)) total -= load<f64>(pipe, FLOW) * load<f64>(pipe, LOSS);
  }
  return total;
}

/** A constant-power pump with next to no flow has no true solution; what EPANET makes of it is EPANET's to say. */
export function isAnyPumpStalled(): bool {
  for (let device = pressureValveCount; device < deviceCount; device++) {
    if (deviceKind[device] === CONSTANT_POWER_PUMP && -lossAcross(device) > HIGHEST_POWERED_GAIN) return true;
  }
  return false;
}
