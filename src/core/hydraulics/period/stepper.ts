import { LIMIT_NAMES, LIMITS, type LimitName } from "../../limits/limits";
import type { Case, Design } from "../../problem/problem";
import type { Supply } from "../cut-offs";
import type { Pipework } from "../epanet/pipework";
import { ACTIVE, CLOSED, FLOW, OPEN } from "../kernel/assembly/layout";
import { LINK_ACTIVE, LINK_CLOSED, LINK_OPEN, type Snapshot } from "../solver";
import { CLOSED_FOR_NOW, FAILED, HELD_CLOSED, NO_SETTING, NOT_BUILT, SAME_VOLUME, SOLVED } from "./assembly/layout";
import type { AssetWriter } from "./asset-writer";
import { JunctionChecks } from "./junction-checks";
import type { MemoryView } from "./memory-layout/view";
import { devicesActingAs, type PeriodModel } from "./period-model";
import { PipeWriter } from "./pipe-writer";

/** What `assembly/index.ts` exports. WebAssembly's booleans are 0 and 1. */
export interface StepperInstance {
  setCase(hydrant: number, flow: number, cutOffCount: number): void;
  begin(followsOn: number): void;
  solveStep(): number;
  advance(): number;
  finish(mostBreach: number, mostCost: number, breachPrice: number, billPrice: number): number;
  revisitCriticalStep(): number;
  volumeAt(source: number, head: number): number;
}

const NONE: readonly number[] = [];

/** One loading in the time-stepper. */
export class Stepper {
  readonly figures: Float64Array;
  /** By junction, of the last run: Infinity for one that was never checked. */
  readonly lowestClearance: Float64Array;
  /** By node, of the step that was solved last. */
  readonly head: Float64Array;
  private readonly pipes: PipeWriter;
  private readonly checks: JunctionChecks;
  private readonly state: Float64Array;
  private readonly startState: Float64Array;
  private readonly status: Float64Array;
  private readonly setting: Float64Array;
  private readonly volume: Float64Array;
  private readonly cutOffNode: Int32Array;
  /** The devices that controls and rules may switch, and the tanks whose level a lead-in gives. */
  private readonly switched: number[];
  private readonly simulatedTanks: number[];
  private heldClosed: number[];
  /** How the lead-in ended for the design in place, once it has been run. */
  private leadInOutcome?: number;

  /** `leadIn` is the run that gives a simulated loading its state. It has the same devices. */
  constructor(
    readonly model: PeriodModel,
    readonly instance: StepperInstance,
    readonly view: MemoryView,
    private readonly assets: AssetWriter,
    private readonly pipework: Pipework,
    readonly leadIn?: Stepper,
  ) {
    const { problem, loading, junctionCount, operation } = model;
    const { nodes, links } = problem.network;
    this.figures = view.floats("figures");
    this.lowestClearance = view.floats("lowestClearance").subarray(0, junctionCount);
    this.head = view.floats("head").subarray(0, nodes.length);
    this.state = view.floats("clock");
    this.startState = view.floats("startState").subarray(0, view.layout.runStateSize);
    this.status = view.floats("deviceStatus");
    this.setting = view.floats("deviceSetting");
    this.volume = view.floats("tankVolume");
    this.cutOffNode = view.ints("cutOffNode");
    this.pipes = new PipeWriter(model, view, pipework);
    this.checks = new JunctionChecks(model, view);
    this.switched = links.flatMap(({ controlled }, link) => (controlled ? devicesActingAs(model, link) : []));
    this.simulatedTanks = [...operation.sources.keys()].filter(
      (tank) => !loading.tankLevels.some(({ node }) => node === junctionCount + tank),
    );
    this.heldClosed = this.devicesOf(loading.closedLinks);
    assets.prepare();
  }

  /** `pipes` are those that differ from the design before. */
  write(design: Design, pipes: number[]): void {
    this.pipes.write(pipes);
    this.assets.write(design);
    this.checks.write(this.pipework.absent, NONE, undefined);
    this.leadIn?.write(design, pipes);
    this.forgetLeadIn();
  }

  forgetLeadIn(): void {
    this.leadInOutcome = undefined;
  }

  /** Puts a fire or an outage in place, in place of the one before. `flow` replaces a fire's own. */
  enter({ hydrant, closedLinks }: Case, cutOff: readonly number[], flow?: number): void {
    this.pipes.takeOutOfService(closedLinks);
    this.heldClosed = this.devicesOf([...this.model.loading.closedLinks, ...closedLinks]);
    this.checks.write(this.pipework.absent, cutOff, hydrant);
    this.cutOffNode.set(cutOff);
    this.instance.setCase(hydrant?.node ?? -1, flow ?? hydrant?.flow ?? 0, cutOff.length);
  }

  /** The first step of the design in place becomes the start of every run, so that none depends on those before it. */
  warmUp(): void {
    const { view, model } = this;
    this.leadIn?.warmUp();
    if (!this.begin() || !this.instance.solveStep()) return;
    view.atStart("loopFlow").set(view.floats("loopFlow").subarray(0, model.loops.length));
    for (const name of ["tangentPoint", "tangentLoss", "tangentSlope"]) {
      view.atStart(name).set(view.floats(name).subarray(model.linksEnd, model.devices.length), model.linksEnd);
    }
  }

  /** Puts the loading's first state in place, and makes ready to solve it. False if its lead-in does not converge. */
  begin(): boolean {
    if (!this.loadState()) return false;
    this.instance.begin(0);
    return true;
  }

  /** As `begin`, for a caller that will change the state before it calls the instance's own. */
  loadState(): boolean {
    const { leadIn, status } = this;
    this.state.set(this.startState);
    if (leadIn) {
      if ((this.leadInOutcome ??= leadIn.run()) === FAILED) return false;
      for (const tank of this.simulatedTanks) this.volume[tank] = leadIn.volume[tank];
      for (const device of this.switched) this.takeSetting(device, leadIn);
    }
    for (const device of this.heldClosed) status[device] = HELD_CLOSED;
    return true;
  }

  /** For a caller that has taken the lead-in to its end step by step. */
  acceptLeadIn(): void {
    this.leadInOutcome = SOLVED;
  }

  /** The whole period, within the bounds of the instance's `finish`. Returns how it ended. */
  run(mostBreach = Infinity, mostCost = Infinity, breachPrice = 0, billPrice = 0): number {
    const { instance } = this;
    return this.begin() && instance.solveStep()
      ? instance.finish(mostBreach, mostCost, breachPrice, billPrice)
      : FAILED;
  }

  /** Seconds into the period, of the step that is next or was solved last. */
  get time(): number {
    return this.state[0];
  }

  /** Moves the clock, and gives the tanks these heads, by node. */
  moveTo(time: number, head: Float64Array): void {
    const { view, model } = this;
    const [least, most] = ["tankMinVolume", "tankMaxVolume"].map((name) => view.floats(name));
    this.state[0] = time;
    model.operation.sources.forEach((_, tank) => {
      const volume = this.instance.volumeAt(tank, head[model.junctionCount + tank]);
      this.volume[tank] = [least[tank], most[tank]].find((limit) => Math.abs(volume - limit) < SAME_VOLUME) ?? volume;
    });
  }

  /** Stalls a constant-power pump, or starts one that has stalled. */
  setStalled(pump: number, stalled: boolean): void {
    const device = this.model.deviceOf[pump];
    if (!this.isSetClosed(device)) this.status[device] = stalled ? CLOSED_FOR_NOW : OPEN;
  }

  /** Of the step that was solved last. */
  snapshot(): Snapshot {
    const { view } = this;
    const { problem, loading, elements, seats, deviceOf, junctionCount } = this.model;
    const { nodes, links } = problem.network;
    const rows = view.floats("rows");
    const flow = new Float64Array(links.length);
    const status = new Uint8Array(links.length).fill(LINK_CLOSED);
    for (let element = 0; element < elements.length; element++) {
      const { link } = elements[element];
      if (link === undefined || this.isClosed(element)) continue;
      const device = deviceOf[element];
      flow[link] += seats[element].sign * rows[(seats[element].place + FLOW) >> 3];
      status[link] = device >= 0 && this.status[device] === ACTIVE ? LINK_ACTIVE : LINK_OPEN;
    }
    const demand = view.floats("delivered").slice(0, nodes.length);
    demand.set(view.floats("sourceInflow").subarray(0, nodes.length - junctionCount), junctionCount);
    const snapshot = { time: this.time, head: this.head.slice(), demand, flow, status };
    return loading.demandNodesOnly || loading.cases || this.pipework.joints.length
      ? { ...snapshot, requiredHead: this.checks.requiredHeads() }
      : snapshot;
  }

  /** Fills `values`, by link and possible duplicate, for the step that was solved last. */
  velocities(values: Float64Array): Float64Array {
    const { model, pipework } = this;
    const { velocityPerFlow } = this.pipes;
    const rows = this.view.floats("rows");
    const count = model.problem.network.links.length;
    for (let pipe = 0; pipe < values.length; pipe++) {
      const element = pipe < count ? pipe : model.duplicateOf.get(pipework.duplicated[pipe - count])!;
      const device = model.deviceOf[element];
      const flow = device >= 0 && this.status[device] <= CLOSED ? 0 : rows[(model.seats[element].place + FLOW) >> 3];
      values[pipe] = Math.abs(flow) * velocityPerFlow[pipe];
    }
    return values;
  }

  /** Of the last run. */
  extremes(): Pick<Snapshot, "margin" | "lowestHead" | "finalHead"> {
    const { view, model } = this;
    const { junctionCount, operation } = model;
    const [margin, lowestHead, finalHead] = [Infinity, NaN, NaN].map((elsewhere) =>
      new Float64Array(model.problem.network.nodes.length).fill(elsewhere),
    );
    const [lowest, first, fall] = ["lowestSourceHead", "firstSourceHead", "sourceFall"].map((name) =>
      view.floats(name),
    );
    margin.set(this.lowestClearance);
    operation.sources.forEach((_, source) => {
      lowestHead[junctionCount + source] = lowest[source];
      finalHead[junctionCount + source] = first[source] - fall[source];
    });
    return { margin, lowestHead, finalHead };
  }

  /** Sets each place at which a limit was judged in the last run to its worst violation, negative where it was kept. */
  violations(limit: LimitName, worst: Float64Array): void {
    const { view } = this;
    const [names, places, addresses] = ["limitName", "limitPlace", "limitAddress"].map((name) => view.ints(name));
    const [factors, bounds] = ["limitFactor", "limitBound"].map((name) => view.floats(name));
    const [wanted, { scale }] = [LIMIT_NAMES.indexOf(limit), LIMITS[limit]];
    for (let i = 0, count = view.layout.limitCount; i < count; i++) {
      if (names[i] !== wanted || !factors[i]) continue;
      worst[places[i]] = (factors[i] * view.memory[addresses[i] >> 3] - bounds[i]) * scale;
    }
  }

  /** Of the loading's first step, which must be the one last solved. */
  supply(): Supply {
    const { status, setting, view } = this;
    const { problem, loading, operation, elements, devices, deviceOf, linksEnd, junctionCount } = this.model;
    const supply: Supply = { closed: [], fixedOpen: [], standby: [], emptyTanks: [] };
    for (let device = 0; device < linksEnd; device++) {
      const link = elements[devices[device].element].link!;
      const { type, controlled } = problem.network.links[link];
      if (type === "pipe" && (!controlled || deviceOf[link] !== device)) continue;
      const mayOpen = loading.extended && (controlled || operation.links[link].pump?.speedPattern);
      // A valve with a setting is closed only by this solution.
      const regulates = type === "valve" && setting[device] !== NO_SETTING;
      const isClosed = status[device] <= NOT_BUILT || (status[device] === CLOSED && !mayOpen && !regulates);
      if (deviceOf[link] !== device) {
        if (!isClosed) supply.standby.push(link);
      } else if (isClosed) supply.closed.push(link);
      else if (type === "valve" && controlled && !regulates) supply.fixedOpen.push(link);
    }
    const least = view.floats("tankMinVolume");
    operation.sources.forEach(({ area }, tank) => {
      if (area > 0 && this.volume[tank] <= least[tank]) supply.emptyTanks.push(junctionCount + tank);
    });
    return supply;
  }

  /** A pipe and its duplicate that act as one are closed through their row, since the duplicate stays in service. */
  private devicesOf(links: number[]): number[] {
    const { deviceOf, duplicateOf } = this.model;
    return links.flatMap((link) => (deviceOf[link] < 0 || duplicateOf.get(link) === link ? [] : deviceOf[link]));
  }

  private isSetClosed(device: number): boolean {
    return this.status[device] === CLOSED || this.status[device] <= NOT_BUILT;
  }

  private isClosed(element: number): boolean {
    const device = this.model.deviceOf[element];
    return device >= 0 ? this.status[device] <= CLOSED : this.pipes.isClosed(element);
  }

  /** Only what controls and rules have set is taken. What one solution has closed for a while is not. */
  private takeSetting(device: number, from: Stepper): void {
    const { status, setting, model } = this;
    if (from.status[device] <= NOT_BUILT) return;
    const isPump = device >= model.paths.length && device < model.pumpsEnd;
    setting[device] = from.setting[device];
    if (!isPump && setting[device] !== NO_SETTING) status[device] = ACTIVE;
    else if (from.status[device] === CLOSED) status[device] = CLOSED;
    else if (status[device] !== CLOSED_FOR_NOW) status[device] = OPEN;
  }
}
