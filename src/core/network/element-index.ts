import type { NetworkOutline } from "./network";

interface ElementIndex {
  nodes: Map<string, number>;
  links: Map<string, number>;
}

const indices = new WeakMap<NetworkOutline, ElementIndex>();

/** The index of each node and link, by its ID. */
export function indexOf(network: NetworkOutline): ElementIndex {
  const byId = (items: { id: string }[]): Map<string, number> => new Map(items.map(({ id }, i) => [id, i]));
  const index = indices.get(network) ?? { nodes: byId(network.nodes), links: byId(network.links) };
  indices.set(network, index);
  return index;
}
