import { indexOf } from "../../core/network/element-index";
import type { NetworkOutline } from "../../core/network/network";

export { indexOf };

/** Some of a network's nodes and links, by index. */
export interface Elements {
  nodes?: readonly number[];
  links?: readonly number[];
}

export interface MapElement {
  kind: "node" | "link";
  index: number;
}

/** Looks up IDs, such as an issue's, and leaves out those that the network lacks. */
export function elementsOf(network: NetworkOutline, ids: { nodes?: string[]; links?: string[] }): Elements {
  const { nodes, links } = indexOf(network);
  return {
    nodes: ids.nodes?.flatMap((id) => nodes.get(id) ?? []),
    links: ids.links?.flatMap((id) => links.get(id) ?? []),
  };
}
