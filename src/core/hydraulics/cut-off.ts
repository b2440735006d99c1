import { Graph, isOneWay } from "../network/graph";
import type { NetworkOutline } from "../network/network";

/** Finds the junctions that closing some links cuts off from every source, in the network as one design leaves it. */
export class CutOffFinder {
  private readonly graph: Graph;
  /** For each way of counting the links that start closed: the nodes that are supplied with none out of service. */
  private readonly views: { controlsOpen: boolean; supplied: number[] }[];

  /** `isOpen` says whether a link starts open. A duplicate beside it stays open, and passes water both ways. */
  constructor(
    private readonly network: Pick<NetworkOutline, "nodes" | "links">,
    private readonly isOpen: (link: number) => boolean,
    private readonly hasDuplicate: (link: number) => boolean = () => false,
  ) {
    this.graph = new Graph(network);
    // A district may depend on a pump that starts closed and that a control opens.
    const mayOpen = network.links.some(({ controlled }, link) => controlled && !isOpen(link));
    this.views = (mayOpen ? [false, true] : [false]).map((controlsOpen) => ({
      controlsOpen,
      supplied: this.supplied([], controlsOpen),
    }));
  }

  cutOffBy(closed: number[]): number[] {
    const cutOff = this.views.flatMap(({ controlsOpen, supplied }) => {
      const after = this.supplied(closed, controlsOpen);
      if (after.length === supplied.length) return [];
      const still = new Set(after);
      return supplied.filter((node) => !still.has(node));
    });
    return [...new Set(cutOff)].sort((a, b) => a - b);
  }

  private supplied(closed: number[], controlsOpen: boolean): number[] {
    const { links } = this.network;
    return this.graph.reach(this.graph.sources, (link, node) => {
      if (this.hasDuplicate(link)) return true;
      if (closed.includes(link) || (isOneWay(links[link]) && links[link].from !== node)) return false;
      return this.isOpen(link) || (controlsOpen && links[link].controlled);
    });
  }
}
