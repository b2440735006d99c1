// The steps of a solve on their own, for a caller that changes demands and closes links between them.

import { applyDesign } from "./changes";
import { solveFactored } from "./factors";
import { evaluateRow } from "./friction";
import { both } from "./lanes";
import { BASE_FLOW, FLOW } from "./layout";
import {
  design,
  factoredGradient,
  loopCount,
  loopFlow,
  loopStep,
  segmentCount,
  segmentGradient,
  segmentLoss,
} from "./model";
import { findLoopDrops, solve } from "./newton";

export function applyChoices(): void {
  applyDesign(design);
}

/** Brings up to date a pipe on no loop, whose flow or resistance the caller has changed. */
export function evaluatePipe(pipe: usize): void {
  evaluateRow(pipe & ~15, both(0));
  store<f64>(pipe, load<f64>(pipe, BASE_FLOW), FLOW);
}

/** Solves from the state that the caller has put in place. Returns whether it converged. */
export function solveCase(): bool {
  return solve();
}

/**
 * Spreads a change of base flows round the loops, by the last solve's factors. The caller has put in `segmentLoss` what
 * the change alone would add to each segment's loss. The start is then far better than the forest's own path gives.
 */
export function predictFlows(): void {
  // The factors may be a step older than the gradients.
  for (let s = 0; s < segmentCount; s++) {
    if (segmentLoss[s] !== 0) segmentLoss[s] *= factoredGradient[s] / segmentGradient[s];
  }
  findLoopDrops();
  solveFactored(loopStep);
  loopFlow.add(loopStep, loopCount);
}
