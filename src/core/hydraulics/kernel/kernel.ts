import { largestDesign, sameDesign } from "../../problem/design";
import type { Design, Problem } from "../../problem/problem";
import type { Score, Snapshot } from "../solver";
import { DEFICIT, EXCESS, ITERATIONS, MARGIN, RESILIENCE } from "./assembly/layout";
import { buildLoopModel } from "./loop-model";
import { readConditions } from "./conditions";
import { checkProblemCovered } from "./coverage";
import { Arena } from "./memory-layout/arena";
import { layOut, type MemoryLayout } from "./memory-layout/lay-out";
import { instantiate, type KernelInstance } from "./instance";
import { SnapshotReader } from "./snapshot-reader";
import { unroll, unrolledSize } from "./unrolled/routines";

/** Operations, over all loadings. More would no longer fit the processor's caches, and be slow to compile. */
const MOST_UNROLLED = 40_000;

interface LoadingKernel {
  instance: KernelInstance;
  reader: SnapshotReader;
  /** The index of its figures among the memory's floats. */
  figures: number;
}

/** The fast solver on its own: one WebAssembly instance for each loading, all in one memory. */
export class Kernel {
  private readonly floats: Float64Array;
  private readonly design: Uint8Array;
  private readonly parent: Uint8Array;

  private constructor(
    { buffer }: WebAssembly.Memory,
    { design, parent, decisionCount }: MemoryLayout,
    private readonly loadings: LoadingKernel[],
  ) {
    this.floats = new Float64Array(buffer);
    this.design = new Uint8Array(buffer, design, decisionCount);
    this.parent = new Uint8Array(buffer, parent, decisionCount);
  }

  /** Throws `NotCovered` for a problem that needs EPANET. */
  static async open(problem: Problem, mostUnrolled = MOST_UNROLLED): Promise<Kernel> {
    checkProblemCovered(problem);
    const arena = new Arena();
    const loadings: LoadingKernel[] = [];
    let memoryLayout: MemoryLayout = {};
    for (const loading of problem.loadings) {
      const loopModel = buildLoopModel(problem, loading, await readConditions(problem, loading));
      memoryLayout = layOut(arena, loopModel);
      const small = unrolledSize(loopModel) * problem.loadings.length <= mostUnrolled;
      const instance = await instantiate(
        arena.memory,
        memoryLayout,
        small ? unroll(arena, loopModel, memoryLayout) : undefined,
      );
      loadings.push({
        instance,
        reader: new SnapshotReader(loopModel, memoryLayout),
        figures: memoryLayout.figures / 8,
      });
    }
    const kernel = new Kernel(arena.memory, memoryLayout, loadings);
    kernel.design.set(largestDesign(problem));
    for (const { instance } of loadings) instance.prepare();
    kernel.reset();
    return kernel;
  }

  /** Newton's steps so far, over all loadings. */
  get iterations(): number {
    return this.loadings.reduce((sum, { figures }) => sum + this.floats[figures + ITERATIONS], 0);
  }

  /** Undefined when a loading does not converge. */
  score(design: Design, parent?: Design): Score | undefined {
    const { floats, loadings } = this;
    this.design.set(design);
    if (parent) this.parent.set(parent);
    let deficit = 0;
    let excess = 0;
    let resilience = Infinity;
    let margin = Infinity;
    for (let i = 0; i < loadings.length; i++) {
      const { instance, figures } = loadings[i];
      if (!instance.score(parent ? 1 : 0)) return undefined;
      deficit += floats[figures + DEFICIT];
      excess += floats[figures + EXCESS];
      margin = Math.min(margin, floats[figures + MARGIN]);
      if (Number.isFinite(floats[figures + RESILIENCE]))
        resilience = Math.min(resilience, floats[figures + RESILIENCE]);
    }
    // With no demand in any loading there is no power to compare.
    if (resilience === Infinity) resilience = 0;
    return { cost: loadings[0].instance.cost(), deficit, resilience, excess, margin, converged: true };
  }

  /** Whether `design` is the one last given to `score`. */
  holds(design: Design): boolean {
    return sameDesign(this.design, design);
  }

  /** Of the design last scored, which must have converged. */
  snapshots(): Snapshot[] {
    return this.loadings.map(({ reader }) => reader.read(this.floats, this.design));
  }

  reset(): void {
    for (const { instance } of this.loadings) instance.reset();
  }
}
