import { isWork } from "../problem/cost";
import { pipeDecisions } from "../problem/decisions/pipes";
import type { Design, Problem } from "../problem/problem";
import type { Action, DecisionGroup } from "../problem/schema";
import { DIAMETER_UNITS, LENGTH_UNITS } from "../units";
import { workMarkOf, type WorkMark } from "./work-marks";

/** One decided pipe, in the problem's units. */
export interface ScheduleRow {
  pipe: string;
  from: string;
  to: string;
  group: string;
  /** Null unless a new pipe is laid. */
  catalogue: string | null;
  action: Action;
  length: number;
  /** 0 for a new route. */
  existingDiameter: number;
  /** Of the new pipe or the duplicate; the existing one if kept or relined; null if omitted. `roughness` likewise. */
  diameter: number | null;
  roughness: number | null;
  unitCost: number;
  cost: number;
  /** It has work, even a new pipe of the size that the file gives it, or it is taken out of service. */
  changed: boolean;
  /** How maps draw it. */
  mark?: WorkMark;
}

/** Sheds the binary noise of a round trip through SI. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

export function groupName(group: DecisionGroup, index: number): string {
  return group.name || `Group ${index + 1}`;
}

/** The decided pipes, in the network's order. */
export function scheduleOf(problem: Problem, design: Design): ScheduleRow[] {
  const { units, network, file } = problem;
  const rows = pipeDecisions(problem).flatMap((decision, d) => {
    const option = decision.options[design[d]];
    const { action } = option;
    const group = file.decisions[decision.group];
    const laid = action === "size" || action === "duplicate";
    const sharedLength = decision.links.reduce((sum, link) => sum + network.links[link].length, 0);
    const unitCost = tidy((option.cost / sharedLength) * LENGTH_UNITS[units.length]);
    return decision.links.map((link) => {
      const pipe = network.links[link];
      const existingDiameter = pipe.candidate ? 0 : tidy(pipe.diameter / DIAMETER_UNITS[units.diameter]);
      const diameter = laid ? tidy(option.diameter / DIAMETER_UNITS[units.diameter]) : existingDiameter;
      const roughness = option.roughness ?? pipe.roughness;
      const row: ScheduleRow = {
        pipe: pipe.id,
        from: network.nodes[pipe.from].id,
        to: network.nodes[pipe.to].id,
        group: groupName(group, decision.group),
        catalogue: laid ? (group.catalogue ?? null) : null,
        action,
        length: tidy(pipe.length / LENGTH_UNITS[units.length]),
        existingDiameter,
        diameter: action === "omit" ? null : diameter,
        roughness: action === "omit" ? null : roughness,
        unitCost,
        cost: tidy((option.cost * pipe.length) / sharedLength),
        changed: isWork(option) || (action === "omit" && !pipe.closed),
        mark: workMarkOf(pipe, option.choice),
      };
      return { link, row };
    });
  });
  return rows.sort((a, b) => a.link - b.link).map(({ row }) => row);
}
