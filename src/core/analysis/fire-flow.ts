import type { LoadingCases } from "../hydraulics/cases/loading-cases";
import type { TownSolver } from "../hydraulics/cases/town-solver";
import { LIMITS, type LimitName } from "../limits/limits";
import type { Design } from "../problem/problem";
import { lowestPressure } from "./case-pressures";
import { casesBuilt } from "./cases-built";
import { verdictOn } from "./failing-anyway";
import { FLOW_UNITS, PRESSURE_UNITS } from "../units";

/** What one hydrant can deliver, in the problem's units. */
export interface HydrantFlow {
  id: string;
  /** The loading's name, and the fire's index among its cases. */
  loading: string;
  case: number;
  required: number;
  /** The most that can be drawn with every limit of the loading kept, up to five times `required`. */
  available: number;
  /** The hydrant's pressure while `required` is drawn, null if that does not balance; and while `available` is. */
  residual: number | null;
  residualAtAvailable: number | null;
  /** The junction or pipe that gives way first, and the limit that it breaks. Null where nothing does. */
  limitedBy: string | null;
  limitedByType: "node" | "link" | null;
  limit: LimitName | null;
  passes: boolean;
}

const MOST_TIMES_REQUIRED = 5;
/** The search for the available flow ends when it is known to this share. */
const PRECISION = 0.002;
/** Of the available flow: how far the kernel's may be from EPANET's where they are compared. */
const AGREEMENT = 0.005;
/** Of the required flow. Less than this is as good as none. */
const NEGLIGIBLE = 1e-4;
/** Where a tank empties or a pump switches, the slack jumps and false position creeps. Halving then takes over. */
const MOST_GUESSES = 10;
const MOST_TRIALS = 40;

interface Trial {
  flow: number;
  slack: number;
  check: number;
  pressure: number | null;
}

/**
 * Narrows down the flow at which the slack falls to zero. Head loss goes nearly with the square of the flow, so false
 * position on the square lands close, and a trial just to the other side of it usually ends the search.
 */
function narrow(tryFlow: (flow: number) => Trial, passing: Trial, failing: Trial, floor: number): [Trial, Trial] {
  let [low, high] = [passing, failing];
  // The Illinois rule: an end that stays put counts for half, so that both ends close in.
  let [lowWeight, highWeight, side] = [1, 1, 0];
  for (
    let trial = 0;
    trial < MOST_TRIALS && high.flow - low.flow > PRECISION * high.flow && high.flow > floor;
    trial++
  ) {
    const share = (lowWeight * low.slack) / (lowWeight * low.slack - highWeight * high.slack);
    const guess =
      trial < MOST_GUESSES && share > 0 && share < 1
        ? Math.sqrt(low.flow ** 2 + share * (high.flow ** 2 - low.flow ** 2))
        : (low.flow + high.flow) / 2;
    const step = 0.45 * PRECISION * guess;
    const next = tryFlow(Math.min(Math.max(guess - side * step, low.flow + step), high.flow - step));
    if (next.slack >= 0) [low, lowWeight, highWeight, side] = [next, 1, side < 0 ? highWeight / 2 : 1, -1];
    else [high, highWeight, lowWeight, side] = [next, 1, side > 0 ? lowWeight / 2 : 1, 1];
  }
  return [low, high];
}

/** The greatest flow that was found to pass, and the least to fail. `high` is absent where none fails. */
function bracket(tryFlow: (flow: number) => Trial, asked: Trial): [low: Trial, high?: Trial] {
  const passes = asked.slack >= 0;
  const other = tryFlow(passes ? MOST_TIMES_REQUIRED * asked.flow : 0);
  if (passes) return other.slack < 0 ? narrow(tryFlow, asked, other, 0) : [other];
  return other.slack < 0 ? [other, other] : narrow(tryFlow, other, asked, NEGLIGIBLE * asked.flow);
}

function hydrantFlow(town: TownSolver, cases: LoadingCases, index: number, aside: number[]): HydrantFlow {
  const { network, units } = town.problem;
  const { node, flow: required } = cases.loading.cases![index].hydrant!;
  // The hydrant's own pressure always counts.
  const waived = aside.filter((check) => check !== node);
  const trialOf = (flow: number, converged: boolean): Trial => ({
    flow,
    slack: converged ? cases.judge.slack(waived) : -Infinity,
    check: converged ? cases.judge.worst : -1,
    pressure: converged ? lowestPressure(network, cases, node) / PRESSURE_UNITS[units.pressure] : null,
  });
  const tryFlow = (flow: number): Trial => trialOf(flow, cases.solve(index, flow));

  const asked = trialOf(required, verdictOn(town, cases, index, waived));
  const passes = asked.slack >= 0;
  let [low, high] = bracket(tryFlow, asked);
  // Whether EPANET stalls a pump changes with the flow, and only EPANET can tell. Likewise where the two
  // engines reach different simulated states.
  if (town.pumpsStall || cases.isDoubtful) {
    town.onEpanet(() => {
      const isLowSound = !low.flow || tryFlow((1 - AGREEMENT) * low.flow).slack >= 0;
      const isSound = isLowSound && (!high || tryFlow((1 + AGREEMENT) * high.flow).slack < 0);
      if (!isSound) [low, high] = bracket(tryFlow, asked);
    });
  }

  const place = high && cases.judge.placeOf(high.check);
  const isPipe = place && LIMITS[place.limit].element === "pipe";
  const inFileUnit = (flow: number): number => Number((flow / FLOW_UNITS[units.flow]).toPrecision(10));
  return {
    id: network.nodes[node].id,
    loading: cases.loading.name,
    case: index,
    required: inFileUnit(required),
    available: inFileUnit(low.flow),
    residual: asked.pressure,
    residualAtAvailable: low.pressure,
    limitedBy: place ? (isPipe ? network.links : network.nodes)[place.index].id : null,
    limitedByType: place ? (isPipe ? "link" : "node") : null,
    limit: place?.limit ?? null,
    passes,
  };
}

/**
 * The hydrants of one loading, by its index. `first` and `count` take a slice of them, in the order that solves them
 * soonest; each says which case it is. A loading with no fires has none. The checks in `aside` are not made.
 */
export function fireFlows(
  town: TownSolver,
  design: Design,
  loading: number,
  first = 0,
  count = Infinity,
  aside: number[] = [],
): HydrantFlow[] {
  const cases = town.loadings[loading];
  if (!cases.loading.cases?.[0].hydrant) return [];
  town.apply(design);
  const flows = casesBuilt(town, design, loading)
    .slice(first, first + count)
    .map((index) => hydrantFlow(town, cases, index, aside));
  return flows.sort((a, b) => a.case - b.case);
}
