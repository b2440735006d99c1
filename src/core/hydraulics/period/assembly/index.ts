// The time-stepper of one loading. It follows the order of EPANET's runhyd and nexthyd (hydraul.c).
// The caller writes a design into the rows, puts a state in place, and reads `figures`.

import { figures } from "../../kernel/assembly/model";
import { applyControls, cutAtControls, findControlVolumes, followSpeedPatterns } from "./controls";
import { followPatterns, forgetDemands } from "./demands";
import { billPerSecond } from "./energy";
import { forgetExtremes, sumBreaches, trackExtremes } from "./extremes";
import { DEFICIT, ENERGY_BILL, EXCESS, FAILED, SOLVED, STEPS, STOPPED_EARLY } from "./layout";
import {
  clock,
  criticalState,
  duration,
  endsOnTime,
  hydraulicStep,
  limitCount,
  patternStart,
  patternStep,
  reportStep,
  ruleCount,
  runningLimitCount,
  runStateSize,
} from "./model";
import { forgetTangents, solve } from "./newton";
import { findDelivered } from "./outflows";
import { fillTanksUnderRules } from "./rules";
import { cutAtFullOrEmpty, fillTanks, findSourceHeads, findSourceInflows } from "./tanks";

export { setCase } from "./cases";
export { volumeAt } from "./tanks";

/** Summing the breaches costs a good part of a step. */
const STEPS_BETWEEN_CHECKS = 8;

function finishSolve(demandsChanged: bool): bool {
  findSourceHeads();
  if (!solve(demandsChanged)) return false;
  findSourceInflows();
  findDelivered();
  return true;
}

/** With `followsOn`, the flows in the state are those of the last solution, and its tangents give the first step. */
export function begin(followsOn: bool): void {
  forgetDemands();
  if (!followsOn) forgetTangents();
  forgetExtremes();
  findControlVolumes();
}

/** Returns whether it converged. */
export function solveStep(): bool {
  const time = <i32>clock[0];
  const demandsChanged = followPatterns(time);
  followSpeedPatterns();
  applyControls(time);
  if (!finishSolve(demandsChanged)) return false;
  figures[STEPS] += 1;
  trackExtremes(time === 0);
  return true;
}

/** Moves on to the next event, and returns the seconds that passed: 0 at the end of the period. */
export function advance(): i32 {
  const time = <i32>clock[0];
  if (time >= duration) return 0;
  const bill = billPerSecond();
  // EPANET leaves the pattern start out of this difference, so it may step over the start of a period.
  const untilPattern = ((time + patternStart) / patternStep + 1) * patternStep - time;
  let step = min(min(hydraulicStep, untilPattern), reportStep - (time % reportStep));
  if (endsOnTime) step = min(step, duration - time);
  step = cutAtControls(cutAtFullOrEmpty(step), time);
  if (ruleCount > 0) step = fillTanksUnderRules(time, step);
  else fillTanks(step);
  figures[ENERGY_BILL] += bill * step;
  clock[0] = time + step;
  return step;
}

/** The rest of the period, once its first step is solved. It stops early once the breach, or the price of the breach and the bill, has passed its bound. */
export function finish(mostBreach: f64, mostCost: f64, breachPrice: f64, billPrice: f64): i32 {
  const isBounded = mostBreach < Infinity || mostCost < Infinity;
  for (let steps = 0; steps === 0 || solveStep(); steps++) {
    if (advance() === 0) {
      sumBreaches(limitCount);
      return SOLVED;
    }
    if (!isBounded || steps % STEPS_BETWEEN_CHECKS !== 0) continue;
    sumBreaches(runningLimitCount);
    const breach = figures[DEFICIT] + figures[EXCESS];
    if (breach > mostBreach || breachPrice * breach + billPrice * figures[ENERGY_BILL] > mostCost) return STOPPED_EARLY;
  }
  return FAILED;
}

/** Solves again the step that `criticalState` holds. Returns whether it converged. */
export function revisitCriticalStep(): bool {
  clock.copy(criticalState, runStateSize);
  forgetDemands();
  forgetTangents();
  return finishSolve(followPatterns(<i32>clock[0]));
}
