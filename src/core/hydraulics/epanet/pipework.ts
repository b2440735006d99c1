import { changeOf } from "../../problem/decisions/pipes";
import { isBuilt, jointsOf, type Joint } from "../../problem/decisions/routes/joints";
import type { Design, Problem } from "../../problem/problem";

/** What is in the ground under a design. Arrays run over the network's links, then over the possible duplicates. */
export class Pipework {
  /** The pipe that each possible duplicate runs beside. */
  readonly duplicated: number[];
  /** For each link, the index of its possible duplicate, or -1. */
  readonly duplicateOf: Int32Array;
  /** Metres; 0 for what is not built, and for pumps and valves. */
  readonly diameter: Float64Array;
  readonly roughness: Float64Array;
  readonly open: Uint8Array;
  /** 1 for a new pipe: one that is sized, or a duplicate that is built. */
  readonly laid: Uint8Array;
  /** For each node, the mean diameter of its pipes over the largest (Prasad and Park 2004). */
  readonly uniformity: Float64Array;
  readonly joints: Joint[];
  /** The joints that are not built. */
  absent: number[];
  private readonly pipesAt: number[][];
  private readonly applied: Int16Array;

  constructor(private readonly problem: Problem) {
    const { nodes, links } = problem.network;
    this.duplicated = problem.decisions
      .filter(({ options }) => options.some(({ action }) => action === "duplicate"))
      .flatMap((decision) => decision.links);
    this.duplicateOf = new Int32Array(links.length).fill(-1);
    this.duplicated.forEach((link, i) => (this.duplicateOf[link] = links.length + i));

    const all = [...links, ...this.duplicated.map((link) => links[link])];
    this.diameter = Float64Array.from(all, (link, i) =>
      link.type === "pipe" && !link.candidate && i < links.length ? link.diameter : 0,
    );
    this.roughness = Float64Array.from(all, (link) => link.roughness);
    this.open = Uint8Array.from(all, (link, i) => Number(!link.closed && i < links.length));
    this.laid = new Uint8Array(all.length);
    this.pipesAt = nodes.map(() => []);
    all.forEach(({ from, to }, i) => [from, to].forEach((node) => this.pipesAt[node].push(i)));
    this.uniformity = Float64Array.from(nodes, (_, node) => this.uniformityAt(node));
    this.applied = new Int16Array(problem.decisions.length).fill(-1);
    this.joints = jointsOf(problem);
    this.absent = this.joints.map(({ node }) => node);
  }

  /** Returns the pipes and duplicates that differ from the design applied before. */
  apply(design: Design): number[] {
    const changed: number[] = [];
    for (let d = 0; d < design.length; d++) {
      if (this.applied[d] === design[d]) continue;
      this.applied[d] = design[d];
      const decision = this.problem.decisions[d];
      for (const link of decision.links) {
        const pipe = this.problem.network.links[link];
        const change = changeOf(this.problem, decision, decision.options[design[d]], link);
        if (change?.action === "size") this.set(link, change.diameter, change.roughness, change.opens || !pipe.closed);
        else if (change?.action === "omit") this.set(link, 0, pipe.roughness, false);
        else this.set(link, pipe.diameter, (change?.action === "reline" ? change : pipe).roughness, !pipe.closed);
        this.laid[link] = Number(change?.action === "size");
        changed.push(link);

        const duplicate = this.duplicateOf[link];
        if (duplicate >= 0) {
          if (change?.action === "duplicate") this.set(duplicate, change.diameter, change.roughness, true);
          else this.set(duplicate, 0, pipe.roughness, false);
          this.laid[duplicate] = this.open[duplicate];
          changed.push(duplicate);
        }
        this.uniformity[pipe.from] = this.uniformityAt(pipe.from);
        this.uniformity[pipe.to] = this.uniformityAt(pipe.to);
      }
    }
    if (this.joints.length) {
      this.absent = this.joints.flatMap((joint) => (isBuilt(this.problem, joint, design) ? [] : joint.node));
    }
    return changed;
  }

  /** The next `apply` returns every decided pipe. */
  forget(): void {
    this.applied.fill(-1);
  }

  private set(pipe: number, diameter: number, roughness: number, open: boolean): void {
    this.diameter[pipe] = diameter;
    this.roughness[pipe] = roughness;
    this.open[pipe] = Number(open);
  }

  private uniformityAt(node: number): number {
    let [count, sum, largest] = [0, 0, 0];
    for (const pipe of this.pipesAt[node]) {
      const diameter = this.diameter[pipe];
      if (diameter === 0) continue;
      count++;
      sum += diameter;
      largest = Math.max(largest, diameter);
    }
    return count ? sum / count / largest : 1;
  }
}
