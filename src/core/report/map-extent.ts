import type { Point } from "../network/network";

export interface Extent {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** The share of the nodes on each side that may be outliers. */
const OUTLYING = 0.03;
/** A point is an outlier if it lies further than this share of the town's size from the rest. */
const REACH = 0.3;

export function extentOf(points: Point[]): Extent {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const [x, y] of points) {
    [left, right, bottom, top] = [Math.min(left, x), Math.max(right, x), Math.min(bottom, y), Math.max(top, y)];
  }
  return { left, right, bottom, top };
}

/** The nodes that make up the town. One long main from a distant source would otherwise leave it a speck on its map. */
export function withoutOutliers(nodes: Point[]): Point[] {
  const skipped = Math.floor(OUTLYING * nodes.length);
  const ranges = [0, 1].map((axis) => {
    const sorted = Float64Array.from(nodes, (node) => node[axis]).sort();
    return [sorted[skipped], sorted[sorted.length - 1 - skipped]];
  });
  const reach = REACH * Math.max(...ranges.map(([low, high]) => high - low));
  return nodes.filter((node) =>
    ranges.every(([low, high], axis) => node[axis] >= low - reach && node[axis] <= high + reach),
  );
}
