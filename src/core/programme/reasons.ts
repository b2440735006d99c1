import { violationsOf, violationsText, type Violation } from "../analysis/violations";
import { counted, listed } from "../format/wording";
import type { TownSolver } from "../hydraulics/cases/town-solver";
import type { DesignResults } from "../hydraulics/design-results";
import type { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import { LIMIT_NAMES, LIMITS, type LimitName } from "../limits/limits";
import type { Design, Loading, Problem } from "../problem/problem";
import { pumpingEffect } from "./pumping";

/** Metres, or a limit's scale. A violation that grows by less than this has not grown. */
const WORSE = 0.01;
const NOTHING_FAILS = "No limit depends on it alone, once the rest of the design is built.";

/** Says what fails in a design that lacks one project, and does not fail, or fails less, in the whole design. */
export type Reasoner = (without: Design) => string;

const scaleOf = (limit: LimitName): number => (limit === "minPressure" ? 1 : LIMITS[limit].scale);

export function worsened(violation: number, inWhole: number): boolean {
  return violation > 0 && (inWhole <= 0 || violation > inWhole + WORSE);
}

/** What fails in `results` and does not, or fails less, in `whole`: the worst breach of each limit. */
export function failures(problem: Problem, results: DesignResults, whole: DesignResults): string[] {
  if (results.loadings.some(({ converged }, index) => !converged && whole.loadings[index].converged)) {
    return ["EPANET cannot balance the network."];
  }
  return LIMIT_NAMES.flatMap((name) => {
    const byLoading = problem.loadings.flatMap((loading, index) => {
      const inWhole = new Map(violationsOf(problem, loading, whole.loadings[index], name).map((v) => [v.id, v.amount]));
      const violations = violationsOf(problem, loading, results.loadings[index], name).filter(({ id, amount }) =>
        worsened(amount / scaleOf(name), (inWhole.get(id) ?? 0) / scaleOf(name)),
      );
      return violations.length ? { loading, violations } : [];
    });
    const [worst] = byLoading.sort((a, b) => b.violations[0].amount - a.violations[0].amount);
    return worst ? violationsText(problem, worst.loading, name, worst.violations) : [];
  });
}

/** `problem` and its solver are as `withAdjustmentsAlone` gives them. */
export function plainReasoner(problem: Problem, epanet: EpanetSolver, design: Design): Reasoner {
  const whole = epanet.results(design);
  return (without) => {
    const [first, second] = failures(problem, epanet.results(without), whole);
    // A design that fails may pump less for that very reason, so the bill is compared only where nothing fails.
    if (first) return `Without it, ${first}${second ? ` Also, ${second}` : ""}`;
    const { saves, text } = pumpingEffect(problem, epanet, design, without);
    return saves ? text : `${NOTHING_FAILS} ${text}`.trim();
  };
}

/** The fast solver picks out the cases that get worse, and EPANET solves those. */
export function townReasoner(town: TownSolver, cases: number[], design: Design, plain?: Reasoner): Reasoner {
  const { problem } = town;
  const withCases = cases.map((index) => town.cases[index]).filter(({ loading }) => loading.loading.cases);
  const shortfalls = (tried: Design): number[] => {
    town.apply(tried);
    return withCases.map(({ loading, place }) => {
      loading.solveForVerdict(place);
      return loading.judge.violations().reduce((sum, check) => sum - loading.judge.slacks[check], 0);
    });
  };
  const inWhole = shortfalls(design);
  return (without) => {
    const short = shortfalls(without);
    const failing = withCases
      .map((one, at) => ({ ...one, by: short[at] - inWhole[at], already: inWhole[at] > 0 }))
      .filter((_, at) => worsened(short[at], inWhole[at]))
      .sort((a, b) => b.by - a.by);
    if (!failing.length) return plain?.(without) ?? NOTHING_FAILS;

    const [{ loading: worst, place }] = failing;
    town.onEpanet(() => worst.solve(place));
    const slack = worst.judge.slack();
    const { limit, index } = worst.judge.placeOf(worst.judge.worst)!;
    const { nodes, links } = problem.network;
    const violation: Violation = {
      id: (LIMITS[limit].element === "pipe" ? links : nodes)[index].id,
      amount: Math.max(0, -slack) * scaleOf(limit),
      inCase: worst.current.name,
      unsupplied: limit === "minPressure" && worst.solved.head[index] < nodes[index].elevation,
    };
    const others = failing.slice(1).map(({ loading, place }) => ({ loading: loading.loading, place }));
    const verb = failing.some(({ already }) => already) ? "fail, or fail by more" : "fail too";
    return `Without it, ${violationsText(problem, worst.loading, limit, [violation])}${othersText(problem, others, verb)}`;
  };
}

function othersText({ network }: Problem, others: { loading: Loading; place: number }[], verb: string): string {
  const cases = others.map(({ loading, place }) => loading.cases![place]);
  const hydrants = cases.flatMap(({ hydrant }) => (hydrant ? network.nodes[hydrant.node].id : []));
  const outages = cases.flatMap(({ hydrant, name }) => (hydrant ? [] : name));
  const sentence = (names: string[], noun: string): string => {
    const agreeing = names.length === 1 ? verb.replaceAll("fail", "fails") : verb;
    return names.length ? ` ${counted(names.length, `more ${noun}`)} ${agreeing}: ${listed(names)}.` : "";
  };
  return sentence([...new Set(hydrants)], "hydrant") + sentence([...new Set(outages)], "outage");
}
