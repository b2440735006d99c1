// The solver of one loading. The caller writes `design` and `parent`, and reads `figures`.

import { applyDesign, tabulateLosses } from "./changes";
import { logarithm, inverseCentre, power } from "./elementary";
import { findFigures } from "./figures";
import { both } from "./lanes";
import { design, firstState, loopFlow, parent, stateSize } from "./model";
import { solve } from "./newton";
import { forgetStarts, keyOf, parentSlot, recall, recentSlot, remember } from "./starts";

export { findFigures, findHeads } from "./figures";
export { applyChoices, evaluatePipe, predictFlows, solveCase } from "./cases";

function startAfresh(): void {
  loopFlow.copy(firstState, stateSize);
}

/** Leaves a sound state behind even when it fails. */
function solveDesign(choices: usize): bool {
  applyDesign(choices);
  for (let attempt = 0; attempt < 2; attempt++) {
    if (solve()) return true;
    startAfresh();
  }
  return false;
}

function startFromParent(): void {
  const key = keyOf(parent);
  if (recall(parentSlot(key), key)) return;
  // Solving a forgotten parent pays, because more of its children are likely to follow.
  if (!recall(recentSlot(key), key)) solveDesign(parent);
  remember(parentSlot(key), key);
}

/** Called once. The solution of `design` becomes the start of every solve that has no better one. */
export function prepare(): void {
  startAfresh();
  tabulateLosses();
  if (solveDesign(design)) firstState.copy(loopFlow, stateSize);
}

export function reset(): void {
  forgetStarts();
  startAfresh();
}

/** Returns whether the solve converged. */
export function score(hasParent: bool): bool {
  const key = keyOf(design);
  if (hasParent) startFromParent();
  else if (!recall(parentSlot(key), key)) recall(recentSlot(key), key);
  if (!solveDesign(design)) return false;
  remember(recentSlot(key), key);
  findFigures();
  return true;
}

// These let the error bounds of the tables be checked from outside.
export function tablePower(table: usize, exponent: f64, x: f64): f64 {
  return f64x2.extract_lane(power(table, exponent, both(x), inverseCentre(both(x))), 1);
}

export function tableLogarithm(table: usize, x: f64): f64 {
  return f64x2.extract_lane(logarithm(table, both(x)), 1);
}

export { anyPower } from "./elementary";
