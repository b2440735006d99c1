import type { Design } from "../../problem/problem";
import type { Pipework } from "../epanet/pipework";
import { ACTIVE, CLOSED, FLOW, OPEN } from "../kernel/assembly/layout";
import { LINK_ACTIVE, LINK_CLOSED, LINK_OPEN, type Snapshot } from "../solver";
import { CLOSED_FOR_NOW, SAME_VOLUME } from "./assembly/layout";
import type { AssetWriter } from "./asset-writer";
import type { MemoryView } from "./memory-layout/view";
import type { PeriodModel } from "./period-model";
import { PipeWriter } from "./pipe-writer";

/** What `assembly/index.ts` exports. WebAssembly's booleans are 0 and 1. */
export interface StepperInstance {
  begin(): void;
  solveStep(): number;
  advance(): number;
  run(mostBreach: number, mostCost: number, breachPrice: number, billPrice: number): number;
  revisitCriticalStep(): number;
  volumeAt(source: number, head: number): number;
}

/** One loading in the time-stepper. */
export class Stepper {
  readonly figures: Float64Array;
  /** By junction, of the last run: Infinity for one that was never checked. */
  readonly lowestClearance: Float64Array;
  private readonly pipes: PipeWriter;

  constructor(
    readonly model: PeriodModel,
    readonly instance: StepperInstance,
    private readonly view: MemoryView,
    private readonly assets: AssetWriter,
    private readonly pipework: Pipework,
  ) {
    this.figures = view.floats("figures");
    this.lowestClearance = view.floats("lowestClearance").subarray(0, model.junctionCount);
    this.pipes = new PipeWriter(model, view, pipework);
    assets.prepare();
  }

  /** `pipes` are those that differ from the design before. */
  write(design: Design, pipes: number[]): void {
    this.pipes.write(pipes);
    this.assets.write(design);
  }

  /** The first step of the design in place becomes the start of every run, so that none depends on those before it. */
  warmUp(): void {
    const { view, model } = this;
    this.instance.begin();
    if (!this.instance.solveStep()) return;
    view.atStart("loopFlow").set(view.floats("loopFlow").subarray(0, model.loops.length));
    for (const name of ["tangentPoint", "tangentLoss", "tangentSlope"]) {
      view.atStart(name).set(view.floats(name).subarray(model.linksEnd, model.devices.length), model.linksEnd);
    }
  }

  /** Seconds into the period, of the step that is next or was solved last. */
  get time(): number {
    return this.view.floats("clock")[0];
  }

  /** Moves the clock, and gives the tanks these heads, by node. */
  moveTo(time: number, head: Float64Array): void {
    const { view, model } = this;
    const [volumes, least, most] = ["tankVolume", "tankMinVolume", "tankMaxVolume"].map((name) => view.floats(name));
    view.floats("clock")[0] = time;
    model.operation.sources.forEach((_, tank) => {
      const volume = this.instance.volumeAt(tank, head[model.junctionCount + tank]);
      volumes[tank] = [least[tank], most[tank]].find((limit) => Math.abs(volume - limit) < SAME_VOLUME) ?? volume;
    });
  }

  /** Stalls a constant-power pump, or starts one that has stalled. */
  setStalled(pump: number, stalled: boolean): void {
    const statuses = this.view.floats("deviceStatus");
    const device = this.model.deviceOf[pump];
    if (statuses[device] !== CLOSED) statuses[device] = stalled ? CLOSED_FOR_NOW : OPEN;
  }

  /** Of the step that was solved last. */
  snapshot(): Snapshot {
    const { view } = this;
    const { problem, loading, elements, seats, deviceOf, junctionCount } = this.model;
    const { nodes, links } = problem.network;
    const [rows, deviceStatus] = [view.floats("rows"), view.floats("deviceStatus")];
    const flow = new Float64Array(links.length);
    const status = new Uint8Array(links.length).fill(LINK_CLOSED);
    elements.forEach(({ link }, element) => {
      const state = deviceStatus[deviceOf[element]];
      if (link === undefined || state <= CLOSED || this.pipes.isClosed(element)) return;
      flow[link] += seats[element].sign * rows[(seats[element].place + FLOW) / 8];
      status[link] = state === ACTIVE ? LINK_ACTIVE : LINK_OPEN;
    });
    const demand = view.floats("delivered").slice(0, nodes.length);
    demand.set(view.floats("sourceInflow").subarray(0, nodes.length - junctionCount), junctionCount);
    const snapshot = { time: this.time, head: view.floats("head").slice(0, nodes.length), demand, flow, status };
    return loading.demandNodesOnly || this.pipework.joints.length
      ? { ...snapshot, requiredHead: this.requiredHeads() }
      : snapshot;
  }

  /** Of the last run. */
  extremes(): Pick<Snapshot, "margin" | "lowestHead" | "finalHead"> {
    const { view, model } = this;
    const { junctionCount, operation } = model;
    const [margin, lowestHead, finalHead] = [Infinity, NaN, NaN].map((elsewhere) =>
      new Float64Array(model.problem.network.nodes.length).fill(elsewhere),
    );
    margin.set(this.lowestClearance);
    lowestHead.set(view.floats("lowestSourceHead").subarray(0, operation.sources.length), junctionCount);
    finalHead.set(view.floats("lastSourceHead").subarray(0, operation.sources.length), junctionCount);
    return { margin, lowestHead, finalHead };
  }

  private requiredHeads(): Float64Array {
    const { view, model } = this;
    const [asked, checkedAbove, required] = ["demand", "checkedAbove", "requiredHead"].map((name) => view.floats(name));
    const heads = new Float64Array(model.problem.network.nodes.length).fill(-Infinity);
    for (let node = 0; node < model.junctionCount; node++)
      if (asked[node] > checkedAbove[node]) heads[node] = required[node];
    return heads;
  }
}
