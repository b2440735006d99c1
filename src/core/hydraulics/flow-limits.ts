import { limitsPipes, mostFlow } from "../limits/limits";
import type { NetworkLink } from "../network/network";
import type { Loading } from "../problem/problem";
import {
  darcyFactor,
  flowExponent,
  resistancePerMetre,
  roughnessHeight,
  VELOCITY_HEAD,
  type FrictionLaw,
} from "../network/friction";

// Every limit on pipes comes to a greatest flow for each size. The kernel and the search hold it as a scaled velocity,
// so that one comparison serves them all: a pipe keeps its limits while flow × `velocityPerFlow` ≤ `velocityCeiling`.

/** The friction formulae here are a little out from EPANET's, so head loss is kept this share under its limit. */
const CAUTION = 0.002;

export interface LimitedPipe extends Pick<NetworkLink, "length" | "diameter" | "roughness" | "minorLoss"> {
  /** It is sized, or a duplicate. */
  laid: boolean;
}

/** Infinity where the loading has no limit on pipes. */
export function velocityCeiling(loading: Loading): number {
  return loading.maxVelocity < Infinity || !limitsPipes(loading) ? loading.maxVelocity : 1;
}

function flowAtGradient(law: FrictionLaw, pipe: LimitedPipe, gradient: number): number {
  const { length, diameter, roughness, minorLoss } = pipe;
  const exponent = flowExponent(law);
  const friction = (flow: number): number =>
    law.headloss === "D-W"
      ? (VELOCITY_HEAD * darcyFactor(diameter, roughnessHeight(law, roughness), flow)) / diameter ** 5
      : resistancePerMetre(law, diameter, roughness);
  let flow = diameter ** 2;
  // The loss is nearly a power of the flow, so each correction gains a digit or more.
  for (let i = 0; i < 6; i++) {
    const lost = friction(flow) * flow ** exponent + (VELOCITY_HEAD * minorLoss * flow ** 2) / diameter ** 4 / length;
    flow *= (((1 - CAUTION) * gradient) / lost) ** (1 / exponent);
  }
  return flow;
}

/** 0 for a pipe in which no limit holds. */
export function velocityPerFlow(law: FrictionLaw, loading: Loading, pipe: LimitedPipe): number {
  const ceiling = velocityCeiling(loading);
  if (ceiling === Infinity || pipe.diameter === 0 || (loading.newPipesOnly && !pipe.laid)) return 0;
  const bore = { diameter: pipe.diameter, flowAtGradient: (gradient: number) => flowAtGradient(law, pipe, gradient) };
  return ceiling / mostFlow(loading, bore);
}
