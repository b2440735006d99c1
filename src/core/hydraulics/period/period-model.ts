import type { NetworkLink } from "../../network/network";
import type { Loading, Problem } from "../../problem/problem";
import { Pipework } from "../epanet/pipework";
import { CLOSED, FCV } from "../kernel/assembly/layout";
import { shortLoops, spanningForest, type Edge, type Step } from "../kernel/graph";
import { analyseLoops, type Loops } from "../kernel/loop-model";
import { CHECK_VALVE, GPV, PBV, PCV, PIPE, PRV, PSV, TCV } from "./assembly/layout";
import type { Operation } from "./operation";
import type { Outflow } from "./read-outflows";

/** A link, a duplicate or added pump beside one, or an outflow. */
export interface Element {
  from: number;
  to: number;
  /** The network's link that it is, or that it runs beside. */
  link?: number;
  outflow?: Outflow;
  /** The kind of device, if its status or loss can be more than a plain pipe's. */
  kind?: number;
}

/** One loading of a problem as loops and segments, with room for all that any design or control may do. */
export interface PeriodModel extends Loops {
  problem: Problem;
  loading: Loading;
  operation: Operation;
  junctionCount: number;
  /** The network's links come first. Outflows start from a node after the network's, whose head is 0. */
  elements: Element[];
  /** The PRVs and PSVs, the pumps, the other links, then the outflows. */
  devices: { element: number }[];
  pumpsEnd: number;
  linksEnd: number;
  /** By element; −1 for a plain pipe. */
  deviceOf: Int32Array;
  /** By link that may be duplicated: the duplicate's element, which is the link's own where the two act as one pipe. */
  duplicateOf: Map<number, number>;
  /** By decision that may add a pump: that pump's element. */
  addedPumpOf: Map<number, number>;
}

const VALVES = { PRV, PSV, PBV, FCV, TCV, GPV, PCV };

function addedPumps({ decisions }: Problem): [decision: number, link: number][] {
  return decisions.flatMap(({ options }, decision): [number, number][] => {
    const changes = options.flatMap((option) => ("changes" in option ? option.changes : []));
    const [link] = changes.flatMap((change) => (change.action === "addPump" ? change.link : []));
    return link === undefined ? [] : [[decision, link]];
  });
}

/** Loops and the forest avoid the links that are often closed. */
function reluctances({ network, decisions }: Problem, loading: Loading, operation: Operation): number[] {
  const optional = new Set(
    decisions.flatMap(({ links, sizeOpens, options }) =>
      sizeOpens || options.some(({ action }) => action === "omit") ? links : [],
    ),
  );
  return network.links.map(({ type, valveKind, checkValve, controlled }, link) => {
    if (loading.closedLinks.includes(link)) return 2;
    if (optional.has(link) || controlled || type === "pump" || checkValve || valveKind === "FCV") return 1;
    return operation.links[link].status === CLOSED ? 2 : 0;
  });
}

export function buildPeriodModel(problem: Problem, loading: Loading, operation: Operation): PeriodModel {
  const { nodes, links, headloss } = problem.network;
  const { rules, outflows } = operation;
  const junctionCount = nodes.length - operation.sources.length;
  const watched = new Set(rules.flatMap(({ premises }) => premises.map(({ link }) => link)));
  const isPlain = (link: number): boolean => !links[link].controlled && !watched.has(link) && !links[link].checkValve;
  const atSource = ({ from, to }: NetworkLink): boolean => Math.max(from, to) >= junctionCount;
  const kindOf = (link: NetworkLink, i: number): number | undefined => {
    if (link.type !== "pipe") return link.valveKind ? VALVES[link.valveKind] : operation.links[i].pump!.curve.kind;
    if (link.checkValve) return CHECK_VALVE;
    return atSource(link) || !isPlain(i) ? PIPE : undefined;
  };

  const elements = links.map((link, i): Element => ({ from: link.from, to: link.to, link: i, kind: kindOf(link, i) }));
  const reluctance = reluctances(problem, loading, operation);
  const edges = links.map(({ from, to }, link): Edge => ({ from, to, reluctance: reluctance[link] }));
  const forest = spanningForest(nodes, edges);

  // Taken from the sources outwards, each outflow closes a short loop with one that is near it.
  const turn = new Map(forest.branches.map(({ node }, i) => [node, i]));
  for (const outflow of [...outflows].sort((a, b) => turn.get(a.node)! - turn.get(b.node)!)) {
    const ends = { from: nodes.length, to: outflow.node };
    forest.chords.push(edges.push({ ...ends, reluctance: 0 }) - 1);
    elements.push({ ...ends, outflow, kind: outflow.kind });
  }
  const loops = shortLoops([...nodes, { ...nodes[0], type: "reservoir" }], edges, forest);

  // What may not be built lies on one loop only, where its huge resistance upsets no other.
  const addBeside = (link: number, kind?: number): number => {
    const element = elements.push({ ...elements[link], kind }) - 1;
    loops.push([element, link].map((edge, i): Step => ({ edge, sign: i ? -1 : 1 })));
    return element;
  };
  // Two pipes whose losses go with the same power of the flow share it in a fixed ratio.
  const actsAsOne = (link: number): boolean => headloss !== "D-W" && links[link].minorLoss === 0 && isPlain(link);
  const duplicateOf = new Map(
    new Pipework(problem).duplicated.map((link) => [
      link,
      actsAsOne(link) ? link : addBeside(link, atSource(links[link]) ? PIPE : undefined),
    ]),
  );
  const addedPumpOf = new Map(addedPumps(problem).map(([d, link]) => [d, addBeside(link, elements[link].kind)]));

  const groups: number[][] = [[], [], [], []];
  const [pressureValves, pumps, others, outflowing] = groups;
  elements.forEach(({ kind, link }, element) => {
    if (link === undefined) outflowing.push(element);
    else if (kind === PRV || kind === PSV) pressureValves.push(element);
    else if (kind !== undefined) (links[link].type === "pump" ? pumps : others).push(element);
  });
  const devices = groups.flat().map((element) => ({ element }));
  const deviceOf = new Int32Array(elements.length).fill(-1);
  devices.forEach(({ element }, device) => (deviceOf[element] = device));
  const heldNodes = pressureValves.map((valve) => heldNodeOf(elements[valve]));
  const isDevice = elements.map(({ kind }) => kind !== undefined);
  return {
    ...analyseLoops(forest, loops, heldNodes, isDevice),
    ...{ problem, loading, operation, junctionCount, elements, devices, deviceOf, duplicateOf, addedPumpOf },
    pumpsEnd: pressureValves.length + pumps.length,
    linksEnd: devices.length - outflowing.length,
  };
}

/** Of a PRV or PSV. */
export function heldNodeOf({ kind, from, to }: Element): number {
  return kind === PRV ? to : from;
}

/** The link's device, and those of the pumps that may be added beside it, which share its controls and rules. */
export function devicesActingAs({ addedPumpOf, elements, deviceOf }: PeriodModel, link: number): number[] {
  return [link, ...[...addedPumpOf.values()].filter((pump) => elements[pump].link === link)].map((i) => deviceOf[i]);
}
