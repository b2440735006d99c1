// An active pressure-reducing or pressure-sustaining valve adds one unknown, the head that it throttles, and one
// equation: the loss along a path from a source leaves its setting at the node that it holds. These border the loops'
// system, and are solved through their Schur complement.

import { Floats } from "./arrays";
import { addLoss } from "./devices";
import { factorise, solveFactored } from "./factors";
import { minus, scaled } from "./lanes";
import { ACTIVE } from "./layout";
import {
  deviceStatus,
  factoredGradient,
  isOnLoop,
  loopCount,
  loopStep,
  loopStride,
  loopThrottling,
  pathDrive,
  pathDropOfSegments,
  pathLoops,
  pathLoopStarts,
  pathResponse,
  pathSlopes,
  pathSlopesOfSegments,
  pathThrottling,
  pressureValveCount,
  pressureValveSystem,
  segmentLoss,
  throttle,
  throttleResponse,
  throttleStep,
} from "./model";

/** A node whose head moves less than this for a metre of throttling is out of its valve's control. */
const LEAST_CONTROL: f64 = 1e-11;

function isActive(pressureValve: i32): bool {
  return deviceStatus[pressureValve] === ACTIVE;
}

function rowOf(matrix: Floats, pressureValve: i32): Floats {
  return matrix.from(pressureValve * loopStride);
}

/** The head that these flows around the loops would lose along a path. */
function lossAlong(path: i32, flows: Floats): f64 {
  const slopes = rowOf(pathSlopes, path);
  let sum: f64 = 0;
  for (let i = pathLoopStarts[path]; i < pathLoopStarts[path + 1]; i++)
    sum += slopes[pathLoops[i]] * flows[pathLoops[i]];
  return sum;
}

/** Factorises the Jacobian, and finds how the loops' flows and the held heads answer each active valve. */
export function factoriseBordered(): void {
  factorise();
  if (pressureValveCount === 0) return;
  pathSlopesOfSegments.multiply(factoredGradient, pathSlopes);
  for (let valve = 0; valve < pressureValveCount; valve++) {
    if (!isActive(valve)) continue;
    const response = rowOf(throttleResponse, valve);
    if (isOnLoop[valve]) {
      response.copy(rowOf(loopThrottling, valve), loopCount);
      solveFactored(response);
    }
    for (let path = 0; path < pressureValveCount; path++) {
      const cell = path * pressureValveCount + valve;
      const diverted = isOnLoop[valve] && isActive(path) ? lossAlong(path, response) : 0;
      pathResponse[cell] = pathThrottling[cell] - diverted;
    }
  }
}

/** The valves that are not active get the equation: no change. */
function buildSystem(): void {
  pathDropOfSegments.multiply(segmentLoss, throttleStep);
  throttleStep.add(pathDrive, pressureValveCount);
  for (let path = 0; path < pressureValveCount; path++) {
    throttleStep[path] = isActive(path) ? throttleStep[path] - lossAlong(path, loopStep) : 0;
    for (let valve = 0; valve < pressureValveCount; valve++) {
      const cell = path * pressureValveCount + valve;
      if (!isActive(path) || !isActive(valve)) pressureValveSystem[cell] = path === valve ? 1 : 0;
      else pressureValveSystem[cell] = pathResponse[cell];
    }
  }
}

/** Gauss and Jordan's elimination. Returns a valve that has lost control of its node, or −1. */
function solveSystem(): i32 {
  const size = pressureValveCount;
  for (let pivot = 0; pivot < size; pivot++) {
    const pivotRow = pressureValveSystem.from(pivot * size);
    if (!(abs(pivotRow[pivot]) > LEAST_CONTROL)) return pivot;
    for (let other = 0; other < size; other++) {
      const row = pressureValveSystem.from(other * size);
      if (other === pivot || row[pivot] === 0) continue;
      const multiplier = row[pivot] / pivotRow[pivot];
      for (let column = pivot; column < size; column++) row[column] -= multiplier * pivotRow[column];
      throttleStep[other] -= multiplier * throttleStep[pivot];
    }
  }
  for (let valve = 0; valve < size; valve++) throttleStep[valve] /= pressureValveSystem[valve * size + valve];
  return -1;
}

/**
 * Corrects `loopStep` so that the active valves hold their settings. Returns a valve that cannot, having changed
 * nothing, or −1.
 */
export function regulate(): i32 {
  buildSystem();
  const uncontrolled = solveSystem();
  if (uncontrolled >= 0) return uncontrolled;
  for (let valve = 0; valve < pressureValveCount; valve++) {
    if (!isActive(valve)) continue;
    const change = throttleStep[valve];
    const response = rowOf(throttleResponse, valve);
    throttle[valve] += change;
    addLoss(valve, change, 0);
    if (!isOnLoop[valve]) continue;
    for (let i = 0; i < loopCount; i += 2)
      loopStep.setPair(i, minus(loopStep.pair(i), scaled(response.pair(i), change)));
  }
  return -1;
}
