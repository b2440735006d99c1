import { writeAssets } from "./decisions/assets/write";
import { writeRoutes } from "./decisions/routes/write";
import type { Change } from "./problem";
import { writePrices } from "./tariff";
import { editableText } from "../text/decode";
import { fileScale } from "../units";
import { FreeIds } from "../network/inp/free-ids";
import { InpText, type Row } from "../network/inp/inp-text";
import { Patch, written } from "../network/inp/patch";
import { PIPE_COLUMN, pipeStatusColumn } from "../network/inp/pipe-columns";
import { LINK_SECTIONS } from "../network/inp/section-names";
import { statusRange } from "../network/inp/status-range";
import type { Network, NetworkLink, PipeChange } from "../network/network";

type Status = "Open" | "Closed";

function groupById(rows: Iterable<Row>, wanted: (id: string) => boolean): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const [id] = row.tokens;
    if (wanted(id) && !groups.get(id)?.push(row)) groups.set(id, [row]);
  }
  return groups;
}

/** Patches one file. Its IDs are compared and copied as the file's own bytes, so it never needs to encode them. */
class DesignWriter {
  readonly patch: Patch;
  private readonly rowOnLine = new Map<number, Row>();
  readonly ids: FreeIds;
  private readonly vertices: Map<string, Row[]>;
  private readonly statuses: Map<string, Row[]>;
  private readonly ranges: ((id: string) => boolean)[];
  private readonly lastPipe?: Row;
  private readonly lastStatus?: Row;

  constructor(
    private readonly network: Network,
    inp: InpText,
    changes: PipeChange[],
  ) {
    this.patch = new Patch(inp);
    this.ids = new FreeIds(inp.rows(...LINK_SECTIONS));
    const lines = new Set(changes.map(({ link }) => network.links[link].line));
    for (const row of inp.rows(...LINK_SECTIONS)) {
      if (lines.has(row.line)) this.rowOnLine.set(row.line, row);
      if (row.section === "PIPES") this.lastPipe = row;
    }
    const ids = new Set([...this.rowOnLine.values()].map(({ tokens }) => tokens[0]));
    this.vertices = groupById(inp.rows("VERTICES"), (id) => ids.has(id));

    const statusRows = [...inp.rows("STATUS")];
    const isRange = ({ tokens }: Row): boolean => tokens.length > 2;
    this.statuses = groupById(
      statusRows.filter((row) => !isRange(row)),
      (id) => ids.has(id),
    );
    this.ranges = statusRows.filter(isRange).map(({ tokens }) => statusRange(tokens[0], tokens[1]));
    this.lastStatus = statusRows.at(-1);
  }

  apply(change: PipeChange): void {
    const link = this.network.links[change.link];
    const row = this.rowOnLine.get(link.line);
    if (!row || link.type !== "pipe") throw new Error(`Link ${link.id} is not a pipe of ${this.network.name}.`);
    if (change.action === "duplicate") return this.duplicate(row, link, change);

    const values = this.pipeValues(link, change.action === "omit" ? {} : change);
    const current = this.pipeValues(link, {});
    const edits = new Map([...values].filter(([column, value]) => value !== current.get(column)));
    if (change.action === "omit" && !link.closed) this.setStatus(row, "Closed", edits);
    if (change.action === "size" && change.opens && link.closed) this.setStatus(row, "Open", edits);
    // A line that stops short is filled up to the last column that changes.
    const last = Math.max(...edits.keys());
    for (const [column, value] of values) if (column >= row.tokens.length && column < last) edits.set(column, value);
    this.patch.edit(row, edits);
  }

  /** By column, in the file's units. */
  private pipeValues(link: NetworkLink, change: { diameter?: number; roughness?: number }): Map<number, string> {
    const scale = fileScale(this.network.flowUnit);
    return new Map([
      [PIPE_COLUMN.length, written(link.length / scale.length)],
      [PIPE_COLUMN.diameter, written((change.diameter ?? link.diameter) / scale.diameter)],
      [PIPE_COLUMN.roughness, written(change.roughness ?? link.roughness)],
      [PIPE_COLUMN.minorLoss, written(link.minorLoss)],
    ]);
  }

  private setStatus(row: Row, status: Status, edits: Map<number, string>): void {
    const differs = (token = "Open"): boolean => !token.toUpperCase().startsWith(status.toUpperCase());
    const column = pipeStatusColumn(row.tokens) ?? PIPE_COLUMN.status;
    if (differs(row.tokens[column])) edits.set(column, status);
    for (const entry of this.statuses.get(row.tokens[0]) ?? []) {
      if (differs(entry.tokens[1])) this.patch.edit(entry, new Map([[1, status]]));
    }
    this.overrideRanges(row.tokens[0], status);
  }

  /** A range in [STATUS] also serves other links, so it stays, and a later line overrides it. */
  overrideRanges(id: string, status: Status): void {
    if (!this.ranges.some((covers) => covers(id))) return;
    this.patch.addLine(this.lastStatus!, ` ${/[ \t]/.test(id) ? `"${id}"` : id}  ${status}`);
  }

  private duplicate(row: Row, link: NetworkLink, size: { diameter: number; roughness: number }): void {
    const id = this.ids.take(row.tokens[0], "_dup", link.id);
    const edits = this.pipeValues(link, size)
      .set(0, id)
      .set(PIPE_COLUMN.minorLoss, "0")
      .set(PIPE_COLUMN.status, "Open");
    // After the last pipe, so that the file's own pipes keep their numbers in EPANET.
    this.patch.addLine(this.lastPipe!, `${this.patch.copy(row, edits)}  ;Duplicate of ${row.tokens[0]}`);
    const vertices = this.vertices.get(row.tokens[0]) ?? [];
    for (const vertex of vertices) this.patch.addLine(vertices.at(-1)!, this.patch.copy(vertex, new Map([[0, id]])));
    this.overrideRanges(id, "Open");
  }
}

function isPipeChange(change: Change): change is PipeChange {
  return ["size", "duplicate", "reline", "omit"].includes(change.action);
}

/**
 * The user's own file with a design applied. Every byte that the design does not change stays, so the export keeps
 * the file's comments, order, encoding and line ends, and also the faults that were mended on reading it.
 */
export function writeDesign(network: Network, changes: Change[]): Uint8Array {
  const file = editableText(network.bytes);
  const inp = new InpText(file.text);
  const isRoute = ({ link }: PipeChange): boolean => Boolean(network.links[link].candidate);
  const ofRoutes = changes.filter(isPipeChange).filter(isRoute);
  const ofPipes = changes.filter(isPipeChange).filter((change) => !isRoute(change));
  const writer = new DesignWriter(network, inp, ofPipes);
  const spell = (id: string): string => file.spell(id, network.codePage?.name);
  for (const { id, candidate } of network.links) if (candidate) writer.ids.reserve(spell(id));
  for (const change of ofPipes) writer.apply(change);
  for (const [id, status] of writeRoutes(network, inp, writer.patch, spell, ofRoutes))
    writer.overrideRanges(id, status);
  writeAssets(
    network,
    inp,
    writer.patch,
    writer.ids,
    changes.filter((change) => !isPipeChange(change)),
  );
  return file.toBytes(writePrices(writer.patch.text(), network));
}
