// Newton's method on the flows around loops, started from the step before.

import { solveFactored } from "../../kernel/assembly/factors";
import { findHeads } from "../../kernel/assembly/figures";
import { both, minus, plus, scaled, sumOf, times } from "../../kernel/assembly/lanes";
import { BASE_FLOW, CLOSED, CONSTANT_POWER_PUMP, FLOW, GRADIENT, LOSS, ROW_BYTES } from "../../kernel/assembly/layout";
import {
  bundleStarts,
  deviceKind,
  deviceStatus,
  evaluatedFlow,
  figures,
  head,
  loopCount,
  loopDrive,
  loopDropOfSegments,
  loopFlow,
  loopStep,
  pathDrive,
  pressureValveCount,
  rows,
  segmentCount,
  segmentLoss,
  segmentFlow,
  segmentGradient,
  tolerance,
} from "../../kernel/assembly/model";
import { factoriseBordered, regulate } from "../../kernel/assembly/pressure-valves";
import { HIGHEST_POWERED_GAIN } from "../../kernel/assembly/pumps";
import {
  evaluateSegments,
  extrapolateLosses,
  linearisationError,
  spreadLoopFlows,
} from "../../kernel/assembly/segments";
import { isUnrolled, unrolledLoopDrops } from "../../kernel/assembly/unrolled";
import { applyPressureControls } from "./controls";
import { FACTORISATIONS, ITERATIONS } from "./layout";
import { dropAcross, evaluateLinks, linkError, linkOpened, statusChanged } from "./links";
import { deviceDatum, deviceSetting, evaluatedStatus, linksEnd, loopDriveOfHeads, pathSource, pumpsEnd } from "./model";
import { evaluateOutflows, outflowError } from "./outflows";
import { giveUpControl, reviseStatuses } from "./statuses";

const MOST_ITERATIONS = 100;
const MOST_STATUS_ROUNDS = 30;
/** Statuses that still change after this many rounds may be chasing each other, so they then change one at a time. */
const JOINT_STATUS_ROUNDS = 5;
/** Of the sum of all losses. It matters only where they are absurd, and rounding would never let the error fall. */
const RELATIVE_TOLERANCE: f64 = 1e-11;
const STRICT_ITERATIONS = 4;
/** After this many iterations, a step that does not converge is halved. */
const FULL_STEPS = 12;
/** A step that is expected to cut the error to this share of the tolerance keeps the factors that it has. */
const REUSE_BELOW: f64 = 0.3;

/** Whether the rows hold the last solution's tangents, and the factors are of its statuses. */
let hasTangents = false;
/** Whether the last solve was so easy that the next may start with its factors. */
let keepsFactors = false;

export function forgetTangents(): void {
  hasTangents = keepsFactors = false;
  spreadLoopFlows();
}

function totalLoss(): f64 {
  let total = both(0);
  for (let s = 0; s < segmentCount; s += 2) total = plus(total, f64x2.abs(segmentLoss.pair(s)));
  return sumOf(total);
}

function findDrives(): void {
  loopDriveOfHeads.multiply(head, loopDrive);
  for (let valve = 0; valve < pressureValveCount; valve++) {
    pathDrive[valve] = head[pathSource[valve]] - deviceDatum[valve] - deviceSetting[valve];
  }
}

/** Returns false, with the flows unchanged, if a valve had to give up its setting. */
function takeStep(): bool {
  if (isUnrolled) unrolledLoopDrops(loopStep);
  else loopDropOfSegments.multiply(segmentLoss, loopStep);
  loopStep.add(loopDrive, loopCount);
  solveFactored(loopStep);
  const uncontrolled = pressureValveCount > 0 ? regulate() : -1;
  if (uncontrolled >= 0) {
    giveUpControl(uncontrolled);
    return false;
  }
  loopFlow.add(loopStep, loopCount);
  spreadLoopFlows();
  return true;
}

/** Carries each pipe's loss along its tangent to its new base flow. */
function followDemands(): void {
  let row = rows;
  for (let s = 0; s < segmentCount; s += 2) {
    const added = segmentFlow.pair(s);
    const end = rows + bundleStarts[(s >> 1) + 1];
    let loss = both(0);
    do {
      const change = minus(plus(v128.load(row, BASE_FLOW), added), v128.load(row, FLOW));
      loss = plus(loss, plus(v128.load(row, LOSS), times(v128.load(row, GRADIENT), change)));
      row += ROW_BYTES;
    } while (row < end);
    segmentLoss.setPair(s, loss);
  }
}

/** Under the same demands, whole segments can follow their tangents to the last solution's flows. */
function followLastStep(): void {
  for (let s = 0; s < segmentCount; s += 2) {
    const step = minus(segmentFlow.pair(s), evaluatedFlow.pair(s));
    segmentLoss.setPair(s, plus(segmentLoss.pair(s), times(segmentGradient.pair(s), step)));
  }
}

/** Moves the flows to where the last solution's tangents put them under new demands and heads, with no loss evaluated. */
function predict(demandsChanged: bool): void {
  for (let valve = 0; valve < pressureValveCount; valve++) if (deviceStatus[valve] !== evaluatedStatus[valve]) return;
  if (demandsChanged) followDemands();
  else followLastStep();
  takeStep();
}

/** Breaks the cycles that Newton's method falls into on an S-shaped loss, such as Darcy-Weisbach's at low flows. */
function retreatHalfway(): void {
  for (let i = 0; i < loopCount; i += 2) loopFlow.setPair(i, minus(loopFlow.pair(i), scaled(loopStep.pair(i), 0.5)));
  spreadLoopFlows();
}

function balance(): bool {
  let error: f64 = Infinity;
  let reuse = keepsFactors;
  keepsFactors = false;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    figures[ITERATIONS] += 1;
    evaluateSegments();
    evaluateLinks();
    evaluateOutflows();
    if (!reuse || statusChanged) {
      reuse = false;
      figures[FACTORISATIONS] += 1;
      factoriseBordered();
    }
    if (!takeStep()) continue;

    const errorBefore = error;
    error = linearisationError();
    if (!isFinite(error)) return false;
    const allowed = iteration < STRICT_ITERATIONS ? tolerance : tolerance + RELATIVE_TOLERANCE * totalLoss();
    if (error <= allowed && !linkOpened && error + linkError() + outflowError() <= allowed) {
      keepsFactors = iteration === 0 && error < REUSE_BELOW * allowed;
      return true;
    }
    reuse = !reuse && iteration > 0 && error > allowed && error * (error / errorBefore) < REUSE_BELOW * allowed;
    if (iteration >= FULL_STEPS) retreatHalfway();
  }
  return false;
}

/** A constant-power pump with next to no flow has no true solution; what EPANET makes of it is EPANET's to say. */
function isAnyPumpStarved(): bool {
  for (let pump = pressureValveCount; pump < pumpsEnd; pump++) {
    if (deviceKind[pump] !== CONSTANT_POWER_PUMP || deviceStatus[pump] <= CLOSED) continue;
    const speed = deviceSetting[pump];
    if (-dropAcross(pump) > HIGHEST_POWERED_GAIN * speed * speed) return true;
  }
  return false;
}

/** Returns whether it converged; if so, flows, losses and heads are in place. */
export function solve(demandsChanged: bool): bool {
  findDrives();
  if (hasTangents) predict(demandsChanged);
  hasTangents = true;
  for (let round = 0; round < MOST_STATUS_ROUNDS; round++) {
    if (!balance()) return false;
    extrapolateLosses();
    findHeads();
    if (reviseStatuses(round < JOINT_STATUS_ROUNDS ? linksEnd : 1)) continue;
    if (!applyPressureControls()) return !isAnyPumpStarved();
    findDrives();
  }
  return false;
}
