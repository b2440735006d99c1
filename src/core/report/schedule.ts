import { isWork } from "../problem/cost";
import { pipeDecisions } from "../problem/decisions/pipes";
import type { DesignResults, LoadingResults } from "../hydraulics/design-results";
import type { Design, Problem } from "../problem/problem";
import type { Action, DecisionGroup } from "../problem/schema";
import { DIAMETER_UNITS, FLOW_UNITS, LENGTH_UNITS, PRESSURE_UNITS, VELOCITY_UNITS } from "../units";

/** A link's highest over the loadings, in the problem's units. Of a period, flow and loss are its critical step's. */
interface LinkFigures {
  flow: number;
  velocity: number;
  headloss: number;
}

/** One decided pipe, in the problem's units. */
export interface ScheduleRow extends LinkFigures {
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
}

/** Sheds the binary noise of a round trip through SI. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

export function groupName(group: DecisionGroup, index: number): string {
  return group.name || `Group ${index + 1}`;
}

export function linkFigures({ units }: Problem, { loadings }: DesignResults, link: number): LinkFigures {
  const highest = (valueIn: (loading: LoadingResults) => number): number => Math.max(...loadings.map(valueIn));
  return {
    flow: highest(({ at }) => Math.abs(at.flow[link])) / FLOW_UNITS[units.flow],
    velocity: highest(({ highestVelocity }) => highestVelocity[link]) / VELOCITY_UNITS[units.velocity],
    headloss: highest(({ at }) => at.headloss[link]) / PRESSURE_UNITS[units.pressure],
  };
}

/** The decided pipes, in the network's order. */
export function scheduleOf(problem: Problem, design: Design, results: DesignResults): ScheduleRow[] {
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
        ...linkFigures(problem, results, link),
      };
      return { link, row };
    });
  });
  return rows.sort((a, b) => a.link - b.link).map(({ row }) => row);
}
