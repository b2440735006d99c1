import type { Design } from "../../problem/problem";
import type { Snapshot, Solver } from "../solver";
import type { CaseEngine } from "./case-engine";

/** An extended period as one case, so that a search on cases can keep it too. Its solution is its critical step. */
export class PeriodCase implements CaseEngine {
  readonly cutOff = [];
  excess = 0;
  private design: Design = new Uint8Array();
  private critical!: Snapshot;

  /** `solver` is of a problem with this loading alone. */
  constructor(private readonly solver: Solver) {}

  get head(): Float64Array {
    return this.critical.head;
  }

  apply(design: Design): void {
    this.design = design;
  }

  solve(): boolean {
    const design = this.design.slice();
    const { converged, excess } = this.solver.score(design);
    [this.critical] = this.solver.observe(design);
    this.excess = excess;
    return converged;
  }

  /** The limits on pipes are in `excess`. */
  velocities(): Float64Array {
    return new Float64Array();
  }

  gradients(): Float64Array {
    return new Float64Array();
  }

  snapshot(): Snapshot {
    return this.critical;
  }

  reset(): void {
    this.solver.reset();
  }
}
