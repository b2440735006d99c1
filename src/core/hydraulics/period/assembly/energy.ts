import { flowThrough } from "../../kernel/assembly/devices";
import { CLOSED } from "../../kernel/assembly/layout";
import { deviceStatus, pressureValveCount, segmentFlow } from "../../kernel/assembly/model";
import { yAt } from "./curves";
import { dropAcross } from "./links";
import { deviceSetting, efficiencyCurve, liftPrice, multiplier, pricePattern, pumpEfficiency, pumpsEnd } from "./model";

/** In per cent. Away from full speed, a curve is corrected as Sarbu and Borza (1998) give it. */
function efficiencyOf(pump: i32, flow: f64): f64 {
  if (!efficiencyCurve[pump]) return pumpEfficiency[pump];
  const speed = deviceSetting[pump];
  const atFullSpeed = yAt(efficiencyCurve[pump], flow / speed);
  return speed === 1 ? atFullSpeed : 100 - (100 - atFullSpeed) * Math.pow(speed, -0.1);
}

/** What the pumps cost for a second of the present solution. */
export function billPerSecond(): f64 {
  let bill: f64 = 0;
  for (let pump = pressureValveCount; pump < pumpsEnd; pump++) {
    if (deviceStatus[pump] <= CLOSED || liftPrice[pump] === 0) continue;
    const flow = abs(flowThrough(pump, segmentFlow));
    const efficiency = min(100, max(1, efficiencyOf(pump, flow))) / 100;
    bill += (liftPrice[pump] * multiplier[pricePattern[pump]] * flow * abs(dropAcross(pump))) / efficiency;
  }
  return bill;
}
