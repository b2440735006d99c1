import { keywordOf, type Row } from "../inp/inp-text";
import { statusRange } from "../inp/status-range";
import type { Draft, DraftLink } from "./draft";
import { shown } from "./issue-log";

/** Each range is tried on every link, so their product is bounded. */
const MOST_RANGE_TRIALS = 5_000_000;

/** Why EPANET lets no status, control or rule do this to the link, if it does not. */
export function whyFixed({ link }: DraftLink, isSetting: boolean): string | undefined {
  if (link.checkValve) return `Pipe ${shown(link.id)} is a check valve, so it cannot be opened or closed.`;
  if (link.valveKind === "GPV" && isSetting) return `Valve ${shown(link.id)} is a GPV, so it takes no setting.`;
  return undefined;
}

function apply(draft: Draft, row: Row, part: DraftLink, status: string | number): void {
  const { link } = part;
  if (link.type === "pipe" && status !== "OPEN" && status !== "CLOSED") {
    const message = `Pipe ${shown(link.id)} can only be OPEN or CLOSED, so this status is ignored, as in EPANET.`;
    draft.log.warning("ignored-value", row.line, message, { links: [link.id] });
    return;
  }
  if (status === "ACTIVE") {
    const message = `EPANET does not read the status ACTIVE. The ${link.type} ${shown(link.id)} stays as defined.`;
    draft.log.notice("ignored-value", row.line, message, { links: [link.id] });
    return;
  }
  if (link.type === "valve") link.heldOpen = status === "OPEN";
  link.closed = status === "CLOSED" || (link.type === "pump" && status === 0);
  draft.emit("STATUS", row.line, `${part.alias} ${status}`, part);
}

export function readStatus(draft: Draft): void {
  let trials = 0;
  for (const row of draft.inp.rows("STATUS")) {
    const { tokens, line } = row;
    const last = Math.max(1, tokens.length - 1);
    const status =
      keywordOf(tokens[last], ["OPEN", "CLOSED", "ACTIVE"]) ??
      draft.numbers.read(row, last, `status or setting of ${shown(tokens[0])}`, "not negative");
    const isSetting = typeof status === "number";
    if (status === "ACTIVE") draft.repairs.disable(row);
    if (tokens.length <= 2) {
      if (status !== "ACTIVE" && !isSetting) draft.checkRepeat(row, `the status of ${shown(tokens[0])}`, status);
      const part = draft.links.find(row, 0, "This status is for");
      const fault = part && whyFixed(part, isSetting);
      if (fault) draft.log.error("fixed-link", line, fault);
      else if (part) apply(draft, row, part, status);
      continue;
    }
    if (tokens.length > 3 || (keywordOf(tokens[1], ["OPEN", "CLOSED"]) && !draft.links.byId.has(tokens[1]))) {
      const message = `"${shown(tokens.join(" "))}" is not one status. Write "id status", or "first last status" for a range, one to a line.`;
      draft.log.error("bad-status", line, message);
      continue;
    }
    trials += draft.links.byId.size;
    if (trials > MOST_RANGE_TRIALS) {
      draft.log.error("too-large", line, "[STATUS] has too many ranges for a network of this size. List single links.");
      return;
    }
    const covers = statusRange(tokens[0], tokens[1]);
    const parts = [...draft.links.byId.values()].filter((part) => covers(part.id) && !whyFixed(part, isSetting));
    for (const part of parts) apply(draft, row, part, status);
    const range = `the range of IDs from ${shown(tokens[0])} to ${shown(tokens[1])}`;
    draft.log.notice("status-range", line, `As in EPANET, this status is for ${range}. Links in it: ${parts.length}.`);
  }
}
