import type { NewPipe } from "../problem/decisions/routes/schema";
import { withRoutes } from "../problem/decisions/routes/routes";
import { openSolver, type OpenSolver } from "../hydraulics/open-solver";
import type { Snapshot } from "../hydraulics/solver";
import { Graph } from "../network/graph";
import { lengthAlong, mapScaleOf, type MapScale } from "../network/map-scale";
import type { Network } from "../network/network";
import { compileProblem } from "../problem/compile";
import type { Problem } from "../problem/problem";
import type { ProblemFile } from "../problem/schema";
import { STARTER_CATALOGUES, starterSizes } from "../problem/starter-catalogues";
import { DIAMETER_UNITS, LENGTH_UNITS } from "../units";
import { withoutWorks } from "./as-it-stands";
import { counted, formatNumber } from "../format/wording";

export interface LinkSuggestions {
  /** The most useful for their length come first. `relief` is the share of today's shortfall that one alone removes. */
  links: (Omit<NewPipe, "id"> & { relief: number; deadEnd: boolean })[];
  message: string;
}

interface Pair {
  from: number;
  to: number;
  /** Metres. */
  length: number;
}

/** A link is short if it is within this many typical pipe lengths, or within this many metres. */
const SHORT = { pipes: 2, metres: 250 };
const NEAREST_NEIGHBOURS = 8;
const MOST_TRIED = 40;
const MOST_SUGGESTED = 10;
/** Metres: a street main. */
const TRIAL_DIAMETER = 0.15;
const LEAST_RELIEF = 0.005;
/** Metres of head. Beyond it a demand-driven head only says that a junction has no supply. */
const GREATEST_DROP = 100;

/** The pressure zone of each node. Pumps, valves, check valves and pipes that are or may be shut part the zones. */
export function pressureZones({ links }: Network, graph: Graph): Int32Array {
  const zones = new Int32Array(graph.nodeCount).fill(-1);
  const joins = (link: number): boolean => {
    const { type, closed, controlled, checkValve } = links[link];
    return type === "pipe" && !closed && !controlled && !checkValve;
  };
  zones.forEach((_, start) => zones[start] < 0 && graph.reach([start], joins).forEach((node) => (zones[node] = start)));
  return zones;
}

/** Junctions of one zone that are near one another, and that no link joins yet. */
function nearbyPairs(network: Network, graph: Graph, { metres }: MapScale): Pair[] {
  const { nodes, links } = network;
  const zones = pressureZones(network, graph);
  const lengths = Float64Array.from(links, ({ length }) => length)
    .filter(Boolean)
    .sort();
  const reach = Math.max(SHORT.metres, SHORT.pipes * lengths[lengths.length >> 1]);
  const unplaced = new Set(
    network.issues.flatMap(({ code, nodes }) => (code === "missing-coordinates" && nodes) || []),
  );
  const east = (node: number): number => nodes[node].position[0] * metres[0];
  const junctions = nodes
    .flatMap(({ id, type, candidate }, node) => (type === "junction" && !candidate && !unplaced.has(id) ? node : []))
    .sort((a, b) => east(a) - east(b));
  let first = 0;
  return junctions.flatMap((to) => {
    while (east(junctions[first]) < east(to) - reach) first++;
    const near: Pair[] = [];
    for (let i = first; i < junctions.length && east(junctions[i]) <= east(to) + reach; i++) {
      const from = junctions[i];
      if (zones[from] !== zones[to] || graph.linksAt(to).some((link) => graph.across(link, to) === from)) continue;
      const length = lengthAlong([nodes[from].position, nodes[to].position], metres);
      if (length > 0 && length <= reach) near.push({ from, to, length });
    }
    return near.sort((a, b) => a.length - b.length).slice(0, NEAREST_NEIGHBOURS);
  });
}

/** The existing network in each loading, and in each fire or outage that fails. */
function* statesOf({ solver, town }: OpenSolver): Generator<[loading: number, state: Snapshot]> {
  const none = new Uint8Array();
  solver.score(none);
  yield* solver.observe(none).entries();
  for (const { loading, place } of town?.cases ?? []) {
    if (loading.loading.cases && loading.solve(place) && loading.judge.slack() < 0) {
      yield [loading.index, loading.snapshot()];
    }
  }
}

/** A link helps if it bypasses a loss on the way to a failing junction: the greater the loss and the shorter, the better. */
function mostPromising(problem: Problem, graph: Graph, pairs: Pair[], opened: OpenSolver): Pair[] {
  const { nodes } = problem.network;
  const merit = new Float64Array(pairs.length);
  for (const [loading, { head, flow, requiredHead }] of statesOf(opened)) {
    const { checked, minPressure } = problem.loadings[loading];
    const required = (node: number): number =>
      requiredHead?.[node] ?? (checked[node] ? nodes[node].elevation + minPressure[node] : -Infinity);
    const failing = [...nodes.keys()].filter((node) => head[node] < required(node));
    const feeds = (link: number, node: number): boolean => (graph.to[link] === node ? flow[link] : -flow[link]) > 0;
    const onTheWay = new Set([...graph.reach(failing, feeds)]);
    pairs.forEach(({ from, to, length }, i) => {
      const drop = Math.min(GREATEST_DROP, head[from] - head[to]);
      if (drop > 0 && onTheWay.has(to)) merit[i] += drop / Math.sqrt(length);
    });
  }
  // Each junction gives only its best, so that one street does not take every place.
  const used = new Set<number>();
  return [...pairs.keys()]
    .filter((i) => merit[i] > 0)
    .sort((a, b) => merit[b] - merit[a])
    .map((i) => pairs[i])
    .filter(({ from, to }) => !used.has(to) && !used.has(from) && used.add(to))
    .slice(0, MOST_TRIED);
}

async function withSolver<T>(problem: Problem, work: (opened: OpenSolver) => T): Promise<T> {
  const opened = await openSolver(problem, { engine: "auto", cache: false });
  try {
    return work(opened);
  } finally {
    opened.solver.close();
  }
}

/** Solves with each link built, and keeps those that still help beside the better ones. Gives the relief of each alone. */
async function tried(file: ProblemFile, network: Network, links: Omit<NewPipe, "id">[]): Promise<Map<number, number>> {
  const [{ roughness }] = starterSizes(STARTER_CATALOGUES[0].id, file.units, network.headloss, network.flowUnit);
  const newPipes = links.map((link, i) => ({ ...link, id: `mainsmith-link-${i}` }));
  const trial: ProblemFile = {
    ...file,
    newPipes: [...(file.newPipes ?? []), ...newPipes],
    catalogues: { trial: [{ diameter: TRIAL_DIAMETER / DIAMETER_UNITS[file.units.diameter], cost: 1, roughness }] },
    decisions: [{ pipes: newPipes.map(({ id }) => id), actions: ["omit", "size"], catalogue: "trial" }],
  };
  return withSolver(compileProblem(trial, withRoutes(network, trial)), ({ solver }) => {
    const deficitWith = (built: number[]): number => {
      const { converged, deficit } = solver.score(Uint8Array.from(links, (_, i) => Number(built.includes(i))));
      return converged ? deficit : Infinity;
    };
    const today = deficitWith([]);
    const relief = links.map((_, i) => 1 - deficitWith([i]) / today);
    const worth = (i: number): number => relief[i] / Math.sqrt(links[i].length);
    const helpful = [...links.keys()].filter((i) => relief[i] >= LEAST_RELIEF).sort((a, b) => worth(b) - worth(a));
    const kept = new Map<number, number>();
    let left = today;
    for (const i of helpful) {
      const deficit = kept.size < MOST_SUGGESTED ? deficitWith([...kept.keys(), i]) : Infinity;
      if (left - deficit < LEAST_RELIEF * today) continue;
      kept.set(i, relief[i]);
      left = deficit;
    }
    return kept;
  });
}

/** Short connections within one pressure zone that relieve the junctions that fall short. */
export async function suggestLinks(given: ProblemFile, network: Network): Promise<LinkSuggestions> {
  const none = (message: string): LinkSuggestions => ({ links: [], message });
  const scale = mapScaleOf(network);
  if (!scale) return none("The map is a schematic, so it does not tell which junctions are near one another.");
  const file = { ...withoutWorks(given), energy: undefined };
  const problem = compileProblem(file, network);
  const { nodes } = problem.network;
  const graph = new Graph(problem.network);
  const pairs = await withSolver(problem, (opened) =>
    opened.solver.score(new Uint8Array()).deficit > 0
      ? mostPromising(problem, graph, nearbyPairs(problem.network, graph, scale), opened)
      : undefined,
  );
  if (!pairs) return none("No junction falls short, so there is nothing to relieve.");
  const links = pairs.map(({ from, to, length }) => ({
    from: nodes[from].id,
    to: nodes[to].id,
    length: Number((length / LENGTH_UNITS[file.units.length]).toPrecision(3)),
    deadEnd: [from, to].some((node) => graph.linksAt(node).length === 1),
  }));
  const kept = links.length ? await tried(file, network, links) : new Map<number, number>();
  if (!kept.size) return none("No short link within a pressure zone helps the junctions that fall short.");
  const size = file.units.diameter === "in" ? "6 in" : `${formatNumber(TRIAL_DIAMETER * 1000)} mm`;
  const lengths = scale.known ? "Lengths are straight lines" : "The map is not to scale, so lengths are rough";
  return {
    links: [...kept].map(([i, relief]) => ({ ...links[i], relief })),
    message: `${counted(kept.size, "link")} would help, tried at ${size}. ${lengths}: check that each can be laid.`,
  };
}
