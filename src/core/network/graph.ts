import type { NetworkLink, NetworkOutline } from "./network";

/** Pumps, check valves, PRVs and PSVs pass water only from `from` to `to`, unless the valve is held open. */
export function isOneWay({ type, checkValve, valveKind, heldOpen }: NetworkLink): boolean {
  return type === "pump" || checkValve || (!heldOpen && (valveKind === "PRV" || valveKind === "PSV"));
}

/** A network's connections in flat arrays. The links at node n are `links[start[n]]` up to `links[start[n + 1]]`. */
export class Graph {
  readonly nodeCount: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly start: Int32Array;
  readonly links: Int32Array;
  readonly elevation: Float64Array;
  readonly isSource: Uint8Array;
  readonly isPipe: Uint8Array;
  readonly sources: number[];
  private readonly adjacent: number[][];
  /** A link has been seen while its entry equals `turn`, which saves clearing the array for each walk. */
  private readonly seenIn: Float64Array;
  private readonly queue: Int32Array;
  private turn = 0;

  constructor({ nodes, links }: Pick<NetworkOutline, "nodes" | "links">) {
    this.nodeCount = nodes.length;
    this.from = Int32Array.from(links, (link) => link.from);
    this.to = Int32Array.from(links, (link) => link.to);
    this.elevation = Float64Array.from(nodes, (node) => node.elevation);
    this.isSource = Uint8Array.from(nodes, (node) => Number(node.type !== "junction"));
    this.isPipe = Uint8Array.from(links, (link) => Number(link.type === "pipe"));
    this.sources = nodes.flatMap(({ type }, node) => (type === "junction" ? [] : node));
    const linksAt: number[][] = nodes.map(() => []);
    links.forEach(({ from, to }, link) => [from, to].forEach((node) => linksAt[node].push(link)));
    this.adjacent = linksAt;
    this.seenIn = new Float64Array(links.length);
    this.queue = new Int32Array(links.length);
    this.links = Int32Array.from(linksAt.flat());
    this.start = new Int32Array(nodes.length + 1);
    linksAt.forEach((at, node) => (this.start[node + 1] = this.start[node] + at.length));
  }

  linksAt(node: number): readonly number[] {
    return this.adjacent[node];
  }

  across(link: number, node: number): number {
    return this.from[link] + this.to[link] - node;
  }

  /** The nodes reached from `starts`, nearest first. `passes` is asked of each link that leads to a new node. */
  reach(starts: Iterable<number>, passes: (link: number, from: number) => boolean = () => true): number[] {
    const reached = new Set(starts);
    for (const node of reached) {
      for (const link of this.adjacent[node]) {
        const next = this.across(link, node);
        if (!reached.has(next) && passes(link, node)) reached.add(next);
      }
    }
    return [...reached];
  }

  /** Visits links outwards from one, nearest first, passing on only through those that `visit` accepts. */
  spread(origin: number, visit: (link: number) => boolean): void {
    const { seenIn, queue } = this;
    const turn = ++this.turn;
    seenIn[(queue[0] = origin)] = turn;
    for (let next = 0, queued = 1; next < queued; next++) {
      const link = queue[next];
      if (!visit(link)) continue;
      for (let end = 0, node = this.from[link]; end < 2; end++, node = this.to[link]) {
        for (const other of this.linksAt(node)) if (seenIn[other] !== turn) seenIn[(queue[queued++] = other)] = turn;
      }
    }
  }
}
