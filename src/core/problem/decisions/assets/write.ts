import { FreeIds } from "../../../network/inp/free-ids";
import { InpText, keywordOf, type Row } from "../../../network/inp/inp-text";
import { Patch, written } from "../../../network/inp/patch";
import { LINK_SECTIONS, NODE_SECTIONS, type SectionName } from "../../../network/inp/section-names";
import type { Network } from "../../../network/network";
import { fileScale } from "../../../units";
import type { AssetChange, PumpType } from "./schema";

const COLUMN = { tankDiameter: 5, pumpData: 3, valveSetting: 5, controlSide: 6, controlLevel: 7 };
/** An efficiency curve needs two flows. No pump reaches this one in any unit. */
const ANY_FLOW = 1e6;
/** A pump that is added goes last, because it copies the controls as the other changes leave them. */
const ORDER: AssetChange["action"][] = ["addVolume", "setting", "levels", "replacePump", "addPump"];

/** Where a text has the network's parts. */
interface Places {
  node(index: number): Row;
  link(index: number): Row;
  /** The row that new pumps follow. */
  lastPump: Row;
}

const quoted = (id: string): string => (/\s/.test(id) ? `"${id}"` : id);

class AssetWriter {
  private readonly edits = new Map<number, { row: Row; columns: Map<number, string> }>();
  private readonly added = new Map<SectionName, string[]>();
  private readonly volumes = new Map<number, number>();
  private readonly curveIds: FreeIds;

  constructor(
    private readonly network: Network,
    private readonly inp: InpText,
    private readonly patch: Patch,
    private readonly places: Places,
    private readonly linkIds: FreeIds,
  ) {
    this.curveIds = new FreeIds(inp.rows("CURVES"));
  }

  write(changes: AssetChange[]): void {
    for (const action of ORDER) for (const change of changes) if (change.action === action) this.apply(change);
    for (const { row, columns } of this.edits.values()) this.patch.edit(row, columns);
    // A section of its own, at the end, comes after every part that its lines name.
    const last = [...this.inp.rows(this.inp.sections.filter((s) => s.name && s.rowCount).at(-1)!.name!)].at(-1)!;
    for (const [section, lines] of this.added) {
      for (const line of ["", `[${section}]`, ...lines]) this.patch.addLine(last, line);
    }
  }

  private apply(change: AssetChange): void {
    if (change.action === "addVolume") return this.widen(change.node, change.volume);
    const row = this.places.link(change.link);
    const [id] = row.tokens;
    switch (change.action) {
      case "setting":
        this.set(row, COLUMN.valveSetting, written(change.setting));
        // A line of [STATUS] would override the valve's own.
        if (this.inp.count("STATUS")) this.add("STATUS", ` ${quoted(id)}  ${written(change.setting)}`);
        return;
      case "levels":
        for (const control of this.naming(id, "CONTROLS", 1)) {
          const side = keywordOf(control.tokens[COLUMN.controlSide], ["ABOVE", "BELOW"]);
          if (side) this.set(control, COLUMN.controlLevel, written(side === "BELOW" ? change.low : change.high));
        }
        return;
      case "replacePump":
        for (const [column, text] of this.fitPump(row, id, change.pump, ["PATT", "SPEE"])) this.set(row, column, text);
        return;
      case "addPump":
        return this.addPump(row, change.link, change.pump);
    }
  }

  private widen(node: number, volume: number): void {
    const { diameter, maxLevel } = this.network.nodes[node].tank!;
    const scale = fileScale(this.network.flowUnit).length;
    const total = (this.volumes.get(node) ?? 0) + volume;
    this.volumes.set(node, total);
    const wider = Math.sqrt((diameter / scale) ** 2 + (4 * total) / (Math.PI * (maxLevel / scale)));
    this.set(this.places.node(node), COLUMN.tankDiameter, written(wider));
  }

  /** Adds a type's curves for the pump `id`, and returns the columns that make a pump's row use them. */
  private fitPump({ tokens }: Row, id: string, type: PumpType, kept: string[]): Map<number, string> {
    const [head, efficiency] = ["_head", "_effic"].map((suffix) => this.curveIds.take(id, suffix));
    this.add("CURVES", ";PUMP:", ...type.curve.map(([flow, gain]) => ` ${head}  ${flow}  ${gain}`));
    this.add("CURVES", ";EFFICIENCY:", ...[0, ANY_FLOW].map((flow) => ` ${efficiency}  ${flow}  ${type.efficiency}`));
    this.add("ENERGY", ` Pump  ${quoted(id)}  Efficiency  ${efficiency}`);
    const data = [`HEAD ${head}`];
    for (let at = COLUMN.pumpData; at + 1 < tokens.length; at += 2) {
      if (keywordOf(tokens[at], kept) && tokens[at + 1]) data.push(`${tokens[at]} ${quoted(tokens[at + 1])}`);
    }
    const columns = [...tokens.keys()].slice(COLUMN.pumpData);
    return new Map(columns.map((column, i) => [column, i ? "" : data.join("  ")]));
  }

  private addPump(row: Row, link: number, type: PumpType): void {
    const [beside] = row.tokens;
    const id = this.linkIds.take(beside, "_new");
    const line = this.patch.copy(row, this.fitPump(row, id, type, ["PATT"]).set(0, id));
    this.patch.addLine(this.places.lastPump, `${line.trimEnd()}  ;Beside ${beside}`);
    this.add("STATUS", ` ${id}  ${this.network.links[link].closed ? "Closed" : "Open"}`);
    const copy = (from: Row, column: number, also: [number, string][] = []): void => {
      const columns = new Map([...(this.edits.get(from.line)?.columns ?? []), [column, id], ...also]);
      this.patch.addLine(from, this.patch.copy(from, columns));
    };
    for (const control of this.naming(beside, "CONTROLS", 1)) copy(control, 1);
    for (const entry of this.naming(beside, "ENERGY", 1)) {
      if (keywordOf(entry.tokens[0], ["PUMP"]) && !keywordOf(entry.tokens[2], ["EFFI"])) copy(entry, 1);
    }
    let acting = false;
    for (const clause of this.inp.rows("RULES")) {
      const word = keywordOf(clause.tokens[0], ["RULE", "THEN", "ELSE"]);
      if (word) acting = word !== "RULE";
      if (acting && clause.tokens[2] === beside) copy(clause, 2, [[0, "AND"]]);
    }
  }

  private naming(id: string, section: SectionName, column: number): Row[] {
    return [...this.inp.rows(section)].filter(({ tokens }) => tokens[column] === id);
  }

  private set(row: Row, column: number, text: string): void {
    if (!this.edits.has(row.line)) this.edits.set(row.line, { row, columns: new Map() });
    this.edits.get(row.line)!.columns.set(column, text);
  }

  private add(section: SectionName, ...lines: string[]): void {
    this.added.set(section, [...(this.added.get(section) ?? []), ...lines]);
  }
}

/** Patches the changes into the user's own text. */
export function writeAssets(network: Network, inp: InpText, patch: Patch, ids: FreeIds, changes: AssetChange[]): void {
  if (!changes.length) return;
  const onLine = new Map([...inp.rows("TANKS", "RESERVOIRS", "PUMPS", "VALVES")].map((row) => [row.line, row]));
  const places = {
    node: (index: number) => onLine.get(network.nodes[index].line)!,
    link: (index: number) => onLine.get(network.links[index].line)!,
    lastPump: [...inp.rows("PUMPS")].at(-1)!,
  };
  new AssetWriter(network, inp, patch, places, ids).write(changes);
}

/**
 * The network's `solverText` with the changes in it, by the same writer as an export, so that the two cannot differ.
 * Added pumps follow the network's own links, in the order of their changes.
 */
export function solverTextWith(network: Network, changes: AssetChange[]): string {
  if (!changes.length) return network.solverText;
  const inp = new InpText(network.solverText);
  const patch = new Patch(inp);
  const [nodes, links] = [[...inp.rows(...NODE_SECTIONS)], [...inp.rows(...LINK_SECTIONS)]];
  const lastPump = links[links.length - 1];
  if (changes.some(({ action }) => action === "addPump")) patch.addLine(lastPump, "[PUMPS]");
  const places = { node: (index: number) => nodes[index], link: (index: number) => links[index], lastPump };
  new AssetWriter(network, inp, patch, places, new FreeIds(links)).write(changes);
  return patch.text();
}
