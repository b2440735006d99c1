import type { FileScale } from "../../units";
import { keywordOf, type Row } from "../inp/inp-text";
import { NODE_SECTIONS } from "../inp/section-names";
import type { NetworkNode, Tank } from "../network";
import type { Draft } from "./draft";
import { shown } from "./issue-log";
import { useCurve } from "./read-series";

/** In the file's units, but for `tank`. */
interface NodeValues {
  type: NetworkNode["type"];
  elevation: number;
  demand: number;
  fields: string;
  tank?: Tank;
}

const TANK_VALUES = ["initial level", "minimum level", "maximum level", "diameter"];

function readJunction(draft: Draft, row: Row): NodeValues {
  const { tokens, line } = row;
  const id = shown(tokens[0]);
  if (tokens.length < 2) {
    const message = `Junction ${id} has no elevation, so 0 is assumed, as in EPANET.`;
    draft.log.warning("assumed-value", line, message, { nodes: [tokens[0]] });
  }
  const elevation = tokens.length > 1 ? draft.numbers.read(row, 1, `elevation of junction ${id}`) : 0;
  const demand = tokens.length > 2 ? draft.numbers.read(row, 2, `demand of junction ${id}`) : 0;
  draft.checkSurplus(row, 4, `junction ${id}`);
  const pattern = draft.patternAt(row, 3, `Junction ${id}`);
  return { type: "junction", elevation, demand, fields: `${elevation} ${demand} ${pattern}` };
}

function readReservoir(draft: Draft, row: Row): NodeValues {
  const id = shown(row.tokens[0]);
  const elevation = draft.numbers.read(row, 1, `head of reservoir ${id}`);
  const pattern = draft.patternAt(row, 2, `Reservoir ${id}`);
  return { type: "reservoir", elevation, demand: 0, fields: `${elevation} ${pattern}` };
}

function readTank(draft: Draft, row: Row, scale: FileScale): NodeValues {
  const { tokens, line } = row;
  const id = shown(tokens[0]);
  const size = (name: string, index: number): number =>
    draft.numbers.read(row, index, `${name} of tank ${id}`, "not negative");
  const elevation = draft.numbers.read(row, 1, `elevation of tank ${id}`);
  const [initial, lowest, highest, diameter] = TANK_VALUES.map((name, i) => size(name, i + 2));
  if (diameter > 0 && (initial < lowest || initial > highest)) {
    const message = `Tank ${id} starts at level ${initial}, outside its range of ${lowest} to ${highest}.`;
    draft.log.error("bad-tank-levels", line, message, { nodes: [tokens[0]] });
  }
  const volume = tokens.length > 6 ? size("minimum volume", 6) : 0;
  const hasCurve = tokens[7] && !tokens[7].startsWith("*");
  const curve = hasCurve ? useCurve(draft, draft.curves.find(row, 7, `Tank ${id} has the volume`)) : "*";
  const overflow = keywordOf(tokens[8] ?? "NO", ["YES", "NO"]);
  if (!overflow) {
    draft.log.error("bad-keyword", line, `The overflow of tank ${id} is "${shown(tokens[8])}", not YES or NO.`);
  }
  if (diameter === 0) {
    draft.log.notice("tank-as-reservoir", line, `Tank ${id} has no diameter, so its level is fixed, as in EPANET.`);
  }
  draft.checkSurplus(row, 9, `tank ${id}`);
  const fields = [elevation, initial, lowest, highest, diameter, volume, curve, overflow].join(" ");
  if (diameter === 0) return { type: "reservoir", elevation, demand: 0, fields };
  const [initialLevel, minLevel, maxLevel] = [initial, lowest, highest].map((level) => level * scale.length);
  const tank = { initialLevel, minLevel, maxLevel, diameter: diameter * scale.length, hasVolumeCurve: !!hasCurve };
  return { type: "tank", elevation, demand: 0, fields, tank };
}

export function readNodes(draft: Draft, scale: FileScale): void {
  for (const row of draft.inp.rows(...NODE_SECTIONS)) {
    // EPANET tells a reservoir from a tank by the number of values, whichever section holds it.
    const read = row.section === "JUNCTIONS" ? readJunction : row.tokens.length <= 3 ? readReservoir : readTank;
    const { type, elevation, demand, fields, tank } = read(draft, row, scale);
    const { id, line, alias } = draft.nodes.name(row);
    const baseDemand = demand * scale.flow;
    const node: NetworkNode = { id, type, elevation: elevation * scale.length, baseDemand, position: [NaN, NaN], line };
    if (tank) node.tank = tank;
    draft.nodes.add({ id, line, alias, node, fields, hasDemand: demand !== 0 });
  }
}
