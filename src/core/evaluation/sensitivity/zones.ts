import type { Graph } from "../../network/graph";
import type { Problem } from "../../problem/problem";

/** A pressure zone, and the decisions that bear on it most. */
export interface Zone {
  /** Its tanks, and the pumps and valves that feed it. */
  assets: number[];
  pipes: number[];
  /** Its own assets, then those of each zone that it draws water from, the nearest first. */
  supply: number[];
}

/** The zone of each node. Pipes join a zone; pumps and valves part it from the next. */
export function zonesOf({ network, decisions, file }: Problem, graph: Graph): Zone[] {
  const zones = new Array<Zone>(graph.nodeCount);
  for (let start = 0; start < zones.length; start++) {
    if (zones[start]) continue;
    const zone = { assets: [], pipes: [], supply: [] };
    for (const node of graph.reach([start], (link) => graph.isPipe[link] === 1)) zones[node] = zone;
  }
  decisions.forEach(({ kind, anchor, group }, d) => {
    if (kind === "pipes") return void zones[graph.to[anchor]].pipes.push(d);
    const { tank } = file.assets![group];
    zones[tank === undefined ? graph.to[anchor] : network.nodes.findIndex(({ id }) => id === tank)].assets.push(d);
  });
  const lifts = network.links.filter(({ from, to }) => zones[from] !== zones[to]);
  for (const zone of new Set(zones)) {
    const upstream = new Set([zone]);
    for (const fed of upstream) for (const { from, to } of lifts) if (zones[to] === fed) upstream.add(zones[from]);
    zone.supply = [...upstream].flatMap(({ assets }) => assets);
  }
  return zones;
}
