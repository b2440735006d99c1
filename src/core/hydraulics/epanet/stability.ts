import { noPerformance } from "../../problem/score";
import type { LoadingSimulation } from "./loading-simulation";

/** Shares by which all demands are changed. They are far smaller than the last digit of any model's demands. */
const NUDGES = [1e-7, -1e-7];
/** Of deficit plus excess. A design that stands just at a limit crosses it by less, and is not unstable for that. */
const JUMP = 0.01;

function breachOf({ tally }: LoadingSimulation): number {
  const total = noPerformance();
  tally.addTo(total, new Uint8Array(tally.margin.length));
  return total.converged ? total.deficit + total.excess : Infinity;
}

/**
 * Whether a change as small as rounding turns the verdict of the run that a simulation has just made. Pumps that stall, and
 * tanks that open and shut by turns, can magnify it to metres. The simulation is left holding another run.
 */
export function isUnstable(simulation: LoadingSimulation): boolean {
  const breach = breachOf(simulation);
  return NUDGES.some((nudge) => {
    simulation.runWithDemands(1 + nudge);
    const nudged = breachOf(simulation);
    return Math.min(breach, nudged) === 0 && Math.max(breach, nudged) > JUMP;
  });
}
