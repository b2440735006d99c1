import { velocityCeiling } from "../../flow-limits";
import { evenUp, type Arena } from "./arena";
import { sourceDrive, type LoopModel, type Loops } from "../loop-model";

export function layOutNodes(arena: Arena, { problem, loading, conditions }: LoopModel): Record<string, number> {
  const { nodes } = problem.network;
  const overJunctions = (elsewhere: number, valueAt: (node: number) => number): Float64Array =>
    Float64Array.from({ length: evenUp(nodes.length) }, (_, node) =>
      nodes[node]?.type === "junction" ? valueAt(node) : elsewhere,
    );
  const draw = overJunctions(0, (node) => Math.max(0, conditions.demand[node]));
  const required = overJunctions(0, (node) => nodes[node].elevation + loading.minPressure[node]);
  const isChecked = (node: number): boolean =>
    loading.checked[node] === 1 && (draw[node] > 0 || !loading.demandNodesOnly);
  const floor = (node: number): number =>
    loading.checked[node] ? nodes[node].elevation + loading.minPressureElsewhere : -Infinity;
  const highest = (node: number): number => nodes[node].elevation + loading.maxPressure[node];
  return {
    nodeCount: nodes.length,
    head: arena.floats(conditions.head),
    lowestHead: arena.floats(overJunctions(-Infinity, (node) => (isChecked(node) ? required[node] : floor(node)))),
    highestHead: arena.floats(overJunctions(Infinity, (node) => (isChecked(node) ? highest(node) : Infinity))),
    requiredHead: arena.floats(required),
    draw: arena.floats(draw),
    inflow: arena.floats(overJunctions(0, (node) => Math.max(0, -conditions.demand[node]))),
    requiredPower: draw.reduce((sum, flow, node) => sum + flow * required[node], 0),
    maxVelocity: velocityCeiling(loading),
  };
}

export function layOutForest(arena: Arena, { seats, forest: { branches } }: Loops): Record<string, number> {
  return {
    branchCount: branches.length,
    branchNode: arena.ints(branches.map(({ node }) => node)),
    branchParent: arena.ints(branches.map(({ parent }) => parent)),
    branchPlace: arena.ints(branches.map(({ edge }) => seats[edge].place)),
    branchSign: arena.floats(branches.map(({ edge, sign }) => sign * seats[edge].sign)),
  };
}

export function layOutFeeds(arena: Arena, loopModel: LoopModel): Record<string, number> {
  const { seats, elements } = loopModel;
  const feeds = [...elements.keys()].filter((element) => sourceDrive(loopModel, element) !== 0);
  return {
    feedCount: feeds.length,
    feedPlace: arena.ints(feeds.map((element) => seats[element].place)),
    feedHead: arena.floats(feeds.map((element) => seats[element].sign * sourceDrive(loopModel, element))),
  };
}
