import { InitHydOption, LinkProperty, NodeProperty } from "epanet-js";
import type { EpanetModel } from "../../src/core/hydraulics/epanet/model";
import { openLoading } from "../../src/core/hydraulics/epanet/open-loading";
import { Pipework } from "../../src/core/hydraulics/epanet/pipework";
import { builtInOperator } from "../../src/core/operators/built-ins";
import { createMutation } from "../../src/core/operators/mutation";
import type { Design, Problem } from "../../src/core/problem/problem";
import type { Random } from "../../src/core/random";
import type { Mutation } from "../../src/core/operators/mutation";
import { fileScale } from "../../src/core/units";

type Setting = [link: number, property: LinkProperty, value: number];

const STEPS_IN_WALK = { snapshot: 20, period: 2 };
const PIPES_PER_STEP = 2;
const WARM_UP_SECONDS = 0.2;

/** Returns a function that lists the fewest settings that turn the design before into the one that it is given. */
function differ(problem: Problem): (design: Design) => Setting[] {
  const pipework = new Pipework(problem);
  const unit = fileScale(problem.network.flowUnit).diameter;
  const current = new Map<string, number>();
  return (design) =>
    pipework
      .apply(design)
      .flatMap((pipe): Setting[] => [
        [pipe + 1, LinkProperty.Diameter, (pipework.diameter[pipe] || problem.network.links[pipe].diameter) / unit],
        [pipe + 1, LinkProperty.Roughness, pipework.roughness[pipe]],
        [pipe + 1, LinkProperty.InitStatus, pipework.open[pipe]],
      ])
      .filter(([link, property, value]) => {
        if (property === LinkProperty.InitStatus && problem.network.links[link - 1].checkValve) return false;
        const key = `${link} ${property}`;
        return current.get(key) !== value && current.set(key, value);
      });
}

export function stepsFrom(problem: Problem): Mutation {
  return createMutation(builtInOperator("step").code, problem, { observe: () => [] }, PIPES_PER_STEP);
}

/** It calls the C toolkit beneath epanet-js's wrappers, which can take longer than the solve. */
function solve(model: EpanetModel, settings: Setting[], extended: boolean, heads: Float64Array): void {
  for (const [link, property, value] of settings) model.setLinkValue(link - 1, property, value);
  // This starts from the last design's flows.
  model.project.initH(InitHydOption.NoSave);
  do {
    model.solveStep();
    model.readNodes(NodeProperty.Head, 1, heads);
  } while (extended && model.advance() > 0);
}

/**
 * Designs a second of the tuned epanet-js loop: the model stays open, and each design sets only what has changed,
 * solves from a warm start, and reads each step's heads in one call.
 * It takes short walks from `starts`, two pipes a step. The clock runs for
 * those calls alone, so the baseline pays nothing for mutation, scoring or selection.
 */
export async function baselineRate(
  problem: Problem,
  starts: Design[],
  seconds: number,
  random: Random,
): Promise<number> {
  const model = await openLoading(problem.network, problem.loadings[0]);
  const { project } = model;
  const { extended } = problem.loadings[0];
  const heads = new Float64Array(problem.network.nodes.length);
  const length = extended ? STEPS_IN_WALK.period : STEPS_IN_WALK.snapshot;
  const mutate = stepsFrom(problem);
  const settingsFor = differ(problem);
  const rateOver = (budget: number): number => {
    let [designs, spent] = [0, 0];
    for (; spent < budget; designs += length) {
      let design = random.pick(starts);
      solve(model, settingsFor(design), extended, heads);
      const walk = Array.from({ length }, () => settingsFor((design = mutate(design, random))));
      const started = performance.now();
      for (const settings of walk) solve(model, settings, extended, heads);
      spent += (performance.now() - started) / 1000;
    }
    return designs / spent;
  };

  project.openH();
  try {
    rateOver(WARM_UP_SECONDS);
    return rateOver(seconds);
  } finally {
    project.closeH();
    model.close();
  }
}
