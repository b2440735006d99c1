import { startsOf } from "../../hydraulics/kernel/memory-layout/arena";
import { LINK_ACTIVE, type Snapshot } from "../../hydraulics/solver";
import { Graph } from "../../network/graph";
import { cheapestDesign } from "../../problem/design";
import type { Design, Loading, Problem } from "../../problem/problem";
import { EliminationPattern } from "./laplacian";
import { PipeLosses, type FlowLimits } from "./pipe-losses";
import { Uniformity } from "./uniformity";
import { zonesOf, type Zone } from "./zones";

const known = new WeakMap<Problem, ProblemIndex>();

/** What the search and its sensitivities need to know of a problem, whatever the design. */
export class ProblemIndex {
  readonly graph: Graph;
  readonly losses: PipeLosses;
  readonly pattern: EliminationPattern;
  readonly uniformity: Uniformity;
  /** Each decision's cheapest option. Where pipes may be kept, that is not the smallest. */
  readonly cheapest: Design;
  /** The median cost of one step from a decision's cheapest option. */
  readonly typicalStep: number;
  /** By node. */
  readonly zones: Zone[];
  /** By decision: the option that does nothing, or -1 where every option is a size; and the cost of each option. */
  readonly nothing: Int16Array;
  readonly costs: Float64Array[];
  /** By decision and option: the largest of the cheaper options, and the cheapest of the larger. -1 for none. */
  readonly cheaper: Int16Array[];
  readonly larger: Int16Array[];
  /** Where each decision's options start in a list of all options, and their costs in that list. */
  readonly start: Int32Array;
  readonly prices: Float64Array;
  /** The decisions on tanks, pumps and valves. */
  readonly plant: number[];
  /** The decisions on pipes that may be left out. */
  readonly routes: number[];
  readonly sources: number[];
  readonly pumps: number[];
  readonly pressureReducers: number[];
  /** Inner-loop steps taken by the sensitivities. It stands in for a clock, which would spoil repeatability. */
  work = 0;
  private readonly limits = new Map<Loading, FlowLimits>();

  private constructor(readonly problem: Problem) {
    this.graph = new Graph(problem.network);
    this.losses = new PipeLosses(problem);
    this.pattern = new EliminationPattern(this.graph);
    this.uniformity = new Uniformity(problem, this.graph, this.losses);
    this.cheapest = cheapestDesign(problem);
    this.nothing = Int16Array.from(this.cheapest, (option, d) =>
      problem.decisions[d].options[option].action === "size" ? -1 : option,
    );
    this.costs = problem.decisions.map(({ options }) => Float64Array.from(options, ({ cost }) => cost));
    this.cheaper = this.costs.map((costs) =>
      Int16Array.from(costs, (cost) => costs.findLastIndex((other) => other < cost)),
    );
    this.larger = this.costs.map((costs) =>
      Int16Array.from(costs, (_, option) =>
        option === costs.length - 1 ? -1 : costs.lastIndexOf(Math.min(...costs.subarray(option + 1))),
      ),
    );
    this.start = Int32Array.from(startsOf(this.costs.map(({ length }) => length)));
    this.prices = Float64Array.from(this.costs.flatMap((costs) => [...costs]));
    this.plant = problem.decisions.flatMap(({ kind }, d) => (kind === "assets" ? d : []));
    this.routes = problem.decisions.flatMap(({ options }, d) =>
      options.length > 1 && options.some(({ action }) => action === "omit") ? d : [],
    );
    this.sources = this.graph.sources;
    this.pumps = problem.network.links.flatMap(({ type }, link) => (type === "pump" ? link : []));
    this.pressureReducers = problem.network.links.flatMap(({ valveKind }, link) => (valveKind === "PRV" ? link : []));
    const steps = problem.decisions.map(({ options }, d) =>
      Math.min(...options.map(({ cost }) => cost - options[this.cheapest[d]].cost || Infinity)),
    );
    const priced = steps.filter(Number.isFinite).sort((a, b) => a - b);
    this.typicalStep = priced[priced.length >> 1] ?? 1;
    this.zones = zonesOf(problem, this.graph);
  }

  static of(problem: Problem): ProblemIndex {
    if (!known.has(problem)) known.set(problem, new ProblemIndex(problem));
    return known.get(problem)!;
  }

  /** Whether a design spends more on a decision than it must. */
  isWork(design: Design, decision: number): boolean {
    return this.cheaper[decision][design[decision]] >= 0;
  }

  /** The pipes on which a design spends more than it must. */
  works(design: Design): number[] {
    const found: number[] = [];
    for (let d = 0; d < design.length - this.plant.length; d++) if (this.isWork(design, d)) found.push(d);
    return found;
  }

  /** The price of going up one size; Infinity from the largest. */
  stepPrice(decision: number, option: number): number {
    const next = this.larger[decision][option];
    return next < 0 ? Infinity : Math.abs(this.costs[decision][next] - this.costs[decision][option]) + 1e-9;
  }

  /** Up to `most` of the decisions on pipes that `wanted` accepts, nearest to `origin` first. */
  nearest(origin: number, most: number, wanted: (decision: number) => boolean = () => true): number[] {
    const found = new Set<number>();
    this.graph.spread(this.problem.decisions[origin].anchor, (link) => {
      const decision = this.losses.decisionOf[link];
      this.work += 15;
      if (found.size < most && decision >= 0 && wanted(decision)) found.add(decision);
      return found.size < most;
    });
    return [...found];
  }

  flowLimits(loading: Loading): FlowLimits {
    if (!this.limits.has(loading)) this.limits.set(loading, this.losses.flowLimits(loading));
    return this.limits.get(loading)!;
  }

  /** Marks the nodes whose head no pipe size can change: sources, and the outlets of working pressure reducers. */
  markFixedHeads(snapshot: Snapshot, fixed: Uint8Array): Uint8Array {
    fixed.set(this.graph.isSource);
    for (const valve of this.pressureReducers)
      if (snapshot.status[valve] === LINK_ACTIVE) fixed[this.graph.to[valve]] = 1;
    return fixed;
  }

  /** The least head that a node may have; -Infinity where none is checked. */
  requiredHead(loading: Loading, snapshot: Snapshot, node: number): number {
    if (snapshot.requiredHead) return snapshot.requiredHead[node];
    const checked = loading.checked[node] && (!loading.demandNodesOnly || snapshot.demand[node] > 0);
    return checked ? this.graph.elevation[node] + loading.minPressure[node] : -Infinity;
  }
}
