import type { Network, NetworkLink, NetworkNode } from "../network/network";

/** What each node and link of one model has become in a newer one, by ID. One that is gone has no entry. */
export interface ModelMatch {
  nodes: Map<string, string>;
  /** A pipe that new junctions have split becomes several. */
  links: Map<string, string[]>;
}

/** Pairs off the items that share a key with exactly one item of the other list, and takes them out of both lists. */
function pairOff<Item extends { id: string }>(
  [older, newer]: [Set<Item>, Set<Item>],
  keyOf: (item: Item, isOlder: boolean) => string | undefined,
  pair: (was: string, now: string) => unknown,
): void {
  const [before, after] = [older, newer].map((items) => {
    const byKey = new Map<string | undefined, Item | null>();
    for (const item of items) {
      const key = keyOf(item, items === older);
      byKey.set(key, byKey.has(key) ? null : item);
    }
    return byKey;
  });
  for (const [key, was] of before) {
    const now = after.get(key);
    if (key === undefined || !was || !now) continue;
    pair(was.id, now.id);
    older.delete(was);
    newer.delete(now);
  }
}

function linksAtNodes({ nodes, links }: Network): Map<NetworkNode, NetworkLink[]> {
  const meeting = new Map(nodes.map((node) => [node, [] as NetworkLink[]]));
  for (const link of links) for (const end of [link.from, link.to]) meeting.get(nodes[end])!.push(link);
  return meeting;
}

/** A node is known by its ID, or else by its place on the map, or else by the IDs of the links that meet there. */
function matchNodes(older: Network, newer: Network): ModelMatch["nodes"] {
  const match = new Map<string, string>();
  const left: [Set<NetworkNode>, Set<NetworkNode>] = [new Set(older.nodes), new Set(newer.nodes)];
  const meeting = new Map([...linksAtNodes(older), ...linksAtNodes(newer)]);
  const clues: ((node: NetworkNode) => unknown[])[] = [
    ({ id, position }) => [id, position],
    // Before the ID alone, because a model that is numbered anew gives old IDs to other nodes.
    ({ position, elevation }) => [position, elevation],
    ({ id }) => [id],
    ({ position }) => [position],
    (node) =>
      meeting
        .get(node)!
        .map(({ id }) => id)
        .sort(),
  ];
  for (const clue of clues) {
    pairOff(
      left,
      (node) => JSON.stringify([node.type, clue(node)]),
      (was, now) => match.set(was, now),
    );
  }
  return match;
}

/** The pipes among `free` that lead from one node to another through new junctions alone, if there are any. */
function chainBetween(
  { nodes }: Network,
  [start, end]: string[],
  free: Map<string, NetworkLink[]>,
  isNew: (node: string) => boolean,
): NetworkLink[] | undefined {
  const paths = new Map<string, NetworkLink[]>([[start, []]]);
  for (const [node, path] of paths) {
    for (const link of free.get(node) ?? []) {
      const next = nodes[nodes[link.from].id === node ? link.to : link.from].id;
      if (next === end && path.length) return [...path, link];
      if (isNew(next) && !paths.has(next)) paths.set(next, [...path, link]);
    }
  }
  return undefined;
}

/** A chain is the old pipe, split, only if it is as long to within this share. Otherwise it is another route. */
const SAME_LENGTH = 0.1;

/** A link is known by the nodes at its ends, and failing that by its ID. */
function matchLinks(older: Network, newer: Network, nodes: ModelMatch["nodes"]): ModelMatch["links"] {
  const match = new Map<string, string[]>();
  const left: [Set<NetworkLink>, Set<NetworkLink>] = [new Set(older.links), new Set(newer.links)];
  const endsOf = ({ from, to }: NetworkLink, isOlder: boolean): (string | undefined)[] =>
    [from, to].map((end) => (isOlder ? nodes.get(older.nodes[end].id) : newer.nodes[end].id)).sort();
  const pairBy = (clue: (link: NetworkLink, isOlder: boolean) => unknown[]): void =>
    pairOff(
      left,
      (link, isOlder) => JSON.stringify([link.type, clue(link, isOlder)]),
      (was, now) => match.set(was, [now]),
    );

  pairBy((link, isOlder) => [link.id, endsOf(link, isOlder)]);
  pairBy((link, isOlder) => [link.diameter, link.length, endsOf(link, isOlder)]);
  pairBy(endsOf);

  const kept = new Set(nodes.values());
  const free = new Map(
    [...linksAtNodes(newer)].map(([{ id }, links]) => [
      id,
      links.filter((link) => link.type === "pipe" && left[1].has(link)),
    ]),
  );
  for (const pipe of left[0]) {
    const ends = endsOf(pipe, true);
    if (pipe.type !== "pipe" || ends.includes(undefined)) continue;
    const chain = chainBetween(newer, ends as string[], free, (node) => !kept.has(node));
    const length = chain?.reduce((sum, link) => sum + link.length, 0) ?? Infinity;
    if (Math.abs(length - pipe.length) > SAME_LENGTH * pipe.length || !chain!.every((link) => left[1].has(link)))
      continue;
    match.set(
      pipe.id,
      chain!.map(({ id }) => id),
    );
    left[0].delete(pipe);
    for (const link of chain!) left[1].delete(link);
  }
  pairBy(({ id }) => [id]);
  return match;
}

export function matchModels(older: Network, newer: Network): ModelMatch {
  const nodes = matchNodes(older, newer);
  return { nodes, links: matchLinks(older, newer, nodes) };
}
