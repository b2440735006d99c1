import { AnalysisStatistic, LinkProperty, Option } from "epanet-js";
import { Graph } from "../../network/graph";
import type { Network } from "../../network/network";
import type { Loading } from "../../problem/problem";
import { LINK_CLOSED } from "../solver";
import type { WarningCode } from "../../problem/warnings";
import { BEYOND_CURVE, CANNOT_DELIVER, CUT_OFF_PRESSURE } from "./link-state";
import type { EpanetModel } from "./model";
import type { Readings } from "./readings";

/** Shares of a tank's working range: the level at which it counts as empty, and the fall that counts as draining it. */
const EMPTY = 0.001;
const DRAINED = 0.05;

/** The warnings of one loading. EPANET returns only its last for each step, so the others are read from its results. */
export class WarningLog {
  readonly found = new Map<WarningCode, Set<number>>();
  private readonly tanks: number[];
  private readonly pumpsAndValves: number[];
  private graph?: Graph;

  constructor(
    private readonly model: EpanetModel,
    private readonly network: Network,
    private readonly loading: Loading,
    private readonly readings: Readings,
  ) {
    this.tanks = network.nodes.flatMap(({ tank }, node) => (tank && loading.duration > 0 ? node : []));
    this.pumpsAndValves = [...network.links.keys()].filter((link) => network.links[link].type !== "pipe");
  }

  addStep(head: Float64Array, demand: Float64Array): void {
    const { model, network } = this;
    for (const node of this.tanks) {
      const { minLevel, initialLevel } = network.nodes[node].tank!;
      if (this.shareAbove(node, head, minLevel) < EMPTY && initialLevel > minLevel) this.add("tank-drained", node);
    }
    for (const link of this.loading.closedLinks) {
      if (model.linkValue(link, LinkProperty.Status) !== LINK_CLOSED) this.add("closed-link-reopened", link);
    }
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
      const { initialLevel } = this.network.nodes[node].tank!;
      if (this.shareAbove(node, head, initialLevel) < -DRAINED) this.add("tank-drained", node);
    }
  }

  private shareAbove(node: number, head: Float64Array, level: number): number {
    const { elevation, tank } = this.network.nodes[node];
    return (head[node] - elevation - level) / (tank!.maxLevel - tank!.minLevel);
  }

  private checkState(inModel: number, link: number): void {
    const state = this.model.linkValue(inModel, LinkProperty.PumpState);
    if (state === CANNOT_DELIVER) this.add("pump-cannot-deliver", link);
    else if (state === BEYOND_CURVE) this.add("pump-beyond-curve", link);
    else if (state > BEYOND_CURVE) this.add("valve-cannot-deliver", link);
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
