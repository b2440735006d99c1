import { fileScale } from "../../units";
import { keywordOf, type Row } from "../inp/inp-text";
import type { Draft, DraftNode } from "./draft";
import { shown } from "./issue-log";
import { looksNumeric } from "./numbers";
import type { Options } from "./read-options";

function junctionOf(draft: Draft, row: Row, what: string): DraftNode | undefined {
  const part = draft.nodes.find(row, 0, `This ${what} is at`);
  if (!part || part.node.type === "junction") return part;
  const message = `The ${what} at ${part.node.type} ${shown(part.id)} is ignored, as in EPANET: only junctions have one.`;
  draft.log.warning("ignored-value", row.line, message, { nodes: [part.id] });
  return undefined;
}

/** Before EPANET 2.3, `MULTIPLY 0.75` among the demands set the demand multiplier. The later setting wins. */
function readOldMultiplier(draft: Draft, row: Row, options: Options): void {
  const multiplier = draft.numbers.read(row, 1, "demand multiplier", "positive");
  draft.checkSurplus(row, 2, "the demand multiplier");
  const wins = row.line > options.lines.multiplier;
  draft.repairs.disable(row);
  if (wins) {
    draft.emit("OPTIONS", row.line, `DEMAND MULTIPLIER ${multiplier}`);
    draft.repairs.add("OPTIONS", ` Demand Multiplier ${multiplier}`);
  }
  const outcome = wins
    ? `All demands are multiplied by ${multiplier}`
    : `Line ${options.lines.multiplier} overrides it`;
  draft.log.notice(
    "old-multiplier",
    row.line,
    `MULTIPLY is the demand multiplier of older EPANET versions. ${outcome}.`,
  );
}

export function readDemands(draft: Draft, options: Options): void {
  const { flow } = fileScale(options.flowUnit);
  const replaced = new Map<DraftNode, { own: number; repeated: boolean; line: number }>();
  for (const row of draft.inp.rows("DEMANDS")) {
    if (keywordOf(row.tokens[0], ["MULT"]) && !draft.nodes.byId.has(row.tokens[0])) {
      readOldMultiplier(draft, row, options);
      continue;
    }
    const subject = `demand at ${shown(row.tokens[0])}`;
    const demand = draft.numbers.read(row, 1, subject);
    // Words after the pattern name the category. A number there is another demand.
    if (row.tokens.slice(3).some(looksNumeric)) draft.checkSurplus(row, 3, `the ${subject}`);
    const part = junctionOf(draft, row, "demand");
    if (!part) continue;
    if (!replaced.has(part)) {
      replaced.set(part, { own: part.node.baseDemand, repeated: false, line: row.line });
      part.node.baseDemand = 0;
      part.hasDemand = false;
    }
    const first = replaced.get(part)!;
    first.repeated ||= first.own === demand * flow;
    part.node.baseDemand += demand * flow;
    part.hasDemand ||= demand !== 0;
    draft.emit("DEMANDS", row.line, `${part.alias} ${demand} ${draft.patternAt(row, 2, `The ${subject}`)}`, part);
  }
  for (const [{ id, node }, { own, repeated, line }] of replaced) {
    // Editors repeat the first category, or the total, on the junction's own line.
    if (own === 0 || repeated || !(Math.abs(own - node.baseDemand) > 1e-3 * Math.abs(own))) continue;
    const message = `[DEMANDS] replaces the demand that line ${node.line} gives junction ${shown(id)}, as in EPANET.`;
    draft.log.notice("replaced-demand", line, message, { nodes: [id] });
  }
}

export function readEmitters(draft: Draft): void {
  for (const row of draft.inp.rows("EMITTERS")) {
    const coefficient = draft.numbers.read(row, 1, `emitter coefficient at ${shown(row.tokens[0])}`, "not negative");
    const subject = `the emitter at ${shown(row.tokens[0])}`;
    draft.checkSurplus(row, 2, subject);
    draft.checkRepeat(row, subject, coefficient);
    const part = junctionOf(draft, row, "emitter");
    if (part) draft.emit("EMITTERS", row.line, `${part.alias} ${coefficient}`, part);
  }
}

export function readLeakage(draft: Draft): void {
  for (const row of draft.inp.rows("LEAKAGE")) {
    const values = ["leak area", "leak expansion"].map((name, i) =>
      draft.numbers.read(row, i + 1, `${name} of ${shown(row.tokens[0])}`, "not negative"),
    );
    const subject = `the leakage of ${shown(row.tokens[0])}`;
    draft.checkSurplus(row, 3, subject);
    draft.checkRepeat(row, subject, values.join());
    const part = draft.links.find(row, 0, "This leakage is on");
    if (part?.link.type === "pipe") draft.emit("LEAKAGE", row.line, `${part.alias} ${values.join(" ")}`, part);
    else if (part) {
      const message = `The leakage of ${part.link.type} ${shown(part.id)} is ignored, as in EPANET: only pipes leak.`;
      draft.log.warning("ignored-value", row.line, message, { links: [part.id] });
    }
  }
}
