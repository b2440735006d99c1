import { forceLink, forceManyBody, forceSimulation, type SimulationNodeDatum } from "d3-force";
import { Graph } from "../graph";
import type { NetworkLink, NetworkNode, Point } from "../network";
import { sketch } from "./sketch";

/** The link length that d3-force's default strengths suit. */
const FORCE_UNIT = 30;
/** The force simulation moves no more nodes and links than this over all its ticks, which bounds its time. */
const FORCE_BUDGET = 80_000;
const TICKS = { fewest: 10, most: 150 };
const SMOOTHING_PASSES = 20;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const SCHEMATIC_LINK_LENGTH = 100;

function stepAside([x, y]: Point, distance: number, node: number): Point {
  return [x + distance * Math.cos(node * GOLDEN_ANGLE), y + distance * Math.sin(node * GOLDEN_ANGLE)];
}

function bounds(points: Point[]): { left: number; right: number; bottom: number; top: number } {
  const extreme = (pick: typeof Math.min, axis: number): number =>
    points.reduce((value, point) => pick(value, point[axis]), points[0]?.[axis] ?? 0);
  return {
    left: extreme(Math.min, 0),
    right: extreme(Math.max, 0),
    bottom: extreme(Math.min, 1),
    top: extreme(Math.max, 1),
  };
}

/** The median length of the links on the file's own map, whose unit may be anything from feet to degrees. */
function typicalLength(points: Point[], links: NetworkLink[], placed: number[]): number {
  const lengths = Float64Array.from(links, ({ from, to }) =>
    Math.hypot(points[from][0] - points[to][0], points[from][1] - points[to][1]),
  ).filter((length) => length > 0);
  if (lengths.length) return lengths.sort()[lengths.length >> 1];
  const { left, right, bottom, top } = bounds(placed.map((node) => points[node]));
  return Math.hypot(right - left, top - bottom) / Math.sqrt(points.length) || SCHEMATIC_LINK_LENGTH;
}

/** Places nodes that have a path to the map between their neighbours. */
function growFromMap(graph: Graph, points: Point[], placed: number[], unit: number): void {
  const grown = graph
    .reach(placed, (link, from) => {
      const node = graph.across(link, from);
      points[node] = stepAside(points[from], unit, node);
      return true;
    })
    .slice(placed.length);
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
    for (const node of grown) {
      const around = graph.linksAt(node).map((link) => graph.across(link, node));
      const centre = (axis: number): number => around.reduce((sum, n) => sum + points[n][axis], 0) / around.length;
      points[node] = stepAside([centre(0), centre(1)], around.length > 1 ? unit / 50 : unit / 2, node);
    }
  }
}

/** Sketches each part that has no node on the map, and lines the sketches up in rows to the right of it. */
function sketchTheRest(graph: Graph, points: Point[], unit: number): void {
  const map = bounds(points.filter(([x]) => !Number.isNaN(x)));
  const shelfWidth = 3 * Math.sqrt(points.length);
  let [x, y, shelfHeight] = [0, 0, 0];
  for (const start of points.keys()) {
    if (!Number.isNaN(points[start][0])) continue;
    const members = graph.reach([start]);
    const shape = sketch(graph, members);
    const { left, right, bottom, top } = bounds(shape);
    members.forEach((node, i) => {
      const [across, up] = [x + 2 + shape[i][0] - left, y + shape[i][1] - bottom];
      // Nodes that are equally far from every pivot would coincide.
      points[node] = stepAside([map.right + across * unit, map.bottom + up * unit], unit / 4, node);
    });
    x += right - left + 2;
    shelfHeight = Math.max(shelfHeight, top - bottom + 2);
    if (x > shelfWidth) [x, y, shelfHeight] = [0, y + shelfHeight, 0];
  }
}

/** Evens out link lengths and parts crowded nodes, where the budget allows enough ticks to help. */
function relax(points: Point[], links: NetworkLink[], free: boolean[], unit: number): void {
  const springs = links.filter(({ from, to }) => free[from] || free[to]);
  const moved = new Set(springs.flatMap(({ from, to }) => [from, to]));
  const ticks = Math.min(TICKS.most, Math.floor(FORCE_BUDGET / (moved.size + springs.length)));
  if (ticks < TICKS.fewest || moved.size === 0) return;

  const scale = FORCE_UNIT / unit;
  const [originX, originY] = points[springs[0].from];
  const bodies = new Map<number, SimulationNodeDatum>();
  for (const node of moved) {
    const [x, y] = [(points[node][0] - originX) * scale, (points[node][1] - originY) * scale];
    if (!Number.isFinite(x * x + y * y)) return;
    bodies.set(node, free[node] ? { x, y } : { fx: x, fy: y });
  }
  // d3-force draws from a seeded generator of its own, so the result repeats.
  forceSimulation([...bodies.values()])
    .stop()
    .alphaDecay(1 - 0.01 ** (1 / ticks))
    .force("links", forceLink(springs.map(({ from, to }) => ({ source: bodies.get(from)!, target: bodies.get(to)! }))))
    .force("spacing", forceManyBody().distanceMax(8 * FORCE_UNIT))
    .tick(ticks);
  for (const [node, { x, y }] of bodies) if (free[node]) points[node] = [originX + x! / scale, originY + y! / scale];
}

/** Gives a position to every node whose own is NaN. The others stay. Deterministic, and linear in the network. */
export function layOut(nodes: NetworkNode[], links: NetworkLink[]): void {
  const graph = new Graph({ nodes, links });
  const points = nodes.map(({ position }) => position);
  const free = points.map(([x]) => Number.isNaN(x));
  const placed = [...points.keys()].filter((node) => !free[node]);
  const unit = typicalLength(points, links, placed);
  growFromMap(graph, points, placed, unit);
  sketchTheRest(graph, points, unit);
  relax(points, links, free, unit);
  nodes.forEach((node, index) => (node.position = points[index]));
}
