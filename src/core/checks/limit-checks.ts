import type { DesignResults } from "../hydraulics/design-results";
import type { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import type { Issue } from "../issues";
import { LIMIT_NAMES, LIMITS, type LimitName } from "../limits/limits";
import { cheapestDesign, largestDesign } from "../problem/design";
import type { Design, Loading, Problem } from "../problem/problem";
import { blockedSupply } from "../analysis/blocked-supply";
import { tooHighIn, tooHighText } from "../analysis/too-high";
import { inLoading, shownOnMap, violationsOf, violationsText } from "../analysis/violations";
import { moneyText } from "../format/wording";

/**
 * Larger is not always better: between sources, large pipes draw more flow. So a middling design is tried too, and
 * one that enlarges only the pipes that run too fast.
 */
function designsBetween(problem: Problem, largest: DesignResults): Design[] {
  const isFast = (link: number): boolean =>
    largest.loadings.some(({ violations }) =>
      LIMIT_NAMES.some((name) => LIMITS[name].element === "pipe" && violations[name]?.[link]),
    );
  const fast = problem.decisions.map(({ links }) => links.some(isFast));
  const top = largestDesign(problem);
  const middling = top.map((last) => last >> 1);
  return fast.includes(true)
    ? [middling, cheapestDesign(problem).map((pick, d) => (fast[d] ? top[d] : pick))]
    : [middling];
}

/** Each takes a solve of every snapshot. */
const MOST_PLANT_TRIALS = 60;

/**
 * The largest pipes with each option of each asset in turn, beside those that have helped so far. Undefined where
 * that would not settle whether plant can help.
 */
function withEachPlant(problem: Problem, solver: EpanetSolver, largest: DesignResults): DesignResults[] | undefined {
  const trials = problem.decisions.flatMap(({ kind, options }, d) =>
    kind === "assets" ? options.map((_, option) => ({ d, option })).slice(1) : [],
  );
  // Over a period, options may help only together, so trying each would not show that none helps.
  const isTooMany = trials.length > MOST_PLANT_TRIALS || problem.loadings.some(({ extended }) => extended);
  if (trials.length && isTooMany) return undefined;
  let best = { design: largestDesign(problem), deficit: largest.design.deficit };
  return trials.map(({ d, option }) => {
    const design = best.design.slice().fill(option, d, d + 1);
    const results = solver.probe(design);
    if (results.design.deficit < best.deficit) best = { design, deficit: results.design.deficit };
    return results;
  });
}

/** Without a pump, no head in the network exceeds the highest source's. */
function isAboveSources({ network }: Problem, loading: Loading, head: Float64Array, id: string): boolean {
  const { nodes, links } = network;
  if (links.some(({ type }) => type === "pump") || nodes.some(({ baseDemand }) => baseDemand < 0)) return false;
  const node = nodes.findIndex((candidate) => candidate.id === id);
  const needed = nodes[node].elevation + loading.minPressure[node];
  return nodes.every(({ type }, source) => type === "junction" || head[source] < needed);
}

/** What to make of a node that the largest sizes leave short. */
function lowPressureAdvice(
  problem: Problem,
  loading: Loading,
  head: Float64Array,
  id: string,
  tooHigh?: string,
): string {
  if (isAboveSources(problem, loading, head, id)) {
    return `Node ${id} needs more head than any source has, so no pipe can help. Lower its limit, or exempt it.`;
  }
  if (tooHigh) return `${tooHighText([[id, tooHigh]])} Lower its limit, or exempt it.`;
  const remedy = "let more pipes change, add larger sizes, or ease the limit.";
  return problem.network.nodes.filter(({ type }) => type !== "junction").length > 1
    ? `A design may still meet the limit: with several sources, smaller pipes in places can raise a pressure. If a run finds none, ${remedy}`
    : `No design is likely to meet the limit: ${remedy}`;
}

function unreachableLimits(
  problem: Problem,
  solver: EpanetSolver,
  index: number,
  largest: DesignResults,
  others: DesignResults[],
  plant: DesignResults[] | undefined,
): Issue[] {
  const loading = problem.loadings[index];
  const where = inLoading(problem, loading);
  if (!largest.loadings[index].converged) {
    const message = `EPANET cannot balance the network${where} with the largest sizes. Designs that it cannot balance count as infeasible.`;
    return [{ severity: "warning", code: "not-balanced", message }];
  }
  const blocked = blockedSupply(problem.network, largest.loadings[index].at, `${where}, even with the largest sizes`);
  if (blocked.length) return blocked;
  const advice = (name: LimitName, id: string): string => {
    if (name === "minPressure") {
      const tooHigh = tooHighIn(problem, { solver, design: largestDesign(problem) }, index, [id]).get(id);
      return lowPressureAdvice(problem, loading, largest.loadings[index].at.head, id, tooHigh);
    }
    if (LIMITS[name].element === "pipe") {
      const decided = Object.hasOwn(largest.design.choices, id);
      return `${decided ? "Add larger sizes" : `Pipe ${id} is in no group: add it to one`}, or raise the limit.`;
    }
    return LIMITS[name].element === "tank"
      ? "The cheapest miss it too, so sizes are unlikely to help. Give the tank or its pumps options, or ease the limit."
      : "The cheapest exceed it too, so sizes are unlikely to help. Raise the limit, or reduce the pressure with a valve.";
  };
  const solved = [largest, ...others, ...(plant ?? [])]
    .map(({ loadings }) => loadings[index])
    .filter(({ converged }) => converged);
  return LIMIT_NAMES.flatMap((name): Issue | [] => {
    const [large, ...rest] = solved.map((results) => violationsOf(problem, loading, results, name));
    const elsewhere = rest.map((violations) => new Set(violations.map(({ id }) => id)));
    const inAll = large.filter(({ id }) => elsewhere.every((ids) => ids.has(id)));
    if (!inAll.length) return [];
    const code = `${name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}-unreachable`;
    const failing = `With the largest sizes, ${violationsText(problem, loading, name, inAll)}`;
    if (!plant) {
      const message = `${failing} It is left to the options of the tanks, pumps and valves.`;
      return { severity: "notice", code: "left-to-plant", message, ...shownOnMap(name, inAll) };
    }
    const message = `${failing} ${plant.length ? "No option of the plant mends it. " : ""}${advice(name, inAll[0].id)}`;
    return { severity: "warning", code, message, ...shownOnMap(name, inAll) };
  });
}

/** Solves a few designs far apart. A limit that all of them miss at one node or pipe is unlikely to be met. */
export function limitChecks(problem: Problem, solver: EpanetSolver): Issue[] {
  const cheapest = solver.probe(cheapestDesign(problem));
  if (cheapest.design.feasible && problem.energy) return [];
  if (cheapest.design.feasible) {
    const cost = moneyText(cheapest.design.cost, problem.file.currency);
    const message = `The cheapest choices, at ${cost}, already meet every limit, so there is no deficit to trade against cost. Add a harder loading, or optimise for resilience.`;
    return [{ severity: "notice", code: "cheapest-is-feasible", message }];
  }
  const largest = solver.probe(largestDesign(problem));
  if (largest.design.feasible) return [];
  const others = [cheapest, ...designsBetween(problem, largest).map((design) => solver.probe(design))];
  const plant = withEachPlant(problem, solver, largest);
  return problem.loadings.flatMap((_, index) => unreachableLimits(problem, solver, index, largest, others, plant));
}
