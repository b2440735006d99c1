// Changes to a model's simple controls and rules.

import { ControlType, CountType, RuleStatus, RuleVariable, TimeParameter, type Project } from "epanet-js";
import { InpText, keywordOf } from "../../network/inp/inp-text";
import type { Network } from "../../network/network";
import type { EpanetModel } from "./model";

/** Puts back what a change did. */
export type Undo = () => void;

type SimpleControl = ReturnType<Project["getControl"]>;

const DAY = 86_400;
/** No junction's pressure falls below minus this, not even one that is cut off. */
const NEVER_REACHED = 1e30;
/** EPANET's setting for a rule's action that gives a status. */
const NO_SETTING = -1e10;

/** EPANET counts from 1. */
export function countFromOne(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i + 1);
}

/** Writes a control that was read with `getControl`, and leaves it enabled or disabled as it was. */
function writeControl(model: EpanetModel, network: Network, index: number, control: SimpleControl): void {
  const { type, linkIndex, nodeIndex, level } = control;
  let { setting } = control;
  // The toolkit gives a general-purpose valve's curve, and not whether the control opens or closes it.
  if (network.links[linkIndex - 1]?.valveKind === "GPV") {
    const { tokens } = [...new InpText(network.solverText).rows("CONTROLS")].filter(
      (row) => row.tokens[1] === model.project.getLinkId(linkIndex),
    )[countFromOne(index - 1).filter((i) => model.project.getControl(i).linkIndex === linkIndex).length];
    setting = keywordOf(tokens[2], ["OPEN"]) ? 1 : 0;
  }
  const enabled = model.isControlEnabled(index - 1);
  model.project.setControl(index, type, linkIndex, setting, nodeIndex, level);
  model.enableControl(index - 1, enabled);
}

function silenceControls(model: EpanetModel, network: Network, link: number): Undo[] {
  return countFromOne(model.project.getCount(CountType.ControlCount)).flatMap((index): Undo | [] => {
    const control = model.project.getControl(index);
    if (control.linkIndex !== link + 1) return [];
    // EPANET lets a control on a junction's pressure act even when it is disabled.
    if (network.nodes[control.nodeIndex - 1]?.type === "junction") {
      writeControl(model, network, index, { ...control, type: ControlType.LowLevel, level: -NEVER_REACHED });
      return () => writeControl(model, network, index, control);
    }
    if (!model.isControlEnabled(index - 1)) return [];
    model.enableControl(index - 1, false);
    return () => model.enableControl(index - 1, true);
  });
}

/** A rule may act on other links too, so only its actions on this one are changed, into closing it. */
function silenceRules({ project }: EpanetModel, link: number): Undo[] {
  return countFromOne(project.getCount(CountType.RuleCount)).flatMap((rule) => {
    const { thenActionCount, elseActionCount } = project.getRule(rule);
    const branches = [
      { count: thenActionCount, read: project.getThenAction, write: project.setThenAction },
      { count: elseActionCount, read: project.getElseAction, write: project.setElseAction },
    ];
    return branches.flatMap(({ count, read, write }) =>
      countFromOne(count).flatMap((action): Undo | [] => {
        const { linkIndex, status, setting } = read.call(project, rule, action);
        if (linkIndex !== link + 1) return [];
        write.call(project, rule, action, linkIndex, RuleStatus.IsClosed, NO_SETTING);
        return () => write.call(project, rule, action, linkIndex, status, setting);
      }),
    );
  });
}

/** Keeps every control and rule from opening a link. */
export function silence(model: EpanetModel, network: Network, link: number): Undo[] {
  if (!network.links[link].controlled) return [];
  return [...silenceControls(model, network, link), ...silenceRules(model, link)];
}

/** Makes the controls and rules that follow the time act as if the run began this many seconds after the model's start. */
export function shiftClock(model: EpanetModel, network: Network, seconds: number): void {
  const { project } = model;
  const startOfDay = project.getTimeParameter(TimeParameter.StartTime);
  project.setTimeParameter(TimeParameter.StartTime, (startOfDay + seconds) % DAY);
  for (const index of countFromOne(project.getCount(CountType.ControlCount))) {
    const control = project.getControl(index);
    if (control.type !== ControlType.Timer) continue;
    if (control.level < seconds) model.enableControl(index - 1, false);
    else writeControl(model, network, index, { ...control, level: control.level - seconds });
  }
  for (const rule of countFromOne(project.getCount(CountType.RuleCount))) {
    for (const premise of countFromOne(project.getRule(rule).premiseCount)) {
      const { variable, value } = project.getPremise(rule, premise);
      if (variable === RuleVariable.Time) project.setPremiseValue(rule, premise, value - seconds);
    }
  }
}

/** Whether some control follows a junction's pressure, and so may answer a fire or an outage at once. */
export function hasPressureControls({ project }: EpanetModel, { nodes }: Network): boolean {
  return countFromOne(project.getCount(CountType.ControlCount)).some(
    (index) => nodes[project.getControl(index).nodeIndex - 1]?.type === "junction",
  );
}
