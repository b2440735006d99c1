import type { LoadingCases } from "../hydraulics/cases/loading-cases";
import { LIMITS } from "../limits/limits";
import { flowExponent } from "../network/friction";
import type { Network } from "../network/network";

/** `metres` more head at `raise` than now, relative to `lower`. -1 stands for the datum. */
export interface Remedy {
  /** Where the limit is broken. */
  node: number;
  raise: number;
  lower: number;
  /** 0 where no head at one moment would mend the limit, as with a tank that does not recover. */
  metres: number;
  /** The pipe whose own limit is broken, or -1. */
  link: number;
}

/** What would mend the worst check of the scenario last solved, which is `lack` short. */
export function remedyFor(network: Network, { judge, solved, loading }: LoadingCases, lack: number): Remedy {
  const { limit, index } = judge.placeOf(judge.worst)!;
  const { element, scale } = LIMITS[limit];
  const none = { node: index, raise: -1, lower: -1, metres: 0, link: -1 };
  if (element === "tank") return none;
  if (limit === "minPressure") return { ...none, raise: index, metres: lack };
  const excess = lack * scale;
  if (element === "node") return { ...none, lower: index, metres: excess };

  // Other pipes ease this one by narrowing the gap between the heads at its ends.
  const { from, to, length } = network.links[index];
  const drop = solved.head[from] - solved.head[to];
  const { maxVelocity } = loading;
  const metres =
    limit === "maxVelocity"
      ? Math.abs(drop) * (1 - (maxVelocity / (maxVelocity + excess)) ** flowExponent(network))
      : excess * length;
  return { node: to, raise: drop > 0 ? to : from, lower: drop > 0 ? from : to, metres, link: index };
}
