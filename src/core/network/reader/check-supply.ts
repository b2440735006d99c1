import { Graph } from "../graph";
import type { Draft, DraftNode } from "./draft";
import { listed } from "./issue-log";

/** The sets of nodes that links join, open or closed. */
function connectedParts(draft: Draft): DraftNode[][] {
  const nodes = [...draft.nodes.byId.values()];
  const indexOf = new Map(nodes.map((node, index) => [node, index]));
  const joined = [...draft.links.byId.values()].filter(({ ends }) => ends[0] && ends[1]);
  for (const { link, ends } of joined) [link.from, link.to] = ends.map((end) => indexOf.get(end!)!);
  const graph = new Graph({ nodes: nodes.map(({ node }) => node), links: joined.map(({ link }) => link) });
  const unseen = new Set(nodes.keys());
  // The loop skips the nodes that it deletes on the way.
  return Array.from(unseen.values(), (start) => {
    const part = graph.reach([start]).sort((a, b) => a - b);
    for (const node of part) unseen.delete(node);
    return part.map((node) => nodes[node]);
  });
}

/** EPANET cannot solve a part with no source. One with demand is an error; one without is left out. */
export function checkSupply(draft: Draft): void {
  const { log } = draft;
  const nodes = [...draft.nodes.byId.values()];
  const isSource = ({ node }: DraftNode): boolean => node.type !== "junction";
  if (nodes.every(isSource)) log.error("no-junctions", undefined, "The network has no junctions.");
  if (!nodes.some(isSource)) {
    log.error("no-source", undefined, "The network has no reservoir or tank to supply it.");
    return;
  }
  if (draft.links.byId.size === 0) {
    log.error("no-links", undefined, "The network has no pipes. The file may have been cut short.");
    return;
  }
  // A link with a mistyped end has its own error, and may well be the missing path.
  const excused = new Set([...draft.links.byId.values()].flatMap(({ ends }) => (ends[0] && ends[1] ? [] : ends)));

  for (const part of connectedParts(draft)) {
    if (part.some((node) => isSource(node) || excused.has(node))) continue;
    const ids = part.map(({ id }) => id);
    const several = ids.length > 1;
    const subject = `${several ? "Junctions" : "Junction"} ${listed(ids)} ${several ? "have" : "has"} no path to a source`;
    if (part.some(({ hasDemand }) => hasDemand)) {
      log.error("cut-off", part[0].line, `${subject} (a reservoir or tank), so the demand cannot be met.`, {
        nodes: ids,
      });
    } else {
      const outcome = several ? "they and their links are" : "it is";
      log.warning(
        "left-out",
        part[0].line,
        `${subject} and no demand, so ${outcome} left out. Exports keep every line.`,
      );
      for (const node of part) node.leftOut = true;
    }
  }
  for (const link of draft.links.byId.values()) link.leftOut = link.ends[0]?.leftOut;
  if (!log.failed && nodes.every((node) => isSource(node) || node.leftOut)) {
    log.error("no-junctions", undefined, "No junction has a path to a source.");
  }
}
