import FlatQueue from "flatqueue";
import { LINK_CLOSED, type Snapshot } from "../hydraulics/solver";
import { Graph } from "../network/graph";
import type { Network } from "../network/network";
import type { Problem } from "../problem/problem";
import { type BeforeAndAfter, followLoading, type Variant } from "./follow-loading";

/** Metres added to a path for each closed link on it, so that an open way round is always preferred. */
const CLOSED_LINK_METRES = 1e9;
/** m³/s. Less is the solver's noise. */
const LEAST_FLOW = 1e-6;

/** A node along a profile, in metres. A head is NaN where the node is cut off or not built. */
interface Station extends BeforeAndAfter<number> {
  node: number;
  distance: number;
  /** NaN at a reservoir, whose elevation is that of its water. */
  ground: number;
  /** The ground plus the minimum pressure; NaN where none is checked. */
  required: number;
}

export interface GradeProfile {
  /** Empty if nothing joins the two ends. */
  stations: Station[];
  /** The link between each station and the next. */
  links: number[];
}

/** A step of a period, by default the first, or a case. */
export interface Moment {
  loading: number;
  time?: number;
  case?: number;
}

type State = Pick<Snapshot, "head" | "flow" | "status" | "demand"> & { required: Float64Array };

function stateAt(variant: Variant, moment: Moment): State {
  let state: State | undefined;
  followLoading(variant, moment, ({ model, readings, tally, cutOff }) => {
    if (model.time > (moment.time ?? 0)) return;
    const snapshot = readings.snapshot();
    const required = snapshot.head.map((head, node) => head - tally.stepMargin[node]);
    for (const node of cutOff) snapshot.head[node] = NaN;
    state = { ...snapshot, required: required.map((head) => (Number.isFinite(head) ? head : NaN)) };
  });
  return state!;
}

/** From a node back along the largest inflow of each, to the source that chiefly feeds it. Undefined if none does. */
function traceSupply(graph: Graph, { flow, demand }: State, end: number): number[] | undefined {
  const links: number[] = [];
  const seen = new Set([end]);
  for (let node = end; !graph.isSource[node] || (node === end && demand[node] > 0);) {
    const inflow = (link: number): number => (graph.to[link] === node ? flow[link] : -flow[link]);
    const feeds = graph
      .linksAt(node)
      .filter((link) => inflow(link) > LEAST_FLOW && !seen.has(graph.across(link, node)));
    if (!feeds.length) return undefined;
    links.push(feeds.reduce((most, link) => (inflow(link) > inflow(most) ? link : most)));
    seen.add((node = graph.across(links.at(-1)!, node)));
  }
  return links;
}

/** The links of the shortest way from a node to the nearest that `isStart`, by Dijkstra's method. */
function shortestWay(
  graph: Graph,
  lengthOf: (link: number) => number,
  end: number,
  isStart: (node: number) => boolean,
): number[] | undefined {
  const distance = new Float64Array(graph.nodeCount).fill(Infinity);
  const via = new Int32Array(graph.nodeCount);
  const frontier = new FlatQueue<number>();
  frontier.push(end, (distance[end] = 0));
  for (let node = frontier.pop(); node !== undefined; node = frontier.pop()) {
    if (isStart(node)) {
      const links: number[] = [];
      for (; node !== end; node = graph.across(via[node], node)) links.push(via[node]);
      return links.reverse();
    }
    for (const link of graph.linksAt(node)) {
      const [next, further] = [graph.across(link, node), distance[node] + lengthOf(link)];
      if (further >= distance[next]) continue;
      via[next] = link;
      frontier.push(next, (distance[next] = further));
    }
  }
  return undefined;
}

function wayBack(network: Network, graph: Graph, state: State, to: number, from?: number): number[] | undefined {
  const lengthOf = (link: number): number => {
    const { length, candidate } = network.links[link];
    if (state.status[link] !== LINK_CLOSED) return length;
    return candidate ? Infinity : length + CLOSED_LINK_METRES;
  };
  if (from !== undefined) return shortestWay(graph, lengthOf, to, (node) => node === from);
  return traceSupply(graph, state, to) ?? shortestWay(graph, lengthOf, to, (node) => graph.isSource[node] === 1);
}

/**
 * The hydraulic grade line before and after a design, at one moment. It follows the shortest way between two nodes,
 * or without `from` the way that most of the water takes to `to` under the design.
 */
export function gradeProfile(
  { network }: Problem,
  variants: BeforeAndAfter,
  moment: Moment,
  { from, to }: { from?: number; to: number },
): GradeProfile {
  const [before, after] = [stateAt(variants.before, moment), stateAt(variants.after, moment)];
  const graph = new Graph(network);
  const back = wayBack(network, graph, after, to, from);
  if (!back) return { stations: [], links: [] };
  const nodes = [to];
  for (const link of back) nodes.push(graph.across(link, nodes.at(-1)!));
  const links = back.reverse();
  let distance = 0;
  const stations = nodes.reverse().map((node, at) => {
    const { type, elevation, candidate } = network.nodes[node];
    if (at) distance += network.links[links[at - 1]].length;
    return {
      ...{ node, distance, ground: type === "reservoir" ? NaN : elevation, required: after.required[node] },
      ...{ before: candidate ? NaN : before.head[node], after: after.head[node] },
    };
  });
  return { stations, links };
}
