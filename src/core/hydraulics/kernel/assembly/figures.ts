import { pumpPower } from "./devices";
import { both, minus, plus, positivePart, sumOf, times } from "./lanes";
import { DEFICIT, EXCESS, FAILING, FLOW, INVERSE_AREA, LOSS, MARGIN, RESILIENCE, ROW_BYTES } from "./layout";
import {
  branchCount,
  branchNode,
  branchParent,
  branchPlace,
  branchSign,
  diameters,
  diameterStarts,
  feedCount,
  feedHead,
  feedPlace,
  figures,
  head,
  highestHead,
  inflow,
  lowestHead,
  maxVelocity,
  nodeCount,
  requiredHead,
  requiredPower,
  rowBytes,
  rows,
  surplusWeight,
  variedCount,
  variedDraw,
  variedNode,
  variedRequiredHead,
} from "./model";
import { isUnrolled, unrolledHeads } from "./unrolled";

export function findHeads(): void {
  if (isUnrolled) return unrolledHeads(head);
  for (let b = 0; b < branchCount; b++) {
    head[branchNode[b]] = head[branchParent[b]] - branchSign[b] * load<f64>(rows + branchPlace[b], LOSS);
  }
}

function sourcePower(): f64 {
  let total: f64 = 0;
  for (let feed = 0; feed < feedCount; feed++) total += feedHead[feed] * load<f64>(rows + feedPlace[feed], FLOW);
  return total;
}

function excessVelocity(): f64 {
  if (!isFinite(maxVelocity)) return 0;
  let excess = both(0);
  for (let row = rows; row < rows + rowBytes; row += ROW_BYTES) {
    const velocity = times(f64x2.abs(v128.load(row, FLOW)), v128.load(row, INVERSE_AREA));
    excess = plus(excess, positivePart(minus(velocity, both(maxVelocity))));
  }
  return sumOf(excess);
}

/** Prasad and Park weight each node's surplus by its uniformity: the mean diameter of its pipes over the largest. */
function variedSurplus(): v128 {
  let surplus = both(0);
  let cell = 0;
  for (let i = 0; i < variedCount; i += 2) {
    const end = diameterStarts[(i >> 1) + 1];
    let sum = both(0);
    let largest = both(0);
    let count = both(0);
    do {
      const pair = diameters.pair(cell);
      sum = plus(sum, pair);
      largest = f64x2.pmax(largest, pair);
      count = plus(count, v128.and(f64x2.gt(pair, both(0)), both(1)));
      cell += 2;
    } while (cell < end);
    // With no pipes the quotient is NaN, and the minimum then gives 1.
    const uniformity = f64x2.pmin(both(1), f64x2.div(sum, times(count, largest)));
    const spare = minus(head.pairAt(variedNode[i], variedNode[i + 1]), variedRequiredHead.pair(i));
    surplus = plus(surplus, times(times(variedDraw.pair(i), spare), uniformity));
  }
  return surplus;
}

export function findFigures(): void {
  let deficit = both(0);
  let excess = both(0);
  let margin = both(Infinity);
  let failing = both(0);
  let surplus = variedSurplus();
  let supplied = both(0);
  for (let node = 0; node < nodeCount; node += 2) {
    const heads = head.pair(node);
    const clearance = minus(heads, lowestHead.pair(node));
    margin = f64x2.pmin(margin, clearance);
    deficit = minus(deficit, f64x2.pmin(both(0), clearance));
    failing = plus(failing, v128.and(f64x2.lt(clearance, both(0)), both(1)));
    excess = plus(excess, positivePart(minus(heads, highestHead.pair(node))));
    surplus = plus(surplus, times(surplusWeight.pair(node), minus(heads, requiredHead.pair(node))));
    supplied = plus(supplied, times(inflow.pair(node), heads));
  }
  figures[DEFICIT] = sumOf(deficit);
  figures[FAILING] = sumOf(failing);
  figures[EXCESS] = sumOf(excess) + excessVelocity();
  figures[MARGIN] = min(f64x2.extract_lane(margin, 0), f64x2.extract_lane(margin, 1));
  figures[RESILIENCE] = sumOf(surplus) / (sumOf(supplied) + sourcePower() + pumpPower() - requiredPower);
}
