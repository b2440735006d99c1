import { BASE_CASE } from "../hydraulics/cases/case-engine";
import type { LoadingCases } from "../hydraulics/cases/loading-cases";
import type { TownSolver } from "../hydraulics/cases/town-solver";
import type { Issue } from "../issues";
import { LIMITS } from "../limits/limits";
import { largestDesign } from "../problem/design";
import { findWaivers } from "../evaluation/rescue";
import { Causes } from "../analysis/causes";
import { capitalised, counted, listed, named } from "../format/wording";

/** Each of these takes a solve and a sentence. */
const MOST_EXPLAINED = 3;

/** A clause on why a check fails in the case last solved. */
function explain(town: TownSolver, causes: Causes, cases: LoadingCases, check: number): string {
  const { nodes, links } = town.problem.network;
  const { limit, index } = cases.judge.placeOf(check)!;
  const { element, phrase } = LIMITS[limit];
  if (limit !== "minPressure") return `${element} ${(element === "pipe" ? links : nodes)[index].id} is ${phrase}`;
  const { hydrant } = cases.current;
  const needed = index === hydrant?.node ? hydrant.minPressure : cases.loading.minPressure[index];
  return `${index === hydrant?.node ? "it" : `node ${nodes[index].id}`} ${causes.of(index, needed, cases.snapshot())}`;
}

function failingWithNoCase(town: TownSolver, causes: Causes, cases: LoadingCases, checks: number[]): Issue[] {
  const { nodes, links } = town.problem.network;
  const places = checks.map((check) => ({ check, ...cases.judge.placeOf(check)! }));
  const noun = cases.loading.cases![0].hydrant ? "fire" : "outage";
  return [...new Set(places.map(({ limit }) => limit))].map((limit) => {
    cases.solve(BASE_CASE);
    const own = places.filter((place) => place.limit === limit);
    own.sort((a, b) => cases.judge.slacks[a.check] - cases.judge.slacks[b.check]);
    const isPipe = LIMITS[limit].element === "pipe";
    const ids = [...new Set(own.map(({ index }) => (isPipe ? links : nodes)[index].id))];
    const others =
      ids.length > 1
        ? ` ${capitalised(named(isPipe ? "pipe" : "node", ids.slice(1)))} ${ids.length > 2 ? "fail" : "fails"} too.`
        : "";
    const remedy = isPipe
      ? "Let more pipes change, or ease the limit."
      : "Exempt what cannot be helped (--leave-out), or ease its limit.";
    return {
      severity: "warning",
      code: `${limit.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}-unreachable`,
      message: `Even with no ${noun} and the largest sizes, loading "${cases.loading.name}" fails: ${explain(town, causes, cases, own[0].check)}.${others} ${remedy}`,
      place: `loadings[${cases.index}]`,
      [isPipe ? "links" : "nodes"]: ids,
    };
  });
}

function beyondRescue(
  town: TownSolver,
  causes: Causes,
  cases: LoadingCases,
  places: number[],
  always: number[],
): Issue {
  const { nodes, links } = town.problem.network;
  const all = places.map((place) => cases.loading.cases![place]);
  const reasons = places.slice(0, MOST_EXPLAINED).map((place, i) => {
    const { name, hydrant } = all[i];
    if (!cases.solve(place)) return `With ${hydrant ? "a " : ""}${name}, the network does not balance.`;
    cases.judge.slack(always);
    const check = hydrant && cases.judge.slacks[hydrant.node] < 0 ? hydrant.node : cases.judge.worst;
    return `With ${hydrant ? "a " : ""}${name}, ${explain(town, causes, cases, check)}.`;
  });
  const isFire = all[0].hydrant !== undefined;
  const ids = all.flatMap(({ hydrant, closedLinks }) =>
    hydrant ? nodes[hydrant.node].id : closedLinks.map((link) => links[link].id),
  );
  const rest = all.slice(MOST_EXPLAINED).map(({ name, hydrant }) => (hydrant ? nodes[hydrant.node].id : name));
  const them = all.length === 1 ? "it" : "them";
  const message = [
    `In loading "${cases.loading.name}", ${counted(all.length, isFire ? "hydrant" : "outage")} ${all.length === 1 ? "fails" : "fail"} even with the largest sizes.`,
    ...reasons,
    ...(rest.length ? [`The ${rest.length === 1 ? "other is" : "others are"} ${listed(rest)}.`] : []),
    `A run designs for the rest, and no design will be feasible until you leave ${them} out (--leave-out) or remove the cause.`,
  ].join(" ");
  return {
    severity: "warning",
    code: isFire ? "hydrant-beyond-rescue" : "outage-beyond-rescue",
    message,
    place: `loadings[${cases.index}]`,
    [isFire ? "nodes" : "links"]: ids,
  };
}

/** The hydrants, outages and junctions that fail whatever is built, each with its cause. It solves every case once. */
export function caseChecks(town: TownSolver): Issue[] {
  const { inLoading, inCase } = findWaivers(town);
  const causes = new Causes(town.problem);
  town.apply(largestDesign(town.problem));
  return town.loadings
    .filter(({ loading }) => loading.cases)
    .flatMap((cases) => {
      const always = inLoading[cases.index];
      const places = town.cases.flatMap(({ loading, place }, index) =>
        loading === cases && inCase[index] ? place : [],
      );
      return [
        ...failingWithNoCase(town, causes, cases, always),
        ...(places.length
          ? [
              beyondRescue(
                town,
                causes,
                cases,
                places.sort((a, b) => a - b),
                always,
              ),
            ]
          : []),
      ];
    });
}
