import type { LoadingCases } from "../hydraulics/cases/loading-cases";
import type { Network } from "../network/network";

/** Metres that a checked junction must have in the case last solved. */
export function neededPressure({ current: { hydrant }, loading, demand }: LoadingCases, node: number): number {
  if (node === hydrant?.node) return hydrant.minPressure;
  const isElsewhere = loading.demandNodesOnly && !(demand![node] > 0) && loading.minPressureElsewhere > -Infinity;
  return isElsewhere ? loading.minPressureElsewhere : loading.minPressure[node];
}

/** A checked junction's pressure in the case last solved. Over a period it is the lowest, whichever step has it. */
export function lowestPressure({ nodes }: Network, cases: LoadingCases, node: number): number {
  return cases.loading.extended
    ? neededPressure(cases, node) + cases.judge.slacks[node]
    : cases.solved.head[node] - nodes[node].elevation;
}
