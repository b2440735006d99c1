import { CountType, LinkProperty, NodeProperty, Option, TimeParameter } from "epanet-js";
import type { Network } from "../../network/network";
import type { Loading } from "../../problem/problem";
import { DEFAULT_PATTERN } from "../epanet/asked-demands";
import { countFromOne } from "../epanet/controls";
import { ACTIVE as HOLDS_SETTING, SET_CLOSED } from "../epanet/link-state";
import type { EpanetModel } from "../epanet/model";
import { openLoading } from "../epanet/open-loading";
import { ACTIVE, CLOSED, OPEN } from "../kernel/assembly/layout";
import { HORSEPOWER, KILOWATTS_IN_HORSEPOWER, readPump, type Pump } from "../kernel/pump-curves";
import { NO_SETTING, SAME_VOLUME } from "./assembly/layout";
import { readUnits, settingUnit, type FileUnits } from "./file-units";
import { readControls, readRules, type Control, type Rule } from "./read-controls";
import { readOutflows, type Outflow } from "./read-outflows";

export interface Curve {
  x: number[];
  y: number[];
}

/** A tank, or a reservoir, whose area is 0. */
export interface Source {
  /** A reservoir's head, before its pattern, or a tank's when it is empty. */
  baseHead: number;
  pattern: number;
  area: number;
  minVolume: number;
  startVolume: number;
  maxVolume: number;
  overflows: boolean;
  /** Volume against head. */
  curve?: Curve;
}

export interface PumpOperation {
  curve: Pump;
  speedPattern: number;
  pricePattern: number;
  /** Of lifting 1 m³/s by 1 m for a second, with no losses. */
  liftPrice: number;
  /** In per cent, or that against flow. */
  efficiency: number | Curve;
}

/** How a link starts. */
export interface LinkOperation {
  status: number;
  setting: number;
  pump?: PumpOperation;
  /** A GPV's loss against flow, or a PCV's share of its full flow against its setting. */
  curve?: Curve;
}

/** How a network runs in one loading, whatever the design: what EPANET read from the file, in SI. */
export interface Operation {
  units: FileUnits;
  /** In seconds, by their names in `assembly/model.ts`. */
  times: Record<keyof typeof TIMES, number>;
  /** By EPANET's index. The first is constant. */
  patterns: number[][];
  demands: { node: number; pattern: number; flow: number }[];
  sources: Source[];
  links: LinkOperation[];
  outflows: Outflow[];
  controls: Control[];
  rules: Rule[];
  /** Relative to water at 20 °C. */
  viscosity: number;
}

const TIMES = {
  duration: TimeParameter.Duration,
  hydraulicStep: TimeParameter.HydStep,
  patternStep: TimeParameter.PatternStep,
  patternStart: TimeParameter.PatternStart,
  reportStep: TimeParameter.ReportStep,
  ruleStep: TimeParameter.RuleStep,
  startOfDay: TimeParameter.StartTime,
};

// EPANET 2.3's, which epanet-js does not name.
const GPV_CURVE = 24 as LinkProperty;
const PCV_CURVE = 25 as LinkProperty;

const SECONDS_IN_HOUR = 3600;

function readCurve({ project }: EpanetModel, index: number, xUnit: number, yUnit: number, xDatum = 0): Curve {
  const { x, y } = project.getCurve(index);
  return { x: x.map((value) => xDatum + value * xUnit), y: y.map((value) => value * yUnit) };
}

function readPatterns({ project }: EpanetModel): number[][] {
  const valuesOf = (pattern: number): number[] =>
    countFromOne(project.getPatternLength(pattern)).map((period) => project.getPatternValue(pattern, period));
  return [[1], ...countFromOne(project.getCount(CountType.PatCount)).map(valuesOf)];
}

function readDemands({ nodes }: Network, { project }: EpanetModel, units: FileUnits): Operation["demands"] {
  const scale = units.flow * project.getOption(Option.DemandMult);
  const defaultPattern = project.getOption(DEFAULT_PATTERN);
  return nodes.flatMap(({ type }, node) =>
    countFromOne(type === "junction" ? project.getNumberOfDemands(node + 1) : 0).flatMap((category) => {
      const flow = project.getBaseDemand(node + 1, category) * scale;
      return flow ? { node, flow, pattern: project.getDemandPattern(node + 1, category) || defaultPattern } : [];
    }),
  );
}

function readSource({ nodes }: Network, model: EpanetModel, { length }: FileUnits, node: number): Source {
  const value = (property: NodeProperty): number => model.project.getNodeValue(node + 1, property);
  const { elevation, tank } = nodes[node];
  const area = tank ? (Math.PI * (value(NodeProperty.TankDiam) * length) ** 2) / 4 : 0;
  if (!tank || area === 0) {
    const baseHead = elevation + (tank?.initialLevel ?? 0);
    const volumes = { minVolume: 0, startVolume: 0, maxVolume: 0 };
    return { baseHead, pattern: value(NodeProperty.Pattern), area, ...volumes, overflows: false };
  }
  const curve = value(NodeProperty.VolCurve);
  const [minVolume, maxVolume, given] = [NodeProperty.MinVolume, NodeProperty.MaxVolume, NodeProperty.InitVolume].map(
    (property) => value(property) * length ** 3,
  );
  return {
    baseHead: elevation + tank.minLevel,
    pattern: 0,
    area,
    minVolume,
    startVolume: [minVolume, maxVolume].find((limit) => Math.abs(given - limit) < SAME_VOLUME) ?? given,
    maxVolume,
    overflows: value(NodeProperty.CanOverFlow) > 0,
    curve: curve ? readCurve(model, curve, length, length ** 3, elevation) : undefined,
  };
}

function readPumpOperation(network: Network, model: EpanetModel, units: FileUnits, link: number): PumpOperation {
  const option = (name: Option): number => model.project.getOption(name);
  const price = model.linkValue(link, LinkProperty.PumpECost) || option(Option.GlobalPrice);
  const efficiencyCurve = model.linkValue(link, LinkProperty.PumpECurve);
  return {
    curve: readPump(network, model, link, 1),
    speedPattern: model.linkValue(link, LinkProperty.LinkPattern),
    pricePattern: model.linkValue(link, LinkProperty.PumpEPat) || option(Option.GlobalPattern),
    liftPrice: (price * option(Option.SpGravity) * KILOWATTS_IN_HORSEPOWER) / HORSEPOWER / SECONDS_IN_HOUR,
    efficiency: efficiencyCurve ? readCurve(model, efficiencyCurve, units.flow, 1) : option(Option.GlobalEffic),
  };
}

/** Straight from closed to the file's curve, if there is one, and on to wide open. */
function readOpeningCurve(model: EpanetModel, link: number): Curve {
  const index = model.linkValue(link, PCV_CURVE);
  const { x, y } = index ? readCurve(model, index, 1, 1) : { x: [], y: [] };
  return { x: [0, ...x, 100], y: [0, ...y, 100] };
}

/** The model must be at its start, with nothing solved. */
function readLink(network: Network, model: EpanetModel, units: FileUnits, index: number): LinkOperation {
  const link = network.links[index];
  const state = model.linkValue(index, LinkProperty.PumpState);
  const status = state <= SET_CLOSED ? CLOSED : OPEN;
  if (link.type === "pipe") return { status, setting: NO_SETTING };
  const setting = model.linkValue(index, LinkProperty.Setting) * settingUnit(link, units);
  if (link.type === "pump") {
    return { status: setting ? status : CLOSED, setting, pump: readPumpOperation(network, model, units, index) };
  }
  if (link.valveKind === "GPV") {
    const curve = readCurve(model, model.linkValue(index, GPV_CURVE), units.flow, units.length);
    return { status: state === HOLDS_SETTING ? ACTIVE : status, setting: NO_SETTING, curve };
  }
  const curve = link.valveKind === "PCV" ? readOpeningCurve(model, index) : undefined;
  // A valve that is fixed open or closed reads as having a setting of 0.
  return state === HOLDS_SETTING
    ? { status: ACTIVE, setting, curve }
    : { status, setting: setting || NO_SETTING, curve };
}

/** The loading's closed links are left to the stepper, because a pump that is added beside one still needs its controls. */
export async function readOperation(network: Network, loading: Loading): Promise<Operation> {
  const model = await openLoading(network, { ...loading, closedLinks: [] });
  try {
    model.restart();
    model.solveStep();
    const units = readUnits(network, model);
    model.restart();
    const times = Object.entries(TIMES).map(([name, parameter]) => [name, model.project.getTimeParameter(parameter)]);
    const demands = readDemands(network, model, units);
    return {
      units,
      times: Object.fromEntries(times),
      patterns: readPatterns(model),
      demands,
      sources: network.nodes.flatMap(({ type }, i) =>
        type === "junction" ? [] : readSource(network, model, units, i),
      ),
      links: network.links.map((_, link) => readLink(network, model, units, link)),
      outflows: readOutflows(network, model, units, new Set(demands.map(({ node }) => node))),
      controls: readControls(network, model, units),
      rules: readRules(network, model, units),
      viscosity: model.project.getOption(Option.SpViscos),
    };
  } finally {
    model.close();
  }
}
