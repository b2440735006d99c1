import { ActionCodeType, LinkProperty, LinkType, NodeType, Option } from "epanet-js";
import type { AssetChange } from "../../problem/decisions/assets/schema";
import { solverTextWith } from "../../problem/decisions/assets/write";
import type { Network } from "../../network/network";
import type { Case, Loading } from "../../problem/problem";
import { fileScale } from "../../units";
import { CutOffFinder } from "../cut-off";
import type { Snapshot } from "../solver";
import { EnergyMeter } from "./energy-meter";
import { CUT_OFF_PRESSURE } from "./link-state";
import { EpanetModel } from "./model";
import { addFixedDemand, applyLoading, closeLink, dropDemands } from "./open-loading";
import type { Pipework } from "./pipework";
import { Readings } from "./readings";
import { Tally } from "./tally";
import { WarningLog } from "./warning-log";

const PARKING = ["mainsmith-parking-a", "mainsmith-parking-b"];
const TRIALS_WHEN_TIGHTENED = 500;

/** Hears of each step or case once it is judged. `index` counts them from 0; `critical` is the lowest margin so far. */
type StepListener = (index: number, critical: boolean) => void;

export interface SimulationSettings {
  /** Replaces the network file's own, for a tightly converged reference. */
  accuracy?: number;
  /** The pumping bill is wanted. */
  metered?: boolean;
}

/** One loading, kept open in EPANET so that design after design, and case after case, can be solved in it. */
export class LoadingSimulation {
  readonly readings: Readings;
  readonly tally: Tally;
  readonly warnings: WarningLog;
  /** Of the last run, in the file's money. */
  energyBill = 0;
  /** The junctions that the last case cut off. */
  cutOff: number[] = [];
  private readonly meter?: EnergyMeter;
  private readonly closedByLoading: Set<number>;
  private readonly leaks: boolean;
  private finder?: CutOffFinder;
  /** Unbuilt duplicates that are out of the network for now, and the two spare reservoirs that hold them. */
  private parked: number[] = [];
  private parking?: number[];

  private constructor(
    readonly model: EpanetModel,
    private readonly network: Network,
    readonly loading: Loading,
    private readonly pipework: Pipework,
    private readonly settings: SimulationSettings,
    addedPumps: number[] = [],
  ) {
    const { project } = model;
    if (settings.accuracy !== undefined) {
      project.setOption(Option.Accuracy, settings.accuracy);
      project.setOption(Option.Trials, TRIALS_WHEN_TIGHTENED);
    }
    pipework.duplicated.forEach((link, i) => {
      const [from, to] = [network.links[link].from, network.links[link].to].map((node) => project.getNodeId(node + 1));
      const added = project.addLink(`mainsmith-duplicate-${i}`, LinkType.Pipe, from, to) - 1;
      model.setLinkValue(added, LinkProperty.Length, model.linkValue(link, LinkProperty.Length));
    });
    applyLoading(model, network, loading);
    this.closedByLoading = new Set(loading.closedLinks);
    this.leaks = network.links.some((_, link) => model.leaks(link));
    this.readings = new Readings(model, network, pipework.duplicated, addedPumps);
    this.tally = new Tally(network, loading, pipework, this.readings);
    this.warnings = new WarningLog(model, network, loading, this.readings);
    if (settings.metered) this.meter = new EnergyMeter(model);
  }

  static async open(
    network: Network,
    loading: Loading,
    pipework: Pipework,
    settings: SimulationSettings = {},
  ): Promise<LoadingSimulation> {
    return new LoadingSimulation(await EpanetModel.open(network), network, loading, pipework, settings);
  }

  /** Closes this simulation, and opens one of the network with these changes. Its pipes have yet to be updated. */
  reopenWith(changes: AssetChange[]): LoadingSimulation {
    const { network, loading, pipework, settings } = this;
    const model = this.model.another(solverTextWith(network, changes));
    this.close();
    const addedPumps = changes.flatMap((change) => (change.action === "addPump" ? change.link : []));
    return new LoadingSimulation(model, network, loading, pipework, settings, addedPumps);
  }

  /** Copies these pipes from the pipework into EPANET. */
  update(pipes: number[]): void {
    const { model, pipework } = this;
    const { links, flowUnit } = this.network;
    const unit = fileScale(flowUnit).diameter;
    this.unpark();
    this.finder = undefined;
    for (const pipe of pipes) {
      const isDuplicate = pipe >= links.length;
      const original = links[isDuplicate ? pipework.duplicated[pipe - links.length] : pipe];
      const link = this.readings.inModel(pipe);
      model.setLinkValue(link, LinkProperty.Diameter, (pipework.diameter[pipe] || original.diameter) / unit);
      model.setLinkValue(link, LinkProperty.Roughness, pipework.roughness[pipe]);
      // A new diameter rescales the minor loss in place, and the rounding would build up.
      if (!isDuplicate && original.minorLoss > 0) model.setLinkValue(link, LinkProperty.MinorLoss, original.minorLoss);
      if (this.closedByLoading.has(pipe)) continue;
      if (!isDuplicate && original.checkValve) this.setCheckValve(link, pipework.open[pipe] === 1);
      else model.setLinkValue(link, LinkProperty.InitStatus, pipework.open[pipe]);
    }
  }

  /** Runs the loading from a cold start into `tally`. A snapshot may be run twice, so step 0 replaces all before it. */
  run(onStep?: StepListener): void {
    const { cases, extended } = this.loading;
    if (cases) return this.runCases(cases, onStep);
    if (extended) this.park();
    this.runPeriod(onStep);
    if (this.tally.lowestMargin < CUT_OFF_PRESSURE && this.park()) this.runPeriod(onStep);
  }

  /** Runs any cases in place of the loading's own, each from a cold start. The last stays in `readings`. */
  runCases(cases: Case[], onStep?: StepListener): void {
    const { model, network, pipework } = this;
    this.park();
    this.begin();
    cases.forEach(({ hydrant, closedLinks }, index) => {
      if (closedLinks.length) {
        this.finder ??= new CutOffFinder(
          network,
          (link) => pipework.open[link] === 1 && !this.closedByLoading.has(link),
          (link) => pipework.open[pipework.duplicateOf[link]] === 1 || this.readings.addedPumps.includes(link),
        );
      }
      this.cutOff = closedLinks.length ? this.finder!.cutOffBy(closedLinks) : [];
      const undos = [
        ...closedLinks.map((link) => closeLink(model, network, link, true)),
        ...this.cutOff.map((node) => dropDemands(model, node)),
        ...(hydrant ? [addFixedDemand(model, network, hydrant.node, hydrant.flow)] : []),
      ];
      this.restart();
      const critical = this.solveStep(hydrant);
      onStep?.(index, critical);
      for (const undo of undos) undo();
    });
  }

  /** Of the step or case that was solved last. */
  snapshot(): Snapshot {
    const snapshot = this.readings.snapshot();
    if (!this.loading.cases && !this.loading.demandNodesOnly && !this.pipework.joints.length) return snapshot;
    return { ...snapshot, requiredHead: snapshot.head.map((head, node) => head - this.tally.stepMargin[node]) };
  }

  close(): void {
    this.model.close();
  }

  private begin(): void {
    this.tally.reset();
    this.warnings.found.clear();
    this.energyBill = 0;
  }

  private restart(): void {
    // Leak flows, and whatever a failed solve left behind, last until the solver is opened anew.
    if (this.leaks || this.model.troubled) this.model.stopSolving();
    this.model.restart();
  }

  private solveStep(hydrant?: Case["hydrant"]): boolean {
    const { tally } = this;
    if (this.model.solveStep() !== "balanced") tally.converged = false;
    const critical = tally.addStep(hydrant, this.cutOff);
    this.warnings.addStep(tally.step.head, tally.demand);
    return critical;
  }

  private runPeriod(onStep?: StepListener): void {
    const { model, tally } = this;
    this.begin();
    this.restart();
    this.cutOff = [];
    for (let index = 0, seconds = 1; seconds > 0; index++) {
      const critical = this.solveStep();
      onStep?.(index, critical);
      const rate = this.meter?.costPerSecond() ?? 0;
      seconds = this.loading.extended && model.outcome !== "failed" ? model.advance() : 0;
      if (Number.isFinite(rate)) this.energyBill += rate * seconds;
    }
    tally.endPeriod();
    this.warnings.endPeriod(tally.step.head);
  }

  /**
   * An unbuilt duplicate is a closed pipe here, which an export does not have. Its leak would change the head of a
   * junction that is cut off, and in a period could move the switching of a control. Returns whether any moved.
   */
  private park(): boolean {
    const { model, pipework } = this;
    if (this.parked.length) return false;
    this.parked = pipework.duplicated.map((link) => pipework.duplicateOf[link]).filter((pipe) => !pipework.open[pipe]);
    if (!this.parked.length) return false;
    model.stopSolving();
    if (!this.parking) {
      this.parking = PARKING.map((id) => model.project.addNode(id, NodeType.Reservoir));
      const link = model.project.addLink(PARKING[0], LinkType.Pipe, PARKING[0], PARKING[1]) - 1;
      model.setLinkValue(link, LinkProperty.InitStatus, 0);
    }
    for (const pipe of this.parked) {
      model.project.setLinkNodes(this.readings.inModel(pipe) + 1, this.parking[0], this.parking[1]);
    }
    return true;
  }

  private unpark(): void {
    const { model, network, pipework } = this;
    for (const pipe of this.parked.splice(0)) {
      const { from, to } = network.links[pipework.duplicated[pipe - network.links.length]];
      model.stopSolving();
      model.project.setLinkNodes(this.readings.inModel(pipe) + 1, from + 1, to + 1);
    }
  }

  /** EPANET cannot close a check valve, so an omitted one becomes a closed plain pipe. */
  private setCheckValve(pipe: number, open: boolean): void {
    const { model } = this;
    const wasOpen = model.project.getLinkType(pipe + 1) === LinkType.CVPipe;
    if (open === wasOpen) return;
    model.stopSolving();
    if (open) model.setLinkValue(pipe, LinkProperty.InitStatus, 1);
    model.project.setLinkType(pipe + 1, open ? LinkType.CVPipe : LinkType.Pipe, ActionCodeType.Unconditional);
    if (!open) model.setLinkValue(pipe, LinkProperty.InitStatus, 0);
  }
}
