// Judging a run: the worst that each junction, pipe and tank has met, and the figures that follow from it.

import { Floats } from "../../kernel/assembly/arrays";
import { flowThrough, lossAcross } from "../../kernel/assembly/devices";
import { both, minus, plus, positivePart, sumOf, times } from "../../kernel/assembly/lanes";
import { CLOSED, FLOW, LOSS, ROW_BYTES } from "../../kernel/assembly/layout";
import {
  deviceStatus,
  figures,
  head,
  pressureValveCount,
  requiredHead,
  rowBytes,
  rows,
  segmentFlow,
} from "../../kernel/assembly/model";
import { DEFICIT, ENERGY_BILL, EXCESS, MARGIN, RESILIENCE } from "./layout";
import { dropAcross } from "./links";
import {
  checkedAbove,
  clock,
  criticalState,
  delivered,
  demand,
  devicePeaks,
  firstSourceHead,
  floorHead,
  junctionCount,
  limitAddress,
  limitBound,
  limitFactor,
  limitsHeads,
  limitsPipes,
  linksEnd,
  lowestClearance,
  lowestSourceHead,
  peakFlow,
  peakHead,
  peakLoss,
  pumpsEnd,
  runStateSize,
  sourceCount,
  sourceFall,
  sourceInflow,
  uniformity,
} from "./model";

function fill(values: Floats, count: i32, value: f64): void {
  for (let i = 0; i < count; i += 2) values.setPair(i, both(value));
}

export function forgetExtremes(): void {
  fill(lowestClearance, junctionCount, Infinity);
  fill(lowestSourceHead, sourceCount, Infinity);
  if (limitsHeads) fill(peakHead, junctionCount, -Infinity);
  if (limitsPipes) {
    fill(peakFlow, devicePeaks + linksEnd, 0);
    fill(peakLoss, devicePeaks + linksEnd, 0);
  }
  figures[MARGIN] = figures[RESILIENCE] = Infinity;
  figures[ENERGY_BILL] = 0;
}

function isChecked(node: i32): v128 {
  return f64x2.gt(demand.pair(node), checkedAbove.pair(node));
}

function trackHeads(): void {
  for (let node = 0; node < junctionCount; node += 2) {
    const checked = v128.bitselect(head.pair(node), both(-Infinity), isChecked(node));
    peakHead.setPair(node, f64x2.pmax(peakHead.pair(node), checked));
  }
}

function trackPipes(): void {
  for (let row = rows, i = 0; row < rows + rowBytes; row += ROW_BYTES, i += 2) {
    peakFlow.setPair(i, f64x2.pmax(peakFlow.pair(i), f64x2.abs(v128.load(row, FLOW))));
    peakLoss.setPair(i, f64x2.pmax(peakLoss.pair(i), f64x2.abs(v128.load(row, LOSS))));
  }
  for (let device = pumpsEnd; device < linksEnd; device++) {
    if (deviceStatus[device] <= CLOSED) continue;
    const i = devicePeaks + device;
    peakFlow[i] = max(peakFlow[i], abs(flowThrough(device, segmentFlow)));
    peakLoss[i] = max(peakLoss[i], abs(lossAcross(device)));
  }
}

/** The power that sources and pumps put in, as flow times head. */
function suppliedPower(): f64 {
  let power: f64 = 0;
  for (let source = 0; source < sourceCount; source++) power -= sourceInflow[source] * head[junctionCount + source];
  for (let pump = pressureValveCount; pump < pumpsEnd; pump++) {
    if (deviceStatus[pump] > CLOSED) power -= flowThrough(pump, segmentFlow) * dropAcross(pump);
  }
  return power;
}

/** Also finds the step's resilience (Prasad and Park 2004). Returns its margin. */
function trackJunctions(): f64 {
  let margin = both(Infinity);
  let surplus = both(0);
  let needed = both(0);
  for (let node = 0; node < junctionCount; node += 2) {
    const heads = head.pair(node);
    const spare = minus(heads, requiredHead.pair(node));
    const clearance = v128.bitselect(spare, minus(heads, floorHead.pair(node)), isChecked(node));
    margin = f64x2.pmin(margin, clearance);
    lowestClearance.setPair(node, f64x2.pmin(lowestClearance.pair(node), clearance));
    const flow = delivered.pair(node);
    const sparePower = times(positivePart(flow), spare);
    surplus = plus(surplus, times(sparePower, uniformity.pair(node)));
    needed = plus(needed, minus(times(flow, heads), sparePower));
  }
  const resilience = sumOf(surplus) / (suppliedPower() - sumOf(needed));
  if (isFinite(resilience)) figures[RESILIENCE] = min(figures[RESILIENCE], resilience);
  return min(f64x2.extract_lane(margin, 0), f64x2.extract_lane(margin, 1));
}

export function trackExtremes(isFirst: bool): void {
  const margin = trackJunctions();
  if (isFirst || margin < figures[MARGIN]) {
    figures[MARGIN] = margin;
    criticalState.copy(clock, runStateSize);
  }
  for (let source = 0; source < sourceCount; source++) {
    const now = head[junctionCount + source];
    if (isFirst) firstSourceHead[source] = now;
    sourceFall[source] = firstSourceHead[source] - now;
    lowestSourceHead[source] = min(lowestSourceHead[source], now);
  }
  if (limitsHeads) trackHeads();
  if (limitsPipes) trackPipes();
}

/** Finds the deficit so far, and the excess over the first `count` limits. */
export function sumBreaches(count: i32): void {
  let deficit = both(0);
  for (let node = 0; node < junctionCount; node += 2) {
    deficit = minus(deficit, f64x2.pmin(both(0), lowestClearance.pair(node)));
  }
  let excess: f64 = 0;
  for (let limit = 0; limit < count; limit++) {
    excess += max(0, limitFactor[limit] * load<f64>(limitAddress[limit]) - limitBound[limit]);
  }
  figures[DEFICIT] = sumOf(deficit);
  figures[EXCESS] = excess;
}
