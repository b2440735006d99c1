// Newton's method on the flows around loops. Any such flows satisfy continuity, so only the heads need balancing.

import { evaluateDevices, isAnyPumpStalled, pumpError } from "./devices";
import { solveFactored } from "./factors";
import { findHeads } from "./figures";
import { both, plus, sumOf } from "./lanes";
import { CLOSED, ITERATIONS } from "./layout";
import {
  deviceCount,
  deviceStatus,
  figures,
  loopCount,
  loopDrive,
  loopDropOfSegments,
  loopFlow,
  loopStep,
  pressureValveCount,
  segmentCount,
  segmentLoss,
  throttle,
  tolerance,
} from "./model";
import { factoriseBordered, regulate } from "./pressure-valves";
import { evaluateSegments, extrapolateLosses, linearisationError, spreadLoopFlows } from "./segments";
import { reviseStatuses, startBlockedPumps, stopBlockedPumps } from "./statuses";
import { isUnrolled, unrolledLoopDrops } from "./unrolled";

const MOST_ITERATIONS = 100;
const MOST_STATUS_ROUNDS = 30;
/** Statuses that still change after this many rounds may be chasing each other, so they then change one at a time. */
const JOINT_STATUS_ROUNDS = 5;
/** Of the sum of all losses. It matters only where they are absurd, and rounding would never let the error fall. */
const RELATIVE_TOLERANCE: f64 = 1e-11;
const STRICT_ITERATIONS = 4;
/** A step that is expected to cut the error to this share of the tolerance keeps the factors that it has. */
const REUSE_BELOW: f64 = 0.3;

function totalLoss(): f64 {
  let total = both(0);
  for (let s = 0; s < segmentCount; s += 2) total = plus(total, f64x2.abs(segmentLoss.pair(s)));
  return sumOf(total);
}

export function findLoopDrops(): void {
  if (isUnrolled) unrolledLoopDrops(loopStep);
  else loopDropOfSegments.multiply(segmentLoss, loopStep);
}

function takeStep(): void {
  findLoopDrops();
  loopStep.add(loopDrive, loopCount);
  solveFactored(loopStep);
}

function balance(): bool {
  let error: f64 = Infinity;
  let reuse = false;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    figures[ITERATIONS] += 1;
    evaluateSegments();
    evaluateDevices();
    if (!reuse) factoriseBordered();
    takeStep();
    const uncontrolled = pressureValveCount > 0 ? regulate() : -1;
    if (uncontrolled >= 0) {
      deviceStatus[uncontrolled] = CLOSED;
      throttle[uncontrolled] = 0;
      reuse = false;
      continue;
    }
    loopFlow.add(loopStep, loopCount);
    spreadLoopFlows();

    const errorBefore = error;
    error = linearisationError();
    if (!isFinite(error)) return false;
    const allowed = iteration < STRICT_ITERATIONS ? tolerance : tolerance + RELATIVE_TOLERANCE * totalLoss();
    if (error <= allowed && error + pumpError() <= allowed) return true;
    reuse = !reuse && iteration > 0 && error > allowed && error * (error / errorBefore) < REUSE_BELOW * allowed;
  }
  return false;
}

/** Solves from the state as it stands. Returns whether it converged; if so, flows, losses and heads are in place. */
export function solve(): bool {
  startBlockedPumps();
  spreadLoopFlows();
  for (let round = 0; round < MOST_STATUS_ROUNDS; round++) {
    if (!balance()) return false;
    extrapolateLosses();
    findHeads();
    if (reviseStatuses(round < JOINT_STATUS_ROUNDS ? deviceCount : 1)) continue;
    if (!stopBlockedPumps()) return !isAnyPumpStalled();
  }
  return false;
}
