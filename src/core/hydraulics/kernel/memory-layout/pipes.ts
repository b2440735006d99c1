import type { Arena } from "./arena";
import * as layout from "../assembly/layout";
import type { LoopModel } from "../loop-model";
import { NO_LOSS, type Coefficients } from "../coefficients";
import { forestFlows } from "../graph";
import { tabulate } from "./tables";

/** Each coefficient's offset in a row, and in an option. */
export const FIELDS: [name: keyof Coefficients, inRow: number, inOption: number][] = [
  ["resistance", layout.RESISTANCE, layout.OPTION_RESISTANCE],
  ["minorLoss", layout.MINOR_LOSS, layout.OPTION_MINOR_LOSS],
  ["linearLoss", layout.LINEAR_LOSS, layout.OPTION_LINEAR_LOSS],
  ["reynolds", layout.REYNOLDS, layout.OPTION_REYNOLDS],
  ["roughness", layout.ROUGHNESS, layout.OPTION_ROUGHNESS],
  ["inverseArea", layout.INVERSE_AREA, layout.OPTION_INVERSE_AREA],
];
const FORMULAS = { "H-W": layout.HAZEN_WILLIAMS, "D-W": layout.DARCY_WEISBACH, "C-M": layout.CHEZY_MANNING };

export function layOutRows(arena: Arena, loopModel: LoopModel): Record<string, number> {
  const { problem, elements, seats, rowBytes, forest, conditions } = loopModel;
  const rows = new Float64Array(rowBytes / 8);
  const write = (place: number, coefficients: Coefficients): void => {
    for (const [name, offset] of FIELDS) rows[(place + offset) / 8] = coefficients[name];
  };
  const vacant = { ...NO_LOSS, linearLoss: 0 };
  for (let row = 0; row < rowBytes; row += layout.ROW_BYTES) for (const lane of [0, 8]) write(row + lane, vacant);
  const flows = forestFlows(elements.length, forest, conditions.demand);
  seats.forEach(({ place, sign }, element) => {
    write(place, elements[element].variants[0].coefficients);
    for (const offset of [layout.BASE_FLOW, layout.FLOW]) rows[(place + offset) / 8] = sign * flows[element];
  });
  const { headloss } = problem.network;
  const exponent = headloss === "D-W" ? layout.SWAMEE_JAIN_POWER : layout.HAZEN_WILLIAMS_POWER;
  return {
    formula: FORMULAS[headloss],
    powerTable: arena.once("powers", () => arena.floats(tabulate((centre) => centre ** exponent))),
    logarithmTable: arena.once("logarithms", () => arena.floats(tabulate(Math.log))),
    rows: arena.floats(rows),
    rowBytes,
    bundleStarts: arena.ints(loopModel.bundleStarts),
  };
}
