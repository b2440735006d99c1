import { boundingExtent, createEmpty, extend, extendXY, type Extent } from "ol/extent.js";
import type { NetworkOutline, Point } from "../../core/network/network";
import type { Elements } from "./element-index";

/** Every network is scaled to fit a square of this side, so that one view suits any coordinate system. */
export const WORLD_SIZE = 1000;

/** Where a network's parts lie, in map units. */
export interface Geometry {
  nodes: Point[];
  /** Each link from its first node, through its vertices, to its second. */
  paths: Point[][];
  bounds: Extent[];
  /** The length of a typical link, which tells how crowded the map is. */
  spacing: number;
  extent: Extent;
  /** Between the network file's coordinates and map units. */
  toMap(point: Point): Point;
  toFile(point: Point): Point;
}

const geometries = new WeakMap<NetworkOutline, Geometry>();

export function geometryOf(network: NetworkOutline): Geometry {
  const geometry = geometries.get(network) ?? measure(network);
  geometries.set(network, geometry);
  return geometry;
}

function measure(network: NetworkOutline): Geometry {
  // Without candidates, so that a network stays in place as routes are drawn.
  const placed = network.nodes.filter(({ candidate }) => !candidate);
  const [left, bottom, right, top] = boundingExtent(placed.map((node) => node.position));
  const scale = WORLD_SIZE / (Math.max(right - left, top - bottom) || 1);
  const place = ([x, y]: Point): Point => [(x - (left + right) / 2) * scale, (y - (bottom + top) / 2) * scale];
  const nodes = network.nodes.map((node) => place(node.position));
  const paths = network.links.map((link) => [nodes[link.from], ...link.vertices.map(place), nodes[link.to]]);
  const bounds = paths.map(boundingExtent);
  const lengths = Float64Array.from(paths, pathLength).sort();
  // The mean suits a town with long rural mains; the median guards against a few links drawn far away.
  const mean = lengths.reduce((sum, length) => sum + length, 0) / lengths.length;
  const typical = Math.min(mean, 3 * lengths[lengths.length >> 1]);
  return {
    nodes,
    paths,
    bounds,
    spacing: typical || WORLD_SIZE / Math.sqrt(nodes.length),
    extent: bounds.reduce(extend, boundingExtent(nodes)),
    toMap: place,
    toFile: ([x, y]) => [x / scale + (left + right) / 2, y / scale + (bottom + top) / 2],
  };
}

function distance(a: Point, b: Point): number {
  return Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2);
}

function pathLength(path: Point[]): number {
  let length = 0;
  for (let i = 1; i < path.length; i++) length += distance(path[i - 1], path[i]);
  return length;
}

/** The point half way along a path, and the path's direction there in radians. */
export function middleOf(path: Point[]): { point: Point; angle: number } {
  let remaining = pathLength(path) / 2;
  let end = 1;
  while (end < path.length - 1 && remaining > distance(path[end - 1], path[end])) {
    remaining -= distance(path[end - 1], path[end]);
    end++;
  }
  const [x, y] = path[end - 1];
  const angle = Math.atan2(path[end][1] - y, path[end][0] - x);
  return { point: [x + remaining * Math.cos(angle), y + remaining * Math.sin(angle)], angle };
}

export function extentOf(geometry: Geometry, elements: Elements): Extent {
  const extent = createEmpty();
  for (const node of elements.nodes ?? []) extendXY(extent, ...geometry.nodes[node]);
  for (const link of elements.links ?? []) extend(extent, geometry.bounds[link]);
  return extent;
}
