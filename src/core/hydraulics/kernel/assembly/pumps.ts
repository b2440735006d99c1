import { Floats } from "./arrays";
import { anyPower, LARGEST } from "./elementary";
import { CURVE_PUMP, POWER_LAW_PUMP } from "./layout";
import { logarithmTable } from "./model";

/** m³/s. Below it a power law with an exponent under 1 would grow too steep. */
const LEAST_FLOW: f64 = 1e-9;
/** Metres. Beyond this gain a constant-power pump follows its tangent, which keeps Newton's method off the pole. */
export const HIGHEST_POWERED_GAIN: f64 = 2000;

/** How fast the gain falls with flow, at the flow last given to `pumpGain`. */
export let pumpSlope: f64 = 0;

function powerLawGain(numbers: Floats, flow: f64): f64 {
  const exponent = numbers[2];
  const fall = numbers[1] * anyPower(logarithmTable, min(max(abs(flow), LEAST_FLOW), LARGEST), exponent - 1);
  pumpSlope = exponent * fall;
  return numbers[0] - fall * flow;
}

function curveGain(numbers: Floats, flow: f64): f64 {
  const last = 2 * <i32>numbers[1];
  let point = 4;
  while (point < last && numbers[point] < flow) point += 2;
  pumpSlope = (numbers[point - 1] - numbers[point + 1]) / (numbers[point] - numbers[point - 2]);
  return numbers[point + 1] + pumpSlope * (numbers[point] - flow);
}

function constantPowerGain(numbers: Floats, flow: f64): f64 {
  const touching = max(flow, numbers[0] / HIGHEST_POWERED_GAIN);
  const gain = numbers[0] / touching;
  pumpSlope = gain / touching;
  return gain + pumpSlope * (touching - flow);
}

export function pumpGain(kind: i32, numbers: Floats, flow: f64): f64 {
  if (kind === POWER_LAW_PUMP) return powerLawGain(numbers, flow);
  return kind === CURVE_PUMP ? curveGain(numbers, flow) : constantPowerGain(numbers, flow);
}
