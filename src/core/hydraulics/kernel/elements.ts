import type { Network } from "../../network/network";
import type { Loading, Problem } from "../../problem/problem";
import { Pipework } from "../epanet/pipework";
import { velocityPerFlow } from "../flow-limits";
import { GATE, FCV, PRESSURE_VALVE } from "./assembly/layout";
import {
  CLOSED_LINK,
  NO_LOSS,
  pipeCoefficients,
  valveCoefficients,
  type Coefficients,
  type PipeState,
} from "./coefficients";
import type { Conditions } from "./conditions";

export interface Device {
  kind: number;
  /** 1 where it lets water pass from `from` to `to`, else −1. */
  direction: number;
  /** As `assembly/layout.ts` lists them for its kind. */
  numbers: number[];
}

/** What one option makes of an element. */
export interface Variant {
  coefficients: Coefficients;
  /** For uniformity: 0 for pumps, valves and what is not built. */
  diameter: number;
}

/** A link, or a possible duplicate, in one loading. */
export interface Element {
  /** The network's link that it is, or that it runs beside. */
  link: number;
  from: number;
  to: number;
  decision?: number;
  /** One for each option of its decision, or just one. */
  variants: Variant[];
  device?: Device;
}

interface Plan {
  link: number;
  decision?: number;
  states: (PipeState & { laid: boolean })[];
}

/** The links and then the possible duplicates, each as every option leaves it. */
function planElements(problem: Problem): Plan[] {
  const { decisions, network } = problem;
  const pipework = new Pipework(problem);
  const decisionOf = new Map(decisions.flatMap(({ links }, d) => links.map((link) => [link, d] as const)));
  const plans = [...network.links.keys(), ...pipework.duplicated].map((link): Plan => ({
    link,
    decision: decisionOf.get(link),
    states: [],
  }));
  const mostOptions = decisions.reduce((most, { options }) => Math.max(most, options.length), 1);
  for (let option = 0; option < mostOptions; option++) {
    pipework.apply(Uint8Array.from(decisions, ({ options }) => Math.min(option, options.length - 1)));
    plans.forEach(({ decision, states }, i) => {
      if (option >= (decision === undefined ? 1 : decisions[decision].options.length)) return;
      const { diameter, roughness, open, laid } = pipework;
      states.push({ diameter: diameter[i], roughness: roughness[i], open: open[i] === 1, laid: laid[i] === 1 });
    });
  }
  return plans;
}

function elementOf(
  network: Network,
  loading: Loading,
  conditions: Conditions,
  plan: Plan,
  isDuplicate: boolean,
): Element {
  const { fullTanks, emptyTanks, viscosity } = conditions;
  const link = isDuplicate
    ? { ...network.links[plan.link], minorLoss: 0, checkValve: false, controlled: false }
    : network.links[plan.link];
  const { from, to } = link;
  const condition = isDuplicate ? { shut: false } : conditions.links[plan.link];
  const { pump, heldHead, mostFlow, lossCoefficient = link.minorLoss } = condition;
  const oneWay = link.checkValve || pump !== undefined || heldHead !== undefined;
  const blocksForward = fullTanks.has(to) || emptyTanks.has(from);
  const blocksReverse = fullTanks.has(from) || emptyTanks.has(to) || oneWay;
  const shut = condition.shut || (blocksForward && blocksReverse);

  const coefficientsOf = (state: Plan["states"][number]): Coefficients => {
    if (shut) return CLOSED_LINK;
    if (link.type === "pump") return NO_LOSS;
    if (link.type === "valve") return valveCoefficients(link.diameter, lossCoefficient);
    // A control has the last word on whether a pipe is open.
    const pipe = pipeCoefficients(network, link, link.controlled ? { ...state, open: true } : state, viscosity);
    return pipe === CLOSED_LINK
      ? pipe
      : { ...pipe, inverseArea: velocityPerFlow(network, loading, { ...link, ...state }) };
  };
  const deviceOf = (): Device | undefined => {
    if (mostFlow !== undefined) return { kind: FCV, direction: 1, numbers: [mostFlow] };
    if (shut || !(blocksForward || blocksReverse)) return undefined;
    if (pump) return { ...pump, direction: 1 };
    const sense = link.valveKind === "PSV" ? -1 : 1;
    if (heldHead !== undefined) return { kind: PRESSURE_VALVE, direction: 1, numbers: [heldHead, sense] };
    return { kind: GATE, direction: blocksReverse ? 1 : -1, numbers: [] };
  };
  const variants = plan.states.map((state) => ({ coefficients: coefficientsOf(state), diameter: state.diameter }));
  return { link: plan.link, from, to, decision: plan.decision, variants, device: deviceOf() };
}

/** The network's links in their order, then the possible duplicates. */
export function elementsOf(problem: Problem, loading: Loading, conditions: Conditions): Element[] {
  const { network } = problem;
  return planElements(problem).map((plan, i) =>
    elementOf(network, loading, conditions, plan, i >= network.links.length),
  );
}

export function isPrv({ kind, numbers }: Device): boolean {
  return kind === PRESSURE_VALVE && numbers[1] > 0;
}

/** Of a PRV or PSV. */
export function heldNodeOf({ from, to, device }: Element): number {
  return isPrv(device!) ? to : from;
}

export function isClosed({ coefficients }: Variant): boolean {
  return coefficients === CLOSED_LINK;
}
