import type { Loading, Problem } from "../../problem/problem";
import { FCV, PRESSURE_VALVE } from "./assembly/layout";
import type { Conditions } from "./conditions";
import { elementsOf, heldNodeOf, isClosed, type Device, type Element } from "./elements";
import { planElimination, type Elimination } from "./elimination";
import { pathsTo, shortLoops, spanningForest, type Forest, type Step } from "./graph";
import { segmentEdges, type Crossing, type Segmentation } from "./segments";

export interface PlacedDevice extends Device {
  element: number;
}

/** A graph as its loops and segments. */
export interface Loops extends Omit<Segmentation, "crossings"> {
  forest: Forest;
  /** In the order of elimination. */
  loops: Step[][];
  /** From a source to the node that each PRV or PSV holds. */
  paths: { source: number; steps: Step[] }[];
  /** By segment: the loops and the paths that it lies on. */
  loopCrossings: Crossing[][];
  pathCrossings: Crossing[][];
  elimination: Elimination;
}

/** One loading of a problem, analysed into loops and segments: all that can be worked out before any design is known. */
export interface LoopModel extends Loops {
  problem: Problem;
  loading: Loading;
  conditions: Conditions;
  elements: Element[];
  /** The PRVs and PSVs come first. */
  devices: PlacedDevice[];
}

function reluctanceOf({ variants, device }: Element): number {
  if (device?.kind === FCV) return 1;
  return Number(variants.some(isClosed)) + Number(variants.every(isClosed));
}

/** `found` has a loop for each edge outside the forest. `isDevice` is by edge. */
export function analyseLoops(forest: Forest, found: Step[][], heldNodes: number[], isDevice: boolean[]): Loops {
  const paths = pathsTo(heldNodes, forest);
  const walks = [...found, ...paths.map(({ steps }) => steps)];
  const { crossings, ...segmentation } = segmentEdges(isDevice.length, walks, (edge) => isDevice[edge]);
  const onLoops = crossings.map((all) => all.filter(({ walk }) => walk < found.length));
  const cliques = onLoops.map((loops) => loops.map(({ walk }) => walk));
  const elimination = planElimination(found.length, cliques);
  const loops = new Array<Step[]>(found.length);
  found.forEach((loop, i) => (loops[elimination.turn[i]] = loop));
  return {
    ...segmentation,
    forest,
    loops,
    paths,
    loopCrossings: onLoops.map((all) => all.map(({ walk, sign }) => ({ walk: elimination.turn[walk], sign }))),
    pathCrossings: crossings.map((all) =>
      all.flatMap(({ walk, sign }) => (walk < found.length ? [] : { walk: walk - found.length, sign })),
    ),
    elimination,
  };
}

export function buildLoopModel(problem: Problem, loading: Loading, conditions: Conditions): LoopModel {
  const { nodes } = problem.network;
  const elements = elementsOf(problem, loading, conditions);
  const edges = elements.map((element) => ({ from: element.from, to: element.to, reluctance: reluctanceOf(element) }));
  const forest = spanningForest(nodes, edges);
  const placed = elements.flatMap(({ device }, element) => (device ? { ...device, element } : []));
  const pressureValves = placed.filter(({ kind }) => kind === PRESSURE_VALVE);
  const heldNodes = pressureValves.map(({ element }) => heldNodeOf(elements[element]));
  const isDevice = elements.map(({ device }) => !!device);
  return {
    ...analyseLoops(forest, shortLoops(nodes, edges, forest), heldNodes, isDevice),
    problem,
    loading,
    conditions,
    elements,
    devices: [...pressureValves, ...placed.filter(({ kind }) => kind !== PRESSURE_VALVE)],
  };
}

/** The head by which the sources at an element's ends push water from `from` to `to`. */
export function sourceDrive({ problem, conditions, elements }: LoopModel, element: number): number {
  const headAt = (node: number): number =>
    problem.network.nodes[node].type === "junction" ? 0 : conditions.head[node];
  return headAt(elements[element].from) - headAt(elements[element].to);
}
