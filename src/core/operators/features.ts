import type { Solver } from "../hydraulics/solver";
import type { Design, Option } from "../problem/problem";
import { FlowField, STILL, type Topology } from "./flow-field";
import { HEAD_AT_LIMIT, type PickFeature, type Side } from "./language";

/** Hazen-Williams in SI with C = 120: flow = 33.4 × diameter^2.63 × gradient^0.54. It only ranks pipes. */
const CONVEYANCE = 33.4;
const DIAMETER_POWER = 2.63;
const GRADIENT_POWER = 0.54;
/** Metres. `margin` is a share of the minimum pressure, but a limit near zero would be no yardstick. */
const LEAST_YARDSTICK = 10;
/** A junction is never reckoned to lose quite all of its supply, which would take infinite head. */
const LEAST_SUPPLY = 0.05;
const TINY = 1e-9;

function boreOf(option: Option): number {
  return option.action === "size" ? option.diameter : option.equivalentDiameter;
}

/** What operators see of one design. It is solved, and each measure worked out, only when first asked for. */
export class Features {
  private observed?: FlowField;
  private readonly measures: Partial<Record<PickFeature, (decision: number) => number>> = {};

  constructor(
    private readonly topology: Topology,
    private readonly solver: Pick<Solver, "observe">,
    private readonly design: Design,
  ) {}

  private get field(): FlowField {
    return (this.observed ??= new FlowField(this.topology, this.solver.observe(this.design)));
  }

  get short(): number {
    return this.field.supply.short;
  }

  head(decision: number, side: Side): number {
    return HEAD_AT_LIMIT + this.field.marginAt(this.field.endOf(this.linkOf(decision), side)) || 0;
  }

  /** Metres by which the neighbour is wider than the pipe. */
  widening(decision: number, side: Side): number {
    const link = this.linkOf(decision);
    return this.diameterOf(this.field.neighbourOf(link, side)) - this.diameterOf(link);
  }

  /** Gives one measure of any decision. */
  measureOf(feature: PickFeature): (decision: number) => number {
    return (this.measures[feature] ??= this.remembering(feature));
  }

  /** The share of the other decisions that measure less. */
  rank(feature: PickFeature, decision: number): number {
    const measure = this.measureOf(feature);
    const own = measure(decision);
    let below = 0;
    for (let other = 0; other < this.design.length; other++) if (measure(other) < own) below++;
    return below / Math.max(1, this.design.length - 1);
  }

  private remembering(feature: PickFeature): (decision: number) => number {
    const known = new Array<number>(this.design.length).fill(NaN);
    // A failed solve leaves no number, and the pipe then ranks as idle.
    return (decision) =>
      Number.isNaN(known[decision]) ? (known[decision] = this.workOut(feature, decision) || 0) : known[decision];
  }

  /** Of pipes that are decided together, the one that carries most speaks for all. */
  private linkOf(decision: number): number {
    const { links, anchor } = this.topology.problem.decisions[decision];
    if (links.length <= 1) return anchor;
    const { flow } = this.field.snapshot;
    return links.reduce((best, link) => (Math.abs(flow[link]) > Math.abs(flow[best]) ? link : best));
  }

  private diameterOf(link: number): number {
    const { decisionOf, links, problem } = this.topology;
    const decision = decisionOf[link];
    return decision < 0 ? links[link].diameter : boreOf(problem.decisions[decision].options[this.design[decision]]);
  }

  private headlossOf(link: number): number {
    const { head } = this.field.snapshot;
    return Math.abs(head[this.topology.from[link]] - head[this.topology.to[link]]);
  }

  private workOut(feature: PickFeature, decision: number): number {
    const { options } = this.topology.problem.decisions[decision];
    const chosen = this.design[decision];
    if (feature === "position") return chosen / Math.max(1, options.length - 1);
    const { field } = this;
    const link = this.linkOf(decision);
    const outlet = field.endOf(link, "downstream");
    const flow = Math.abs(field.snapshot.flow[link]);
    switch (feature) {
      case "flow":
        return flow;
      case "velocity":
        return flow > STILL ? flow / ((Math.PI / 4) * this.diameterOf(link) ** 2) : 0;
      case "headloss":
        return this.headlossOf(link) / this.topology.links[link].length;
      case "margin":
        return field.supply.worst[outlet] / Math.max(LEAST_YARDSTICK, field.loading.minPressure[outlet]);
      case "gain": {
        if (chosen === options.length - 1) return -1;
        const relief = this.headRise(link, options[chosen], options[chosen + 1]) * field.supply.need[outlet];
        return relief / Math.max(TINY, options[chosen + 1].cost - options[chosen].cost);
      }
      case "saving": {
        if (chosen === 0) return -1;
        const drop = -this.headRise(link, options[chosen], options[chosen - 1]);
        const harm = drop * field.supply.need[outlet] + Math.max(0, drop - field.supply.slack[outlet]);
        return Math.max(0, options[chosen].cost - options[chosen - 1].cost) / Math.max(TINY, harm);
      }
    }
  }

  /** Metres that the pipe's downstream node would gain from another option, if it drew the same water as now. */
  private headRise(link: number, now: Option, next: Option): number {
    const { field } = this;
    const headloss = this.headlossOf(link);
    const flow = Math.abs(field.snapshot.flow[link]);
    const inflow = field.supply.inflow[field.endOf(link, "downstream")];
    if (inflow === 0) return 0;
    const gradient = headloss / this.topology.links[link].length;
    const nextFlow =
      now.equivalentDiameter > 0
        ? flow * (next.equivalentDiameter / now.equivalentDiameter) ** DIAMETER_POWER
        : CONVEYANCE * next.equivalentDiameter ** DIAMETER_POWER * gradient ** GRADIENT_POWER;
    const supply = Math.max(LEAST_SUPPLY, (inflow + nextFlow - flow) / inflow);
    return headloss * (1 - supply ** (-1 / GRADIENT_POWER));
  }
}
