import FlatQueue from "flatqueue";
import { LINK_CLOSED, type Snapshot } from "../../hydraulics/solver";
import { isOneWay } from "../../network/graph";
import type { ProblemIndex } from "./problem-index";

/** One way of feeding every node from a fixed head. The links outside it are its chords. */
export interface SupplyTree {
  /** The nodes that it reaches, each after the one that feeds it. */
  order: number[];
  /** The link that feeds each node; -1 at roots and at nodes not reached. */
  feed: Int32Array;
  inTree: Uint8Array;
}

/**
 * Grows a tree from the fixed heads, always by the link of least `key`. A key of Infinity leaves a link out.
 * Keys that add to `keyAt` give shortest paths; keys that ignore it give a spanning tree.
 */
export function growTree(
  problemIndex: ProblemIndex,
  snapshot: Snapshot,
  key: (link: number, keyAt: number) => number,
  rootKey: (node: number) => number = () => 0,
): SupplyTree {
  const { graph, problem } = problemIndex;
  const reached = problemIndex.markFixedHeads(snapshot, new Uint8Array(graph.nodeCount));
  const tree = {
    order: [] as number[],
    feed: new Int32Array(graph.nodeCount).fill(-1),
    inTree: new Uint8Array(graph.from.length),
  };
  const frontier = new FlatQueue<number>();
  const branchFrom = (node: number, keyAt: number): void => {
    tree.order.push(node);
    for (let i = graph.start[node]; i < graph.start[node + 1]; i++) {
      const link = graph.links[i];
      const oneWay = isOneWay(problem.network.links[link]);
      if (reached[graph.across(link, node)] || (oneWay && graph.from[link] !== node)) continue;
      const value = key(link, keyAt);
      if (value < Infinity) frontier.push(link, value);
    }
  };
  for (let node = 0; node < reached.length; node++) if (reached[node]) branchFrom(node, rootKey(node));
  while (frontier.length) {
    const value = frontier.peekValue()!;
    const link = frontier.pop()!;
    const node = reached[graph.from[link]] ? graph.to[link] : graph.from[link];
    if (reached[node]) continue;
    reached[node] = tree.inTree[link] = 1;
    tree.feed[node] = link;
    branchFrom(node, value);
  }
  problemIndex.work += 50 * graph.from.length;
  return tree;
}

/** The tree of the links that carry most water. */
export function mainFlowTree(problemIndex: ProblemIndex, snapshot: Snapshot): SupplyTree {
  const { status, flow } = snapshot;
  return growTree(problemIndex, snapshot, (link) => (status[link] === LINK_CLOSED ? Infinity : -Math.abs(flow[link])));
}

/** Sets the tree's flows so that every node balances, whatever the chords carry. Changes `flow` in place. */
export function balanceFlows({ graph }: ProblemIndex, tree: SupplyTree, snapshot: Snapshot, flow: Float64Array): void {
  const drawn = snapshot.demand.slice();
  for (let link = 0; link < flow.length; link++) {
    if (tree.inTree[link]) continue;
    drawn[graph.from[link]] += flow[link];
    drawn[graph.to[link]] -= flow[link];
  }
  for (let i = tree.order.length - 1; i >= 0; i--) {
    const node = tree.order[i];
    const link = tree.feed[node];
    if (link < 0) continue;
    flow[link] = graph.to[link] === node ? drawn[node] : -drawn[node];
    drawn[graph.across(link, node)] += drawn[node];
  }
}

/** The links from a node back to its root, nearest first. */
export function pathToRoot({ graph }: ProblemIndex, tree: SupplyTree, start: number): number[] {
  const path: number[] = [];
  for (let node = start; tree.feed[node] >= 0; node = graph.across(tree.feed[node], node)) path.push(tree.feed[node]);
  return path;
}
