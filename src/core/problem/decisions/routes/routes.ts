import { InputError } from "../../../issues";
import { Graph } from "../../../network/graph";
import { idFault } from "../../../network/inp/free-ids";
import { InpText } from "../../../network/inp/inp-text";
import { Patch } from "../../../network/inp/patch";
import { LINK_SECTIONS, NODE_SECTIONS } from "../../../network/inp/section-names";
import type { Network } from "../../../network/network";
import { Resolver, type Path } from "../../resolver";
import type { ProblemFile } from "../../schema";
import { canEncode } from "../../../text/decode";
import { hasRoutes, outlineWithRoutes } from "./outline";
import { junctionValues, pipeValues } from "./write";

function spellingFault(id: string, { codePage, name }: Network): string | undefined {
  return canEncode(id, codePage?.name)
    ? undefined
    : `${name} is in ${codePage?.name ?? "Unicode"}, which cannot spell it.`;
}

function checkIds(key: "newNodes" | "newPipes", file: ProblemFile, taken: string[], resolver: Resolver): void {
  const { network } = resolver;
  const noun = key === "newNodes" ? "node" : "link";
  const owners = new Map(taken.map((id) => [id, `${network.name} already has a ${noun}`]));
  file[key]?.forEach(({ id }, i) => {
    const [path, fault] = [[key, i, "id"], idFault(id) ?? spellingFault(id, network)];
    if (fault) resolver.refuse("bad-id", path, `"${id}" cannot be an ID. ${fault}`);
    else if (owners.has(id)) resolver.refuse("id-taken", path, `${owners.get(id)} "${id}". Choose another ID.`);
    owners.set(id, `${key}[${i}] is already called`);
  });
}

function checkRoutes(file: ProblemFile, existing: Network, resolver: Resolver): void {
  const { nodes, links, leftOut, patterns, name } = existing;
  checkIds("newNodes", file, [...nodes.map(({ id }) => id), ...leftOut.nodes], resolver);
  const linkIds = [...links, ...leftOut.links].map(({ id }) => id);
  checkIds("newPipes", file, linkIds, resolver);
  file.newNodes?.forEach(({ pattern }, i) => {
    if (pattern === undefined || patterns.some(({ id }) => id === pattern)) return;
    resolver.refuse("unknown-pattern", ["newNodes", i, "pattern"], `${name} has no pattern "${pattern}".`);
  });
  file.newPipes?.forEach((pipe, i) => {
    for (const end of ["from", "to"] as const) {
      const path: Path = ["newPipes", i, end];
      if (!leftOut.nodes.includes(pipe[end])) resolver.node(pipe[end], path);
      else resolver.refuse("cut-off", path, `Junction ${pipe[end]} has no path to a source, so it is left out.`);
    }
    if (pipe.from === pipe.to) {
      resolver.refuse("same-ends", ["newPipes", i, "to"], `New pipe ${pipe.id} starts and ends at ${pipe.to}.`);
    }
  });
  if (resolver.issues.length) return;
  const graph = new Graph(resolver.network);
  const joined = new Set(graph.reach(graph.sources).map((node) => resolver.network.nodes[node].id));
  file.newNodes?.forEach(({ id }, i) => {
    if (joined.has(id)) return;
    resolver.refuse("cut-off", ["newNodes", i], `No new pipe joins new node ${id} to the network.`, { nodes: [id] });
  });
}

/** The existing network's `solverText` with the candidates in it. Aliases are a letter and a line, so these are free. */
function solverTextOf(network: Network, existing: Network): string {
  const inp = new InpText(existing.solverText);
  const patch = new Patch(inp);
  const [nodeRows, lastLink] = [[...inp.rows(...NODE_SECTIONS)], [...inp.rows(...LINK_SECTIONS)].at(-1)!];
  const lastJunction = [...inp.rows("JUNCTIONS")].at(-1)!;
  let next = 0;
  const aliases = network.nodes.map((node, index) => {
    if (!node.candidate) return nodeRows[next++].tokens[0];
    const pattern = network.patterns.find(({ id }) => id === node.pattern)?.alias ?? "";
    patch.addLine(lastJunction, `new${index} ${junctionValues(network, node).join(" ")} ${pattern}`);
    return `new${index}`;
  });
  patch.addLine(lastLink, "[PIPES]");
  network.links.forEach((link, index) => {
    if (!link.candidate) return;
    const values = pipeValues(network, link, link).join(" ");
    patch.addLine(lastLink, `new${index} ${aliases[link.from]} ${aliases[link.to]} ${values} Closed`);
  });
  return patch.text();
}

/**
 * The network with the problem's routes in it, as closed pipes that a size opens. So solvers and searches need know
 * nothing of routes. A network that has them already is returned as it is. Throws with all that is wrong with them.
 */
export function withRoutes(existing: Network, file: ProblemFile, fileName?: string): Network {
  if (existing.asRead || !hasRoutes(file)) return existing;
  const network = { ...outlineWithRoutes(existing, file), asRead: existing };
  const resolver = new Resolver(network);
  checkRoutes(file, existing, resolver);
  if (resolver.issues.length) throw new InputError(resolver.issues, fileName);
  return { ...network, solverText: solverTextOf(network, existing) };
}
