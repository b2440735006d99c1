import { z } from "zod";
import type { Tank } from "../network/network";
import { heightUnit, LENGTH_UNITS, type ProblemUnits } from "../units";
import { defineLimit, type Step } from "./limit";

/** Metres. A level is a head less an elevation, so a tank that has not moved can seem lower by rounding. */
const ROUNDING = 1e-9;

const keys = {
  tanks: z
    .strictObject({
      recover: z.boolean().optional().describe("Each tank ends an extended period no lower than it began"),
      reserve: z.number().min(0).max(1).optional().describe("The share of each tank's range that must remain"),
    })
    .optional(),
};

const unit = (units: ProblemUnits): { name: string; size: number } => ({
  name: heightUnit(units),
  size: LENGTH_UNITS[heightUnit(units)],
});

export function reserveLevel({ minLevel, maxLevel }: Tank, reserve: number): number {
  return minLevel + reserve * (maxLevel - minLevel);
}

function judgeTanks(
  { network: { nodes }, head }: Step,
  leastHead: (node: number) => number,
  worst: Float64Array,
): void {
  // Sources come after the junctions.
  for (let node = nodes.length - 1; node >= 0 && nodes[node].type !== "junction"; node--) {
    if (!nodes[node].tank) continue;
    const shortfall = leastHead(node) - head[node];
    worst[node] = Math.max(worst[node], shortfall > ROUNDING ? shortfall : Math.min(shortfall, 0));
  }
}

export const tankReserve = defineLimit({
  keys,
  resolve: ({ tanks }) => ({ tankReserve: tanks?.reserve ?? 0 }),
  applies: ({ tankReserve }) => tankReserve > 0,
  judge({ tankReserve }, step, worst) {
    const { nodes } = step.network;
    judgeTanks(step, (node) => nodes[node].elevation + reserveLevel(nodes[node].tank!, tankReserve), worst);
  },
  scale: 1,
  label: "Tank reserve",
  element: "tank",
  code: "tank-below-reserve",
  phrase: "below its reserve at its lowest",
  unit,
  stated: ({ tanks }) => (tanks?.reserve ? `${Number((100 * tanks.reserve).toPrecision(6))}% of its range` : undefined),
});

export const tanksRecover = defineLimit({
  keys,
  resolve: ({ tanks }) => ({ tanksRecover: tanks?.recover ?? false }),
  applies: ({ tanksRecover }) => tanksRecover,
  judge: (_, step, worst) => judgeTanks(step, (node) => step.startHead[node], worst),
  atEnd: true,
  scale: 1,
  label: "Tank recovery",
  element: "tank",
  code: "tank-not-recovered",
  phrase: "lower at the end than at the start",
  unit,
  stated: ({ tanks }) => (tanks?.recover ? "Each ends no lower than it began" : undefined),
});
