import type { Design } from "../../problem/problem";
import type { Neighbourhood } from "./neighbourhood";
import type { ResilienceSlope } from "./resilience-effects";
import type { SupplyTree } from "./supply-tree";

/** At one node, pipes beyond this many combinations of options stay as they are. */
const MOST_COMBINATIONS = 250;

/**
 * The best changes to a tree's pipes at a price of resilience, by dynamic programming from the leaves. Uniformity ties
 * each pipe to its neighbours, so that a whole run of pipes may gain from a step that none of them gains from alone.
 */
export function sizeForResilience(
  neighbourhood: Neighbourhood,
  slope: ResilienceSlope,
  price: number,
  tree: SupplyTree,
  isFree: (link: number) => boolean,
): Design {
  const { problemIndex, design, first, stay, option, tooFast } = neighbourhood;
  const { graph, losses, uniformity, problem } = problemIndex;
  /** For each change of a tree pipe, its own price and that of the best changes below it. */
  const value = slope.byHeads.map((loss, change) =>
    tooFast[change] ? Infinity : neighbourhood.cost[change] + price * loss,
  );
  const movable = new Uint8Array(graph.from.length);
  const branchesAt = new Array<number[]>(graph.nodeCount);
  for (const node of tree.order) {
    let combinations = 1;
    branchesAt[node] = [];
    for (const link of graph.linksAt(node)) {
      const d = losses.decisionOf[link];
      if (d < 0 || tree.feed[graph.across(link, node)] !== link || problem.decisions[d].links.length > 1) continue;
      if (!isFree(link) || (combinations *= first[d + 1] - first[d]) > MOST_COMBINATIONS) continue;
      movable[link] = 1;
      branchesAt[node].push(link);
    }
  }

  const trial: number[] = [];
  let best: number[] = [];
  let least = 0;
  const descend = (node: number, depth: number, total: number, count: number, sum: number, largest: number): void => {
    const branches = branchesAt[node];
    if (depth === branches.length) {
      const net = total - price * slope.uniformityWorth[node] * (count ? sum / count / largest : 1);
      if (net < least) [least, best] = [net, trial.slice(0, depth)];
      problemIndex.work += 15;
      return;
    }
    const d = losses.decisionOf[branches[depth]];
    for (let change = first[d]; change < first[d + 1]; change++) {
      const entry = uniformity.first[branches[depth]] + option[change];
      trial[depth] = change;
      const widest = Math.max(largest, uniformity.largest[entry]);
      descend(
        node,
        depth + 1,
        total + value[change],
        count + uniformity.count[entry],
        sum + uniformity.sum[entry],
        widest,
      );
    }
  };
  /** Leaves the best changes for a node's branches in `best`, and their price in `least`. */
  const chooseAt = (node: number, feedOption: number): void => {
    let [count, sum, largest] = [0, 0, 0];
    for (let i = graph.start[node]; i < graph.start[node + 1]; i++) {
      const link = graph.links[i];
      if (movable[link] && link !== tree.feed[node]) continue;
      const entry = uniformity.first[link] + (movable[link] ? feedOption : losses.optionOf(link, design));
      count += uniformity.count[entry];
      sum += uniformity.sum[entry];
      largest = Math.max(largest, uniformity.largest[entry]);
    }
    least = Infinity;
    best = branchesAt[node].map((link) => stay[losses.decisionOf[link]]);
    descend(node, 0, 0, count, sum, largest);
  };

  for (let i = tree.order.length - 1; i >= 0; i--) {
    const node = tree.order[i];
    if (!movable[tree.feed[node]]) continue;
    const d = losses.decisionOf[tree.feed[node]];
    for (let change = first[d]; change < first[d + 1]; change++) {
      chooseAt(node, option[change]);
      value[change] += least;
    }
  }
  const sized = design.slice();
  for (const node of tree.order) {
    if (!branchesAt[node].length) continue;
    chooseAt(node, tree.feed[node] < 0 ? 0 : losses.optionOf(tree.feed[node], sized));
    for (const change of best) sized[neighbourhood.decision[change]] = option[change];
  }
  problemIndex.work += 200 * tree.order.length;
  return sized;
}
