import { Graph } from "../../network/graph";
import type { Network } from "../../network/network";

/**
 * Puts stops at nodes in an order that goes each time to the nearest one left, counted in links. Of equally near ones it
 * takes that along the widest pipes, where a fire's flows change least. Returns indices into `nodes`.
 */
export function tourOf(network: Network, nodes: number[]): number[] {
  const graph = new Graph(network);
  const stopsAt = new Map<number, number[]>();
  nodes.forEach((node, stop) => (stopsAt.get(node) ?? stopsAt.set(node, []).get(node)!).push(stop));
  const widestFirst = network.nodes.map((_, node) =>
    [...graph.linksAt(node)].sort((a, b) => network.links[b].diameter - network.links[a].diameter),
  );
  const seenIn = new Int32Array(graph.nodeCount);
  const tour: number[] = [];
  for (let turn = 1, at = nodes[0]; stopsAt.size; turn++) {
    const queue = [at];
    for (let next = 0; next < queue.length && !stopsAt.has((at = queue[next])); next++) {
      for (const link of widestFirst[at]) {
        const beyond = graph.across(link, at);
        if (seenIn[beyond] !== turn) queue.push(beyond);
        seenIn[beyond] = turn;
      }
    }
    // The stops that are left may lie in another part of the network.
    if (!stopsAt.has(at)) [at] = stopsAt.keys();
    for (const stop of stopsAt.get(at)!) tour.push(stop);
    stopsAt.delete(at);
  }
  return tour;
}
