import { Pricing } from "../../problem/cost";
import { largestDesign, sameDesign } from "../../problem/design";
import type { Design, Problem } from "../../problem/problem";
import { Pipework } from "../epanet/pipework";
import { NotCovered } from "../kernel/coverage";
import type { Snapshot } from "../solver";
import { finishResilience, noPerformance, type Bound, type Performance } from "../../problem/score";
import * as layout from "./assembly/layout";
import { openStepper } from "./open-stepper";
import type { Stepper } from "./stepper";

const NO_BOUND: Bound = { breach: Infinity, cost: Infinity };

/** The fast solver for extended periods, and for the snapshots that `Kernel` does not cover. */
export class PeriodKernel {
  private readonly design: Design;
  private readonly failing: Uint8Array;

  private constructor(
    private readonly problem: Problem,
    private readonly pipework: Pipework,
    private readonly steppers: Stepper[],
  ) {
    this.design = new Uint8Array(problem.decisions.length);
    this.failing = new Uint8Array(problem.network.nodes.length);
  }

  /** Throws `NotCovered` for a problem that needs EPANET. */
  static async open(problem: Problem): Promise<PeriodKernel> {
    const swept = problem.loadings.find(({ cases }) => cases);
    if (swept) throw new NotCovered(`fires and outages (loading "${swept.name}")`);
    const pipework = new Pipework(problem);
    const steppers: Stepper[] = [];
    for (const loading of problem.loadings) steppers.push(await openStepper(problem, loading, pipework));
    const kernel = new PeriodKernel(problem, pipework, steppers);
    for (const stepper of kernel.load(largestDesign(problem))) stepper.warmUp();
    return kernel;
  }

  /** Puts a design in place, unsolved. The steppers, one for each loading, hold it until the next design. */
  load(design: Design): Stepper[] {
    this.design.set(design);
    const changed = this.pipework.apply(design);
    for (const stepper of this.steppers) stepper.write(design, changed);
    return this.steppers;
  }

  /** Undefined when a step does not converge. Every run has the same start, so it needs no parent. */
  score(design: Design, _parent?: Design, bound = NO_BOUND): Performance | undefined {
    const { energy } = this.problem;
    const { breachPrice = 0 } = bound;
    const total = noPerformance();
    const afterCapital = bound.cost === Infinity ? Infinity : bound.cost - Pricing.of(this.problem).capital(design);
    for (const [index, stepper] of this.load(design).entries()) {
      const { figures } = stepper;
      const breach = total.deficit + total.excess;
      const spent = breachPrice * breach + total.energyBill * (energy?.presentWorth ?? 0);
      const billPrice = index === energy?.loading ? energy.presentWorth : 0;
      const outcome = stepper.run(bound.breach - breach, afterCapital - spent, breachPrice, billPrice);
      if (outcome === layout.FAILED) return undefined;
      total.deficit += figures[layout.DEFICIT];
      total.excess += figures[layout.EXCESS];
      total.margin = Math.min(total.margin, figures[layout.MARGIN]);
      total.resilience = Math.min(total.resilience, figures[layout.RESILIENCE]);
      if (index === energy?.loading) total.energyBill = figures[layout.ENERGY_BILL];
      if (outcome === layout.STOPPED_EARLY) return { ...total, converged: false, stoppedEarly: true };
    }
    if (total.deficit > 0) total.failing = this.markFailing(this.failing.fill(0));
    return finishResilience(total, this.problem);
  }

  /** Marks the junctions that fall short in the design last scored, and returns how many were not marked before. */
  markFailing(failing: Uint8Array): number {
    let count = 0;
    for (const { lowestClearance } of this.steppers) {
      for (let node = 0; node < lowestClearance.length; node++) {
        if (failing[node] === 0 && lowestClearance[node] < 0) count += failing[node] = 1;
      }
    }
    return count;
  }

  /** Whether `design` is the one last given to `score`. */
  holds(design: Design): boolean {
    return sameDesign(this.design, design);
  }

  /** The step with the lowest margin in each loading, of the design last scored, which must have converged. */
  snapshots(): Snapshot[] {
    return this.steppers.map((stepper) => {
      if (stepper.model.loading.duration === 0) return stepper.snapshot();
      stepper.instance.revisitCriticalStep();
      return { ...stepper.snapshot(), ...stepper.extremes() };
    });
  }

  /** Nothing to forget: no result here depends on history. */
  reset(): void {}
}
