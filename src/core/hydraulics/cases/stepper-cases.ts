import { largestDesign, sameDesign } from "../../problem/design";
import type { Case, Design, Problem } from "../../problem/problem";
import type { Bound } from "../../problem/score";
import { CutOffs } from "../cut-offs";
import { Pipework } from "../epanet/pipework";
import {
  CLOSED_FOR_NOW,
  ENERGY_BILL,
  FAILED,
  JUNCTION_BELOW,
  RESILIENCE,
  SOLVED,
  STOPPED_EARLY,
} from "../period/assembly/layout";
import { openStepper } from "../period/open-stepper";
import { poweredPumpsOf } from "../period/stalled-pumps";
import type { Stepper } from "../period/stepper";
import { WarmStarts } from "../period/warm-starts";
import type { Snapshot } from "../solver";
import { BASE_CASE, caseAt, type CaseEngine, type PeriodExtremes } from "./case-engine";
import { tourOf } from "./tour";

const NONE: readonly number[] = [];
/** m/s. A pipe that is slower is closed, or loses no head. */
const STILL = 1e-6;

/** The cases of one loading on the time-stepper: periods, simulated states, and snapshots of a design with new plant. */
export class StepperCases implements CaseEngine {
  cutOff = NONE;
  stoppedEarly = false;
  energyBill = 0;
  readonly period?: PeriodExtremes;
  /** The cases in the order that solves them soonest. */
  readonly order: number[];

  private readonly design: Design;
  private readonly cutOffs: CutOffs;
  private readonly starts: WarmStarts;
  private readonly byPipe: Float64Array;
  /** A control that follows a pressure may open a way round an outage at once. */
  private readonly answersPressure: boolean;
  /** What one run's bill is worth; 0 unless this is the energy loading. */
  private readonly billPrice: number;
  private hasSupply = false;
  /** The memory holds the step with the lowest margin, and not a later one. */
  private holdsCritical = true;

  private constructor(
    index: number,
    readonly stepper: Stepper,
    private readonly pipework: Pipework,
  ) {
    const { problem, loading, operation } = stepper.model;
    const { cases } = loading;
    this.order = !cases
      ? [BASE_CASE]
      : tourOf(
          problem.network,
          cases.map(({ hydrant, closedLinks }) => hydrant?.node ?? problem.network.links[closedLinks[0]].from),
        );
    this.cutOffs = new CutOffs(problem.network, loading, pipework);
    this.byPipe = new Float64Array(pipework.open.length);
    this.answersPressure = !loading.extended && operation.controls.some(({ kind }) => kind >= JUNCTION_BELOW);
    this.billPrice = index === problem.energy?.loading ? problem.energy.presentWorth : 0;
    if (loading.extended) {
      this.period = {
        margin: stepper.lowestClearance,
        violations: (limit, worst) => stepper.violations(limit, worst),
        replay: (visit) => this.replay(visit),
      };
    }
    this.design = largestDesign(problem);
    stepper.write(this.design, pipework.apply(this.design));
    stepper.warmUp();
    this.starts = new WarmStarts(stepper);
  }

  /** Throws `NotCovered` for a loading that needs EPANET. */
  static async open(problem: Problem, index: number): Promise<StepperCases> {
    const pipework = new Pipework(problem);
    return new StepperCases(index, await openStepper(problem, problem.loadings[index], pipework), pipework);
  }

  get poweredPumps(): number[] {
    return poweredPumpsOf(this.stepper.model.operation);
  }

  /** The constant-power pumps that start off, because EPANET stalls them with no fire or outage. */
  get stalledPumps(): number[] {
    return this.poweredPumps.filter((pump) => this.stepper.model.operation.links[pump].status === CLOSED_FOR_NOW);
  }

  get pumpsStall(): boolean {
    return this.stalledPumps.length > 0;
  }

  get head(): Float64Array {
    return this.atCriticalStep().head;
  }

  apply(design: Design): void {
    if (sameDesign(this.design, design)) return;
    this.design.set(design);
    this.stepper.write(design, this.pipework.apply(design));
    this.starts.designChanged();
    this.hasSupply = false;
  }

  /** Puts a case in place, unsolved. Returns false if it cannot tell whom an outage cuts off. */
  enter(index: number, flow?: number): boolean {
    const one = caseAt(this.stepper.model.loading, index);
    const cutOff = one.closedLinks.length ? this.cutOffBy(one) : NONE;
    this.stepper.enter(one, (this.cutOff = cutOff ?? NONE), flow);
    return cutOff !== undefined;
  }

  solve(index: number, flow?: number, bound?: Bound): boolean {
    const { stepper, billPrice } = this;
    const { extended } = stepper.model.loading;
    let outcome = this.enter(index, flow) && this.starts.solveFirstStep(index, flow === undefined) ? SOLVED : FAILED;
    if (extended && outcome === SOLVED) {
      const { breach = Infinity, cost = Infinity, breachPrice = 0 } = bound ?? {};
      outcome = stepper.instance.finish(breach, cost, breachPrice, billPrice);
    }
    if (outcome === FAILED) this.starts.loseThread();
    this.holdsCritical = !extended || outcome === FAILED;
    this.stoppedEarly = outcome === STOPPED_EARLY;
    this.energyBill = billPrice ? stepper.figures[ENERGY_BILL] : 0;
    return outcome === SOLVED;
  }

  resilience(): number {
    return this.stepper.figures[RESILIENCE];
  }

  velocities(): Float64Array {
    return this.atCriticalStep().velocities(this.byPipe);
  }

  gradients(): Float64Array {
    const { head, pipework } = this;
    const { links } = this.stepper.model.problem.network;
    const values = this.velocities();
    for (let pipe = 0; pipe < values.length; pipe++) {
      const { from, to, length } = links[pipe < links.length ? pipe : pipework.duplicated[pipe - links.length]];
      values[pipe] = values[pipe] < STILL || !length ? 0 : Math.abs(head[from] - head[to]) / length;
    }
    return values;
  }

  snapshot(): Snapshot {
    const snapshot = this.atCriticalStep().snapshot();
    return this.period ? { ...snapshot, ...this.stepper.extremes() } : snapshot;
  }

  reset(): void {
    this.starts.forget();
    this.stepper.forgetLeadIn();
    this.hasSupply = false;
  }

  private replay(visit: Parameters<PeriodExtremes["replay"]>[0]): void {
    const { stepper } = this;
    const step = { head: stepper.head, velocities: () => stepper.velocities(this.byPipe) };
    this.starts.loseThread();
    this.holdsCritical = false;
    for (
      let goesOn = stepper.begin();
      goesOn && stepper.instance.solveStep();
      goesOn = stepper.instance.advance() > 0
    ) {
      visit(step);
    }
  }

  private atCriticalStep(): Stepper {
    if (!this.holdsCritical) {
      this.stepper.instance.revisitCriticalStep();
      this.starts.loseThread();
    }
    this.holdsCritical = true;
    return this.stepper;
  }

  private cutOffBy(outage: Case): readonly number[] | undefined {
    const { stepper, cutOffs, starts } = this;
    if (!this.hasSupply) {
      stepper.enter(caseAt(stepper.model.loading, BASE_CASE), NONE);
      if (!starts.solveFirstStep(BASE_CASE, true)) return undefined;
      cutOffs.update(stepper.supply());
      this.hasSupply = true;
    }
    if (!this.answersPressure) return cutOffs.of(outage.closedLinks);
    stepper.enter(outage, NONE);
    starts.loseThread();
    return stepper.begin() && stepper.instance.solveStep()
      ? cutOffs.of(outage.closedLinks, stepper.supply())
      : undefined;
  }
}
