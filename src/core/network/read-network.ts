import { InputError } from "../issues";
import { decodeText, type DecodedText } from "../text/decode";
import { fileScale } from "../units";
import { InpText } from "./inp/inp-text";
import { layOut } from "./layout/lay-out";
import { NETWORK_LIMITS } from "./limits";
import type { Network, NetworkLink, NetworkNode } from "./network";
import { checkFile, refuseOversize, refuseUnreadable } from "./reader/check-file";
import { checkRoughness } from "./reader/check-roughness";
import { checkVersion } from "./reader/check-version";
import { checkSupply } from "./reader/check-supply";
import { Draft, type DraftLink, type DraftNode } from "./reader/draft";
import { listed } from "./reader/issue-log";
import { readControls } from "./reader/read-controls";
import { readEnergy } from "./reader/read-energy";
import { readLinks } from "./reader/read-links";
import { checkQualityNodes, readMap } from "./reader/read-map";
import { readNodes } from "./reader/read-nodes";
import { pressureUnitOf, readOptions, type Options } from "./reader/read-options";
import { readDemands, readEmitters, readLeakage } from "./reader/read-outflows";
import { readRules } from "./reader/read-rules";
import { readCurves, readPatterns } from "./reader/read-series";
import { readStatus } from "./reader/read-status";
import { readTimes } from "./reader/read-times";
import { solverText } from "./reader/solver-text";

const LONGEST_TITLE = 200;

function readTitle(inp: InpText): string {
  const [first] = inp.rows("TITLE");
  const title = first ? inp.text.slice(first.start, first.end) : "";
  return title
    .slice(0, LONGEST_TITLE)
    .replace(/\p{Cc}/gu, " ")
    .trim();
}

/** EPANET's order: junctions before sources, and otherwise as in the file. */
function numberParts(draft: Draft): { nodes: DraftNode[]; links: DraftLink[] } {
  const kept = [...draft.nodes.byId.values()].filter(({ leftOut }) => !leftOut);
  const isJunction = ({ node }: DraftNode): boolean => node.type === "junction";
  const nodes = [...kept.filter(isJunction), ...kept.filter((node) => !isJunction(node))];
  const indexOf = new Map(nodes.map((node, index) => [node, index]));
  const links = [...draft.links.byId.values()].filter(({ leftOut }) => !leftOut);
  for (const { link, ends } of links) [link.from, link.to] = ends.map((end) => indexOf.get(end!)!);
  return { nodes, links };
}

function placeMissingNodes(draft: Draft, nodes: NetworkNode[], links: NetworkLink[]): void {
  // Some programs write 0, 0 for every node of a model that has no map.
  const [x, y] = nodes[0].position;
  if (nodes.every(({ position }) => position[0] === x && position[1] === y)) {
    for (const node of nodes) node.position = [NaN, NaN];
  }
  const missing = nodes.filter(({ position }) => Number.isNaN(position[0]));
  if (missing.length === 0) return;
  layOut(nodes, links);
  const ids = missing.map(({ id }) => id);
  if (missing.length === nodes.length) {
    // Vertices belong to a map that the file does not have.
    for (const link of links) link.vertices = [];
    const message = "The file has no usable coordinates, so the map is a schematic, laid out from the connections.";
    draft.log.notice("no-coordinates", missing[0].line, message);
  } else {
    const message = `No coordinates are given for ${listed(ids)}. Such nodes are laid out beside their neighbours.`;
    draft.log.notice("missing-coordinates", missing[0].line, message, { nodes: ids });
  }
}

/** Reads every section, or throws an InputError that lists all the errors of a file that cannot be used. */
export function draftNetwork(
  bytes: Uint8Array,
  name: string,
  encoding?: string,
): { draft: Draft; options: Options; duration: number; decoded: DecodedText } {
  refuseOversize(bytes.length, NETWORK_LIMITS.bytes, "bytes", name);
  const decoded = decodeText(bytes, encoding, name);
  const inp = new InpText(decoded.text);
  refuseUnreadable(inp, name);

  // Each step needs only those before it, so the file's own order of sections does not matter.
  const draft = new Draft(inp);
  checkFile(draft, decoded);
  readPatterns(draft);
  readCurves(draft);
  const options = readOptions(draft);
  const duration = readTimes(draft);
  readNodes(draft, fileScale(options.flowUnit));
  readLinks(draft, options);
  readDemands(draft, options);
  readEmitters(draft);
  readLeakage(draft);
  readStatus(draft);
  checkSupply(draft);
  readControls(draft);
  readRules(draft);
  readEnergy(draft);
  readMap(draft);
  checkQualityNodes(draft);
  checkRoughness(draft, options);
  checkVersion(draft, options);
  draft.numbers.settleDoubts();
  if (draft.log.failed) throw new InputError(draft.log.list(), name);
  return { draft, options, duration, decoded };
}

function leftOutParts({ nodes, links }: Draft): Network["leftOut"] {
  return {
    nodes: [...nodes.byId.values()].flatMap(({ id, leftOut }) => (leftOut ? id : [])),
    links: [...links.byId.values()].flatMap(({ id, link, leftOut }) => (leftOut ? { id, type: link.type } : [])),
  };
}

/**
 * Reads an EPANET .inp file, repairing what has one clear meaning and reporting it in `issues`.
 * `encoding` names the code page of a file that is not Unicode; without it, that is guessed.
 */
export function readNetwork(bytes: Uint8Array, name: string, encoding?: string): Network {
  const { draft, options, duration, decoded } = draftNetwork(bytes, name, encoding);
  const parts = numberParts(draft);
  const nodes = parts.nodes.map(({ node }) => node);
  const links = parts.links.map(({ link }) => link);
  placeMissingNodes(draft, nodes, links);
  return {
    name,
    title: readTitle(draft.inp),
    flowUnit: options.flowUnit,
    pressureUnit: pressureUnitOf(options),
    headloss: options.headloss,
    duration,
    hasEnergyPrice: draft.hasEnergyPrice,
    nodes,
    links,
    issues: draft.log.list(),
    leftOut: leftOutParts(draft),
    patternClock: {
      step: draft.times.get("PATTERN TIMESTEP") || 3600,
      start: (draft.times.get("START CLOCKTIME") ?? 0) - (draft.times.get("PATTERN START") ?? 0),
    },
    patterns: [...draft.patterns.byId.values()],
    ruleLabels: draft.ruleLabels,
    bytes,
    ...(!decoded.encoding.startsWith("utf-") && { codePage: { name: decoded.encoding, guessed: decoded.guessed } }),
    solverText: solverText(draft, parts.nodes, parts.links),
  };
}
