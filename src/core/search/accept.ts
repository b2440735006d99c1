import type { Point } from "../evaluation/evaluator";
import type { ProblemIndex } from "../evaluation/sensitivity/problem-index";
import { hasCases } from "../hydraulics/cases/case-engine";
import type { Random } from "../random";
import { PARAMETERS, type Heat } from "./parameters";

/**
 * Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) on the logarithm of the cost, so that temperatures and
 * penalties are shares of it. What the days fail is priced by penalties that adapt, to keep the walk near the limits.
 */
export class Acceptance {
  /** Metres of violation that count for little. */
  private readonly slack: number;

  /** `spent` is the share of the budget that is gone. `penalties`, of pressure and of other limits, change in place. */
  constructor(
    private readonly index: ProblemIndex,
    readonly spent: number,
    readonly penalties = [PARAMETERS.penalty.first, PARAMETERS.penalty.first],
  ) {
    this.slack = PARAMETERS.penalty.slack * Math.max(0, 1 - spent / PARAMETERS.heats.plant.quench);
  }

  /** Less is better. Keeping every pipe may cost nothing, so a typical step is added to every cost. */
  valueOf({ cost, deficit = 0, excess = 0 }: Pick<Point, "cost"> & Partial<Point>): number {
    const [ofPressure, ofOthers] = this.penalties;
    return Math.log(cost + this.index.typicalStep) + ofPressure * this.soften(deficit) + ofOthers * this.soften(excess);
  }

  /** The most that a design within all limits may cost, to have this value. */
  mostCost(value: number): number {
    return Math.exp(value) - this.index.typicalStep;
  }

  /** The most by which a design of this cost may fail its days, to have this value. Negative where it is too dear. */
  mostViolation(value: number, cost: number): number {
    const room = value - this.valueOf({ cost });
    // The lesser penalty on the whole violation is a floor, since `soften` is concave.
    return room < 0 ? -1 : Math.max(0, (room / Math.min(...this.penalties) + Math.sqrt(this.slack)) ** 2 - this.slack);
  }

  temperature({ design, cost }: Point, { of, first, last, quench, cold }: Heat): number {
    const { index, spent } = this;
    const share = first * (last / first) ** spent * Math.max(0, Math.min(1, (cold - spent) / (cold - quench)));
    if (of === "decision") return share / design.length;
    const { costs, cheaper, problem } = index;
    const works = index.works(design);
    if (of === "days") {
      // Mains for fires may cost many times as much as the plant and its energy, and the days have no say in them.
      const forCases = hasCases(problem) ? works.reduce((sum, d) => sum + costs[d][design[d]], 0) : 0;
      return share * (1 - forCases / (cost + index.typicalStep));
    }
    const steps = works.reduce((sum, d) => sum + costs[d][design[d]] - costs[d][cheaper[d][design[d]]], 0);
    return (share * steps) / (works.length || 1) / (cost + index.typicalStep);
  }

  /** The highest value that the next step from a point may have. Drawing it first lets a poor move be dropped early. */
  draw(from: Point, heat: Heat, random: Random): number {
    return this.valueOf(from) - this.temperature(from, heat) * Math.log(1 - random.next());
  }

  /** A breach is never traded against cost. */
  accepts(point: Point, from: Point, tolerated: number): boolean {
    if (point.breach !== from.breach) return point.breach < from.breach;
    return point.breach < Infinity && this.valueOf(point) <= tolerated;
  }

  /** Hears where the walk stands after its step number `made`. */
  adapt({ deficit, excess }: Point, made: number): void {
    const { reach, steps, least, most } = PARAMETERS.penalty;
    const step = Math.exp(Math.max(steps[0], Math.min(steps[1], (reach * this.spent) / made)));
    [deficit, excess].forEach((violation, i) => {
      const penalty = this.penalties[i] * (violation > this.slack / 2 ? step : 1 / step);
      this.penalties[i] = Math.min(most, Math.max(least, penalty));
    });
  }

  /** A square root makes the first millimetre past the slack count, and keeps absurd pressures from swamping the cost. */
  private soften(violation: number): number {
    return violation && Math.sqrt(violation + this.slack) - Math.sqrt(this.slack);
  }
}
