import { BASE_CASE } from "../hydraulics/cases/case-engine";
import type { LoadingCases } from "../hydraulics/cases/loading-cases";
import type { TownSolver } from "../hydraulics/cases/town-solver";
import { LIMITS } from "../limits/limits";
import { existingDesign, largestDesign } from "../problem/design";
import type { Design } from "../problem/problem";

/**
 * The limits that nothing on offer can meet. A search leaves them aside, so that they do not spoil the design for the
 * rest. A limit at one place is numbered as `CaseJudge` numbers it.
 */
export interface Waivers {
  /** By loading: those that fail even with no fire or outage. */
  inLoading: number[][];
  /** By case: those that fail in it besides, or all where the hydrant itself cannot be supplied. */
  inCase: (number[] | "all" | null)[];
}

/** A case that has failed in every design tried so far, and the checks that have; unknown while it has never balanced. */
interface Doubt {
  loading: LoadingCases;
  place: number;
  checks?: number[];
}

/** A second pass over the plant finds options that help only beside another. */
const PASSES = 2;
/** Metres. A case that does not balance counts as this far short. */
const UNBALANCED = 1e9;

export function waiverCount({ inLoading, inCase }: Waivers): number {
  return inLoading.flat().length + inCase.filter(Boolean).length;
}

/**
 * Tries the largest pipes, the pipes as they are, and each option of each asset, and waives what fails in all of them.
 * Larger is not always better: between sources, large pipes draw more flow. `safety` is how far within its limit a
 * figure must be to pass. `strongest` has the largest pipes and the plant that came nearest to meeting the rest.
 */
export function findWaivers(town: TownSolver, safety = 0): Waivers & { strongest: Design } {
  const { problem, loadings, cases } = town;
  const inLoading: Set<number>[] = [];
  let strongest = largestDesign(problem);

  /** Strikes off what the design meets. Returns how far it falls short of the rest, as a sum of square roots. */
  const probe = (design: Design, doubts: Doubt[]): number => {
    let lack = 0;
    town.apply(design);
    for (const doubt of doubts) {
      const { loading, place, checks } = doubt;
      const { judge } = loading;
      if (checks?.length === 0) continue;
      if (!loading.solve(place)) {
        lack += Math.sqrt(UNBALANCED);
        continue;
      }
      const hydrant = loading.current.hydrant?.node;
      // Whether a tank recovers depends on many choices together, so a few trials cannot show that it never does.
      const counts = (check: number): boolean =>
        check === hydrant || (!inLoading[loading.index]?.has(check) && !isOfTank(loading, check));
      doubt.checks = checks?.filter((check) => judge.slacks[check] < safety) ?? judge.violations(safety).filter(counts);
      for (const check of doubt.checks) lack += Math.sqrt(safety - judge.slacks[check]);
    }
    return lack;
  };

  const tryAll = (doubts: Doubt[]): void => {
    const existing = existingDesign(problem);
    probe(strongest, doubts);
    probe(existing, doubts);
    const left = doubts.filter(({ checks }) => checks?.length !== 0);
    let least = probe(strongest, left);
    for (let pass = 0, before; pass < PASSES && before !== strongest; pass++) {
      before = strongest;
      problem.decisions.forEach(({ kind, options }, d) => {
        for (let option = 0; kind === "assets" && least > 0 && option < options.length; option++) {
          const design = strongest.slice().fill(option, d, d + 1);
          const lack = option === strongest[d] ? least : probe(design, left);
          if (lack < least) [strongest, least] = [design, lack];
        }
      });
    }
    const plantAlone = existing.map((option, d) => (problem.decisions[d].kind === "assets" ? strongest[d] : option));
    probe(plantAlone, left);
  };

  const bases: Doubt[] = loadings.map((loading) => ({ loading, place: BASE_CASE }));
  tryAll(bases);
  inLoading.push(...bases.map(({ checks }) => new Set(checks)));
  const doubts: Doubt[] = cases.map(({ loading, place }) => ({
    loading,
    place,
    ...(place === BASE_CASE && { checks: [] }),
  }));
  tryAll(doubts);
  const inCase = doubts.map(({ loading, place, checks }): Waivers["inCase"][number] => {
    if (!checks || checks.includes(loading.loading.cases?.[place]?.hydrant?.node ?? -1)) return "all";
    return checks.length ? checks : null;
  });
  return { inLoading: inLoading.map((checks) => [...checks]), inCase, strongest };
}

function isOfTank({ judge }: LoadingCases, check: number): boolean {
  const place = judge.placeOf(check);
  return !place || LIMITS[place.limit].element === "tank";
}
