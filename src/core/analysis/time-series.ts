import { NodeProperty } from "epanet-js";
import type { LoadingSimulation } from "../hydraulics/epanet/loading-simulation";
import { reserveLevel } from "../limits/tanks";
import type { Problem } from "../problem/problem";
import { fileScale } from "../units";
import { type BeforeAndAfter, followLoading } from "./follow-loading";

/** One node or link through an extended period, in SI. */
export interface TimeSeries extends BeforeAndAfter<[seconds: number, value: number][]> {
  quantity: "pressure" | "level" | "flow";
  /** Lines to draw across the graph, as they stand under the design. `binds` marks those that the problem checks. */
  lines: { name: string; value: number; binds: boolean }[];
}

type Element = { kind: "node" | "link"; index: number };

function linesOf(
  { network }: Problem,
  node: number,
  { model, loading, tally }: LoadingSimulation,
): TimeSeries["lines"] {
  const { tank, elevation } = network.nodes[node];
  if (!tank) {
    const limits = [
      { name: "Minimum", value: loading.minPressure[node], binds: true },
      { name: "Maximum", value: loading.maxPressure[node], binds: true },
    ];
    return loading.checked[node] ? limits.filter(({ value }) => Number.isFinite(value)) : [];
  }
  // From the model, because a design may alter the tank.
  const level = (property: NodeProperty): number =>
    model.project.getNodeValue(node + 1, property) * fileScale(network.flowUnit).length;
  return [
    { name: "Full", value: level(NodeProperty.MaxLevel), binds: false },
    loading.tankReserve
      ? { name: "Reserve", value: reserveLevel(tank, loading.tankReserve), binds: true }
      : { name: "Empty", value: level(NodeProperty.MinLevel), binds: false },
    ...(loading.tanksRecover
      ? [{ name: "Least at the end", value: tally.step.startHead[node] - elevation, binds: true }]
      : []),
  ];
}

/** A junction's pressure, a tank's level, a reservoir's outflow or a link's flow, at each of EPANET's steps. */
export function timeSeries(problem: Problem, variants: BeforeAndAfter, loading: number, element: Element): TimeSeries {
  const { index } = element;
  const node = element.kind === "node" ? problem.network.nodes[index] : undefined;
  const quantity = node?.type === "junction" ? "pressure" : node?.type === "tank" ? "level" : "flow";
  const pointOf = ({ model, tally, readings }: LoadingSimulation): [number, number] => {
    if (!node) return [model.time, readings.snapshot().flow[index]];
    return [model.time, quantity === "flow" ? -tally.demand[index] : tally.step.head[index] - node.elevation];
  };
  let lines: TimeSeries["lines"] | undefined = quantity === "flow" ? [] : undefined;
  const after = followLoading(variants.after, { loading }, (simulation) => {
    lines ??= linesOf(problem, index, simulation);
    return pointOf(simulation);
  });
  const isNew = (node ?? problem.network.links[index]).candidate;
  return { quantity, before: isNew ? [] : followLoading(variants.before, { loading }, pointOf), after, lines: lines! };
}
