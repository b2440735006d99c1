/** What SPEA2 must know of the things that it ranks: designs in a search, or operators in breeding. */
export interface Objectives<T> {
  dominates(a: T, b: T): boolean;
  /** Coordinates for measuring density. Each is scaled to the range that the items span. */
  point(item: T): number[];
}

/** Fills a row with the squared distances from one item to all, itself at Infinity. */
type Distances = (from: number, row: Float64Array) => Float64Array;

function distancesAmong<T>(items: readonly T[], objectives: Objectives<T>): Distances {
  const points = items.map((item) => objectives.point(item));
  const axes = (points[0] ?? []).map((_, axis) => {
    const values = Float64Array.from(points, (point) => (Number.isFinite(point[axis]) ? point[axis] : 0));
    const span = Math.max(...values) - Math.min(...values) || 1;
    return values.map((value) => value / span);
  });
  return (from, row) => {
    row.fill(0);
    for (const values of axes) for (let to = 0; to < row.length; to++) row[to] += (values[to] - values[from]) ** 2;
    row[from] = Infinity;
    return row;
  };
}

/** The value that sorting would put at `index`, for an index that is small beside the row. */
function nthLeast(row: Float64Array, index: number): number {
  const least = new Float64Array(index + 1).fill(Infinity);
  for (const value of row) {
    if (value >= least[index]) continue;
    let place = index;
    for (; place > 0 && least[place - 1] > value; place--) least[place] = least[place - 1];
    least[place] = value;
  }
  return least[index];
}

/**
 * SPEA2's fitness (Zitzler, Laumanns and Thiele 2002): the strengths of an item's dominators, plus its density.
 * Lower is better, and below 1 means non-dominated.
 */
export function strengthFitness<T>(items: readonly T[], objectives: Objectives<T>): number[] {
  const raw = items.map(() => 0);
  for (const item of items) {
    const beaten: number[] = [];
    for (let other = 0; other < items.length; other++) if (objectives.dominates(item, items[other])) beaten.push(other);
    for (const other of beaten) raw[other] += beaten.length;
  }
  const distances = distancesAmong(items, objectives);
  const row = new Float64Array(items.length);
  const k = Math.floor(Math.sqrt(items.length));
  return raw.map((sum, index) => sum + 1 / (Math.sqrt(nthLeast(distances(index, row), k - 1)) + 2));
}

/** Repeatedly drops the item nearest to another; ties go to the second nearest, and so on. Returns indices. */
function truncate(count: number, size: number, distances: Distances): number[] {
  const kept = new Set(Array.from({ length: count }, (_, index) => index));
  const dropped: number[] = [];
  const row = new Float64Array(count);
  const rowOf = (index: number): Float64Array => {
    distances(index, row);
    for (const gone of dropped) row[gone] = Infinity;
    return row;
  };
  const nearest = [...kept].map((index) => nthLeast(rowOf(index), 0));
  while (kept.size > size) {
    const least = Math.min(...nearest);
    let victim = -1;
    let closest: Float64Array | undefined;
    for (const index of kept) {
      if (nearest[index] !== least) continue;
      const sorted = rowOf(index).slice().sort();
      const differs = sorted.findIndex((distance, place) => distance !== closest?.[place]);
      if (!closest || sorted[differs] < closest[differs]) [victim, closest] = [index, sorted];
    }
    const gaps = rowOf(victim);
    const orphans = [...kept].filter((index) => gaps[index] === nearest[index]);
    kept.delete(victim);
    dropped.push(victim);
    for (const index of orphans) nearest[index] = nthLeast(rowOf(index), 0);
    nearest[victim] = Infinity;
  }
  return [...kept];
}

/** SPEA2's environmental selection: the non-dominated items, truncated to `size` or filled with the next best. */
export function selectByStrength<T>(
  items: readonly T[],
  size: number,
  objectives: Objectives<T>,
): { item: T; fitness: number }[] {
  const rated = strengthFitness(items, objectives).map((fitness, index) => ({ item: items[index], fitness }));
  const front = rated.filter(({ fitness }) => fitness < 1);
  if (front.length <= size) return rated.sort((a, b) => a.fitness - b.fitness).slice(0, size);
  const members = front.map(({ item }) => item);
  return truncate(front.length, size, distancesAmong(members, objectives)).map((index) => front[index]);
}
