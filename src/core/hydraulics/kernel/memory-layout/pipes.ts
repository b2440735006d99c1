import type { Network } from "../../../network/network";
import type { Arena } from "./arena";
import * as layout from "../assembly/layout";
import type { LoopModel, Loops } from "../loop-model";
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

/** `pipes` and `flows` are by edge. */
export function layOutPipes(
  arena: Arena,
  { headloss }: Network,
  { seats, rowBytes, bundleStarts }: Loops,
  pipes: Coefficients[],
  flows: ArrayLike<number>,
): Record<string, number> {
  const rows = new Float64Array(rowBytes / 8);
  const write = (place: number, coefficients: Coefficients): void => {
    for (const [name, offset] of FIELDS) rows[(place + offset) / 8] = coefficients[name];
  };
  const vacant = { ...NO_LOSS, linearLoss: 0 };
  for (let row = 0; row < rowBytes; row += layout.ROW_BYTES) for (const lane of [0, 8]) write(row + lane, vacant);
  seats.forEach(({ place, sign }, element) => {
    write(place, pipes[element]);
    for (const offset of [layout.BASE_FLOW, layout.FLOW]) rows[(place + offset) / 8] = sign * flows[element];
  });
  const exponent = headloss === "D-W" ? layout.SWAMEE_JAIN_POWER : layout.HAZEN_WILLIAMS_POWER;
  return {
    formula: FORMULAS[headloss],
    powerTable: arena.once("powers", () => arena.floats(tabulate((centre) => centre ** exponent))),
    logarithmTable: arena.once("logarithms", () => arena.floats(tabulate(Math.log))),
    rows: arena.floats(rows),
    rowBytes,
    bundleStarts: arena.ints(bundleStarts),
  };
}

export function layOutRows(arena: Arena, loopModel: LoopModel): Record<string, number> {
  const { problem, elements, forest, conditions } = loopModel;
  const pipes = elements.map(({ variants }) => variants[0].coefficients);
  return layOutPipes(arena, problem.network, loopModel, pipes, forestFlows(pipes.length, forest, conditions.demand));
}
