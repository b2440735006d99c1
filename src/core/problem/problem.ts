import type { AssetChange } from "./decisions/assets/schema";
import type { WarningCode } from "./warnings";
import type { Bounds } from "../limits/limits";
import type { Network, PipeChange } from "../network/network";
import type { ProblemUnits } from "../units";
import type { Action, Choice, ProblemFile, Selection } from "./schema";

export type { Objective } from "./objectives";
export type { ProblemUnits };

/** All that is needed to build a problem again in another process, or years later. */
export interface ProblemSource {
  networkName: string;
  networkBytes: Uint8Array;
  file: ProblemFile;
}

export interface PipeOption {
  action: Action;
  choice: Choice;
  /** Metres, of the resized pipe or of the duplicate; 0 for the other actions. */
  diameter: number;
  /** In the network file's unit. Undefined keeps the pipe's own. */
  roughness?: number;
  /** For all of the decision's pipes. */
  cost: number;
  /** Metres: the one pipe of the existing roughness that would carry as much. 0 when omitted. */
  equivalentDiameter: number;
}

/** It lays no pipe, so its sizes are 0. */
export interface AssetOption extends Omit<PipeOption, "action" | "choice"> {
  action: "keep" | "modify";
  /** The option's name, or "keep". */
  choice: string;
  changes: AssetChange[];
}

export type Option = PipeOption | AssetOption;
/** What an option does to the network. */
export type Change = PipeChange | AssetChange;

/** One pipe, several that share a choice, or an asset. Decisions on pipes come first. */
export interface Decision<Kind extends Option = Option> {
  kind: "pipes" | "assets";
  /** Its pipes, as indices into `Network.links`. An asset has none. */
  links: number[];
  /** A link that places it in the network: its first pipe, or one at its asset. */
  anchor: number;
  /** A pipe's are ordered by capacity, least first. An asset's start with "keep". */
  options: Kind[];
  /** Index into the problem file's `decisions`, or its `assets`. */
  group: number;
  /** Beside `omit`, `size` opens the pipe. */
  sizeOpens: boolean;
}

/** One fire or one outage within a loading, in SI. */
export interface Case {
  /** "fire at J12", or "P7 out". */
  name: string;
  /** Its flow is added to the node's demand. The node is checked even if it is exempt. */
  hydrant?: { node: number; flow: number; minPressure: number };
  closedLinks: number[];
}

/** A loading with its limits resolved, in SI. Arrays run over `Network.nodes`. */
export interface Loading extends Bounds {
  name: string;
  extended: boolean;
  /** Seconds after the model's own start at which a snapshot is taken, or a period begins. */
  time: number;
  /** The design is first run to `time`, which gives the tank levels, statuses and settings. False where `time` is 0. */
  simulated: boolean;
  /** Metres above each tank's floor. They replace the levels that the loading would start from. */
  tankLevels: { node: number; level: number }[];
  /** Seconds; 0 for a snapshot. */
  duration: number;
  /** Of the run that leads to a simulated state. Its last step is cut short at `duration`, where EPANET would run past it. */
  isLeadIn?: true;
  /** Every demand is drawn in full, whatever the file says, so that a fire is never shrunk to fit. */
  demandDriven: boolean;
  demandMultiplier: number;
  /** Flows that follow no pattern or multiplier. `replaces` drops the node's own demand first. */
  fixedDemands: { node: number; flow: number; replaces: boolean }[];
  closedLinks: number[];
  /** A loading with cases stands for each of them, and is not judged without one. Each lasts the whole `duration`. */
  cases?: Case[];
  /** 1 for junctions that are not exempt. */
  checked: Uint8Array;
  /** A checked junction counts only while it asks for water. */
  demandNodesOnly: boolean;
  /** Limits on pipes hold only in sized pipes and duplicates. */
  newPipesOnly: boolean;
}

/** A problem file resolved against its network. */
export interface Problem {
  name: string;
  file: ProblemFile;
  network: Network;
  units: ProblemUnits;
  decisions: Decision[];
  loadings: Loading[];
  fixedCost: number;
  siteCost: number;
  /** The index of the loading whose pumping bill joins the cost, and how many times it counts. */
  energy?: { loading: number; presentWorth: number };
}

/** An option's index for each decision. Never changed once scored. */
export type Design = Uint8Array;

/** A design as users and scripts see it: in the problem's units, with EPANET's numbers. */
export interface DesignRecord extends Selection {
  id: string;
  cost: number;
  deficit: number;
  /** Null where every loading has cases. */
  resilience: number | null;
  feasible: boolean;
  choices: Record<string, Choice>;
  // A design that was saved in study format 1 lacks the rest.
  worstShortfall?: number;
  failing?: number;
  energyCost?: number;
  /** No checked junction is under zero pressure. Only a design that EPANET has solved says so. */
  supplied?: boolean;
  warnings?: WarningCode[];
}

export type Figures = Omit<DesignRecord, "id" | "warnings" | keyof Selection>;
