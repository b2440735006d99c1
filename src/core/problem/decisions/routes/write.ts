import { Graph } from "../../../network/graph";
import type { InpText, Row } from "../../../network/inp/inp-text";
import { written, type Patch } from "../../../network/inp/patch";
import { LINK_SECTIONS, NODE_SECTIONS, type SectionName } from "../../../network/inp/section-names";
import type { Network, NetworkLink, NetworkNode, PipeChange } from "../../../network/network";
import { fileScale } from "../../../units";

type Size = { diameter: number; roughness: number };

/** Elevation and demand, in the file's units. */
export function junctionValues({ flowUnit }: Network, { elevation, baseDemand }: NetworkNode): string[] {
  const scale = fileScale(flowUnit);
  return [elevation / scale.length, baseDemand / scale.flow].map(written);
}

/** Length, diameter, roughness and minor loss, in the file's units. */
export function pipeValues({ flowUnit }: Network, { length }: NetworkLink, { diameter, roughness }: Size): string[] {
  const scale = fileScale(flowUnit);
  return [length / scale.length, diameter / scale.diameter, roughness, 0].map(written);
}

/**
 * The candidates that a design's file must hold: what is built, and every new node with a demand. EPANET refuses a
 * node that nothing joins to the network, so such a node brings the unbuilt pipes that lead to it.
 */
function partsToWrite(network: Network, built: Map<number, Size>): { nodes: number[]; links: number[] } {
  const graph = new Graph(network);
  const links = new Set(built.keys());
  const isThere = (link: number): boolean => !network.links[link].candidate || links.has(link);
  const isNeeded = (node: number): boolean => network.nodes[node].baseDemand !== 0 || graph.linksAt(node).some(isThere);
  const joined = new Set(graph.reach(graph.sources, isThere));
  const candidates = network.nodes.flatMap(({ candidate }, node) => (candidate ? node : []));
  const stranded = candidates.filter((node) => isNeeded(node) && !joined.has(node));
  for (const node of graph.reach(stranded, (link, from) => !joined.has(graph.across(link, from)))) {
    for (const link of graph.linksAt(node)) links.add(link);
  }
  return { nodes: candidates.filter(isNeeded), links: [...links].sort((a, b) => a - b) };
}

/**
 * Patches a design's routes into the user's own text. `spell` gives an ID as the text must have it. Returns each pipe
 * that was written, as spelt, with its status.
 */
export function writeRoutes(
  network: Network,
  inp: InpText,
  patch: Patch,
  spell: (id: string) => string,
  changes: PipeChange[],
): [id: string, status: "Open" | "Closed"][] {
  if (!network.asRead) return [];
  const built = new Map(changes.flatMap((change) => (change.action === "size" ? [[change.link, change]] : [])));
  const { nodes, links } = partsToWrite(network, built);
  const last = (...sections: SectionName[]): Row | undefined => [...inp.rows(...sections)].at(-1);
  /** Lines join their section, unless there is none after the row that they must follow. */
  const add = (section: SectionName, follows: Row, rows: string[][]): void => {
    const own = last(section);
    const lines = rows.map((values) => ` ${values.join("  ")}`);
    if (!lines.length) return;
    if (own && own.line >= follows.line) for (const line of lines) patch.addLine(own, line);
    else for (const line of ["", `[${section}]`, ...lines, "", `[${follows.section}]`]) patch.addLine(follows, line);
  };
  // The file's own IDs are copied from it, so that they survive a code page that was guessed wrongly.
  const idOnLine = new Map([...inp.rows(...NODE_SECTIONS, "PATTERNS")].map(({ line, tokens }) => [line, tokens[0]]));
  const idOf = ({ id, line }: { id: string; line: number }): string => {
    const own = idOnLine.get(line) ?? spell(id);
    return /[ \t]/.test(own) ? `"${own}"` : own;
  };

  const [newNodes, newPipes] = [nodes.map((node) => network.nodes[node]), links.map((link) => network.links[link])];
  const statusOf = (link: number): "Open" | "Closed" => (built.has(link) ? "Open" : "Closed");
  const junctionRows = newNodes.map((node) => {
    const pattern = network.patterns.filter(({ id }) => id === node.pattern).map(idOf);
    return [idOf(node), ...junctionValues(network, node), ...pattern, ";New"];
  });
  const pipeRows = newPipes.map((pipe, i) => [
    ...[pipe, network.nodes[pipe.from], network.nodes[pipe.to]].map(idOf),
    ...pipeValues(network, pipe, built.get(links[i]) ?? pipe),
    ...[statusOf(links[i]), built.has(links[i]) ? ";New" : ";Not built"],
  ]);
  const [lastJunction, lastNode, lastLink] = [last("JUNCTIONS")!, last(...NODE_SECTIONS)!, last(...LINK_SECTIONS)!];
  const lastPipe = last("PIPES");
  add("JUNCTIONS", lastJunction, junctionRows);
  add("PIPES", lastPipe && lastPipe.line > lastNode.line ? lastPipe : lastLink, pipeRows);
  // A schematic's coordinates are not the file's.
  if (!network.issues.some(({ code }) => code === "no-coordinates")) {
    const places = newNodes.map((node) => [idOf(node), ...node.position.map(written)]);
    const bends = newPipes.flatMap((pipe) => pipe.vertices.map((point) => [idOf(pipe), ...point.map(written)]));
    add("COORDINATES", lastJunction, places);
    add("VERTICES", last("VERTICES") ?? last("COORDINATES", ...LINK_SECTIONS)!, bends);
  }
  return newPipes.map((pipe, i) => [idOf(pipe), statusOf(links[i])]);
}
