import { BASE_FLOW, CLOSED_LOSS, GRADIENT, LINEAR_LOSS } from "../kernel/assembly/layout";
import type { KernelInstance } from "../kernel/instance";
import type { LoopModel } from "../kernel/loop-model";
import type { MemoryLayout } from "../kernel/memory-layout/lay-out";

/**
 * Writes a case's boundary conditions into the kernel's rows, and takes them out again. The spanning forest carries
 * every demand, so a change of demand is a change of base flow in the branches between the junction and its source.
 */
export class CaseRows {
  /** By junction: the branch above it. The parent of a source is -1. */
  private readonly parent: Int32Array;
  private readonly branch: Int32Array;
  private readonly downwards: Float64Array;
  /** By element: the index of its row's first number, and whether it lies on no loop. */
  private readonly cell: Int32Array;
  private readonly isFixed: Uint8Array;
  private readonly segment: Int32Array;
  /** The cells that the case has changed, what they held, and the elements on no loop among them. */
  private readonly changed: number[] = [];
  private readonly held: number[] = [];
  private readonly stale: number[] = [];

  constructor(
    { problem, forest, seats }: LoopModel,
    private readonly layout: MemoryLayout,
    private readonly memory: Float64Array,
    private readonly instance: KernelInstance,
  ) {
    const count = problem.network.nodes.length;
    this.parent = new Int32Array(count).fill(-1);
    this.branch = new Int32Array(count);
    this.downwards = new Float64Array(count);
    for (const { node, parent, edge, sign } of forest.branches) {
      this.parent[node] = parent;
      this.branch[node] = edge;
      this.downwards[node] = sign * seats[edge].sign;
    }
    this.cell = Int32Array.from(seats, ({ place }) => (layout.rows + place) / 8);
    this.segment = Int32Array.from(seats, ({ segment }) => segment);
    this.isFixed = Uint8Array.from(seats, ({ segment }) => Number(segment < 0));
  }

  /** The node at which a junction's dead end joins the loops, or else the junction itself. */
  rootOf(junction: number): number {
    let node = junction;
    while (this.parent[node] >= 0 && this.isFixed[this.branch[node]]) node = this.parent[node];
    return node;
  }

  draw(junction: number, flow: number): void {
    const { parent, branch, downwards, memory, cell } = this;
    for (let node = junction; parent[node] >= 0; node = parent[node]) {
      const at = cell[branch[node]] + BASE_FLOW / 8;
      this.set(branch[node], at, memory[at] + downwards[node] * flow);
    }
  }

  /** Turns the solution of the loops with one set of draws into a start for them with these draws added. */
  predict(draws: [junction: number, flow: number][]): void {
    const { parent, branch, downwards, memory, cell, segment, layout } = this;
    const losses = layout.segmentLoss / 8;
    memory.fill(0, losses, losses + layout.segmentCount);
    for (const [junction, flow] of draws) {
      for (let node = junction; parent[node] >= 0; node = parent[node]) {
        const edge = branch[node];
        if (segment[edge] >= 0)
          memory[losses + segment[edge]] += memory[cell[edge] + GRADIENT / 8] * downwards[node] * flow;
      }
    }
    this.instance.predictFlows();
  }

  close(element: number): void {
    this.set(element, this.cell[element] + LINEAR_LOSS / 8, CLOSED_LOSS);
  }

  /** Newton's method visits only the loops, so the other changed rows are evaluated here. */
  evaluate(): void {
    const { stale, cell, instance } = this;
    for (let i = 0; i < stale.length; i++) instance.evaluatePipe(8 * cell[stale[i]]);
  }

  /** Puts back the very numbers that were there, so that no rounding builds up. */
  restore(): void {
    const { changed, held, memory } = this;
    while (changed.length) memory[changed.pop()!] = held.pop()!;
    this.evaluate();
    this.stale.length = 0;
  }

  private set(element: number, at: number, value: number): void {
    this.changed.push(at);
    this.held.push(this.memory[at]);
    this.memory[at] = value;
    if (this.isFixed[element]) this.stale.push(element);
  }
}
