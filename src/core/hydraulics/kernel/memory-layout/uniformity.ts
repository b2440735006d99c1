import type { LoopModel } from "../loop-model";
import { evenUp, startsOf, type Arena } from "./arena";

export interface Uniformity {
  memoryLayout: Record<string, number>;
  /** The address of the cell that holds an element's diameter at one of its ends. */
  cellOf(element: number, node: number): number;
}

function uniformityOf(diameters: number[]): number {
  const built = diameters.filter((diameter) => diameter > 0);
  return built.length ? built.reduce((a, b) => a + b) / built.length / Math.max(...built) : 1;
}

/** What resilience needs to know of the pipes that meet at each node. */
export function layOutUniformity(arena: Arena, { problem, loading, conditions, elements }: LoopModel): Uniformity {
  const { nodes } = problem.network;
  const meeting = nodes.map((): number[] => []);
  elements.forEach(({ from, to }, element) => [from, to].forEach((node) => meeting[node].push(element)));
  const diametersAt = (node: number): number[] =>
    meeting[node].map((element) => elements[element].variants[0].diameter);
  const draw = nodes.map(({ type }, node) => (type === "junction" ? Math.max(0, conditions.demand[node]) : 0));
  const isVaried = (node: number): boolean =>
    draw[node] > 0 && meeting[node].some((element) => elements[element].decision !== undefined);

  const varied = [...nodes.keys()].filter(isVaried).sort((a, b) => meeting[b].length - meeting[a].length);
  const starts = startsOf(varied.flatMap((node, i) => (i % 2 ? [] : 2 * meeting[node].length)));
  const firstCell = new Map(varied.map((node, i) => [node, starts[i >> 1] + (i % 2)]));
  const values = new Float64Array(starts.at(-1)!);
  for (const [node, cell] of firstCell) diametersAt(node).forEach((diameter, i) => (values[cell + 2 * i] = diameter));
  const diameters = arena.floats(values);
  const unread = arena.zeros(1);
  return {
    memoryLayout: {
      surplusWeight: arena.floats(
        draw.map((flow, node) => (isVaried(node) ? 0 : flow * uniformityOf(diametersAt(node)))),
      ),
      variedCount: evenUp(varied.length),
      variedNode: arena.ints(varied),
      variedDraw: arena.floats(varied.map((node) => draw[node])),
      variedRequiredHead: arena.floats(varied.map((node) => nodes[node].elevation + loading.minPressure[node])),
      diameterStarts: arena.ints(starts),
      diameters,
    },
    cellOf: (element, node) =>
      firstCell.has(node) ? diameters + 8 * (firstCell.get(node)! + 2 * meeting[node].indexOf(element)) : unread,
  };
}
