import type { LoadingCases } from "../../hydraulics/cases/loading-cases";
import { flowExponent } from "../../network/friction";
import { LIMITS } from "../../limits/limits";
import type { Network } from "../../network/network";

/** `metres` more head at `raise` than now, relative to `lower`. -1 stands for the datum. */
export interface Remedy {
  raise: number;
  lower: number;
  metres: number;
  /** The pipe whose own limit is broken, or -1. */
  link: number;
}

/** What would mend the worst check of the case last solved, which is `lack` short. */
export function remedyFor(network: Network, { judge, solved, loading }: LoadingCases, lack: number): Remedy {
  const place = judge.placeOf(judge.worst);
  if (!place || LIMITS[place.limit].element === "tank") return { raise: -1, lower: -1, metres: 0, link: -1 };
  const { limit, index } = place;
  if (limit === "minPressure") return { raise: index, lower: -1, metres: lack, link: -1 };
  const excess = lack * LIMITS[limit].scale;
  if (LIMITS[limit].element === "node") return { raise: -1, lower: index, metres: excess, link: -1 };

  // Other pipes ease this one by narrowing the gap between the heads at its ends.
  const { from, to, length } = network.links[index];
  const drop = solved.head[from] - solved.head[to];
  const { maxVelocity } = loading;
  const metres =
    limit === "maxVelocity"
      ? Math.abs(drop) * (1 - (maxVelocity / (maxVelocity + excess)) ** flowExponent(network))
      : excess * length;
  return { raise: drop > 0 ? to : from, lower: drop > 0 ? from : to, metres, link: index };
}
