import { velocityCeiling, velocityPerFlow } from "../../hydraulics/flow-limits";
import {
  conveyance,
  darcyFactor,
  flowExponent,
  resistancePerMetre,
  roughnessHeight,
  VELOCITY_HEAD,
} from "../../network/friction";
import type { Network, NetworkLink } from "../../network/network";
import type { Design, Loading, Option, Problem } from "../../problem/problem";

/** The limits on pipes in one loading: a link keeps them while its flow times `perFlow` is at most `ceiling`. */
export interface FlowLimits {
  ceiling: number;
  /** By link and option. */
  perFlow: number[][];
}

/** A pipe under one option. Beside a duplicate, the duplicate stands for both and carries `share` of the flow. */
interface Bore {
  diameter: number;
  share: number;
  /** Of friction, over the whole length. Darcy-Weisbach's lacks the friction factor. Infinity when closed. */
  resistance: number;
  minorResistance: number;
  roughnessHeight: number;
  /** The highest velocity for a unit of flow. */
  velocityPerFlow: number;
}

const areaOf = (diameter: number): number => (Math.PI * diameter ** 2) / 4;

function boreOf(network: Network, pipe: NetworkLink, option: Option | undefined, opens: boolean): Bore {
  const action = option?.action ?? "keep";
  const diameter = option?.diameter || pipe.diameter || 1;
  const roughness = option?.roughness ?? pipe.roughness;
  const shut = pipe.closed && !pipe.controlled;
  const closed = action === "omit" || (shut && action !== "duplicate" && !(action === "size" && opens));
  const beside = action === "duplicate" && !shut ? conveyance(network, pipe.diameter, pipe.roughness) : 0;
  const share = beside ? 1 / (1 + beside / conveyance(network, diameter, roughness)) : 1;
  const perMetre =
    network.headloss === "D-W" ? VELOCITY_HEAD / diameter ** 5 : resistancePerMetre(network, diameter, roughness);
  return {
    diameter,
    share,
    resistance: closed ? Infinity : pipe.type === "pipe" ? perMetre * pipe.length * share ** flowExponent(network) : 0,
    minorResistance: action === "duplicate" ? 0 : (VELOCITY_HEAD * pipe.minorLoss) / diameter ** 4,
    roughnessHeight: roughnessHeight(network, roughness),
    velocityPerFlow: Math.max(share / areaOf(diameter), beside ? (1 - share) / areaOf(pipe.diameter) : 0),
  };
}

/** Head loss in any pipe, under any of its options, at any flow. Close to EPANET's, for steering a search. */
export class PipeLosses {
  /** For each link, its decision or -1. */
  readonly decisionOf: Int32Array;
  readonly exponent: number;
  private readonly bores: Bore[][];
  private readonly darcy: boolean;
  private lastFlow = 0;
  private lastPower = 0;

  constructor(private readonly problem: Problem) {
    const { network, decisions } = problem;
    this.decisionOf = new Int32Array(network.links.length).fill(-1);
    decisions.forEach(({ links }, d) => links.forEach((link) => (this.decisionOf[link] = d)));
    this.exponent = flowExponent(network);
    this.darcy = network.headloss === "D-W";
    this.bores = network.links.map((pipe, link) => {
      const decision = decisions[this.decisionOf[link]];
      if (!decision) return [boreOf(network, pipe, undefined, false)];
      return decision.options.map((option) => boreOf(network, pipe, option, decision.sizeOpens));
    });
  }

  /** 0 for a link that no decision touches. */
  optionOf(link: number, design: Design): number {
    const decision = this.decisionOf[link];
    return decision < 0 ? 0 : design[decision];
  }

  isClosed(link: number, option: number): boolean {
    return this.bores[link][option].resistance === Infinity;
  }

  velocityPerFlow(link: number, option: number): number {
    return this.bores[link][option].velocityPerFlow;
  }

  flowLimits(loading: Loading): FlowLimits {
    const { network, decisions } = this.problem;
    const perFlow = network.links.map((pipe, link) =>
      this.bores[link].map(({ diameter, share }, index) => {
        const option = decisions[this.decisionOf[link]]?.options[index];
        if (pipe.type !== "pipe" || this.isClosed(link, index)) return 0;
        const roughness = option?.roughness ?? pipe.roughness;
        const laid = !!option?.diameter;
        const minorLoss = option?.action === "duplicate" ? 0 : pipe.minorLoss;
        const own = velocityPerFlow(network, loading, { length: pipe.length, diameter, roughness, minorLoss, laid });
        const beside = share < 1 ? velocityPerFlow(network, loading, { ...pipe, laid: false }) : 0;
        return Math.max(share * own, (1 - share) * beside);
      }),
    );
    return { ceiling: velocityCeiling(loading), perFlow };
  }

  /** Metres, for a flow above zero. */
  loss(link: number, option: number, flow: number): number {
    const bore = this.bores[link][option];
    if (this.darcy) {
      const factor = darcyFactor(bore.diameter, bore.roughnessHeight, flow * bore.share);
      return (factor * bore.resistance + bore.minorResistance) * flow * flow;
    }
    // Callers try several options at one flow.
    if (flow !== this.lastFlow) {
      this.lastFlow = flow;
      this.lastPower = Math.exp(this.exponent * Math.log(flow));
    }
    return bore.resistance * this.lastPower + bore.minorResistance * flow * flow;
  }

  /** What an observed loss says of this formula: viscosity and uneven sharing are not modelled. Near 1. */
  calibration(link: number, option: number, flow: number, observedLoss: number): number {
    if (flow <= 0 || observedLoss < 1e-3) return 1;
    return Math.min(2, Math.max(0.5, observedLoss / this.loss(link, option, flow)));
  }
}
