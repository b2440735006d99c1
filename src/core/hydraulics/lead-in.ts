import type { Network } from "../network/network";
import type { Loading } from "../problem/problem";

/** The run from the model's own start to a loading's time, which gives a simulated loading its state. It is not judged. */
export function leadInOf(loading: Loading): Loading {
  return {
    ...loading,
    extended: true,
    time: 0,
    duration: loading.time,
    isLeadIn: true,
    simulated: false,
    tankLevels: [],
    cases: undefined,
    maxVelocity: Infinity,
    maxHeadloss: Infinity,
  };
}

/** Metres: where a tank stands as a loading starts, unless its state is simulated. */
export function startingLevel({ nodes }: Network, { tankLevels }: Loading, tank: number): number {
  return tankLevels.find(({ node }) => node === tank)?.level ?? nodes[tank].tank!.initialLevel;
}
