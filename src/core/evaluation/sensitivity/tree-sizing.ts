import { LINK_ACTIVE, type Snapshot } from "../../hydraulics/solver";
import type { Design, Loading } from "../../problem/problem";
import { sideBySide, stepAt, throughLink, type CostCurve, type LinkOption } from "./cost-curve";
import type { ProblemIndex } from "./problem-index";
import type { SupplyTree } from "./supply-tree";

/** Stands for "no minimum", and keeps the arithmetic finite. */
const NO_MINIMUM = -1e6;

/** A solved design in one loading, and the flows to size it for. */
export interface FlowPattern {
  design: Design;
  loading: Loading;
  snapshot: Snapshot;
  tree: SupplyTree;
  flow: Float64Array;
}

/** How the link that feeds a node may be built. Anything that is not free has one way: as it is. */
function waysToFeed(
  problemIndex: ProblemIndex,
  pattern: FlowPattern,
  node: number,
  free: boolean,
  mostDrop: number,
): LinkOption[] {
  const { graph, losses, problem } = problemIndex;
  const { head, flow } = pattern.snapshot;
  const link = pattern.tree.feed[node];
  const current = losses.optionOf(link, pattern.design);
  const observed = head[graph.across(link, node)] - head[node];
  const decision = free ? problem.decisions[losses.decisionOf[link]] : undefined;
  const resizable = decision?.links.length === 1;
  if (!graph.isPipe[link] || (!resizable && flow[link] === pattern.flow[link])) {
    return [{ option: current, drop: observed, cost: 0 }];
  }

  const carried = Math.abs(pattern.flow[link]) + 1e-12;
  const downhill = pattern.flow[link] > 0 === (graph.to[link] === node) ? 1 : -1;
  const scale = downhill * losses.calibration(link, current, Math.abs(flow[link]), Math.abs(observed));
  if (!resizable) return [{ option: current, drop: scale * losses.loss(link, current, carried), cost: 0 }];

  const { ceiling, perFlow } = problemIndex.flowLimits(pattern.loading);
  const ways: LinkOption[] = [];
  for (let option = decision.options.length - 1; option >= 0 && !losses.isClosed(link, option); option--) {
    const drop = scale * losses.loss(link, option, carried);
    const tooFast = carried * perFlow[link][option] > ceiling;
    if (ways.length && (tooFast || Math.abs(drop) > mostDrop)) break;
    // Where water runs towards the root, a smaller pipe would seem to gain head. It is sized for velocity alone.
    ways.push({ option, drop: Math.max(drop, 0), cost: decision.options[option].cost });
  }
  problemIndex.work += 30 * ways.length;
  return ways.length ? ways : [{ option: current, drop: observed, cost: 0 }];
}

/**
 * With flows fixed, finds the cheapest sizes on the tree that keep every minimum pressure, by dynamic programming
 * from the leaves. Where a node cannot be served, it gets as much head as there is.
 */
export function sizeTree(problemIndex: ProblemIndex, pattern: FlowPattern, isFree: (link: number) => boolean): Design {
  const { graph, losses } = problemIndex;
  const { snapshot, loading } = pattern;
  const { order, feed } = pattern.tree;
  const required = snapshot.head.map((_, node) =>
    Math.max(NO_MINIMUM, problemIndex.requiredHead(loading, snapshot, node)),
  );
  for (const valve of problemIndex.pressureReducers) {
    if (snapshot.status[valve] !== LINK_ACTIVE) continue;
    required[graph.from[valve]] = Math.max(required[graph.from[valve]], snapshot.head[graph.to[valve]]);
  }
  const lowest = required.reduce((least, head) => (head > NO_MINIMUM ? Math.min(least, head) : least), Infinity);

  // The range of head that each node can have bounds its curve.
  const ceiling = snapshot.head.slice();
  const floor = snapshot.head.slice();
  const ways = new Array<LinkOption[]>(graph.nodeCount);
  for (const node of order) {
    if (feed[node] < 0) continue;
    const above = graph.across(feed[node], node);
    ways[node] = waysToFeed(problemIndex, pattern, node, isFree(feed[node]), ceiling[above] - lowest);
    ceiling[node] = ceiling[above] - ways[node][0].drop;
    required[node] = Math.min(required[node], ceiling[node] - 1e-9);
    floor[node] = Math.max(floor[above] - ways[node][ways[node].length - 1].drop, required[node]);
  }

  const curves = new Array<CostCurve | undefined>(graph.nodeCount);
  const curveAt = (node: number): CostCurve => (curves[node] ??= { head: [required[node]], cost: [0] });
  for (let i = order.length - 1; i >= 0; i--) {
    const node = order[i];
    if (feed[node] < 0) continue;
    const above = graph.across(feed[node], node);
    const curve = curveAt(node);
    problemIndex.work += 120 + curve.head.length * (10 + 3 * ways[node].length);
    if (feed[above] < 0) continue;
    if (curve.head.length === 1 && ways[node].length === 1 && !curves[above]) {
      required[above] = Math.max(required[above], curve.head[0] + ways[node][0].drop);
    } else curves[above] = sideBySide(curveAt(above), throughLink(curve, ways[node], floor[above], ceiling[above]));
  }

  const design = pattern.design.slice();
  const head = ceiling;
  for (const node of order) {
    if (feed[node] < 0) continue;
    const available = head[graph.across(feed[node], node)];
    let best = ways[node][0];
    let bestCost = Infinity;
    for (const way of ways[node].length > 1 ? ways[node] : []) {
      const step = stepAt(curveAt(node), available - way.drop + 1e-10);
      if (step >= 0 && way.cost + curveAt(node).cost[step] < bestCost)
        [best, bestCost] = [way, way.cost + curveAt(node).cost[step]];
    }
    head[node] = available - best.drop;
    if (losses.decisionOf[feed[node]] >= 0) design[losses.decisionOf[feed[node]]] = best.option;
  }
  return design;
}
