import { BASE_CASE } from "../hydraulics/cases/case-engine";
import type { LoadingCases } from "../hydraulics/cases/loading-cases";
import type { TownSolver } from "../hydraulics/cases/town-solver";
import type { Issue } from "../issues";
import { LIMITS } from "../limits/limits";
import { findWaivers } from "../evaluation/rescue";
import { Causes } from "../analysis/causes";
import { morePipesFor, type MorePipes } from "./more-pipes";
import { capitalised, counted, listed, named } from "../format/wording";

/** Each of these takes a solve and a sentence. */
const MOST_EXPLAINED = 3;

function strongestText({ problem }: TownSolver): string {
  return problem.decisions.some(({ kind }) => kind === "assets")
    ? "the largest sizes and any plant on offer"
    : "the largest sizes";
}

function namesOf({ problem }: TownSolver, { loading }: LoadingCases, places: number[]): string[] {
  return places
    .map((place) => loading.cases![place])
    .map(({ name, hydrant }) => (hydrant ? problem.network.nodes[hydrant.node].id : name));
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
      message: `Even with no ${noun} and ${strongestText(town)}, loading "${cases.loading.name}" fails: ${causes.ofCheck(cases, own[0].check)}.${others} ${remedy}`,
      place: `loadings[${cases.index}]`,
      [isPipe ? "links" : "nodes"]: ids,
    };
  });
}

function morePipesWouldHelp(town: TownSolver, cases: LoadingCases, { rescued, pipes }: MorePipes): Issue {
  const what = named(cases.loading.cases![0].hydrant ? "hydrant" : "outage", namesOf(town, cases, rescued));
  const message = `In loading "${cases.loading.name}", ${what} ${rescued.length > 1 ? "lose their" : "loses its"} head in pipes that are in no group. Let ${named("pipe", pipes)} change too, and ${rescued.length > 1 ? "they" : "it"} can pass.`;
  return { severity: "warning", code: "more-pipes-needed", message, place: "decisions", links: pipes };
}

/** `rescued` are those of `places` that more pipes would help, which has been said. */
function beyondRescue(
  town: TownSolver,
  causes: Causes,
  cases: LoadingCases,
  { places, rescued, always }: Record<"places" | "rescued" | "always", number[]>,
): Issue {
  const { nodes, links } = town.problem.network;
  const all = places.map((place) => cases.loading.cases![place]);
  const hopeless = places.filter((place) => !rescued.includes(place));
  const reasons = hopeless.slice(0, MOST_EXPLAINED).map((place) => {
    const { name, hydrant } = cases.loading.cases![place];
    if (!cases.solve(place)) return `With ${hydrant ? "a " : ""}${name}, the network does not balance.`;
    cases.judge.slack(always);
    const check = hydrant && cases.judge.slacks[hydrant.node] < 0 ? hydrant.node : cases.judge.worst;
    return `With ${hydrant ? "a " : ""}${name}, ${causes.ofCheck(cases, check)}.`;
  });
  const isFire = all[0].hydrant !== undefined;
  const ids = all.flatMap(({ hydrant, closedLinks }) =>
    hydrant ? nodes[hydrant.node].id : closedLinks.map((link) => links[link].id),
  );
  const rest = namesOf(town, cases, hopeless.slice(MOST_EXPLAINED));
  const them = all.length === 1 ? "it" : "them";
  const helped = hopeless.length ? `${rescued.length} of them` : them;
  const message = [
    `In loading "${cases.loading.name}", ${counted(all.length, isFire ? "hydrant" : "outage")} ${all.length === 1 ? "fails" : "fail"} even with ${strongestText(town)}.`,
    ...(rescued.length ? [`Letting more pipes change would rescue ${helped}.`] : []),
    ...reasons,
    ...(rest.length ? [`The ${rest.length === 1 ? "other is" : "others are"} ${listed(rest)}.`] : []),
    `A run designs for the rest, and no design will be feasible until you remove the cause, or else leave ${them} out (--leave-out).`,
  ].join(" ");
  return {
    severity: "warning",
    code: isFire ? "hydrant-beyond-rescue" : "outage-beyond-rescue",
    message,
    place: `loadings[${cases.index}]`,
    [isFire ? "nodes" : "links"]: ids,
  };
}

/** The hydrants, outages and junctions that fail whatever is built of all that is on offer, each with its cause. */
export async function caseChecks(town: TownSolver): Promise<Issue[]> {
  const { inLoading, inCase, strongest } = findWaivers(town);
  const causes = new Causes(town.problem);
  const issues: Issue[] = [];
  town.apply(strongest);
  for (const cases of town.loadings.filter(({ loading }) => loading.cases)) {
    const always = inLoading[cases.index];
    const places = town.cases.flatMap(({ loading, place }, index) => (loading === cases && inCase[index] ? place : []));
    issues.push(...failingWithNoCase(town, causes, cases, always));
    if (!places.length) continue;
    places.sort((a, b) => a - b);
    const { rescued, pipes } = await morePipesFor(town.problem, strongest, cases.index, places, always);
    if (pipes.length) issues.push(morePipesWouldHelp(town, cases, { rescued, pipes }));
    issues.push(beyondRescue(town, causes, cases, { places, rescued: pipes.length ? rescued : [], always }));
  }
  return issues;
}
