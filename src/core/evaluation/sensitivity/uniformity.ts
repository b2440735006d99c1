import type { Graph } from "../../network/graph";
import type { Design, Problem } from "../../problem/problem";
import type { PipeLosses } from "./pipe-losses";

/** Prasad and Park's uniformity, from a table of what each link lays at its nodes under each of its options. */
export class Uniformity {
  /** Link l under option o has entry `first[l] + o`: how many pipes, the sum of their diameters, and the largest. */
  readonly first: Int32Array;
  readonly count: number[] = [];
  readonly sum: number[] = [];
  readonly largest: number[] = [];

  constructor(
    { network, decisions }: Problem,
    private readonly graph: Graph,
    private readonly losses: PipeLosses,
  ) {
    this.first = Int32Array.from(network.links, (pipe, link) => {
      const first = this.count.length;
      for (const { action, diameter } of decisions[losses.decisionOf[link]]?.options ?? [
        { action: "keep", diameter: 0 },
      ]) {
        const existing = pipe.type !== "pipe" || action === "size" || action === "omit" ? 0 : pipe.diameter;
        this.count.push(Number(existing > 0) + Number(diameter > 0));
        this.sum.push(existing + diameter);
        this.largest.push(Math.max(existing, diameter));
      }
      return first;
    });
  }

  /** Under a design, or with one of its links set to another option. */
  at(design: Design, node: number, changedLink = -1, option = 0): number {
    const { graph, losses } = this;
    let count = 0;
    let sum = 0;
    let largest = 0;
    for (let i = graph.start[node]; i < graph.start[node + 1]; i++) {
      const link = graph.links[i];
      const entry = this.first[link] + (link === changedLink ? option : losses.optionOf(link, design));
      count += this.count[entry];
      sum += this.sum[entry];
      if (this.largest[entry] > largest) largest = this.largest[entry];
    }
    return count ? sum / count / largest : 1;
  }
}
