import { EpanetSolver } from "../../../../src/core/hydraulics/epanet/epanet-solver";
import { compareSteps } from "../../../../src/core/hydraulics/period/agreement";
import { PeriodKernel } from "../../../../src/core/hydraulics/period/period-kernel";
import { Pricing } from "../../../../src/core/problem/cost";
import { Random } from "../../../../src/core/random";
import { generousDesign } from "../kernel/agreement";

/** Each engine's own run, left to itself: when its steps fall, and the heads at each. */
function freeRuns(stepper, simulation) {
  const [ours, theirs] = [[], []];
  stepper.begin();
  while (stepper.instance.solveStep()) {
    ours.push(stepper.snapshot());
    if (!stepper.instance.advance()) break;
  }
  simulation.run((index) => theirs.splice(index, Infinity, simulation.readings.snapshot()));
  return { ours, theirs };
}

/** The widest gap between the tanks' levels, at the times at which both runs have a step. */
function levelGap({ network }, { ours, theirs }) {
  const tanks = network.nodes.flatMap(({ tank }, node) => (tank ? node : []));
  const headsAt = new Map(theirs.map(({ time, head }) => [time, head]));
  const shared = ours.filter(({ time }) => headsAt.has(time));
  return Math.max(0, ...shared.flatMap(({ time, head }) => tanks.map((i) => Math.abs(head[i] - headsAt.get(time)[i]))));
}

/** The most seconds by which a step of either run misses the nearest of the other. */
function timeGap({ ours, theirs }) {
  const misses = (a, b) => a.map(({ time }) => Math.min(...b.map((other) => Math.abs(other.time - time))));
  return Math.max(...misses(ours, theirs), ...misses(theirs, ours));
}

/** Runs designs in both engines, in step and freely. Those on which EPANET does not converge are left out. */
export async function compareDesigns(problem, seed, count) {
  const random = Random.seeded(seed);
  const kernel = await PeriodKernel.open(problem);
  const epanet = await EpanetSolver.open(problem, { accuracy: 1e-6 });
  try {
    return Array.from({ length: count }, () => generousDesign(problem, random)).flatMap((design) => {
      const theirs = epanet.score(design);
      if (!theirs.converged) return [];
      const performance = kernel.score(design);
      const [[stepper], [simulation]] = [kernel.load(design), epanet.load(design)];
      const inStep = performance && compareSteps(stepper, simulation);
      if (!inStep) return { givenUp: true };
      const runs = freeRuns(stepper, simulation);
      const ours = Pricing.of(problem).score(design, performance);
      return { ...inStep, ours, theirs, runs, levelGap: levelGap(problem, runs), timeGap: timeGap(runs) };
    });
  } finally {
    epanet.close();
  }
}
