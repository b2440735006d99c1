import { Graph, isOneWay } from "../network/graph";
import type { Network } from "../network/network";
import type { Loading } from "../problem/problem";
import type { Pipework } from "./epanet/pipework";

/** How controls, speed patterns and tank levels leave the ways by which water can come, at a loading's start. */
export interface Supply {
  /** The pumps and the controlled links that are set closed. Over a period, only those that nothing can open. */
  closed: number[];
  /** The pressure valves that a control has fixed open, so that they pass water both ways. */
  fixedOpen: number[];
  /** The pumps beside which a new one stands, and is not set closed. */
  standby: number[];
  emptyTanks: number[];
}

const keyOf = ({ closed, fixedOpen, standby, emptyTanks }: Supply): string =>
  [closed, fixedOpen, standby, emptyTanks].join(";");

/**
 * Finds the junctions that an outage cuts off from every source. Over a period they are those that are cut off from its
 * start: a district that runs dry because its tank drains is not cut off, but fails.
 */
export class CutOffs {
  private readonly graph: Graph;
  private readonly open: Uint8Array;
  private readonly known = new Map<readonly number[], number[]>();
  private supply!: Supply;
  private key?: string;
  private supplied: number[] = [];

  constructor(
    private readonly network: Network,
    private readonly loading: Loading,
    private readonly pipework: Pipework,
  ) {
    this.graph = new Graph(network);
    this.open = pipework.open.slice();
  }

  /** Takes up the design in the pipework, and its supply with no outage. What is known stays unless either has changed. */
  update(supply: Supply): void {
    const { pipework, open } = this;
    const key = keyOf(supply);
    if (key === this.key && pipework.open.every((value, pipe) => value === open[pipe])) return;
    open.set(pipework.open);
    [this.supply, this.key] = [supply, key];
    this.known.clear();
    this.supplied = this.reach([], supply).sort((a, b) => a - b);
  }

  /** `after` is the supply once controls that follow a pressure have answered the outage, where there are any. */
  of(closedLinks: readonly number[], after?: Supply): number[] {
    if (after) return this.lostWith(closedLinks, after);
    if (!this.known.has(closedLinks)) this.known.set(closedLinks, this.lostWith(closedLinks, this.supply));
    return this.known.get(closedLinks)!;
  }

  private lostWith(closedLinks: readonly number[], supply: Supply): number[] {
    const { nodes } = this.network;
    const reached = new Uint8Array(nodes.length);
    for (const node of this.reach(closedLinks, supply)) reached[node] = 1;
    return this.supplied.filter((node) => !reached[node] && nodes[node].type === "junction");
  }

  private reach(outOfService: readonly number[], { closed, fixedOpen, standby, emptyTanks }: Supply): number[] {
    const { network, loading, open, graph } = this;
    const shut = new Set([...outOfService, ...loading.closedLinks, ...closed]);
    const sources = graph.sources.filter((node) => !emptyTanks.includes(node));
    return graph.reach(sources, (index, node) => {
      const link = network.links[index];
      // Over a period an empty tank can fill, and pass the water on.
      if (!loading.extended && emptyTanks.includes(node)) return false;
      if (open[this.pipework.duplicateOf[index]] === 1) return true;
      if (isOneWay(link) && link.from !== node && !fixedOpen.includes(index)) return false;
      if (shut.has(index)) return standby.includes(index);
      return open[index] === 1 || link.controlled || link.type !== "pipe";
    });
  }
}
