import { sameDesign } from "../../problem/design";
import type { Design, Problem } from "../../problem/problem";
import { EpanetSolver } from "../epanet/epanet-solver";
import type { LoadingSimulation } from "../epanet/loading-simulation";
import type { Snapshot } from "../solver";
import { caseAt, type CaseEngine } from "./case-engine";

/** The cases of one snapshot loading on EPANET, each from a cold start. */
export class EpanetCases implements CaseEngine {
  private design: Design = new Uint8Array();
  private loaded?: Design;
  private simulation!: LoadingSimulation;

  private constructor(private readonly epanet: EpanetSolver) {}

  /** `accuracy` replaces the network file's own. The caller closes it. */
  static async open(problem: Problem, loading: number, accuracy?: number): Promise<EpanetCases> {
    const alone = { ...problem, loadings: [problem.loadings[loading]], energy: undefined };
    return new EpanetCases(await EpanetSolver.open(alone, { accuracy }));
  }

  get head(): Float64Array {
    return this.simulation.tally.step.head;
  }

  get cutOff(): readonly number[] {
    return this.simulation.cutOff;
  }

  /** Most designs never come to EPANET, so it is given one only when it must solve it. */
  apply(design: Design): void {
    this.design = design;
  }

  solve(index: number, flow?: number): boolean {
    if (!this.loaded || !sameDesign(this.loaded, this.design)) {
      [this.simulation] = this.epanet.load((this.loaded = this.design.slice()));
    }
    const one = caseAt(this.simulation.loading, index);
    this.simulation.runCases([flow === undefined ? one : { ...one, hydrant: { ...one.hydrant!, flow } }]);
    return this.simulation.tally.converged;
  }

  demandsAskedFor(): Float64Array {
    return this.simulation.readings.demandsAskedFor(new Float64Array(this.head.length));
  }

  velocities(): Float64Array {
    return this.simulation.tally.step.velocities();
  }

  gradients(): Float64Array {
    return this.simulation.tally.step.gradients();
  }

  snapshot(): Snapshot {
    return this.simulation.readings.snapshot();
  }

  reset(): void {}

  close(): void {
    this.epanet.close();
  }
}
