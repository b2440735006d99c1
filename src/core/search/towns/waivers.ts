import type { TownSolver } from "../../hydraulics/cases/town-solver";
import { BASE_CASE } from "../../hydraulics/cases/case-engine";
import { largestDesign, existingDesign } from "../../problem/design";

/**
 * The limits that no pipe can meet, which the search leaves aside so that they do not spoil the design for the rest.
 * A limit at one junction or pipe is numbered as `CaseJudge` numbers it.
 */
export interface Waivers {
  /** By loading: those that fail even with no fire or outage. */
  inLoading: number[][];
  /** By case: those that fail in it besides, or all where the hydrant itself cannot be supplied. */
  inCase: (number[] | "all" | null)[];
}

export function noWaivers({ loadings, cases }: TownSolver): Waivers {
  return { inLoading: loadings.map(() => []), inCase: cases.map(() => null) };
}

/**
 * Waives what fails both with the largest pipes and as the network stands. Larger is not always better: between
 * sources, large pipes draw more flow. `safety` is how far within its limit a figure must be to pass.
 */
export function findWaivers(solver: TownSolver, safety = 0): Waivers {
  const { problem, loadings, cases } = solver;
  const [largest, standing] = [largestDesign(problem), existingDesign(problem)];
  const failing = (loading: number, place: number): number[] | undefined =>
    loadings[loading].solve(place) ? loadings[loading].judge.violations(safety) : undefined;
  const inBoth = (a: number[], b: number[] | undefined): number[] => {
    const others = new Set(b ?? a);
    return a.filter((limit) => others.has(limit));
  };

  solver.apply(largest);
  const always = loadings.map((_, loading) => failing(loading, BASE_CASE) ?? []);
  const known = always.map((limits) => new Set(limits));
  const inCase = cases.map(({ loading, place }): Waivers["inCase"][number] => {
    const limits = failing(loading.index, place);
    if (!limits) return "all";
    const hydrant = loading.loading.cases?.[place]?.hydrant?.node;
    const own = limits.filter((limit) => limit === hydrant || !known[loading.index].has(limit));
    return own.length ? own : null;
  });

  solver.apply(standing);
  return {
    inLoading: always.map((limits, loading) => (limits.length ? inBoth(limits, failing(loading, BASE_CASE)) : [])),
    inCase: inCase.map((limits, index) => {
      if (!limits) return null;
      const { loading, place } = cases[index];
      const standingLimits = failing(loading.index, place);
      if (limits === "all") return standingLimits?.length === 0 ? null : "all";
      const both = inBoth(limits, standingLimits);
      if (both.includes(loading.loading.cases?.[place]?.hydrant?.node ?? -1)) return "all";
      return both.length ? both : null;
    }),
  };
}
