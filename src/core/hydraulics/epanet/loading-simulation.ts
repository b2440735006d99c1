import { ActionCodeType, LinkProperty, LinkType, NodeType, Option, TimeParameter } from "epanet-js";
import type { AssetChange } from "../../problem/decisions/assets/schema";
import { solverTextWith } from "../../problem/decisions/assets/write";
import type { Network } from "../../network/network";
import type { Case, Loading } from "../../problem/problem";
import { fileScale } from "../../units";
import { CutOffs, type Supply } from "../cut-offs";
import { leadInOf } from "../lead-in";
import type { Snapshot } from "../solver";
import { AskedDemands } from "./asked-demands";
import { hasPressureControls, type Undo } from "./controls";
import { EnergyMeter } from "./energy-meter";
import { CUT_OFF_PRESSURE } from "./link-state";
import { EpanetModel } from "./model";
import { addFixedDemand, applyLoading, closeLink, dropDemands } from "./open-loading";
import type { Pipework } from "./pipework";
import { Readings } from "./readings";
import { readSupply } from "./read-supply";
import { copyState } from "./starting-state";
import { Tally } from "./tally";
import { WarningLog } from "./warning-log";

const PARKING = ["mainsmith-parking-a", "mainsmith-parking-b"];
const TRIALS_WHEN_TIGHTENED = 500;

const NO_CASE: Case = { name: "", closedLinks: [] };

/**
 * Hears of each step once it is judged. `index` counts the steps of all cases from 0, `critical` tells that this one has
 * the lowest margin so far, and `place` is its case's index in the list that is run.
 */
type StepListener = (index: number, critical: boolean, place: number) => void;

export interface SimulationSettings {
  /** Replaces the network file's own, for a tightly converged reference. */
  accuracy?: number;
  /** A period is given up after this many steps, by a check that needs no more of it. */
  mostSteps?: number;
  /** The pumping bill is wanted. */
  metered?: boolean;
}

/** One loading, kept open in EPANET so that design after design, and case after case, can be solved in it. */
export class LoadingSimulation {
  readonly readings: Readings;
  readonly tally: Tally;
  readonly warnings: WarningLog;
  /** Of a simulated loading: the run that gives it its state. */
  readonly leadIn?: LoadingSimulation;
  readonly asked: AskedDemands;
  /** Of the last run, in the file's money. */
  energyBill = 0;
  /** The junctions that the last case cut off. */
  cutOff: readonly number[] = [];
  private readonly meter?: EnergyMeter;
  private readonly closedByLoading: Set<number>;
  private readonly leaks: boolean;
  private readonly cutOffs: CutOffs;
  private readonly answersPressure: boolean;
  /** Whether these have been found for the design in place: its simulated state, and its supply with no outage. */
  private hasState = false;
  private hasSupply = false;
  private steps = 0;
  /** Unbuilt duplicates that are out of the network for now, and the two spare reservoirs that hold them. */
  private parked: number[] = [];
  private parking?: number[];

  private constructor(
    readonly model: EpanetModel,
    readonly network: Network,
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
    this.asked = new AskedDemands(model, network);
    this.cutOffs = new CutOffs(network, loading, pipework);
    this.answersPressure = hasPressureControls(model, network);
    if (loading.simulated) {
      const [twin, { accuracy }] = [model.another(model.text), settings];
      this.leadIn = new LoadingSimulation(twin, network, leadInOf(loading), pipework, { accuracy }, addedPumps);
    }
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

  /** The same kind of simulation, of another network. The caller closes it. */
  inAnother(network: Network, loading: Loading, pipework: Pipework): LoadingSimulation {
    const model = this.model.another(network.solverText, network);
    return new LoadingSimulation(model, network, loading, pipework, this.settings);
  }

  /** Copies these pipes from the pipework into EPANET. */
  update(pipes: number[]): void {
    const { model, pipework } = this;
    const { links, flowUnit } = this.network;
    const unit = fileScale(flowUnit).diameter;
    this.unpark();
    this.hasState = this.hasSupply = false;
    this.leadIn?.update(pipes);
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
    if (cases || extended) return this.runCases(cases ?? [NO_CASE], onStep);
    this.runEach([NO_CASE], onStep);
    if (this.tally.lowestMargin < CUT_OFF_PRESSURE && this.park()) this.runEach([NO_CASE], onStep);
  }

  /** Runs any cases in place of the loading's own, each from a cold start. The last step stays in `readings`. */
  runCases(cases: Case[], onStep?: StepListener): void {
    this.park();
    this.runEach(cases, onStep);
  }

  /** Runs the loading, and its lead-in, with every demand multiplied by `factor`. */
  runWithDemands(factor: number): void {
    const projects = [this.model.project, ...(this.leadIn ? [this.leadIn.model.project] : [])];
    const usual = this.model.project.getOption(Option.DemandMult);
    const multiplyBy = (multiplier: number): void => {
      for (const project of projects) project.setOption(Option.DemandMult, multiplier);
      this.hasState = this.hasSupply = false;
    };
    multiplyBy(usual * factor);
    this.run();
    multiplyBy(usual);
  }

  /** Finds a simulated loading's state for the design in place, unless that is done. */
  findState(onStep?: StepListener): void {
    const { leadIn, model, network, loading } = this;
    if (!leadIn || this.hasState) return;
    leadIn.run(onStep);
    copyState(leadIn.model, model, network, loading, this.readings.addedPumps);
    this.hasState = true;
  }

  /** What each node asks for at the loading's first step, with no fire or outage. */
  demandsAtStart(): Float64Array {
    this.restart();
    this.model.solveStep();
    return this.readings.demandsAskedFor(new Float64Array(this.network.nodes.length));
  }

  /** Of the step or case that was solved last. */
  snapshot(): Snapshot {
    const snapshot = this.readings.snapshot();
    if (!this.loading.cases && !this.loading.demandNodesOnly && !this.pipework.joints.length) return snapshot;
    return { ...snapshot, requiredHead: snapshot.head.map((head, node) => head - this.tally.stepMargin[node]) };
  }

  close(): void {
    this.model.close();
    this.leadIn?.close();
  }

  private runEach(cases: Case[], onStep?: StepListener): void {
    const { model, network, tally } = this;
    this.findState();
    tally.reset();
    tally.converged = this.leadIn?.tally.converged ?? true;
    this.warnings.found.clear();
    this.energyBill = this.steps = 0;
    cases.forEach(({ hydrant, closedLinks }, place) => {
      this.cutOff = [];
      tally.step.outage = undefined;
      const undos = closedLinks.length ? this.shutOff(closedLinks) : [];
      if (hydrant) undos.push(addFixedDemand(model, network, hydrant.node, hydrant.flow));
      try {
        this.runSteps(hydrant, undos, (critical) => onStep?.(this.steps++, critical, place));
      } finally {
        for (const undo of undos.reverse()) undo();
      }
    });
  }

  /** Closes the links, finds the junctions that this cuts off, and drops their demands. */
  private shutOff(links: number[]): Undo[] {
    const { model, network, loading, cutOffs } = this;
    if (!this.hasSupply) cutOffs.update(this.supply());
    this.hasSupply = true;
    const undos = links.map((link) => closeLink(model, network, link));
    this.cutOff = cutOffs.of(links, this.answersPressure && !loading.extended ? this.supply() : undefined);
    if (loading.mostCutOff < Infinity) {
      this.tally.step.outage = { link: links[0], lostDemand: this.asked.peakOf(this.cutOff) };
    }
    return [...undos, ...this.cutOff.map((node) => dropDemands(model, node))];
  }

  private supply(): Supply {
    this.restart();
    this.model.solveStep();
    return readSupply(this.model, this.network, this.loading, this.readings.addedPumps);
  }

  /**
   * In a district that is cut off, rounding stirs flows that never settle. Where little else flows, EPANET takes them
   * for a failure to balance. They stop when the district's own links are closed too.
   */
  private stillCutOffDistrict(): Undo[] {
    const { model, network, pipework } = this;
    const inside = new Set(this.cutOff);
    return network.links.flatMap(({ from, to }, link) => {
      if (!inside.has(from) || !inside.has(to)) return [];
      const duplicate = pipework.duplicateOf[link];
      const undo = closeLink(model, network, link);
      if (!pipework.open[duplicate]) return undo;
      const setStatus = (status: number): void =>
        model.setLinkValue(this.readings.inModel(duplicate), LinkProperty.InitStatus, status);
      setStatus(0);
      return [undo, () => setStatus(1)];
    });
  }

  private restart(): void {
    // Leak flows, and whatever a failed solve left behind, last until the solver is opened anew.
    if (this.leaks || this.model.troubled) this.model.stopSolving();
    this.model.restart();
  }

  private solveFirstStep(undos: Undo[]): void {
    const { model, cutOff } = this;
    // Any step of a period may be the one that does not balance, and by then it is too late to start again.
    if (!cutOff.length || !this.loading.extended) {
      this.restart();
      if (model.solveStep() === "balanced" || !cutOff.length) return;
    }
    undos.push(...this.stillCutOffDistrict());
    this.restart();
    model.solveStep();
  }

  private runSteps(hydrant: Case["hydrant"], undos: Undo[], onStep: (critical: boolean) => void): void {
    const { model, tally, loading, settings } = this;
    this.solveFirstStep(undos);
    for (let steps = 1; ; steps++) {
      if (model.outcome !== "balanced") tally.converged = false;
      const critical = tally.addStep(hydrant, this.cutOff);
      this.warnings.addStep(tally.step.head, tally.demand);
      onStep(critical);
      // A tightly converged reference is of no use once a step has failed, and each failure takes all of its trials.
      const givesUp = model.outcome === "failed" || (settings.accuracy !== undefined && !tally.converged);
      const rate = this.meter?.costPerSecond() ?? 0;
      const seconds = loading.extended && !givesUp ? this.advance() : 0;
      if (!seconds) break;
      if (Number.isFinite(rate)) this.energyBill += rate * seconds;
      if (steps === settings.mostSteps) break;
      model.solveStep();
    }
    tally.endPeriod();
    this.warnings.endPeriod(tally.step.head);
  }

  private advance(): number {
    const { model, loading } = this;
    if (!loading.isLeadIn) return model.advance();
    const [left, usual] = [loading.duration - model.time, model.project.getTimeParameter(TimeParameter.HydStep)];
    if (left <= 0 || left >= usual) return model.advance();
    model.project.setTimeParameter(TimeParameter.HydStep, left);
    const seconds = model.advance();
    model.project.setTimeParameter(TimeParameter.HydStep, usual);
    return seconds;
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
