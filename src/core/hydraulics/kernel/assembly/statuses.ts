// Whether each device is closed, open or active, decided from a converged solution.

import { flowThrough, lossAcross, numbersOf } from "./devices";
import { ACTIVE, CLOSED, CONSTANT_POWER_PUMP, GATE, FCV, OPEN, OUT_OF_SERVICE, PRESSURE_VALVE } from "./layout";
import {
  deviceCount,
  deviceKind,
  deviceStatus,
  head,
  regulatedNode,
  pressureValveCount,
  segmentFlow,
  throttle,
} from "./model";

// What EPANET takes for reverse flow: 0.0001 ft³/s, or 0.0005 ft of head.
const REVERSE_FLOW: f64 = -2.8317e-6;
const REVERSE_HEAD: f64 = -1.524e-4;
/** Metres. Narrower than EPANET's margin, so that the status that a solve starts with hardly sways its result. */
const HEAD_MARGIN: f64 = 1e-6;
/** m³/s. Keeps rounding from switching a valve whose flow is fixed at its very setting. */
const FLOW_MARGIN: f64 = 1e-14;
/** m³/s: what a few closed links leak under the highest gain of a constant-power pump. */
const BLOCKED_FLOW: f64 = 2e-5;

/** Heads are taken times the valve's sense, so that throttling lowers the held one for both kinds. */
function pressureValveStatus(device: i32, reversed: bool): i32 {
  const sense = numbersOf(device)[1];
  const setting = sense * numbersOf(device)[0];
  const held = sense * head[regulatedNode[device]];
  if (deviceStatus[device] === CLOSED) {
    const drop = lossAcross(device);
    if (held >= setting - HEAD_MARGIN || drop <= HEAD_MARGIN) return CLOSED;
    return held + drop > setting ? ACTIVE : OPEN;
  }
  if (reversed) return CLOSED;
  if (deviceStatus[device] === ACTIVE) return throttle[device] < -HEAD_MARGIN ? OPEN : ACTIVE;
  return held > setting + HEAD_MARGIN ? ACTIVE : OPEN;
}

function fcvStatus(device: i32): i32 {
  if (deviceStatus[device] === ACTIVE) return lossAcross(device) < -HEAD_MARGIN ? OPEN : ACTIVE;
  return flowThrough(device, segmentFlow) > numbersOf(device)[0] + FLOW_MARGIN ? ACTIVE : OPEN;
}

function statusWanted(device: i32): i32 {
  if (deviceStatus[device] === OUT_OF_SERVICE) return OUT_OF_SERVICE;
  const kind = deviceKind[device];
  const reversed = flowThrough(device, segmentFlow) < REVERSE_FLOW;
  if (kind === PRESSURE_VALVE) return pressureValveStatus(device, reversed);
  if (kind === FCV) return fcvStatus(device);
  if (kind === CONSTANT_POWER_PUMP) return <i32>deviceStatus[device];
  const push = lossAcross(device) + (kind === GATE ? 0 : numbersOf(device)[0]);
  if (deviceStatus[device] === CLOSED) return push > HEAD_MARGIN ? OPEN : CLOSED;
  return reversed || push < REVERSE_HEAD ? CLOSED : OPEN;
}

/** Gives up to `most` devices the status that the solution calls for. Returns whether any changed. */
export function reviseStatuses(most: i32): bool {
  let changed = 0;
  for (let device = 0; device < deviceCount && changed < most; device++) {
    const status = statusWanted(device);
    if (status === deviceStatus[device]) continue;
    deviceStatus[device] = status;
    if (device < pressureValveCount) throttle[device] = 0;
    changed++;
  }
  return changed > 0;
}

/** A constant-power pump that works against a closed valve has no finite head. As in EPANET, it stops. */
export function stopBlockedPumps(): bool {
  let stopped = false;
  for (let device = pressureValveCount; device < deviceCount; device++) {
    if (deviceKind[device] !== CONSTANT_POWER_PUMP || deviceStatus[device] !== OPEN) continue;
    if (abs(flowThrough(device, segmentFlow)) > BLOCKED_FLOW) continue;
    deviceStatus[device] = CLOSED;
    stopped = true;
  }
  return stopped;
}

/** Only a solve can tell whether they are still blocked. */
export function startBlockedPumps(): void {
  for (let device = pressureValveCount; device < deviceCount; device++) {
    if (deviceKind[device] === CONSTANT_POWER_PUMP && deviceStatus[device] === CLOSED) deviceStatus[device] = OPEN;
  }
}
