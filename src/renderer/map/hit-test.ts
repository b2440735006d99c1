import { squaredDistance, squaredDistanceToSegment } from "ol/coordinate.js";
import { boundingExtent, intersects } from "ol/extent.js";
import Polygon from "ol/geom/Polygon.js";
import type { Point } from "../../core/network/network";
import type { MapElement } from "./element-index";
import type { Geometry } from "./geometry";

export function nearestNode({ nodes }: Geometry, point: Point, reach: number): MapElement | undefined {
  let nearest: MapElement | undefined;
  let least = reach ** 2;
  nodes.forEach((node, index) => {
    const squared = squaredDistance(node, point);
    if (squared <= least) [least, nearest] = [squared, { kind: "node", index }];
  });
  return nearest;
}

export function nearestLink({ paths, bounds }: Geometry, point: Point, reach: number): MapElement | undefined {
  const around = [point[0] - reach, point[1] - reach, point[0] + reach, point[1] + reach];
  let nearest: MapElement | undefined;
  let least = reach ** 2;
  paths.forEach((path, index) => {
    if (!intersects(around, bounds[index])) return;
    for (let i = 1; i < path.length; i++) {
      const squared = squaredDistanceToSegment(point, [path[i - 1], path[i]]);
      if (squared <= least) [least, nearest] = [squared, { kind: "link", index }];
    }
  });
  return nearest;
}

function sideOf(a: Point, b: Point, point: Point): number {
  return Math.sign((b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0]));
}

function crosses(path: Point[], ring: Point[]): boolean {
  for (let i = 1; i < path.length; i++) {
    for (let j = 1; j < ring.length; j++) {
      const apart = sideOf(path[i - 1], path[i], ring[j - 1]) !== sideOf(path[i - 1], path[i], ring[j]);
      if (apart && sideOf(ring[j - 1], ring[j], path[i - 1]) !== sideOf(ring[j - 1], ring[j], path[i])) return true;
    }
  }
  return false;
}

/** The links of which any part lies inside an outline. */
export function linksTouching({ paths, bounds }: Geometry, outline: Point[]): number[] {
  const ring = [...outline, outline[0]];
  const polygon = new Polygon([ring]);
  const extent = boundingExtent(ring);
  const touches = (link: number): boolean =>
    intersects(extent, bounds[link]) && (polygon.intersectsCoordinate(paths[link][0]) || crosses(paths[link], ring));
  return [...paths.keys()].filter(touches);
}

export function nodesInside({ nodes }: Geometry, outline: Point[]): number[] {
  const polygon = new Polygon([[...outline, outline[0]]]);
  return [...nodes.keys()].filter((node) => polygon.intersectsCoordinate(nodes[node]));
}
