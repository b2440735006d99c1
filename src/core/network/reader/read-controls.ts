import { keywordOf, type Row } from "../inp/inp-text";
import { readTime } from "./clock";
import type { Draft, DraftLink, DraftNode, Registry } from "./draft";
import { shown } from "./issue-log";
import { whyFixed } from "./read-status";

const FORMS = '"LINK id status IF NODE id ABOVE|BELOW value" or "LINK id status AT TIME|CLOCKTIME time"';

/** A node or link that a control or rule names. Unlike other lines, these cannot be left out along with it. */
export function findOperand<T extends DraftNode | DraftLink>(
  draft: Draft,
  registry: Registry<T>,
  row: Row,
  index: number,
): T | undefined {
  const user = row.section === "RULES" ? "This rule names" : "This control names";
  const part = registry.find(row, index, user);
  if (part?.leftOut) draft.log.error("cut-off", row.line, `${user} ${shown(part.id)}, which has no path to a source.`);
  return part;
}

/** Reads what a control or rule does to a link, and marks the link. Returns its alias and the status or setting. */
export function readAction(draft: Draft, row: Row, linkAt: number, valueAt: number): [string, string | number] {
  const part = findOperand(draft, draft.links, row, linkAt);
  const value =
    keywordOf(row.tokens[valueAt], row.section === "RULES" ? ["OPEN", "CLOSED", "ACTIVE"] : ["OPEN", "CLOSED"]) ??
    draft.numbers.read(row, valueAt, `status or setting for ${shown(row.tokens[linkAt])}`);
  const fault = part && whyFixed(part, typeof value === "number");
  if (fault) draft.log.error("fixed-link", row.line, fault);
  if (part) part.link.controlled = true;
  return [part?.alias ?? "", value];
}

function readCondition(draft: Draft, row: Row, tokens: string[]): string | undefined {
  const timer = keywordOf(tokens[4], ["TIME", "CLOCKTIME"]);
  draft.checkSurplus({ ...row, tokens }, timer ? 7 : 8, "this control", "warning");
  if (timer && tokens.length > 5) return `AT ${timer} ${readTime(draft, row.line, tokens.slice(5, 7)).text}`;
  const side = keywordOf(tokens[6], ["ABOVE", "BELOW"]);
  if (!side) return undefined;
  const node = findOperand(draft, draft.nodes, row, 5);
  const level = draft.numbers.read(row, 7, "level or pressure of this control");
  const link = draft.links.byId.get(tokens[1])?.link;
  if (link) (link.levelControls ??= []).push({ side, node: tokens[5], level });
  return `IF NODE ${node?.alias} ${side} ${level}`;
}

export function readControls(draft: Draft): void {
  for (const row of draft.inp.rows("CONTROLS")) {
    const disabled = keywordOf(row.tokens.at(-1), ["DISABLED"]);
    const condition = readCondition(draft, row, disabled ? row.tokens.slice(0, -1) : row.tokens);
    if (!condition) {
      draft.log.error("bad-control", row.line, `A control must read ${FORMS}.`);
      continue;
    }
    const action = readAction(draft, row, 1, 2).join(" ");
    draft.emit("CONTROLS", row.line, `LINK ${action} ${condition}${disabled ? " DISABLED" : ""}`);
  }
}
