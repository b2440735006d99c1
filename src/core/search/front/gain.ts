import type { SearchContext } from "../context";
import type { ObjectivePoint } from "./hypervolume";
import { compressedSecond } from "./thinning";

/** What coming nearer to meeting the constraints is worth, while no design meets them. */
const GAIN_FROM_FEASIBILITY = 1e-3;

/** The share of the box that a point would add to what the front dominates. */
export function frontGain({ archive, box }: SearchContext, { cost, second, violation }: ObjectivePoint): number {
  if (violation !== archive.violation) return violation < archive.violation ? GAIN_FROM_FEASIBILITY : 0;
  const { members } = archive;
  let index = archive.indexAtCost(cost);
  if (index >= 0 && members[index].second <= second) return 0;
  const own = compressedSecond(second, box);
  let ceiling = index < 0 ? Math.max(box.cornerLoss, own) : compressedSecond(members[index].second, box);
  let area = 0;
  for (let from = cost; ceiling > own;) {
    const next = members[++index];
    area += ((next?.cost ?? box.cornerCost) - from) * (ceiling - own);
    if (!next) break;
    [from, ceiling] = [next.cost, compressedSecond(next.second, box)];
  }
  return Math.max(0, area) / ((box.cornerCost - box.leastCost) * (box.cornerLoss - box.leastLoss));
}
