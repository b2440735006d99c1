import type { Issue } from "../issues";
import type { FlowUnit, PressureUnit } from "../units";

export type Point = [x: number, y: number];
export type HeadlossFormula = "H-W" | "D-W" | "C-M";
export type ValveKind = "PRV" | "PSV" | "PBV" | "FCV" | "TCV" | "GPV" | "PCV";

/** In metres. Levels are above the tank's elevation. */
export interface Tank {
  initialLevel: number;
  minLevel: number;
  maxLevel: number;
  diameter: number;
  hasVolumeCurve: boolean;
}

/** A simple control that follows a tank's level or a junction's pressure. */
export interface LevelControl {
  side: "ABOVE" | "BELOW";
  /** The node's ID. */
  node: string;
  /** In the file's unit. */
  level: number;
}

export interface NetworkNode {
  id: string;
  type: "junction" | "reservoir" | "tank";
  /** Metres. A reservoir's is its head. */
  elevation: number;
  /** m³/s, summed over demand categories, before patterns and multipliers. */
  baseDemand: number;
  /** From the file, or laid out where the file has none. */
  position: Point;
  tank?: Tank;
  /** One of a problem's `newNodes`. It has no line. */
  candidate?: boolean;
  /** Of a candidate's demand. */
  pattern?: string;
  tag?: string;
  line: number;
}

export interface NetworkLink {
  id: string;
  type: "pipe" | "pump" | "valve";
  /** Indices into `Network.nodes`. */
  from: number;
  to: number;
  /** Metres; 0 for pumps and valves. */
  length: number;
  /** Metres; 0 for pumps. */
  diameter: number;
  /** As the file has it: the unit depends on the head-loss formula. */
  roughness: number;
  minorLoss: number;
  checkValve: boolean;
  /** Closed at the start, by its own line or by [STATUS]. */
  closed: boolean;
  /** A control or rule acts on it. */
  controlled: boolean;
  /** Of a pump with a curve: the flow and head of its middle point, in the file's units. */
  duty?: Point;
  levelControls?: LevelControl[];
  valveKind?: ValveKind;
  /** A valve that [STATUS] holds open. It ignores its setting, and passes water both ways. */
  heldOpen?: boolean;
  /** A valve's, as its own line gives it. */
  setting?: number;
  /** One of a problem's `newPipes`. It has no line, and is closed until a design sizes it: its own size means nothing. */
  candidate?: boolean;
  vertices: Point[];
  tag?: string;
  line: number;
}

/** What a network looks like, without its text: all that a map or a table needs. Plain data, in SI. */
export interface NetworkOutline {
  /** The file's name, for messages. */
  name: string;
  title: string;
  flowUnit: FlowUnit;
  headloss: HeadlossFormula;
  /** Seconds that the file's own simulation lasts. */
  duration: number;
  /** [ENERGY] gives a price above zero, for all pumps or for one. */
  hasEnergyPrice?: boolean;
  /** In EPANET's order, so that `nodes[i]` is EPANET's node i + 1. Likewise `links`. */
  nodes: NetworkNode[];
  links: NetworkLink[];
  /** What was repaired or assumed. */
  issues: Issue[];
}

export interface Network extends NetworkOutline {
  /** Junctions with no demand and no path to a source, and their links. EPANET cannot solve a model that has them. */
  leftOut: { nodes: string[]; links: Pick<NetworkLink, "id" | "type">[] };
  /** Of the pressures in the file: the settings of valves, and controls that follow a junction. */
  pressureUnit: PressureUnit;
  /** `alias` is a pattern's ID in `solverText`. */
  patterns: { id: string; line: number; alias: string }[];
  /** What the file calls each rule, by its ID in `solverText`. */
  ruleLabels: Record<string, string>;
  /** Of a network that a problem has added routes or prices to: the one that was read from the file. */
  asRead?: Network;
  /** In seconds: a pattern's step, and the time of day at which its first multiplier starts. */
  patternClock: { step: number; start: number };
  /** A problem's own price of a kWh, in each step of a pattern. */
  energyPrices?: number[];
  /** The user's file, untouched. */
  bytes: Uint8Array;
  /** How a file that is not Unicode was read. */
  codePage?: { name: string; guessed: boolean };
  /** The repaired model. EPANET 2.3.5 reads it as it stands and gets the right heads. Address its parts by index. */
  solverText: string;
}

/** How a design changes one pipe. Diameters are in metres, roughness in the file's unit. */
export type PipeChange =
  | { link: number; action: "size"; diameter: number; roughness: number; opens: boolean }
  | { link: number; action: "duplicate"; diameter: number; roughness: number }
  | { link: number; action: "reline"; roughness: number }
  | { link: number; action: "omit" };
