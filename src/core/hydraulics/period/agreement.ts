// Over a period, a difference of a millimetre can switch a pump a step sooner, and two sound runs then drift apart.
// So the time-stepper is checked step by step, each time from EPANET's own clock, tank levels and stalled pumps.

import { LinkProperty } from "epanet-js";
import { isOneWay } from "../../network/graph";
import type { Case, Design, Problem } from "../../problem/problem";
import { EpanetSolver } from "../epanet/epanet-solver";
import type { LoadingSimulation } from "../epanet/loading-simulation";
import { ACCURACIES, HEAD_AGREEMENT, trialDesigns, widestGap } from "../kernel/cross-check";
import { LINK_CLOSED, type Snapshot } from "../solver";
import { ENERGY_BILL } from "./assembly/layout";
import type { PeriodKernel } from "./period-kernel";
import { poweredPumpsOf } from "./stalled-pumps";
import type { Stepper } from "./stepper";

/** A step's length agrees within these seconds, plus this share of it. */
const LENGTH_AGREEMENT = { seconds: 2, share: 0.01 };
/** The share of a period's steps that may differ, as those do at which a status is on the point of changing. */
const DIFFERING_STEPS = 0.02;
/** m³/s. */
const IDLE_FLOW = 2e-5;
const BILL_AGREEMENT = 0.001;
/** A period costs EPANET far more than a snapshot, and its steps make many trials of one design. */
const DESIGNS_OVER_PERIODS = 3;
/** Of one run. Oversized pipes can make tanks open and shut thousands of times in a week, which would take many seconds. */
export const MOST_STEPS_COMPARED = 250;

export interface Agreement {
  /** The designs that both engines solved. */
  compared: number;
  /** Completes "The fast solver differs from EPANET …". Undefined where they agree. */
  difference?: string;
}

/** How one design's run in one loading compares. */
export interface Comparison {
  steps: number;
  /** Of the steps that differ. */
  differences: string[];
  /** The stepper's bill, and EPANET's. */
  bills: [number, number];
}

const rounded = (value: number): number => Number(value.toPrecision(2));

function atTime(seconds: number): string {
  return `at ${Math.floor(seconds / 3600)}:${String(Math.floor(seconds / 60) % 60).padStart(2, "0")}`;
}

/** Behind a one-way link that carries nothing, the head may be anything that keeps it so. */
function closeIdleLinks(snapshot: Snapshot, oneWayLinks: number[]): Snapshot {
  for (const link of oneWayLinks) if (snapshot.flow[link] < IDLE_FLOW) snapshot.status[link] = LINK_CLOSED;
  return snapshot;
}

type Run = (onStep: (index: number) => void) => void;

/** Both must hold the same design, and the stepper the case, if one is given. Undefined unless both converge throughout. */
export function compareSteps(stepper: Stepper, simulation: LoadingSimulation, one?: Case): Comparison | undefined {
  const run: Run = (onStep) => (one ? simulation.runCases([one], onStep) : simulation.run(onStep));
  if (!stepper.leadIn) return compareRun(stepper, simulation, run);
  // The lead-in is followed step by step too, so that both then start from the same state.
  const before = compareRun(stepper.leadIn, simulation.leadIn!, (onStep) => simulation.findState(onStep));
  if (!before) return undefined;
  if (before.steps) stepper.acceptLeadIn();
  const after = compareRun(stepper, simulation, run);
  return (
    after && { ...after, steps: before.steps + after.steps, differences: [...before.differences, ...after.differences] }
  );
}

function compareRun(stepper: Stepper, simulation: LoadingSimulation, run: Run): Comparison | undefined {
  const { problem, loading, operation } = stepper.model;
  const poweredPumps = poweredPumpsOf(operation);
  const oneWayLinks = problem.network.links.flatMap((link, i) => (isOneWay(link) ? i : []));
  let differences = new Map<number, string>();
  let [steps, length, before, converged] = [0, 0, 0, true];
  run((index) => {
    const theirs = closeIdleLinks(simulation.readings.snapshot(), oneWayLinks);
    if (index === 0) {
      [differences, converged] = [new Map(), stepper.begin()];
    } else {
      const wanted = theirs.time - before;
      if (Math.abs(length - wanted) > LENGTH_AGREEMENT.seconds + LENGTH_AGREEMENT.share * wanted) {
        differences.set(index - 1, `by ${Math.abs(length - wanted)} s in the length of the step ${atTime(before)}`);
      }
      stepper.moveTo(theirs.time, theirs.head);
    }
    for (const pump of poweredPumps)
      stepper.setStalled(pump, simulation.model.linkValue(pump, LinkProperty.Flow) * operation.units.flow < IDLE_FLOW);
    converged &&= simulation.tally.converged && stepper.instance.solveStep() === 1;
    if (!converged) return;
    const { gap, metres, node } = widestGap(problem, [stepper.snapshot()], [theirs]);
    const when = loading.duration > 0 ? ` ${atTime(theirs.time)}` : "";
    if (gap > HEAD_AGREEMENT)
      differences.set(index, `by ${rounded(metres)} m at node ${problem.network.nodes[node].id}${when}`);
    [steps, length, before] = [index + 1, stepper.instance.advance(), theirs.time];
  });
  if (!converged) return undefined;
  return {
    steps,
    differences: [...differences.values()],
    bills: [stepper.figures[ENERGY_BILL], simulation.energyBill],
  };
}

/** Completes "The fast solver differs from EPANET …". Undefined where they agree. */
export function differenceOf(comparisons: Comparison[], metered: boolean): string | undefined {
  const differences = comparisons.flatMap((comparison) => comparison.differences);
  const sum = (valueOf: (comparison: Comparison) => number): number =>
    comparisons.reduce((total, comparison) => total + valueOf(comparison), 0);
  if (differences.length > DIFFERING_STEPS * sum(({ steps }) => steps)) return differences[0];
  const share = sum(({ bills: [ours, theirs] }) => Math.abs(ours - theirs)) / sum(({ bills }) => Math.abs(bills[1]));
  return metered && share > BILL_AGREEMENT ? `by ${rounded(100 * share)}% in the energy bill` : undefined;
}

function compare(problem: Problem, kernel: PeriodKernel, epanet: EpanetSolver, designs: Design[]): Agreement {
  const solved = designs.flatMap((design) => {
    const simulations = epanet.load(design);
    const comparisons = kernel.load(design).map((stepper, i) => compareSteps(stepper, simulations[i]));
    return comparisons.includes(undefined) ? [] : [comparisons as Comparison[]];
  });
  const differences = problem.loadings.map((_, loading) =>
    differenceOf(
      solved.map((comparisons) => comparisons[loading]),
      loading === problem.energy?.loading,
    ),
  );
  return { compared: solved.length, difference: differences.find(Boolean) };
}

/** Runs the same few designs in the time-stepper and in EPANET. Undefined if they never both converge. */
export async function checkAgreement(problem: Problem, kernel: PeriodKernel): Promise<Agreement | undefined> {
  const distinct = [...new Map(trialDesigns(problem).map((design) => [design.join(), design])).values()];
  const designs = problem.loadings.some(({ duration }) => duration > 0)
    ? distinct.slice(0, DESIGNS_OVER_PERIODS)
    : distinct;
  let found: Agreement | undefined;
  for (const accuracy of ACCURACIES) {
    const epanet = await EpanetSolver.open(problem, { accuracy, mostSteps: MOST_STEPS_COMPARED });
    try {
      const agreement = compare(problem, kernel, epanet, designs);
      // A check that covers fewer designs may have missed the very one on which they differ.
      if (agreement.compared >= (found?.compared ?? 1) && !(found && agreement.difference)) found = agreement;
    } finally {
      epanet.close();
    }
    if (found && !found.difference) break;
  }
  return found;
}
