/**
 * The least cost of a subtree against the head at its top: steps of rising head and falling cost.
 * A step is the head that some sizing needs and what that sizing costs.
 */
export interface CostCurve {
  head: number[];
  cost: number[];
}

/** A way to build a link: the head that it loses and its cost. */
export interface LinkOption {
  option: number;
  drop: number;
  cost: number;
}

/** The step to take with this much head; -1 when even the first needs more. */
export function stepAt({ head }: CostCurve, available: number): number {
  let [low, high] = [0, head.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (head[middle] <= available) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Two subtrees that hang from the same node. */
export function sideBySide(a: CostCurve, b: CostCurve): CostCurve {
  const sum: CostCurve = { head: [], cost: [] };
  let head = Math.max(a.head[0], b.head[0]);
  for (let i = 0, j = 0; head < Infinity;) {
    while (i + 1 < a.head.length && a.head[i + 1] <= head) i++;
    while (j + 1 < b.head.length && b.head[j + 1] <= head) j++;
    sum.head.push(head);
    sum.cost.push(a.cost[i] + b.cost[j]);
    head = Math.min(i + 1 < a.head.length ? a.head[i + 1] : Infinity, j + 1 < b.head.length ? b.head[j + 1] : Infinity);
  }
  return sum;
}

const STEPS = 96;
const bandHead = new Float64Array(STEPS + 1);
const bandCost = new Float64Array(STEPS + 1);

/**
 * A subtree with a link above it, for heads from `floor` to `ceiling`. That range is cut into bands, and only the
 * cheapest step of each is kept. Heads stay exact, so this loses a little economy but never pressure.
 */
export function throughLink(below: CostCurve, options: LinkOption[], floor: number, ceiling: number): CostCurve {
  if (options.length === 1) {
    const { drop } = options[0];
    return { head: below.head.map((head) => head + drop), cost: below.cost };
  }
  const leastHead = below.head[0] + Math.min(...options.map(({ drop }) => drop));
  const bottom = Math.max(leastHead, floor);
  const top = Math.max(ceiling, bottom);
  const bandsPerMetre = STEPS / (top - bottom + 1e-9);
  bandCost.fill(Infinity);
  for (const { drop, cost } of options) {
    for (let i = 0; i < below.head.length; i++) {
      const head = below.head[i] + drop;
      if (head > top) break;
      const band = head <= bottom ? 0 : Math.ceil((head - bottom) * bandsPerMetre);
      if (below.cost[i] + cost >= bandCost[band]) continue;
      bandCost[band] = below.cost[i] + cost;
      bandHead[band] = head;
    }
  }
  const curve: CostCurve = { head: [], cost: [] };
  for (let band = 0, cheapest = Infinity; band <= STEPS; band++) {
    if (bandCost[band] >= cheapest) continue;
    cheapest = bandCost[band];
    curve.head.push(bandHead[band]);
    curve.cost.push(cheapest);
  }
  return curve;
}
