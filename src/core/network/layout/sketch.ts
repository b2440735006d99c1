import type { Graph } from "../graph";
import type { Point } from "../network";

const MOST_PIVOTS = 12;
const POWER_STEPS = 40;

type Vector = Float64Array;

const dot = (a: Vector, b: Vector): number => a.reduce((sum, value, i) => sum + value * b[i], 0);
const mean = (vector: Vector): number => vector.reduce((sum, value) => sum + value, 0) / vector.length;

/** Each node's squared distance, in links, from a few pivots that lie far apart. */
function pivotDistances(graph: Graph, members: number[], placeOf: Map<number, number>): Vector[] {
  const nearest = new Float64Array(members.length).fill(Infinity);
  let pivot = 0;
  return Array.from({ length: Math.min(MOST_PIVOTS, members.length) }, () => {
    const hops = new Float64Array(members.length);
    graph.reach(
      [members[pivot]],
      (link, from) => (hops[placeOf.get(graph.across(link, from))!] = hops[placeOf.get(from)!] + 1) > 0,
    );
    hops.forEach((value, node) => (nearest[node] = Math.min(nearest[node], value)));
    pivot = nearest.reduce((best, value, node) => (value > nearest[best] ? node : best), 0);
    return hops.map((value) => value * value);
  });
}

/** The leading eigenvector of a symmetric matrix, at right angles to `other`. */
function leadingAxis(matrix: Vector[], other?: Vector): Vector {
  let axis: Vector = Float64Array.from(matrix, (_, i) => Math.sin(i + (other ? 2 : 1)));
  for (let step = 0; step < POWER_STEPS; step++) {
    const product = Float64Array.from(matrix, (row) => dot(row, axis));
    const shared = other ? dot(product, other) : 0;
    const next = product.map((value, i) => value - shared * (other?.[i] ?? 0));
    const size = Math.sqrt(dot(next, next)) || 1;
    axis = next.map((value) => value / size);
  }
  return axis;
}

/**
 * The overall shape of a connected part, in linear time, with links about one unit long: classical scaling on the
 * distances to a few pivots (Brandes and Pich's pivot MDS).
 */
export function sketch(graph: Graph, members: number[]): Point[] {
  if (members.length <= 2) return members.map((_, node) => [node, 0]);
  const placeOf = new Map(members.map((node, place) => [node, place]));
  const columns = pivotDistances(graph, members, placeOf).map((column) => {
    const centre = mean(column);
    return column.map((value) => value - centre);
  });
  for (const node of members.keys()) {
    const centre = columns.reduce((sum, column) => sum + column[node], 0) / columns.length;
    for (const column of columns) column[node] -= centre;
  }
  const products = columns.map((a) => Float64Array.from(columns, (b) => dot(a, b)));
  const first = leadingAxis(products);
  const [xs, ys] = [first, leadingAxis(products, first)].map((axis) => {
    const values = Float64Array.from(members, (_, node) => columns.reduce((sum, c, i) => sum + c[node] * axis[i], 0));
    // Projection squares each axis's share of the spread; the root restores the proportions.
    const stretch = Math.sqrt(Math.sqrt(dot(values, values))) || 1;
    return values.map((value) => value / stretch);
  });
  const lengths = Float64Array.from(members, (member, node) => {
    const next = placeOf.get(graph.across(graph.linksAt(member)[0], member))!;
    return Math.hypot(xs[node] - xs[next], ys[node] - ys[next]);
  });
  const unit = mean(lengths) || 1;
  return members.map((_, node) => [xs[node] / unit, ys[node] / unit]);
}
