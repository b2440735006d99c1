// Rules, as EPANET applies them (rules.c): between solves, with the last solution's flows and the tanks as they fill.

import { flowThrough } from "../../kernel/assembly/devices";
import { CLOSED, OPEN } from "../../kernel/assembly/layout";
import { deviceStatus, head, segmentFlow } from "../../kernel/assembly/model";
import { changeSetting, DAY } from "./controls";
import { systemDemand } from "./demands";
import {
  AT_LEAST,
  AT_MOST,
  DRAIN_TIME,
  ELAPSED_TIME,
  EQUAL,
  FILL_TIME,
  JUNCTION_DEMAND,
  KEEPS_STATUS,
  LESS,
  LINK_FLOW,
  LINK_SETTING,
  LINK_STATUS,
  NO_SETTING,
  NODE_HEAD,
  NOT_BUILT,
  SOURCE_INFLOW,
  SYSTEM_DEMAND,
  TIME_OF_DAY,
  UNEQUAL,
} from "./layout";
import { isPump } from "./links";
import {
  actionDevice,
  actionSetting,
  actionStarts,
  actionStatus,
  actionTolerance,
  chosenAction,
  chosenPriority,
  delivered,
  deviceSetting,
  junctionCount,
  linksEnd,
  premiseComparison,
  premiseIsOr,
  premiseKind,
  premiseStarts,
  premiseSubject,
  premiseTolerance,
  premiseValue,
  ruleCount,
  rulePriority,
  ruleStep,
  sourceInflow,
  startOfDay,
  tankMaxVolume,
  tankMinVolume,
  tankVolume,
} from "./model";
import { fillTanks, findSourceHeads, STILL } from "./tanks";

/** A time is equal to any second from `first` to `last`, which may pass midnight. */
function timeHolds(premise: i32, first: i32, last: i32): bool {
  const time = <i32>premiseValue[premise];
  const comparison = premiseComparison[premise];
  if (comparison === AT_MOST) return last <= time;
  if (comparison === AT_LEAST) return last >= time;
  if (comparison > UNEQUAL) return comparison === LESS ? last < time : last > time;
  const within = last < first ? time >= first || time <= last : time >= first && time <= last;
  return within === (comparison === EQUAL);
}

/** NaN where there is none, which fails every comparison. */
function valueOf(kind: i32, subject: i32): f64 {
  const tank = subject - junctionCount;
  if (kind === NODE_HEAD) return head[subject];
  if (kind === JUNCTION_DEMAND) return delivered[subject];
  if (kind === SOURCE_INFLOW) return sourceInflow[tank];
  if (kind === SYSTEM_DEMAND) return systemDemand();
  if (kind === LINK_FLOW) return abs(flowThrough(subject, segmentFlow));
  if (kind === LINK_STATUS) return max(deviceStatus[subject], CLOSED);
  if (kind === LINK_SETTING && deviceSetting[subject] !== NO_SETTING) return deviceSetting[subject];
  if (kind === FILL_TIME && sourceInflow[tank] > STILL) {
    return (tankMaxVolume[tank] - tankVolume[tank]) / sourceInflow[tank];
  }
  if (kind === DRAIN_TIME && sourceInflow[tank] < -STILL) {
    return (tankMinVolume[tank] - tankVolume[tank]) / sourceInflow[tank];
  }
  return NaN;
}

function holds(premise: i32, first: i32, last: i32): bool {
  const kind = premiseKind[premise];
  if (kind === ELAPSED_TIME) return timeHolds(premise, first, last);
  if (kind === TIME_OF_DAY) return timeHolds(premise, (first + startOfDay) % DAY, (last + startOfDay) % DAY);
  const above = valueOf(kind, premiseSubject[premise]) - premiseValue[premise];
  const tolerance = premiseTolerance[premise];
  const comparison = premiseComparison[premise];
  if (comparison === EQUAL) return abs(above) <= tolerance;
  if (comparison === UNEQUAL) return abs(above) >= tolerance;
  // EPANET's tolerance widens the strict comparisons and narrows the others.
  if (comparison === AT_MOST) return above <= -tolerance;
  if (comparison === AT_LEAST) return above >= tolerance;
  return comparison === LESS ? above <= tolerance : above >= -tolerance;
}

/** OR binds more tightly than AND. */
function premisesHold(rule: i32, first: i32, last: i32): bool {
  let result = true;
  for (let premise = premiseStarts[rule]; premise < premiseStarts[rule + 1]; premise++) {
    if (!premiseIsOr[premise] && !result) return false;
    if (!premiseIsOr[premise] || !result) result = holds(premise, first, last);
  }
  return result;
}

/** Returns whether it changed its link. */
function take(action: i32): bool {
  const device = actionDevice[action];
  const status = actionStatus[action];
  if (deviceStatus[device] <= NOT_BUILT) return false;
  if (status === KEEPS_STATUS) {
    if (abs(actionSetting[action] - deviceSetting[device]) <= actionTolerance[action]) return false;
    changeSetting(device, actionSetting[action]);
    return true;
  }
  if (status > OPEN || (status === OPEN) === deviceStatus[device] > CLOSED) return false;
  deviceStatus[device] = status;
  deviceSetting[device] = isPump(device) ? status : NO_SETTING;
  return true;
}

/** Each link takes the first action of the highest priority. Returns whether any link changed. */
function applyRules(first: i32, last: i32): bool {
  for (let rule = 0; rule < ruleCount; rule++) {
    const list = 2 * rule + (premisesHold(rule, first, last) ? 0 : 1);
    for (let action = actionStarts[list]; action < actionStarts[list + 1]; action++) {
      const device = actionDevice[action];
      if (chosenAction[device] > 0 && rulePriority[rule] <= chosenPriority[device]) continue;
      chosenAction[device] = action + 1;
      chosenPriority[device] = rulePriority[rule];
    }
  }
  let changed = false;
  for (let device = 0; device < linksEnd; device++) {
    if (chosenAction[device] > 0 && take(<i32>chosenAction[device] - 1)) changed = true;
    chosenAction[device] = 0;
  }
  return changed;
}

/** Fills the tanks for up to `step` seconds, until a rule changes a link. Returns the seconds that passed. */
export function fillTanksUnderRules(start: i32, step: i32): i32 {
  let passed = 0;
  for (let seconds = min(step, ruleStep - (start % ruleStep)); seconds > 0; seconds = min(ruleStep, step - passed)) {
    passed += seconds;
    fillTanks(seconds);
    findSourceHeads();
    if (applyRules(start + passed - seconds + 1, start + passed)) break;
  }
  return passed;
}
