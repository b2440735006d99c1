// The head lost in pumps, valves and closed links. Each adds its loss to that of the pipe in its place.

import { Floats } from "../../kernel/assembly/arrays";
import { addLoss, flowThrough } from "../../kernel/assembly/devices";
import { ACTIVE, CLOSED, CLOSED_LOSS, FCV, POWER_LAW_PUMP } from "../../kernel/assembly/layout";
import { deviceKind, deviceStatus, head, pressureValveCount, segmentFlow, throttle } from "../../kernel/assembly/model";
import { pumpGain, pumpSlope } from "../../kernel/assembly/pumps";
import { yAt } from "./curves";
import { CHECK_VALVE, GPV, NO_SETTING, NOT_BUILT, NOT_BUILT_LOSS, PBV, PCV, PIPE, TCV } from "./layout";
import {
  deviceCurve,
  deviceFrom,
  deviceSetting,
  deviceTo,
  evaluatedStatus,
  linksEnd,
  pumpsEnd,
  tangentLoss,
  tangentPoint,
  tangentSlope,
  valveOpenLoss,
  valveUnitLoss,
} from "./model";

/** EPANET's loss for a unit flow in an open valve with no minor loss: 10⁻⁶ ft for 1 ft³/s. */
const OPEN_VALVE_LOSS: f64 = 1e-14 * CLOSED_LOSS;
/** EPANET's greatest minor loss: 10⁸ ft at 1 ft³/s. */
const SHUT_VALVE_LOSS: f64 = CLOSED_LOSS / 0.028316846592;
/** m³/s. The least that a link is expected to carry once it opens. */
const LEAST_EXPECTED_FLOW: f64 = 1e-3;

/** The gradient of the loss that was found last. */
let slope: f64 = 0;
/** Of the last evaluation: a status differed from the one before; a link was given a resistance for just opening. */
export let statusChanged = false;
export let linkOpened = false;

export function isPump(device: i32): bool {
  return device >= pressureValveCount && device < pumpsEnd;
}

export function isPipe(device: i32): bool {
  return deviceKind[device] === PIPE || deviceKind[device] === CHECK_VALVE;
}

export function dropAcross(device: i32): f64 {
  return head[deviceFrom[device]] - head[deviceTo[device]];
}

/** By the affinity laws, flow goes with the speed and head with its square. */
function pumpLoss(device: i32, flow: f64): f64 {
  const speed = deviceSetting[device];
  const gain = pumpGain(deviceKind[device], changetype<Floats>(deviceCurve[device]), flow / speed);
  slope = pumpSlope * speed;
  return -gain * speed * speed;
}

/** A GPV's curve carries on straight beyond its ends. */
function curveLoss(device: i32, flow: f64): f64 {
  const curve = changetype<Floats>(deviceCurve[device]);
  const count = <i32>curve[0];
  let point = 2;
  while (point < count && curve[point] < abs(flow)) point++;
  const rise = (curve[count + point] - curve[count + point - 1]) / (curve[point] - curve[point - 1]);
  slope = max(rise, OPEN_VALVE_LOSS);
  const loss = curve[count + point] + rise * (abs(flow) - curve[point]);
  return flow < 0 ? -loss : loss;
}

function minorLossOf(device: i32): f64 {
  const setting = deviceSetting[device];
  if (setting === NO_SETTING) return valveOpenLoss[device];
  if (deviceKind[device] === TCV) return setting * valveUnitLoss[device];
  if (deviceKind[device] !== PCV || setting >= 100) return valveOpenLoss[device];
  if (setting <= 0) return SHUT_VALVE_LOSS;
  const opening = min(1, max(1e-6, yAt(deviceCurve[device], setting) / 100));
  return min(SHUT_VALVE_LOSS, valveOpenLoss[device] / (opening * opening));
}

function valveLoss(device: i32, flow: f64): f64 {
  const kind = deviceKind[device];
  const setting = deviceSetting[device];
  if (kind === GPV) return curveLoss(device, flow);
  if (kind === FCV && deviceStatus[device] === ACTIVE) {
    // As in EPANET, what passes beyond the setting is the leak of a closed link.
    slope = CLOSED_LOSS;
    return slope * (flow - setting);
  }
  const minor = minorLossOf(device);
  if (kind === PBV && setting > 0 && minor * flow * flow <= setting) {
    slope = 0;
    return setting;
  }
  slope = minor > 0 ? 2 * minor * abs(flow) : OPEN_VALVE_LOSS;
  return minor > 0 ? 0.5 * slope * flow : slope * flow;
}

function lossOf(device: i32, flow: f64): f64 {
  return isPump(device) ? pumpLoss(device, flow) : valveLoss(device, flow);
}

/**
 * With no flow a link has no gradient, and Newton's first step would overshoot wildly. So a pump that has just opened
 * starts from the flow that it last carried, and another link is given a resistance that would pass that flow.
 */
function evaluateOpen(device: i32, flow: f64, opened: bool): void {
  const last = max(abs(tangentPoint[device]), LEAST_EXPECTED_FLOW);
  if (opened && !isPump(device) && deviceStatus[device] !== ACTIVE) {
    const resistance = abs(dropAcross(device)) / last;
    addLoss(device, resistance * flow, resistance);
    linkOpened = true;
  }
  const point = opened && isPump(device) ? last : flow;
  tangentPoint[device] = point;
  if (isPipe(device)) return;
  const loss = lossOf(device, point);
  tangentLoss[device] = loss;
  tangentSlope[device] = slope;
  const throttled = device < pressureValveCount ? throttle[device] : 0;
  addLoss(device, loss + slope * (flow - point) + throttled, slope);
}

export function evaluateLinks(): void {
  statusChanged = linkOpened = false;
  for (let device = 0; device < linksEnd; device++) {
    const status = deviceStatus[device];
    const flow = flowThrough(device, segmentFlow);
    let opened = false;
    if (status !== evaluatedStatus[device]) {
      statusChanged = true;
      opened = status > CLOSED && evaluatedStatus[device] <= CLOSED;
      evaluatedStatus[device] = status;
      if (device < pressureValveCount && status !== ACTIVE) throttle[device] = 0;
    }
    if (status > CLOSED) evaluateOpen(device, flow, opened);
    else {
      const resistance = status === NOT_BUILT ? NOT_BUILT_LOSS : CLOSED_LOSS;
      addLoss(device, resistance * flow, resistance);
    }
  }
}

/** Metres by which the tangents behind the last step misstate the losses of pumps and valves, in all. */
export function linkError(): f64 {
  let error: f64 = 0;
  for (let device = 0; device < linksEnd; device++) {
    if (deviceStatus[device] <= CLOSED || isPipe(device)) continue;
    const point = tangentPoint[device];
    const step = flowThrough(device, segmentFlow) - point;
    if (deviceKind[device] === POWER_LAW_PUMP && abs(step) < 0.1 * point) {
      // Taylor's second term saves working out a power.
      const exponent = changetype<Floats>(deviceCurve[device])[2];
      error += (abs((exponent - 1) * tangentSlope[device]) * step * step) / (2 * point);
    } else {
      const loss = lossOf(device, point + step);
      if (slope !== CLOSED_LOSS) error += abs(loss - tangentLoss[device] - tangentSlope[device] * step);
    }
  }
  return error;
}
