import type { Pricing } from "../../problem/cost";
import type { Design } from "../../problem/problem";
import type { Snapshot, Solver } from "../solver";
import type { Bound, Performance, Score } from "../../problem/score";
import type { Kernel } from "./kernel";

/** What the snapshot kernel and the time-stepper have in common. */
export type FastSolver = Pick<Kernel, "holds" | "snapshots" | "reset"> & {
  score(design: Design, parent?: Design, bound?: Bound): Performance | undefined;
};

/** Scores with the kernel, and hands each design on which it does not converge to EPANET. */
export class KernelSolver implements Solver {
  readonly engine = "kernel";
  handedOver = 0;
  /** Who solved the design that the kernel was given last, if it was solved to the end. */
  private solvedBy?: "kernel" | "epanet";

  constructor(
    private readonly kernel: FastSolver,
    private readonly epanet: Solver,
    private readonly pricing: Pricing,
  ) {}

  score(design: Design, parent?: Design, bound?: Bound): Score {
    const performance = this.kernel.score(design, parent, bound);
    this.solvedBy = performance ? "kernel" : "epanet";
    if (!performance) this.handedOver++;
    else if (performance.stoppedEarly) this.solvedBy = undefined;
    return performance ? this.pricing.score(design, performance) : this.epanet.score(design);
  }

  observe(design: Design): Snapshot[] {
    if (!this.solvedBy || !this.kernel.holds(design)) this.score(design);
    return this.solvedBy === "kernel" ? this.kernel.snapshots() : this.epanet.observe(design);
  }

  reset(): void {
    this.solvedBy = undefined;
    this.handedOver = 0;
    this.kernel.reset();
    this.epanet.reset();
  }

  close(): void {
    this.epanet.close();
  }
}
