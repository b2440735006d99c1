import { fileScale, isUsCustomary } from "../../units";
import { keywordOf, type Row } from "../inp/inp-text";
import { PIPE_COLUMN, PIPE_STATUSES, pipeStatusColumn } from "../inp/pipe-columns";
import { LINK_SECTIONS } from "../inp/section-names";
import type { NetworkLink, ValveKind } from "../network";
import type { Draft, DraftLink } from "./draft";
import { listed, shown } from "./issue-log";
import type { Options } from "./read-options";
import { readPump } from "./read-pump";
import { useCurve } from "./read-series";

const VALVE_KINDS: ValveKind[] = ["PRV", "PSV", "PBV", "FCV", "TCV", "GPV", "PCV"];
const NEEDS_JUNCTIONS: ValveKind[] = ["PRV", "PSV", "FCV"];
const DEFAULT_ROUGHNESS = { "H-W": 130, "D-W": 0.0005, "C-M": 0.01 };

/** What EPANET gives a pipe whose line stops short. It heeds only the options above that line. */
function pipeDefault(name: "length" | "diameter" | "roughness", line: number, options: Options): number {
  if (name === "roughness") return DEFAULT_ROUGHNESS[options.lines.headloss < line ? options.headloss : "H-W"];
  const metric = options.lines.units < line && !isUsCustomary(options.flowUnit);
  return (metric ? { length: 100, diameter: 254 } : { length: 330, diameter: 10 })[name];
}

/** Fills in the link, in the file's units, and returns the solver's fields. */
function readPipe(draft: Draft, row: Row, link: NetworkLink, options: Options): string {
  const { tokens, line } = row;
  const subject = `pipe ${shown(link.id)}`;
  const assumed: string[] = [];
  for (const name of ["length", "diameter", "roughness"] as const) {
    const given = PIPE_COLUMN[name] < tokens.length;
    link[name] = given
      ? draft.numbers.read(row, PIPE_COLUMN[name], `${name} of ${subject}`, "positive")
      : pipeDefault(name, line, options);
    if (!given) assumed.push(`${name} ${link[name]}`);
  }
  if (assumed.length) {
    const message = `The line of ${subject} stops short. As in EPANET, it takes ${listed(assumed)}.`;
    draft.log.warning("assumed-value", line, message, { links: [link.id] });
  }
  const column = pipeStatusColumn(tokens);
  if (tokens.length > PIPE_COLUMN.minorLoss && column !== PIPE_COLUMN.minorLoss) {
    link.minorLoss = draft.numbers.read(row, PIPE_COLUMN.minorLoss, `minor loss of ${subject}`, "not negative");
  }
  const status = column ? keywordOf(tokens[column], PIPE_STATUSES) : "OPEN";
  if (!status) {
    draft.log.error(
      "bad-keyword",
      line,
      `The status of ${subject} is "${shown(tokens[column!])}", not OPEN, CLOSED or CV.`,
    );
  }
  link.checkValve = status === "CV";
  link.closed = status === "CLOSED";
  draft.checkSurplus(row, PIPE_COLUMN.status + 1, subject);
  return `${link.length} ${link.diameter} ${link.roughness} ${link.minorLoss} ${status}`;
}

function readValve(draft: Draft, row: Row, link: NetworkLink, ends: DraftLink["ends"]): string {
  const { tokens, line } = row;
  const id = shown(link.id);
  const kind = (link.valveKind = keywordOf(tokens[4], VALVE_KINDS));
  link.diameter = draft.numbers.read(row, 3, `diameter of valve ${id}`, "positive");
  if (!kind) {
    const message = `The type of valve ${id} is "${shown(tokens[4])}". Choose one of: ${VALVE_KINDS.join(", ")}.`;
    draft.log.error("bad-keyword", line, message);
    return "";
  }
  const source = ends.find((end) => end && end.node.type !== "junction");
  if (source && NEEDS_JUNCTIONS.includes(kind)) {
    const message = `${kind} ${id} joins ${source.node.type} ${shown(source.id)} directly. Put a short pipe between them.`;
    draft.log.error("bad-valve-connection", line, message, { links: [link.id] });
  }
  const curveAt = (index: number): string => useCurve(draft, draft.curves.find(row, index, `Valve ${id} has the`));
  if (tokens.length < 6 && kind !== "GPV") {
    draft.log.warning("assumed-value", line, `Valve ${id} has no setting, so 0 is assumed, as in EPANET.`);
    return `${link.diameter} ${kind}`;
  }
  const setting = kind === "GPV" ? curveAt(5) : draft.numbers.read(row, 5, `setting of valve ${id}`);
  if (typeof setting === "number") link.setting = setting;
  if (tokens.length > 6) link.minorLoss = draft.numbers.read(row, 6, `minor loss of valve ${id}`, "not negative");
  draft.checkSurplus(row, kind === "PCV" ? 8 : 7, `valve ${id}`);
  return `${link.diameter} ${kind} ${setting} ${link.minorLoss} ${kind === "PCV" && tokens[7] ? curveAt(7) : ""}`;
}

function blankLink(row: Row): NetworkLink {
  return {
    id: row.tokens[0],
    type: row.section === "PIPES" ? "pipe" : row.section === "PUMPS" ? "pump" : "valve",
    from: -1,
    to: -1,
    length: 0,
    diameter: 0,
    roughness: 0,
    minorLoss: 0,
    checkValve: false,
    closed: false,
    controlled: false,
    vertices: [],
    line: row.line,
  };
}

export function readLinks(draft: Draft, options: Options): void {
  const { flowUnit } = options;
  const scale = fileScale(flowUnit);
  for (const row of draft.inp.rows(...LINK_SECTIONS)) {
    const link = blankLink(row);
    const subject = `${link.type[0].toUpperCase()}${link.type.slice(1)} ${shown(link.id)}`;
    if (row.tokens.length < (link.type === "valve" ? 5 : 3)) {
      const lacks = row.tokens.length < 3 ? "does not name both its nodes" : "has no type";
      draft.log.warning("incomplete-link", row.line, `${subject} ${lacks}, so it is left out, as in EPANET.`);
      draft.repairs.disable(row);
      continue;
    }
    const ends: DraftLink["ends"] = [
      draft.nodes.find(row, 1, `${subject} starts at`),
      draft.nodes.find(row, 2, `${subject} ends at`),
    ];
    if (ends[0] && ends[0] === ends[1]) {
      draft.log.error("self-loop", row.line, `${subject} starts and ends at the same node, ${shown(ends[0].id)}.`);
    }
    let fields: string;
    if (link.type === "pipe") fields = readPipe(draft, row, link, options);
    else if (link.type === "pump") fields = readPump(draft, row, link, !isUsCustomary(flowUnit));
    else fields = readValve(draft, row, link, ends);
    link.length *= scale.length;
    link.diameter *= scale.diameter;
    const { id, line, alias } = draft.links.name(row);
    draft.links.add({ id, line, alias, link, ends, fields });
  }
}
