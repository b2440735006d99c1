import { AnalysisStatistic, DemandModel, LinkProperty, NodeProperty, Option } from "epanet-js";
import { Graph } from "../../network/graph";
import type { Network } from "../../network/network";
import type { Loading } from "../../problem/problem";
import { fileScale } from "../../units";
import { LINK_CLOSED } from "../solver";
import type { WarningCode } from "../../problem/warnings";
import { BEYOND_CURVE, CANNOT_DELIVER, CUT_OFF_PRESSURE } from "./link-state";
import type { EpanetModel } from "./model";
import type { Readings } from "./readings";

/** Shares of a tank's working range: the level at which it counts as empty, and the fall that counts as draining it. */
const EMPTY = 0.001;
const DRAINED = 0.05;
/** Metres: about one atmosphere, below which water boils and the column parts. */
const VACUUM = -10;
/** m³/s. Less is the solver's noise, or what it lets a closed link leak. */
const TRICKLE = 1e-6;
/** Of a junction's demand. */
const SHORT_BY = 0.001;
/** EPANET 2.3's flow from an emitter, which epanet-js does not name. */
const EMITTER_FLOW = 29 as NodeProperty;

/** The warnings of one loading. EPANET returns only its last for each step, so the others are read from its results. */
export class WarningLog {
  readonly found = new Map<WarningCode, Set<number>>();
  private readonly tanks: number[];
  private readonly pumpsAndValves: number[];
  private readonly isPressureDriven: boolean;
  /** How full each tank was when the case in hand began. */
  private readonly startShare = new Map<number, number>();
  private graph?: Graph;

  constructor(
    private readonly model: EpanetModel,
    private readonly network: Network,
    loading: Loading,
    private readonly readings: Readings,
  ) {
    this.tanks = network.nodes.flatMap(({ tank }, node) => (tank && loading.duration > 0 ? node : []));
    this.pumpsAndValves = [...network.links.keys()].filter((link) => network.links[link].type !== "pipe");
    this.isPressureDriven = model.project.getDemandModel().type === DemandModel.PDA;
  }

  addStep(head: Float64Array, demand: Float64Array): void {
    const { model, network } = this;
    for (const node of this.tanks) {
      const share = this.shareOf(node, head);
      if (model.time === 0) this.startShare.set(node, share);
      if (share < EMPTY && this.startShare.get(node)! >= EMPTY) this.add("tank-drained", node);
    }
    // EPANET warns of neither.
    this.checkVacuum(head);
    if (this.isPressureDriven) this.checkDeliveries(demand);
    if (!model.warned) return;
    const { project } = model;
    const frozen = project.getStatistic(AnalysisStatistic.Iterations) > project.getOption(Option.Trials);
    if (frozen && model.outcome === "balanced") this.add("unstable-statuses");
    for (const link of this.pumpsAndValves) this.checkState(link, link);
    this.readings.addedPumps.forEach((beside, i) => this.checkState(network.links.length + i, beside));
    this.checkPressures(head, demand);
  }

  endPeriod(head: Float64Array): void {
    for (const node of this.tanks) {
      if (this.shareOf(node, head) < this.startShare.get(node)! - DRAINED) this.add("tank-drained", node);
    }
  }

  private shareOf(node: number, head: Float64Array): number {
    const { elevation, tank } = this.network.nodes[node];
    return (head[node] - elevation - tank!.minLevel) / (tank!.maxLevel - tank!.minLevel);
  }

  private checkState(inModel: number, link: number): void {
    const state = this.model.linkValue(inModel, LinkProperty.PumpState);
    if (state === CANNOT_DELIVER) this.add("pump-cannot-deliver", link);
    else if (state === BEYOND_CURVE) this.add("pump-beyond-curve", link);
    else if (state > BEYOND_CURVE) this.add("valve-cannot-deliver", link);
  }

  private checkVacuum(head: Float64Array): void {
    const { nodes } = this.network;
    let flow: Float64Array | undefined;
    let emitted: Float64Array | undefined;
    for (let node = 0; nodes[node].type === "junction"; node++) {
      const pressure = head[node] - nodes[node].elevation;
      if (!(pressure < 0)) continue;
      emitted ??= this.model.readNodes(
        EMITTER_FLOW,
        fileScale(this.network.flowUnit).flow,
        new Float64Array(head.length),
      );
      if (emitted[node] < -TRICKLE) this.add("below-vacuum", node);
      if (pressure >= VACUUM || pressure < CUT_OFF_PRESSURE) continue;
      const graph = (this.graph ??= new Graph(this.network));
      const flows = (flow ??= this.readings.snapshot().flow);
      const leaves = (link: number): boolean => (graph.from[link] === node ? flows[link] : -flows[link]) > TRICKLE;
      if (graph.linksAt(node).some(leaves)) this.add("below-vacuum", node);
    }
  }

  private checkDeliveries({ length }: Float64Array): void {
    const wanted = this.readings.demandsAskedFor(new Float64Array(length));
    const scale = fileScale(this.network.flowUnit).flow;
    this.model.readNodes(NodeProperty.DemandDeficit, scale, new Float64Array(length)).forEach((lacking, node) => {
      if (wanted[node] > 0 && lacking > Math.max(TRICKLE, SHORT_BY * wanted[node])) this.add("demand-not-met", node);
    });
  }

  private checkPressures(head: Float64Array, demand: Float64Array): void {
    const { nodes } = this.network;
    let supplied: Set<number> | undefined;
    for (let node = 0; nodes[node].type === "junction"; node++) {
      const pressure = head[node] - nodes[node].elevation;
      if (!(demand[node] > 0 && pressure < 0)) continue;
      const cutOff = pressure < CUT_OFF_PRESSURE && !(supplied ??= this.supplied()).has(node);
      this.add(cutOff ? "disconnected" : "negative-pressure", node);
    }
  }

  private supplied(): Set<number> {
    const graph = (this.graph ??= new Graph(this.network));
    const { status } = this.readings.snapshot();
    return new Set(graph.reach(graph.sources, (link) => status[link] !== LINK_CLOSED));
  }

  private add(code: WarningCode, element?: number): void {
    if (!this.found.has(code)) this.found.set(code, new Set());
    if (element !== undefined) this.found.get(code)!.add(element);
  }
}
