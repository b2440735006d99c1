import { startsOf, type Arena } from "../../kernel/memory-layout/arena";
import { devicesActingAs, type PeriodModel } from "../period-model";
import type { Control } from "../read-controls";

/** In the order in which they are laid out. */
export function controlsOf(model: PeriodModel): (Control & { device: number })[] {
  return model.operation.controls.flatMap((control) =>
    devicesActingAs(model, control.link).map((device) => ({ ...control, device })),
  );
}

export function layOutControls(arena: Arena, model: PeriodModel): Record<string, number> {
  const controls = controlsOf(model);
  return {
    controlCount: controls.length,
    controlKind: arena.ints(controls.map(({ kind }) => kind)),
    controlDevice: arena.ints(controls.map(({ device }) => device)),
    controlNode: arena.ints(controls.map(({ node }) => node)),
    controlTrigger: arena.floats(controls.map(({ trigger }) => trigger)),
    controlVolume: arena.zeros(controls.length),
    controlStatus: arena.floats(controls.map(({ status }) => status)),
    controlSetting: arena.floats(controls.map(({ setting }) => setting)),
  };
}

export function layOutRules(arena: Arena, model: PeriodModel): Record<string, number> {
  const { rules } = model.operation;
  const premises = rules.flatMap((rule) => rule.premises);
  const lists = rules
    .flatMap((rule) => rule.actions)
    .map((list) =>
      list.flatMap((action) => devicesActingAs(model, action.link).map((device) => ({ ...action, device }))),
    );
  const actions = lists.flat();
  return {
    ruleCount: rules.length,
    rulePriority: arena.floats(rules.map(({ priority }) => priority)),
    premiseStarts: arena.ints(startsOf(rules.map((rule) => rule.premises.length))),
    premiseIsOr: arena.ints(premises.map(({ isOr }) => Number(isOr))),
    premiseKind: arena.ints(premises.map(({ kind }) => kind)),
    premiseSubject: arena.ints(
      premises.map(({ node = 0, link }) => (link === undefined ? node : model.deviceOf[link])),
    ),
    premiseComparison: arena.ints(premises.map(({ comparison }) => comparison)),
    premiseValue: arena.floats(premises.map(({ value }) => value)),
    premiseTolerance: arena.floats(premises.map(({ tolerance }) => tolerance)),
    actionStarts: arena.ints(startsOf(lists.map(({ length }) => length))),
    actionDevice: arena.ints(actions.map(({ device }) => device)),
    actionStatus: arena.floats(actions.map(({ status }) => status)),
    actionSetting: arena.floats(actions.map(({ setting }) => setting)),
    actionTolerance: arena.floats(actions.map(({ tolerance }) => tolerance)),
    chosenAction: arena.zeros(model.linksEnd),
    chosenPriority: arena.zeros(model.linksEnd),
  };
}
