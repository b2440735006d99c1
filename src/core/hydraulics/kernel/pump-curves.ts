import { PumpType, type LinkProperty } from "epanet-js";
import type { Network } from "../../network/network";
import { FLOW_UNITS, fileScale, isUsCustomary, LENGTH_UNITS } from "../../units";
import type { EpanetModel } from "../epanet/model";
import { CONSTANT_POWER_PUMP, CURVE_PUMP, POWER_LAW_PUMP } from "./assembly/layout";
import { NotCovered } from "./coverage";

/** A pump at its speed, in SI. `layout.ts` says what the numbers of each kind are. */
export interface Pump {
  kind: number;
  numbers: number[];
}

const PUMP_POWER = 18 as LinkProperty;
/** Head times flow for one horsepower, as EPANET rounds it. */
export const HORSEPOWER = 8.814 * LENGTH_UNITS.ft * FLOW_UNITS.CFS;
export const KILOWATTS_IN_HORSEPOWER = 0.7457;
/** EPANET completes a curve of one point with this shut-off head, and no head at twice the flow. */
const SHUT_OFF_RATIO = 1.33334;

function powerLawThrough(flows: number[], heads: number[]): Pump {
  if (flows.length === 1) return powerLawThrough([0, flows[0], 2 * flows[0]], [SHUT_OFF_RATIO * heads[0], heads[0], 0]);
  const [shutOff, middle, last] = heads;
  const exponent = Math.log((shutOff - last) / (shutOff - middle)) / Math.log(flows[2] / flows[1]);
  return { kind: POWER_LAW_PUMP, numbers: [shutOff, (shutOff - middle) / flows[1] ** exponent, exponent] };
}

/** EPANET fits a power law to one point, or to three that start at no flow. It joins any others with straight lines. */
export function pumpOfCurve(flows: number[], heads: number[]): Pump {
  if (flows.length === 1 || (flows.length === 3 && flows[0] === 0)) return powerLawThrough(flows, heads);
  return { kind: CURVE_PUMP, numbers: [heads[0], flows.length, ...flows.flatMap((flow, i) => [flow, heads[i]])] };
}

/** By the affinity laws, flow goes with the speed and head with its square. */
export function readPump(network: Network, model: EpanetModel, link: number, speed: number): Pump {
  const type = model.project.getPumpType(link + 1);
  if (type === PumpType.NoCurve) throw new NotCovered(`pumps with no curve (pump ${network.links[link].id})`);
  if (type === PumpType.ConstHP) {
    const power = model.linkValue(link, PUMP_POWER) / (isUsCustomary(network.flowUnit) ? 1 : KILOWATTS_IN_HORSEPOWER);
    return { kind: CONSTANT_POWER_PUMP, numbers: [power * HORSEPOWER * speed ** 3] };
  }
  const scale = fileScale(network.flowUnit);
  const curve = model.project.getCurve(model.project.getHeadCurveIndex(link + 1));
  const flows = curve.x.map((flow) => flow * scale.flow * speed);
  const heads = curve.y.map((head) => head * scale.length * speed ** 2);
  return pumpOfCurve(flows, heads);
}
