import { DemandModel, NodeProperty, Option, type LinkProperty } from "epanet-js";
import type { Network } from "../../network/network";
import { FLOW_UNITS, LENGTH_UNITS } from "../../units";
import type { EpanetModel } from "../epanet/model";
import { ONE_WAY_OUTFLOW, PRESSURE_DRIVEN_DEMAND, TWO_WAY_OUTFLOW } from "./assembly/layout";
import type { FileUnits } from "./file-units";

/** A flow q out of a junction that needs the head datum + range·(q/scale)^exponent. */
export interface Outflow {
  kind: number;
  node: number;
  datum: number;
  range: number;
  /** That of a pressure-driven demand is the demand. */
  scale: number;
  exponent: number;
}

// EPANET 2.3's, which epanet-js does not name.
const EMITTER_BACKFLOW = 24 as Option;
const LEAK_AREA = 26 as LinkProperty;
const LEAK_EXPANSION = 27 as LinkProperty;

const FOOT = LENGTH_UNITS.ft;
/** m³/s from 1 mm² under 1 m: 0.6·√(2g), from EPANET's constant in feet. */
const ORIFICE = (4.8149866e-6 * FLOW_UNITS.CFS) / FOOT ** 2.5;
/** Leaks are given for this many of the file's units of length. */
const LEAK_LENGTH = 100;

function readDemandModel(
  { nodes }: Network,
  model: EpanetModel,
  units: FileUnits,
  demandNodes: Set<number>,
): Outflow[] {
  const { type, pmin, preq, pexp } = model.project.getDemandModel();
  if (type === DemandModel.DDA) return [];
  const law = { kind: PRESSURE_DRIVEN_DEMAND, range: (preq - pmin) * units.pressure, scale: 0, exponent: 1 / pexp };
  return [...demandNodes].map((node) => ({ ...law, node, datum: nodes[node].elevation + pmin * units.pressure }));
}

function readEmitters({ nodes }: Network, { project }: EpanetModel, units: FileUnits): Outflow[] {
  const kind = project.getOption(EMITTER_BACKFLOW) ? TWO_WAY_OUTFLOW : ONE_WAY_OUTFLOW;
  const law = { kind, range: units.pressure, exponent: 1 / project.getOption(Option.Emitexpon) };
  return project
    .getNodeValues(NodeProperty.Emitter)
    .flatMap((flow, node) =>
      flow > 0 ? { ...law, node, datum: nodes[node].elevation, scale: flow * units.flow } : [],
    );
}

/** The FAVAD law: a fixed area leaks with the root of the pressure, and one that grows with it with its power 1.5. */
function readLeaks({ nodes, links }: Network, model: EpanetModel, units: FileUnits): Outflow[] {
  const laws = [
    { property: LEAK_AREA, exponent: 2 },
    { property: LEAK_EXPANSION, exponent: 2 / 3 },
  ];
  return laws.flatMap(({ property, exponent }) => {
    const scales = new Map<number, number>();
    links.forEach(({ type, from, to, length }, link) => {
      const size = type === "pipe" ? (model.linkValue(link, property) * length) / units.length / LEAK_LENGTH : 0;
      const ends = size > 0 ? [from, to].filter((node) => nodes[node].type === "junction") : [];
      for (const node of ends) scales.set(node, (scales.get(node) ?? 0) + (ORIFICE * size) / ends.length);
    });
    const law = { kind: ONE_WAY_OUTFLOW, range: 1, exponent };
    return [...scales].map(([node, scale]) => ({ ...law, node, datum: nodes[node].elevation, scale }));
  });
}

export function readOutflows(
  network: Network,
  model: EpanetModel,
  units: FileUnits,
  demandNodes: Set<number>,
): Outflow[] {
  return [
    ...readDemandModel(network, model, units, demandNodes),
    ...readEmitters(network, model, units),
    ...readLeaks(network, model, units),
  ];
}
