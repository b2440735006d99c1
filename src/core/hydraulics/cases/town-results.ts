import type { Step } from "../../limits/limit";
import { LIMITS } from "../../limits/limits";
import type { Design, Figures, Problem } from "../../problem/problem";
import { PRESSURE_UNITS } from "../../units";
import type { DesignResults, LoadingResults } from "../design-results";
import { EpanetSolver } from "../epanet/epanet-solver";
import { Pipework } from "../epanet/pipework";
import type { LoadingCases } from "./loading-cases";
import type { TownSolver } from "./town-solver";

/** Metres. A check with more slack than this in the kernel has some in EPANET too. */
const CLEAR = 0.1;

type Envelope = Omit<LoadingResults, "name" | "at" | "times" | "warnings"> & Required<Pick<LoadingResults, "cases">>;

/** The worst of each node and link over a loading's cases, and the case that gives it. */
function envelopeOf({ network: { nodes, links } }: Problem, cases: LoadingCases, duplicated: number[]): Envelope {
  const { slacks } = cases.judge;
  const worst = new Float64Array(slacks.length).fill(Infinity);
  const lowestPressure = new Float64Array(nodes.length).fill(Infinity);
  const highestPressure = new Float64Array(nodes.length).fill(-Infinity);
  const highestVelocity = new Float64Array(links.length);
  const elevation = Float64Array.from(nodes, (node) => node.elevation);
  const margin = new Float64Array(cases.order.length).fill(Infinity);
  const governsNode = new Int32Array(nodes.length).fill(-1);
  const governsLink = new Int32Array(links.length).fill(-1);
  const pressure = new Float64Array(nodes.length);
  let converged = true;
  const addStep = (index: number, { head, velocities }: Pick<Step, "head" | "velocities">): void => {
    for (let node = 0; node < nodes.length; node++) pressure[node] = head[node] - elevation[node];
    for (const node of cases.solved.cutOff) pressure[node] = NaN;
    for (let node = 0; node < nodes.length; node++) {
      if (pressure[node] < lowestPressure[node]) [lowestPressure[node], governsNode[node]] = [pressure[node], index];
      if (pressure[node] > highestPressure[node]) highestPressure[node] = pressure[node];
    }
    const velocity = velocities();
    for (let pipe = 0; pipe < velocity.length; pipe++) {
      const link = pipe < links.length ? pipe : duplicated[pipe - links.length];
      if (velocity[pipe] > highestVelocity[link]) [highestVelocity[link], governsLink[link]] = [velocity[pipe], index];
    }
  };
  for (const index of cases.order) {
    converged = cases.solve(index) && converged;
    for (let node = 0; node < nodes.length; node++) if (slacks[node] < margin[index]) margin[index] = slacks[node];
    for (let check = 0; check < slacks.length; check++) if (slacks[check] < worst[check]) worst[check] = slacks[check];
    const { solved } = cases;
    if (solved.period) solved.period.replay((step) => addStep(index, step));
    else addStep(index, { head: solved.head, velocities: () => solved.velocities() });
  }

  const violations: Envelope["violations"] = {};
  worst.forEach((slack, check) => {
    const { limit, index } = cases.judge.placeOf(check)!;
    const values = (violations[limit] ??= new Float64Array((LIMITS[limit].element === "pipe" ? links : nodes).length));
    if (slack < 0)
      values[index] = Math.max(values[index], -slack * (limit === "minPressure" ? 1 : LIMITS[limit].scale));
  });
  const orNone = (value: number): number => (Number.isFinite(value) ? value : NaN);
  return {
    converged,
    lowestPressure: lowestPressure.map(orNone),
    highestPressure: highestPressure.map(orNone),
    highestVelocity,
    margin: worst.slice(0, nodes.length).map(orNone),
    violations,
    cases: {
      shown: margin.reduce((least, value, i) => (value < margin[least] ? i : least), 0),
      margin,
      governsNode,
      governsLink,
    },
  };
}

/** The figures of a design that all of its cases decide. */
function verdictOf({ units }: Problem, loadings: LoadingResults[]): Partial<Figures> {
  const failing = new Set<number>();
  let [deficit, worst, feasible] = [0, 0, true];
  for (const { converged, violations } of loadings) {
    feasible &&= converged && Object.values(violations).every((values) => !values.some(Boolean));
    violations.minPressure!.forEach((shortfall, node) => {
      deficit += shortfall;
      worst = Math.max(worst, shortfall);
      if (shortfall > 0) failing.add(node);
    });
  }
  const unit = PRESSURE_UNITS[units.pressure];
  return { deficit: deficit / unit, worstShortfall: worst / unit, failing: failing.size, feasible };
}

function withCases(problem: Problem, kept: (number[] | undefined)[]): Problem {
  const loadings = problem.loadings.map((loading, i) => ({
    ...loading,
    cases: kept[i]?.map((index) => loading.cases![index]),
  }));
  return { ...problem, loadings };
}

/**
 * As `EpanetSolver.results`, in a small part of the time. The kernel sweeps the cases, and EPANET solves only the one on
 * show in each loading, so the warnings are of that case alone.
 */
export async function townResults(
  town: TownSolver,
  design: Design,
  time?: number,
  shown?: { loading: number; case: number },
): Promise<DesignResults> {
  const { problem } = town;
  const { duplicated } = new Pipework(problem);
  town.apply(design);
  const envelopes = town.loadings.map((cases) => cases.loading.cases && envelopeOf(problem, cases, duplicated));
  if (shown && envelopes[shown.loading]) envelopes[shown.loading]!.cases.shown = shown.case;
  const epanet = await EpanetSolver.open(
    withCases(
      problem,
      envelopes.map((envelope) => envelope && [envelope.cases.shown]),
    ),
  );
  try {
    const results = epanet.results(design, time);
    const loadings = results.loadings.map((loading, index) => ({ ...loading, ...envelopes[index] }));
    return { ...results, design: { ...results.design, ...verdictOf(problem, loadings) }, loadings };
  } finally {
    epanet.close();
  }
}

/**
 * The problem with only the cases that set a design's figures: the worst for each check that fails, or nearly does.
 * It also keeps every case that comes within `reach` metres of a limit.
 */
export function withGoverningCases(town: TownSolver, design: Design, reach = 0): Problem {
  town.apply(design);
  const kept = town.loadings.map((cases) => {
    if (!cases.loading.cases) return undefined;
    const { slacks } = cases.judge;
    const worst = new Float64Array(slacks.length).fill(CLEAR);
    const governing = new Int32Array(slacks.length).fill(cases.order[0]);
    const doubtful: number[] = [];
    for (const index of cases.order) {
      let isDoubtful = !cases.solve(index);
      for (let check = 0; check < slacks.length; check++) {
        if (slacks[check] < worst[check]) [worst[check], governing[check]] = [slacks[check], index];
        isDoubtful ||= Math.abs(slacks[check]) < reach;
      }
      if (isDoubtful) doubtful.push(index);
    }
    return [...new Set([...governing, ...doubtful])];
  });
  return withCases(town.problem, kept);
}
