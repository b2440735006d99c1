// Whether each link is closed, open or active, decided from a converged solution by EPANET's rules (hydstatus.c).

import { Floats } from "../../kernel/assembly/arrays";
import { flowThrough } from "../../kernel/assembly/devices";
import { ACTIVE, CLOSED, CONSTANT_POWER_PUMP, FCV, OPEN } from "../../kernel/assembly/layout";
import { deviceKind, deviceStatus, head, pressureValveCount, segmentFlow, throttle } from "../../kernel/assembly/model";
import { CHECK_VALVE, CLOSED_FOR_NOW, NO_SETTING, NOT_BUILT, PRV } from "./layout";
import { dropAcross, isPump } from "./links";
import {
  deviceCurve,
  deviceDatum,
  deviceFrom,
  deviceSetting,
  deviceTo,
  junctionCount,
  linksEnd,
  valveOpenLoss,
  wasOpen,
} from "./model";
import { isEmpty, isFull } from "./tanks";

// EPANET's tolerances: 0.0005 ft and 0.0001 ft³/s.
export const HEAD_MARGIN: f64 = 1.524e-4;
const REVERSE_FLOW: f64 = -2.8317e-6;
/** m³/s. Less is rounding, or what closed links leak. */
const NO_FLOW: f64 = 2.8317e-8;

/** Heads are taken times the valve's sense, so that throttling lowers the held one for both kinds. */
function pressureValveStatus(device: i32, flow: f64): f64 {
  const status = deviceStatus[device];
  const isPrv = deviceKind[device] === PRV;
  const setting = deviceDatum[device] + deviceSetting[device];
  const above = isPrv ? head[deviceTo[device]] - setting : setting - head[deviceFrom[device]];
  if (status !== ACTIVE) wasOpen[device] = status === OPEN ? 1 : 0;
  if (status === CLOSED) {
    const drop = dropAcross(device);
    if (above >= -HEAD_MARGIN || drop <= HEAD_MARGIN) return CLOSED;
    return above + drop > 0 ? ACTIVE : OPEN;
  }
  if (flow < REVERSE_FLOW) return CLOSED;
  if (status === ACTIVE) return throttle[device] < -HEAD_MARGIN ? OPEN : ACTIVE;
  return above >= HEAD_MARGIN ? ACTIVE : OPEN;
}

function fcvStatus(device: i32, flow: f64): f64 {
  const drop = dropAcross(device);
  if (drop < -HEAD_MARGIN || flow < REVERSE_FLOW) return OPEN;
  if (deviceStatus[device] !== ACTIVE) return flow >= deviceSetting[device] ? ACTIVE : OPEN;
  return valveOpenLoss[device] > 0 && drop < valveOpenLoss[device] * flow * flow ? OPEN : ACTIVE;
}

function pumpStatus(device: i32, flow: f64): f64 {
  // A constant-power pump that has stalled stays off until a control, a rule or its pattern starts it.
  if (deviceKind[device] === CONSTANT_POWER_PUMP) {
    return deviceStatus[device] === OPEN && flow >= NO_FLOW ? OPEN : CLOSED_FOR_NOW;
  }
  const speed = deviceSetting[device];
  const shutOff = speed * speed * changetype<Floats>(deviceCurve[device])[0];
  return -dropAcross(device) > shutOff + HEAD_MARGIN ? CLOSED_FOR_NOW : OPEN;
}

/** Leaving the tanks aside. */
function ownStatus(device: i32, flow: f64): f64 {
  const status = deviceStatus[device];
  const kind = deviceKind[device];
  if (kind === CHECK_VALVE) {
    const drop = dropAcross(device);
    if (drop < -HEAD_MARGIN || flow < REVERSE_FLOW) return CLOSED;
    return drop > HEAD_MARGIN || status !== CLOSED ? OPEN : CLOSED;
  }
  if (isPump(device)) return status === CLOSED ? CLOSED : pumpStatus(device, flow);
  if (deviceSetting[device] !== NO_SETTING) {
    if (device < pressureValveCount) return pressureValveStatus(device, flow);
    if (kind === FCV) return fcvStatus(device, flow);
  }
  return status === CLOSED_FOR_NOW ? OPEN : status;
}

function isStoppedByTank(device: i32, flow: f64): bool {
  const from = deviceFrom[device] - junctionCount;
  const to = deviceTo[device] - junctionCount;
  if (from < 0 && to < 0) return false;
  let forward = flow > NO_FLOW;
  let backward = flow < -NO_FLOW;
  if (deviceStatus[device] <= CLOSED) {
    forward = isPump(device) || dropAcross(device) >= 0;
    backward = !forward;
  }
  if (forward) return (from >= 0 && isEmpty(from)) || (to >= 0 && isFull(to));
  return backward && ((from >= 0 && isFull(from)) || (to >= 0 && isEmpty(to)));
}

/** Gives up to `most` links the status that the solution calls for. Returns whether any changed. */
export function reviseStatuses(most: i32): bool {
  let changed = 0;
  for (let device = 0; device < linksEnd && changed < most; device++) {
    if (deviceStatus[device] <= NOT_BUILT) continue;
    const flow = flowThrough(device, segmentFlow);
    let status = ownStatus(device, flow);
    if (status > CLOSED && isStoppedByTank(device, flow)) status = CLOSED_FOR_NOW;
    if (status === deviceStatus[device]) continue;
    deviceStatus[device] = status;
    changed++;
  }
  return changed > 0;
}

/** For a PRV or PSV whose throttling does not move the head that it should hold. It tries open before closed. */
export function giveUpControl(device: i32): void {
  deviceStatus[device] = wasOpen[device] ? CLOSED : OPEN;
}
