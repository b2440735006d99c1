import type { TownSolver } from "../hydraulics/cases/town-solver";
import { LIMITS, type LimitName } from "../limits/limits";
import type { Design } from "../problem/problem";
import { FLOW_UNITS, PRESSURE_UNITS } from "../units";
import { lowestPressure } from "./case-pressures";
import { casesBuilt } from "./cases-built";
import { verdictOn } from "./failing-anyway";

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
  /** The junctions with a demand that still have a way to a source, but fall under zero pressure. */
  unsupplied: string[];
  /** The limit that is broken by most, and the junction, tank or pipe at which it is. Null where none is. */
  limit: LimitName | null;
  limitedBy: string | null;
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

/**
 * The outages of one loading, by its index, worst first. `first` and `count` take a slice of its cases. The checks in
 * `aside` are not made.
 */
export function outageEffects(
  town: TownSolver,
  design: Design,
  loading: number,
  first = 0,
  count = Infinity,
  aside: number[] = [],
): OutageEffect[] {
  const { network, units } = town.problem;
  const cases = town.loadings[loading];
  if (!cases.loading.cases?.[0].closedLinks.length) return [];
  town.apply(design);
  // Controls that answer an outage may settle either way, and the way decides who is cut off. EPANET's stands.
  const isOperated = network.links.some(({ controlled }) => controlled);
  const effects = casesBuilt(town, design, loading)
    .slice(first, first + count)
    .map((index): OutageEffect => {
      const converged = isOperated ? town.onEpanet(() => cases.solve(index)) : verdictOn(town, cases, index, aside);
      const { cutOff } = cases.solved;
      const passes = converged && cases.judge.slack(aside) >= 0;
      const broken = converged && !passes ? cases.judge.placeOf(cases.judge.worst) : undefined;
      const margins = cases.judge.slacks.slice(0, network.nodes.length);
      for (const check of aside) margins[check] = Infinity;
      const isDry = (_: unknown, node: number): boolean =>
        margins[node] < 0 && lowestPressure(network, cases, node) < 0 && cases.judge.demandOf([node]) > 0;
      const weakest = margins.reduce((least, margin, node) => (margin < margins[least] ? node : least), 0);
      const shortfall = Math.max(0, -margins[weakest]);
      const fallsShort = converged && shortfall > 0;
      const pressure = lowestPressure(network, cases, weakest);
      return {
        links: cases.current.closedLinks.map((link) => network.links[link].id),
        loading: cases.loading.name,
        case: index,
        cutOff: cutOff.map((node) => network.nodes[node].id),
        demandLost: cases.judge.demandOf(cutOff) / FLOW_UNITS[units.flow],
        worstShortfall: converged ? shortfall / PRESSURE_UNITS[units.pressure] : null,
        worstAt: fallsShort ? network.nodes[weakest].id : null,
        worstPressure: fallsShort ? pressure / PRESSURE_UNITS[units.pressure] : null,
        unsupplied: converged ? network.nodes.filter(isDry).map(({ id }) => id) : [],
        limit: broken?.limit ?? null,
        limitedBy: broken
          ? network[LIMITS[broken.limit].element === "pipe" ? "links" : "nodes"][broken.index].id
          : null,
        passes,
      };
    });
  return effects.sort(worstOutageFirst);
}
