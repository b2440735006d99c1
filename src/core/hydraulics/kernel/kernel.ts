import { isBuilt, jointsOf, type Joint } from "../../problem/decisions/routes/joints";
import { largestDesign, sameDesign } from "../../problem/design";
import type { Design, Problem } from "../../problem/problem";
import type { Snapshot } from "../solver";
import { finishResilience, noPerformance, type Performance } from "../../problem/score";
import { DEFICIT, EXCESS, FAILING, ITERATIONS, MARGIN, RESILIENCE } from "./assembly/layout";
import { buildLoopModel } from "./loop-model";
import { poweredPumpsOf, readConditions } from "./conditions";
import { checkProblemCovered } from "./coverage";
import { Arena } from "./memory-layout/arena";
import { layOut, type MemoryLayout } from "./memory-layout/lay-out";
import { instantiate, type KernelInstance } from "./instance";
import { SnapshotReader } from "./snapshot-reader";
import { MOST_UNROLLED, unroll, unrolledSize } from "./unrolled/routines";

interface LoadingKernel {
  instance: KernelInstance;
  reader: SnapshotReader;
  /** Indices among the memory's floats. */
  figures: number;
  poweredPumps: number[];
  head: number;
  lowestHead: number;
  highestHead: number;
}

/** The fast solver on its own: one WebAssembly instance for each loading, all in one memory. */
export class Kernel {
  private readonly floats: Float64Array;
  private readonly design: Uint8Array;
  private readonly parent: Uint8Array;
  private readonly failing: Uint8Array;
  /** Each joint's limits: where they are among the floats, and what they are with it and without it. */
  private readonly jointLimits: { joint: Joint; at: number; built: number; absent: number }[];

  private constructor(
    private readonly problem: Problem,
    { buffer }: WebAssembly.Memory,
    { design, parent, decisionCount }: MemoryLayout,
    private readonly loadings: LoadingKernel[],
  ) {
    this.floats = new Float64Array(buffer);
    this.design = new Uint8Array(buffer, design, decisionCount);
    this.parent = new Uint8Array(buffer, parent, decisionCount);
    this.failing = new Uint8Array(problem.network.nodes.length);
    this.jointLimits = jointsOf(problem).flatMap((joint) =>
      loadings.flatMap(({ lowestHead, highestHead }) =>
        [lowestHead + joint.node, highestHead + joint.node].map((at, upper) => ({
          ...{ joint, at, built: this.floats[at] },
          absent: upper ? Infinity : -Infinity,
        })),
      ),
    );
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
        poweredPumps: poweredPumpsOf(loopModel.conditions),
        head: memoryLayout.head / 8,
        lowestHead: memoryLayout.lowestHead / 8,
        highestHead: memoryLayout.highestHead / 8,
      });
    }
    const kernel = new Kernel(problem, arena.memory, memoryLayout, loadings);
    kernel.design.set(largestDesign(problem));
    for (const { instance } of loadings) instance.prepare();
    kernel.reset();
    return kernel;
  }

  get poweredPumps(): number[] {
    return this.loadings.flatMap(({ poweredPumps }) => poweredPumps);
  }

  /** Newton's steps so far, over all loadings. */
  get iterations(): number {
    return this.loadings.reduce((sum, { figures }) => sum + this.floats[figures + ITERATIONS], 0);
  }

  /** Undefined when a loading does not converge. */
  score(design: Design, parent?: Design): Performance | undefined {
    const { floats, loadings } = this;
    this.design.set(design);
    if (parent) this.parent.set(parent);
    for (let i = 0; i < this.jointLimits.length; i++) {
      const { joint, at, built, absent } = this.jointLimits[i];
      floats[at] = isBuilt(this.problem, joint, design) ? built : absent;
    }
    const total = noPerformance();
    let failingLoadings = 0;
    for (let i = 0; i < loadings.length; i++) {
      const { instance, figures } = loadings[i];
      if (!instance.score(parent ? 1 : 0)) return undefined;
      total.deficit += floats[figures + DEFICIT];
      total.excess += floats[figures + EXCESS];
      total.margin = Math.min(total.margin, floats[figures + MARGIN]);
      total.failing += floats[figures + FAILING];
      if (floats[figures + FAILING] > 0) failingLoadings++;
      const resilience = floats[figures + RESILIENCE];
      if (Number.isFinite(resilience) && resilience < total.resilience) total.resilience = resilience;
    }
    // A junction that fails in several loadings counts once.
    if (failingLoadings > 1) total.failing = this.markFailing(this.failing.fill(0));
    return finishResilience(total, this.problem);
  }

  /** Marks the junctions that fall short in the design last scored, and returns how many were not marked before. */
  markFailing(failing: Uint8Array): number {
    const { floats } = this;
    let count = 0;
    for (const { head, lowestHead } of this.loadings) {
      for (let node = 0; node < failing.length; node++) {
        if (failing[node] === 0 && floats[head + node] < floats[lowestHead + node]) count += failing[node] = 1;
      }
    }
    return count;
  }

  /** Whether `design` is the one last given to `score`. */
  holds(design: Design): boolean {
    return sameDesign(this.design, design);
  }

  /** Of the design last scored, which must have converged. */
  snapshots(): Snapshot[] {
    return this.loadings.map(({ reader, lowestHead }, index) => {
      const snapshot = reader.read(this.floats, this.design);
      if (!this.jointLimits.length && this.problem.loadings[index].minPressureElsewhere === -Infinity) return snapshot;
      return { ...snapshot, requiredHead: this.floats.slice(lowestHead, lowestHead + snapshot.head.length) };
    });
  }

  reset(): void {
    for (const { instance } of this.loadings) instance.reset();
  }
}
