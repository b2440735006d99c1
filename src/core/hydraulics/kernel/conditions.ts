import { LinkProperty, NodeProperty, Option } from "epanet-js";
import type { Network } from "../../network/network";
import { existingDesign, largestDesign } from "../../problem/design";
import type { Design, Loading, Problem } from "../../problem/problem";
import { fileScale } from "../../units";
import type { Supply } from "../cut-offs";
import { ACTIVE, CLOSED_FOR_NOW, SET_CLOSED } from "../epanet/link-state";
import { LoadingSimulation } from "../epanet/loading-simulation";
import type { EpanetModel } from "../epanet/model";
import { Pipework } from "../epanet/pipework";
import { readSupply, tanksAt } from "../epanet/read-supply";
import { CONSTANT_POWER_PUMP } from "./assembly/layout";
import { checkModelCovered } from "./coverage";
import { readPump, type Pump } from "./pump-curves";

/** What holds for a link in one loading, whatever the design. */
export interface LinkCondition {
  shut: boolean;
  pump?: Pump;
  /** A constant-power pump that is shut because EPANET left it with no flow. */
  stalled?: boolean;
  /** The head that a reducing valve holds at its outlet, or a sustaining one at its inlet, unless it is fixed open. */
  heldHead?: number;
  /** A flow-control valve's setting, unless it is fixed open. */
  mostFlow?: number;
  /** A throttle valve's, in place of its minor loss. */
  lossCoefficient?: number;
  /** EPANET reports this throttle valve as active. */
  throttles?: boolean;
}

/** A loading after its patterns and controls have acted, in SI. */
export interface Conditions {
  /** Only the junctions' hold for every design. */
  demand: Float64Array;
  /** Only the sources' hold for every design. */
  head: Float64Array;
  fullTanks: Set<number>;
  emptyTanks: Set<number>;
  supply: Supply;
  links: LinkCondition[];
  /** EPANET was seen to stall a constant-power pump. */
  pumpsStall: boolean;
  /** Relative to water at 20 °C. */
  viscosity: number;
}

/** The initial status of a valve that is fixed neither open nor closed. */
const STARTS_ACTIVE = 2;

/** Metres of head in a unit of pressure, which depends on several options. EPANET's own results give it away. */
export function pressureScale(network: Network, model: EpanetModel): number {
  const [pressure, head, elevation] = [NodeProperty.Pressure, NodeProperty.Head, NodeProperty.Elevation].map(
    (property) => model.project.getNodeValues(property),
  );
  const node = pressure.reduce((most, value, i) => (Math.abs(value) > Math.abs(pressure[most]) ? i : most), 0);
  return ((head[node] - elevation[node]) / pressure[node]) * fileScale(network.flowUnit).length;
}

function readLinks(network: Network, loading: Loading, model: EpanetModel): LinkCondition[] {
  const metresInPressure = pressureScale(network, model);
  const closedByLoading = new Set(loading.closedLinks);
  return network.links.map((link, index) => {
    const state = model.linkValue(index, LinkProperty.PumpState);
    const shut = state === SET_CLOSED;
    if (link.type === "pipe") return { shut: link.controlled ? shut : closedByLoading.has(index) };
    const setting = model.linkValue(index, LinkProperty.Setting);
    if (link.type === "pump") {
      if (shut || setting === 0) return { shut: true };
      const pump = readPump(network, model, index, setting);
      // Once a constant-power pump has stalled on the way to a solution, EPANET leaves it off.
      return pump.kind === CONSTANT_POWER_PUMP && state === CLOSED_FOR_NOW
        ? { shut: true, stalled: true }
        : { shut, pump };
    }
    // A valve that is fixed open or closed reads as having a setting of 0. So does one that is truly set to 0.
    const regulates = !link.controlled && model.linkValue(index, LinkProperty.InitStatus) === STARTS_ACTIVE;
    if (setting === 0 && state < ACTIVE && !regulates) return { shut };
    if (link.valveKind === "TCV") return { shut, lossCoefficient: setting, throttles: state === ACTIVE };
    if (link.valveKind === "FCV") return { shut: false, mostFlow: setting * fileScale(network.flowUnit).flow };
    const held = link.valveKind === "PSV" ? link.from : link.to;
    return { shut: false, heldHead: network.nodes[held].elevation + setting * metresInPressure };
  });
}

/** Lets EPANET solve the loading once, and so apply its patterns, tank levels and controls by its own rules. */
export async function readConditions(problem: Problem, loading: Loading): Promise<Conditions> {
  const { network } = problem;
  const pipework = new Pipework(problem);
  // The conditions are those before any case.
  const simulation = await LoadingSimulation.open(network, { ...loading, cases: undefined }, pipework);
  const { model } = simulation;
  try {
    checkModelCovered(problem, model);
    const solve = (design: Design): LinkCondition[] => {
      simulation.update(pipework.apply(design));
      simulation.run();
      return readLinks(network, loading, model);
    };
    let links = solve(largestDesign(problem));
    // Whether EPANET stalls a pump can depend on the path of its iterations, so it must do so in two designs.
    const pumpsStall = links.some(({ stalled }) => stalled);
    if (pumpsStall) {
      const again = solve(existingDesign(problem));
      links = links.map((condition, link) => (condition.stalled ? again[link] : condition));
    }
    return {
      demand: simulation.readings.demands(),
      head: simulation.readings.heads(),
      fullTanks: new Set(tanksAt(network, model, NodeProperty.MaxLevel)),
      emptyTanks: new Set(tanksAt(network, model, NodeProperty.MinLevel)),
      supply: readSupply(model, network, loading, []),
      links,
      pumpsStall,
      viscosity: model.project.getOption(Option.SpViscos),
    };
  } finally {
    simulation.close();
  }
}

/** The constant-power pumps that are not set to be closed. */
export function poweredPumpsOf({ links }: Conditions): number[] {
  return links.flatMap(({ pump, stalled }, link) => (stalled || pump?.kind === CONSTANT_POWER_PUMP ? link : []));
}
