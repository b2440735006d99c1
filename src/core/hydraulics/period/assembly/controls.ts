// Simple controls and pumps' speed patterns, in EPANET's order (hydraul.c, and pswitch in hydsolver.c).

import { ACTIVE, CLOSED, FCV, OPEN } from "../../kernel/assembly/layout";
import { deviceKind, deviceStatus, head, pressureValveCount } from "../../kernel/assembly/model";
import {
  ELAPSED_TIME,
  JUNCTION_ABOVE,
  JUNCTION_BELOW,
  NO_SETTING,
  NOT_BUILT,
  SAME_VOLUME,
  TANK_ABOVE,
  TANK_BELOW,
  TIME_OF_DAY,
} from "./layout";
import { isPipe, isPump } from "./links";
import {
  controlCount,
  controlDevice,
  controlKind,
  controlNode,
  controlSetting,
  controlStatus,
  controlTrigger,
  controlVolume,
  deviceSetting,
  junctionCount,
  multiplier,
  pumpsEnd,
  sourceInflow,
  speedPattern,
  startOfDay,
  tankVolume,
} from "./model";
import { HEAD_MARGIN } from "./statuses";
import { cutAtVolume, STILL, volumeAt } from "./tanks";

export const DAY = 86_400;

export function changeSetting(device: i32, setting: f64): void {
  const status = deviceStatus[device];
  if (isPump(device)) deviceStatus[device] = setting > 0 ? OPEN : CLOSED;
  else if (deviceKind[device] === FCV) deviceStatus[device] = ACTIVE;
  else if (deviceSetting[device] === NO_SETTING && status <= CLOSED) deviceStatus[device] = OPEN;
  deviceSetting[device] = setting;
}

export function followSpeedPatterns(): void {
  for (let pump = pressureValveCount; pump < pumpsEnd; pump++) {
    if (speedPattern[pump] && deviceStatus[pump] > NOT_BUILT) changeSetting(pump, multiplier[speedPattern[pump]]);
  }
}

export function findControlVolumes(): void {
  for (let control = 0; control < controlCount; control++) {
    if (controlKind[control] > TANK_ABOVE) continue;
    controlVolume[control] = volumeAt(controlNode[control] - junctionCount, controlTrigger[control]);
  }
}

function wouldChange(control: i32): bool {
  const device = controlDevice[control];
  if (deviceStatus[device] <= NOT_BUILT) return false;
  return deviceStatus[device] !== controlStatus[control] || deviceSetting[device] !== controlSetting[control];
}

function act(control: i32): void {
  deviceStatus[controlDevice[control]] = controlStatus[control];
  deviceSetting[controlDevice[control]] = controlSetting[control];
}

/** A level counts as reached when it is a second's flow away. */
function isDue(control: i32, time: i32): bool {
  const kind = controlKind[control];
  if (kind === ELAPSED_TIME) return time === controlTrigger[control];
  if (kind === TIME_OF_DAY) return (time + startOfDay) % DAY === controlTrigger[control];
  if (kind > TANK_ABOVE) return false;
  const tank = controlNode[control] - junctionCount;
  const above = tankVolume[tank] - controlVolume[control];
  return (kind === TANK_BELOW ? above : -above) <= abs(sourceInflow[tank]) + SAME_VOLUME;
}

/** The controls that follow a tank or the clock. */
export function applyControls(time: i32): void {
  for (let control = 0; control < controlCount; control++) {
    if (isDue(control, time) && wouldChange(control)) act(control);
  }
}

/** The controls that follow a junction's pressure, which act on a converged solution. Returns whether any did. */
export function applyPressureControls(): bool {
  let acted = false;
  for (let control = 0; control < controlCount; control++) {
    const kind = controlKind[control];
    if (kind < JUNCTION_BELOW) continue;
    const above = head[controlNode[control]] - controlTrigger[control];
    if ((kind === JUNCTION_ABOVE ? -above : above) > HEAD_MARGIN || !wouldChange(control)) continue;
    const device = controlDevice[control];
    // A link that has the control's setting keeps whatever status the solution has given it.
    const setting = deviceSetting[device];
    if (!isPipe(device) && setting === controlSetting[control] && setting !== NO_SETTING) continue;
    act(control);
    acted = true;
  }
  return acted;
}

function cutAtControl(step: i32, control: i32, time: i32): i32 {
  const kind = controlKind[control];
  if (kind <= TANK_ABOVE) {
    const tank = controlNode[control] - junctionCount;
    const approach = kind === TANK_ABOVE ? sourceInflow[tank] : -sourceInflow[tank];
    return approach > STILL ? cutAtVolume(step, tank, controlVolume[control]) : step;
  }
  if (kind > TIME_OF_DAY) return step;
  const trigger = <i32>controlTrigger[control];
  const wait = kind === ELAPSED_TIME ? trigger - time : (trigger + DAY - ((time + startOfDay) % DAY)) % DAY;
  return wait > 0 ? min(step, wait) : step;
}

/** `step`, or the seconds until a control will change its link, if that is sooner. */
export function cutAtControls(step: i32, time: i32): i32 {
  for (let control = 0; control < controlCount; control++) {
    if (wouldChange(control)) step = cutAtControl(step, control, time);
  }
  return step;
}
