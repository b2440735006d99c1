import type { TownSolver } from "../hydraulics/cases/town-solver";
import type { Design } from "../problem/problem";
import { FLOW_UNITS, PRESSURE_UNITS } from "../units";

/** What follows when some links are out of service, in the problem's units. */
export interface OutageEffect {
  links: string[];
  /** The loading's name, and the outage's index among its cases. */
  loading: string;
  case: number;
  /** The junctions that lose every source, and the flow that they asked for. They are not checked. */
  cutOff: string[];
  demandLost: number;
  /** Of the junctions that are still supplied, and the one that has it. Both are null if the case does not balance. */
  worstShortfall: number | null;
  worstAt: string | null;
  /** The pressure there. Below zero, it cannot be supplied. */
  worstPressure: number | null;
  passes: boolean;
}

/** Those that fail, by their shortfall; then those that cut off most demand. */
export function worstOutageFirst(a: OutageEffect, b: OutageEffect): number {
  const shortfall = ({ worstShortfall }: OutageEffect): number => worstShortfall ?? Number.MAX_VALUE;
  return (
    Number(a.passes) - Number(b.passes) ||
    shortfall(b) - shortfall(a) ||
    b.demandLost - a.demandLost ||
    b.cutOff.length - a.cutOff.length
  );
}

/** The outages of one loading, by its index, worst first. `first` and `count` take a slice of its cases. */
export function outageEffects(
  town: TownSolver,
  design: Design,
  loading: number,
  first = 0,
  count = Infinity,
): OutageEffect[] {
  const { network, units } = town.problem;
  const cases = town.loadings[loading];
  if (!cases.loading.cases?.[0].closedLinks.length) return [];
  town.apply(design);
  const effects = cases.order.slice(first, first + count).map((index): OutageEffect => {
    const converged = town.solveForVerdict(cases, index);
    const { cutOff } = cases.solved;
    const margins = cases.judge.slacks.subarray(0, network.nodes.length);
    const weakest = margins.reduce((least, margin, node) => (margin < margins[least] ? node : least), 0);
    const shortfall = Math.max(0, -margins[weakest]);
    const fallsShort = converged && shortfall > 0;
    const pressure = cases.solved.head[weakest] - network.nodes[weakest].elevation;
    return {
      links: cases.current.closedLinks.map((link) => network.links[link].id),
      loading: cases.loading.name,
      case: index,
      cutOff: cutOff.map((node) => network.nodes[node].id),
      demandLost: cutOff.reduce((sum, node) => sum + Math.max(0, cases.demand![node]), 0) / FLOW_UNITS[units.flow],
      worstShortfall: converged ? shortfall / PRESSURE_UNITS[units.pressure] : null,
      worstAt: fallsShort ? network.nodes[weakest].id : null,
      worstPressure: fallsShort ? pressure / PRESSURE_UNITS[units.pressure] : null,
      passes: converged && cases.judge.slack() >= 0,
    };
  });
  return effects.sort(worstOutageFirst);
}
