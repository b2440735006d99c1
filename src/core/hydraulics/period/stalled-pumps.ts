// EPANET can stall a constant-power pump on the way to a solution, most often behind a PRV, and then leaves it off.
// That follows from the path of its iterations, which no other solver takes.

import { LinkProperty } from "epanet-js";
import { existingDesign, largestDesign } from "../../problem/design";
import type { Loading, Problem } from "../../problem/problem";
import { CLOSED_FOR_NOW } from "../epanet/link-state";
import { LoadingSimulation } from "../epanet/loading-simulation";
import { Pipework } from "../epanet/pipework";
import { CONSTANT_POWER_PUMP } from "../kernel/assembly/layout";
import type { Operation } from "./operation";

export function poweredPumpsOf({ links }: Operation): number[] {
  return links.flatMap(({ pump }, link) => (pump?.curve.kind === CONSTANT_POWER_PUMP ? link : []));
}

/** Those of `pumps` that EPANET stalls at the first step, both in the largest design and in the existing one. */
export async function stalledAtStart(problem: Problem, loading: Loading, pumps: number[]): Promise<number[]> {
  if (!pumps.length) return [];
  const pipework = new Pipework(problem);
  const simulation = await LoadingSimulation.open(
    problem.network,
    { ...loading, extended: false, cases: undefined },
    pipework,
  );
  try {
    return [largestDesign(problem), existingDesign(problem)].reduce((stalled, design) => {
      simulation.update(pipework.apply(design));
      simulation.run();
      return stalled.filter((pump) => simulation.model.linkValue(pump, LinkProperty.PumpState) === CLOSED_FOR_NOW);
    }, pumps);
  } finally {
    simulation.close();
  }
}
