// The steps of a solve on their own, for a caller that changes demands and closes links between them.

import { applyDesign } from "./changes";
import { evaluateRow } from "./friction";
import { both } from "./lanes";
import { BASE_FLOW, FLOW } from "./layout";
import { design } from "./model";
import { solve } from "./newton";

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
