import { sameDesign } from "../../problem/design";
import type { Case, Design, Problem } from "../../problem/problem";
import { UNSUPPLIED, warningBits } from "../../problem/warnings";
import { EpanetSolver } from "../epanet/epanet-solver";
import type { LoadingSimulation } from "../epanet/loading-simulation";
import type { Snapshot } from "../solver";
import { caseAt, type CaseEngine, type PeriodExtremes } from "./case-engine";

/** What is kept of the step of a period that has the lowest margin. */
interface CriticalStep {
  snapshot: Snapshot;
  velocities: Float64Array;
}

/** The cases of one loading on EPANET, each from a cold start. */
export class EpanetCases implements CaseEngine {
  private design: Design = new Uint8Array();
  private loaded?: Design;
  private current!: LoadingSimulation;
  private last!: Case;
  private critical?: CriticalStep;

  private constructor(
    private readonly problem: Problem,
    private readonly epanet: EpanetSolver,
  ) {}

  /** `accuracy` and `mostSteps` are as in `SimulationSettings`. The caller closes it. */
  static async open(problem: Problem, loading: number, accuracy?: number, mostSteps?: number): Promise<EpanetCases> {
    const energy = problem.energy?.loading === loading ? { ...problem.energy, loading: 0 } : undefined;
    const alone = { ...problem, loadings: [problem.loadings[loading]], energy };
    return new EpanetCases(alone, await EpanetSolver.open(alone, { accuracy, mostSteps }));
  }

  /** With the design in place. Most designs never come to EPANET, so it is given one only when it is asked for this. */
  get simulation(): LoadingSimulation {
    if (!this.loaded || !sameDesign(this.loaded, this.design)) {
      [this.current] = this.epanet.load((this.loaded = this.design.slice()));
    }
    return this.current;
  }

  get head(): Float64Array {
    return this.critical?.snapshot.head ?? this.current.tally.step.head;
  }

  get cutOff(): readonly number[] {
    return this.current.cutOff;
  }

  get period(): PeriodExtremes | undefined {
    const { loading, tally } = this.current;
    if (!loading.extended) return undefined;
    return {
      margin: tally.margin,
      violations: (limit, worst) => worst.set(tally.violations.get(limit)!),
      replay: (visit) => this.current.runCases([this.last], () => visit(tally.step)),
    };
  }

  get energyBill(): number {
    return this.current.energyBill;
  }

  get warnings(): number {
    const { warnings, tally } = this.current;
    return warningBits(warnings.found.keys()) | (tally.unsupplied ? UNSUPPLIED : 0);
  }

  apply(design: Design): void {
    this.design = design;
  }

  solve(index: number, flow?: number): boolean {
    const { simulation } = this;
    const one = caseAt(simulation.loading, index);
    const keepCritical = (_: number, critical: boolean): void => {
      if (critical) this.critical = { snapshot: simulation.snapshot(), velocities: simulation.readings.velocities() };
    };
    this.last = flow === undefined ? one : { ...one, hydrant: { ...one.hydrant!, flow } };
    simulation.runCases([this.last], simulation.loading.extended ? keepCritical : undefined);
    return simulation.tally.converged;
  }

  /** The most that these junctions ask for at any one time in the loading, in m³/s. It needs no solve. */
  demandOf(junctions: readonly number[]): number {
    return (this.current ?? this.simulation).asked.peakOf(junctions);
  }

  /** What each node asks for as the loading starts, with no fire. */
  demandsAskedFor(): Float64Array {
    return this.simulation.demandsAtStart();
  }

  resilience(): number {
    return this.current.tally.resilience;
  }

  velocities(): Float64Array {
    return this.critical?.velocities.slice() ?? this.current.tally.step.velocities();
  }

  gradients(): Float64Array {
    if (!this.critical) return this.current.tally.step.gradients();
    const { head } = this;
    return this.critical.velocities.map((velocity, pipe) => {
      const { from, to, length } = this.problem.network.links[this.current.readings.linkOf(pipe)];
      return velocity > 0 && length ? Math.abs(head[from] - head[to]) / length : 0;
    });
  }

  snapshot(): Snapshot {
    return this.critical?.snapshot ?? this.current.readings.snapshot();
  }

  reset(): void {}

  close(): void {
    this.epanet.close();
  }
}
