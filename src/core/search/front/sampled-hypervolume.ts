import { Random } from "../../random";
import type { Box, ObjectivePoint } from "./hypervolume";

/**
 * The paper's Monte Carlo hypervolume (Bader, Deb and Zitzler 2008): the share of a fixed set of random points in the
 * box that a front dominates. The measure that is returned keeps its points, so that all fronts meet the same ones.
 */
export function sampledHypervolume(box: Box, samples: number): (front: readonly ObjectivePoint[]) => number {
  const random = Random.seeded(samples);
  const points = Array.from({ length: samples }, () => ({
    cost: box.leastCost + random.next() * (box.cornerCost - box.leastCost),
    second: box.leastLoss + random.next() * (box.cornerLoss - box.leastLoss),
  })).sort((a, b) => a.cost - b.cost);
  return (front) => {
    let dominated = 0;
    let next = 0;
    let leastLoss = Infinity;
    for (const { cost, second } of points) {
      for (; next < front.length && front[next].cost <= cost; next++) {
        if (front[next].violation === 0) leastLoss = Math.min(leastLoss, front[next].second);
      }
      if (leastLoss <= second) dominated++;
    }
    return dominated / samples;
  };
}
