import { LINK_ACTIVE, LINK_CLOSED, type Snapshot } from "../../hydraulics/solver";
import type { Design, Loading } from "../../problem/problem";
import { Laplacian } from "./laplacian";
import type { ProblemIndex } from "./problem-index";

const SHUT = 1e-10;
/** m/s. A still pipe has no slope to linearise on, so it is taken to flow at least this fast. */
const LEAST_VELOCITY = 0.05;
const LEAST_SLOPE = 1e-3;
/** Metres. Closing a pipe with no way round it is as bad as this. */
const GREATEST_LOSS = 1e4;

/**
 * How one loading's heads respond to a change in one pipe. The changed pipe keeps its true loss curve, and the rest of
 * the network is linearised about the solved design, as in Thévenin's theorem. Exact on a tree.
 */
export class Linearisation {
  snapshot!: Snapshot;
  readonly conductance: Float64Array;
  readonly laplacian: Laplacian;
  /** Metres by which each node clears its minimum pressure; Infinity where none is checked. */
  readonly margin: Float64Array;
  /** Of the last `tryOption`: the flow, from `from` to `to`, that the pipe would carry. */
  newFlow = 0;
  private readonly fixed: Uint8Array;
  private readonly barred: Uint8Array;

  private link = 0;
  private inert = false;
  private direction = 1;
  private drop = 0;
  private resistance = 0;
  private bypass = 0;
  private shortCircuitFlow = 0;
  private referenceFlow = 0;
  private calibration = 1;

  constructor(
    private readonly problemIndex: ProblemIndex,
    readonly loading: Loading,
  ) {
    const { graph, pattern } = problemIndex;
    this.conductance = new Float64Array(graph.from.length);
    this.margin = new Float64Array(graph.nodeCount);
    this.fixed = new Uint8Array(graph.nodeCount);
    this.laplacian = new Laplacian(graph, pattern, this.conductance, this.fixed);
    this.barred = new Uint8Array(graph.from.length);
    for (const link of loading.closedLinks) this.barred[link] = 1;
  }

  lineariseAt(design: Design, snapshot: Snapshot): void {
    this.snapshot = snapshot;
    this.problemIndex.markFixedHeads(snapshot, this.fixed);
    for (let link = 0; link < this.conductance.length; link++)
      this.conductance[link] = this.conductanceOf(link, design);
    for (let node = 0; node < this.margin.length; node++)
      this.margin[node] = snapshot.head[node] - this.problemIndex.requiredHead(this.loading, snapshot, node);
    this.laplacian.factorise();
    this.problemIndex.work += 20 * (this.conductance.length + this.problemIndex.pattern.rows.length);
  }

  /** Readies `tryOption` for a pipe that now has `option`. */
  focus(link: number, option: number): void {
    const { graph, losses } = this.problemIndex;
    const { head, flow, status } = this.snapshot;
    const difference = head[graph.from[link]] - head[graph.to[link]];
    const carried = Math.abs(flow[link]);
    this.link = link;
    this.inert = status[link] === LINK_CLOSED && (this.barred[link] === 1 || !losses.isClosed(link, option));
    this.direction = difference < 0 ? -1 : 1;
    this.drop = Math.abs(difference);
    this.resistance = Math.max(this.laplacian.resistanceAcross(link), 1e-9);
    this.bypass = Math.max(1 / this.resistance - this.conductance[link], SHUT);
    this.shortCircuitFlow = carried + this.bypass * this.drop;
    this.referenceFlow = carried || this.shortCircuitFlow / 2;
    this.calibration = losses.calibration(link, option, carried, this.drop);
  }

  /** The flow to inject at the pipe's `from` and draw at its `to` that moves all heads as the option would. */
  tryOption(option: number): number {
    const { link, bypass, shortCircuitFlow, referenceFlow } = this;
    const { losses } = this.problemIndex;
    this.newFlow = 0;
    if (this.inert || referenceFlow < 1e-12) return 0;
    let drop = shortCircuitFlow / bypass;
    if (!losses.isClosed(link, option)) {
      // As a square law the balance is a quadratic. Its coefficient is then corrected once for the new flow.
      let square = (this.calibration * losses.loss(link, option, referenceFlow)) / (referenceFlow * referenceFlow);
      const ratio =
        (2 * shortCircuitFlow) / (1 + Math.sqrt(1 + 4 * bypass * square * shortCircuitFlow)) / referenceFlow;
      // A loss that goes with qⁿ has a coefficient in proportion to rᵃ, a = n − 2. Padé's ((1 + a)r + 1 − a) /
      // ((1 − a)r + 1 + a) matches rᵃ and its first two derivatives at r = 1. Hazen-Williams gives a ≈ −0.15.
      square *= (0.85 * ratio + 1.15) / (1.15 * ratio + 0.85);
      const flow = (2 * shortCircuitFlow) / (1 + Math.sqrt(1 + 4 * bypass * square * shortCircuitFlow));
      this.newFlow = this.direction * flow;
      drop = square * flow * flow;
    }
    return (this.direction * Math.min(drop - this.drop, GREATEST_LOSS)) / this.resistance;
  }

  private conductanceOf(link: number, design: Design): number {
    const { graph, losses, problem } = this.problemIndex;
    const { head, flow, status } = this.snapshot;
    if (status[link] === LINK_CLOSED) return SHUT;
    const carried = Math.abs(flow[link]);
    const drop = Math.abs(head[graph.from[link]] - head[graph.to[link]]);
    if (graph.isPipe[link]) {
      const option = losses.optionOf(link, design);
      const least = LEAST_VELOCITY / losses.velocityPerFlow(link, option);
      const slope = carried > least ? drop / carried : losses.loss(link, option, least) / least;
      return Math.max(SHUT, 1 / Math.max(losses.exponent * slope, LEAST_SLOPE));
    }
    const { type, valveKind } = problem.network.links[link];
    if (status[link] === LINK_ACTIVE && (valveKind === "PRV" || valveKind === "PSV" || valveKind === "FCV"))
      return SHUT;
    // A pump's slope is that of EPANET's curve through a single duty point.
    return 1 / Math.max(((type === "pump" ? 2 / 3 : 2) * drop) / (carried + 1e-9), LEAST_SLOPE);
  }
}
