import { ControlType, CountType, RuleObject, RuleStatus, RuleVariable, type Project } from "epanet-js";
import type { Network, NetworkLink } from "../../network/network";
import { FLOW_UNITS, LENGTH_UNITS } from "../../units";
import { countFromOne } from "../epanet/controls";
import type { EpanetModel } from "../epanet/model";
import { ACTIVE, CLOSED, OPEN } from "../kernel/assembly/layout";
import { NotCovered } from "../kernel/coverage";
import * as layout from "./assembly/layout";
import { settingUnit, type FileUnits } from "./file-units";

/** The kinds, statuses and comparisons here are those of `assembly/layout.ts`. */
export interface Control {
  kind: number;
  link: number;
  node: number;
  /** A head, or a time. */
  trigger: number;
  status: number;
  setting: number;
}

export interface Premise {
  isOr: boolean;
  kind: number;
  node?: number;
  link?: number;
  comparison: number;
  value: number;
  tolerance: number;
}

export interface Action {
  link: number;
  status: number;
  setting: number;
  tolerance: number;
}

export interface Rule {
  priority: number;
  premises: Premise[];
  /** THEN, and ELSE. */
  actions: [Action[], Action[]];
}

/** EPANET's setting for a control that opens its link. Its negative closes it. */
const SET_OPEN = 1e10;
const OR = 3;
/** Rules compare numbers to this much of their unit. */
const RULE_TOLERANCE = 1e-3;
const STATUSES: Record<number, number> = {
  [RuleStatus.IsOpen]: OPEN,
  [RuleStatus.IsClosed]: CLOSED,
  [RuleStatus.IsActive]: ACTIVE,
};

/** The head at which a node has a control's level, or its pressure if it is a junction. */
export function triggerHead({ nodes }: Network, units: FileUnits, node: number, level: number): number {
  return nodes[node].elevation + level * (nodes[node].type === "junction" ? units.pressure : units.length);
}

function effectOf(link: NetworkLink, units: FileUnits, setting: number): Pick<Control, "status" | "setting"> {
  const status = setting > 0 ? OPEN : CLOSED;
  if (link.type === "pump") return { status, setting: setting === SET_OPEN ? 1 : Math.max(0, setting) };
  if (link.type === "pipe" || Math.abs(setting) === SET_OPEN) return { status, setting: layout.NO_SETTING };
  // The toolkit gives the valve's curve, and not whether the control opens or closes it.
  if (link.valveKind === "GPV") throw new NotCovered(`controls on general-purpose valves (valve ${link.id})`);
  return { status: ACTIVE, setting: setting * settingUnit(link, units) };
}

export function readControls(network: Network, model: EpanetModel, units: FileUnits): Control[] {
  return countFromOne(model.project.getCount(CountType.ControlCount)).flatMap((index) => {
    if (!model.isControlEnabled(index - 1)) return [];
    const { type, linkIndex, setting, nodeIndex, level } = model.project.getControl(index);
    const [link, node] = [linkIndex - 1, nodeIndex - 1];
    const control = { link, node, ...effectOf(network.links[link], units, setting) };
    if (type === ControlType.Timer) return { ...control, kind: layout.ELAPSED_TIME, trigger: level };
    if (type === ControlType.TimeOfDay) return { ...control, kind: layout.TIME_OF_DAY, trigger: level };
    const [below, above] =
      network.nodes[node].type === "junction"
        ? [layout.JUNCTION_BELOW, layout.JUNCTION_ABOVE]
        : [layout.TANK_BELOW, layout.TANK_ABOVE];
    const kind = type === ControlType.LowLevel ? below : above;
    return { ...control, kind, trigger: triggerHead(network, units, node, level) };
  });
}

function premiseOf({ nodes, links }: Network, units: FileUnits, read: ReturnType<Project["getPremise"]>): Premise {
  const index = read.objIndex - 1;
  const subject =
    read.object === RuleObject.Node ? { node: index } : read.object === RuleObject.Link ? { link: index } : {};
  const test = (kind: number, unit = 1, datum = 0): Premise => ({
    ...subject,
    isOr: read.logop === OR,
    kind,
    comparison: read.relop,
    value: datum + read.value * unit,
    tolerance: RULE_TOLERANCE * unit,
  });
  switch (read.variable) {
    case RuleVariable.Time:
      return test(layout.ELAPSED_TIME);
    case RuleVariable.ClockTime:
      return test(layout.TIME_OF_DAY);
    case RuleVariable.Status:
      return {
        ...test(read.relop <= layout.UNEQUAL ? layout.LINK_STATUS : layout.NEVER),
        value: STATUSES[read.status],
      };
    case RuleVariable.Demand:
      if (read.object === RuleObject.System) return test(layout.SYSTEM_DEMAND, units.flow);
      return test(nodes[index].type === "junction" ? layout.JUNCTION_DEMAND : layout.SOURCE_INFLOW, units.flow);
    case RuleVariable.Head:
    case RuleVariable.Grade:
      return test(layout.NODE_HEAD, units.length);
    case RuleVariable.Level:
      return test(layout.NODE_HEAD, units.length, nodes[index].elevation);
    case RuleVariable.Pressure:
      return test(layout.NODE_HEAD, units.pressure, nodes[index].elevation);
    case RuleVariable.Flow:
      return test(layout.LINK_FLOW, units.flow);
    case RuleVariable.Setting:
      return test(layout.LINK_SETTING, settingUnit(links[index], units));
    case RuleVariable.FillTime:
      return test(nodes[index].tank ? layout.FILL_TIME : layout.NEVER);
    case RuleVariable.DrainTime:
      return test(nodes[index].tank ? layout.DRAIN_TIME : layout.NEVER);
    case RuleVariable.Power:
      // EPANET reads such a premise, and never finds it true.
      return test(layout.NEVER);
  }
}

function actionOf({ links }: Network, units: FileUnits, read: ReturnType<Project["getThenAction"]>): Action {
  const link = read.linkIndex - 1;
  const { valveKind } = links[link];
  // Here the tolerance is of EPANET's inner units.
  const innerUnits = { ...units, pressure: LENGTH_UNITS.ft, flow: FLOW_UNITS.CFS };
  return {
    link,
    status: STATUSES[read.status] ?? layout.KEEPS_STATUS,
    setting: read.setting * settingUnit(links[link], units),
    tolerance: RULE_TOLERANCE * (valveKind ? settingUnit(links[link], innerUnits) : 1),
  };
}

export function readRules(network: Network, { project }: EpanetModel, units: FileUnits): Rule[] {
  return countFromOne(project.getCount(CountType.RuleCount)).flatMap((rule): Rule | [] => {
    if (!project.getRuleEnabled(rule)) return [];
    const { priority, premiseCount, thenActionCount, elseActionCount } = project.getRule(rule);
    return {
      priority,
      premises: countFromOne(premiseCount).map((i) => premiseOf(network, units, project.getPremise(rule, i))),
      actions: [
        countFromOne(thenActionCount).map((i) => actionOf(network, units, project.getThenAction(rule, i))),
        countFromOne(elseActionCount).map((i) => actionOf(network, units, project.getElseAction(rule, i))),
      ],
    };
  });
}
