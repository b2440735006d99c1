import { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import type { Design, Problem } from "../problem/problem";
import type { Project } from "./programme";
import { withAdjustmentsAlone } from "./pumping";
import { plainReasoner, townReasoner } from "./reasons";
import { Trials } from "./trials";
import {
  costsOf,
  describeWorks,
  joined,
  namesOf,
  requiredWorks,
  unbuiltOf,
  withWorks,
  worksBySite,
  type Works,
} from "./works";

/** A site does next to nothing alone if it then does under this share of what it does in the whole design. */
const NEXT_TO_NOTHING = 0.05;
/** Metres of deficit. Less is the solver's noise. */
const NOTICEABLE = 0.01;
/** A site that needs more than this many others needs the design as a whole, which says nothing. */
const MOST_NEEDED = 3;
/** Each reason takes a solve by EPANET, and each site's needs take several trials. */
const MOST_EXPLAINED = 300;

type Harm = (built: number[]) => number;

/** The fewest other sites with which `site` does half its good: runs of them are dropped, halving in length. */
function neededBy(site: number, count: number, harm: Harm): number[] {
  const gainWith = (others: number[]): number => harm(others) - harm([...others, site]);
  let needed = [...Array(count).keys()].filter((other) => other !== site);
  const full = gainWith(needed);
  if (full < NOTICEABLE || gainWith([]) > NEXT_TO_NOTHING * full) return [];
  for (let length = needed.length; length > 1;) {
    length = Math.ceil(length / 2);
    for (let at = 0; at < needed.length;) {
      const fewer = [...needed.slice(0, at), ...needed.slice(at + length)];
      if (gainWith(fewer) >= full / 2) needed = fewer;
      else at += length;
    }
    if (needed.length > MOST_NEEDED * length) return [];
  }
  return needed;
}

/** Sites that need one another become one project. Those that do most good alone for their cost come first. */
function gather(sites: Works[], costs: number[], harm: Harm): { works: Works; needs: number[] }[] {
  const needs = sites.map((_, site) => (sites.length > MOST_EXPLAINED ? [] : neededBy(site, sites.length, harm)));
  const pairs = needs.map((others, a) =>
    others.filter((b) => needs[b].includes(a)).map((b) => `${Math.min(a, b)} ${Math.max(a, b)}`),
  );
  const sets = joined(pairs)
    .map((set) => ({ set, worth: (harm([]) - harm(set)) / set.reduce((sum, site) => sum + costs[site], 1e-9) }))
    .sort((a, b) => b.worth - a.worth)
    .map(({ set }) => set);
  return sets.map((set) => ({
    works: set.flatMap((site) => sites[site]),
    needs: sets.flatMap((other, at) =>
      other !== set && set.some((site) => needs[site].some((needed) => other.includes(needed))) ? at : [],
    ),
  }));
}

/** The works that the problem gives no way to leave out, with its fixed cost. Undefined if it has neither. */
export function requiredProject(problem: Problem, design: Design, cost: number): Omit<Project, "id"> | undefined {
  const required = requiredWorks(problem);
  if (!required.length && !problem.fixedCost) return undefined;
  const fixed = problem.fixedCost ? "It includes the problem's fixed cost." : "";
  return {
    name: required.length ? "Required works" : "Fixed cost",
    description: required.length ? `${describeWorks(problem, design, required).description} ${fixed}`.trim() : "",
    reason: required.length
      ? "The study takes these works as given, and chooses only how to build them."
      : "The study takes this cost as given.",
    ...namesOf(problem, required),
    needs: [],
    required: true,
    worksCost: cost + problem.fixedCost,
  };
}

/** For each of the works, what fails when the rest of the design is built without it. */
export async function reasonsFor(problem: Problem, design: Design, trials: Trials, all: Works[]): Promise<string[]> {
  if (!all.length) return [];
  const unbuilt = unbuiltOf(problem, design);
  const plainLoadings = problem.loadings.filter(({ cases }) => !cases);
  const energy = problem.energy && {
    ...problem.energy,
    loading: plainLoadings.indexOf(problem.loadings[problem.energy.loading]),
  };
  const plainProblem = withAdjustmentsAlone({ ...problem, loadings: plainLoadings, energy }, design);
  const epanet = plainLoadings.length ? await EpanetSolver.open(plainProblem) : undefined;
  try {
    const plain = epanet && plainReasoner(plainProblem, epanet, design);
    const reasonFor = trials.town ? townReasoner(trials.town, trials.cases, design, plain) : plain!;
    return all.map((works, index) =>
      index < MOST_EXPLAINED
        ? reasonFor(withWorks(design, unbuilt, [works]))
        : `Only the first ${MOST_EXPLAINED} projects are explained.`,
    );
  } finally {
    epanet?.close();
  }
}

/** `trials` are of the problem as it is, with no growth. */
export async function gatherProjects(problem: Problem, design: Design, trials: Trials): Promise<Project[]> {
  const unbuilt = unbuiltOf(problem, design);
  const sites = worksBySite(problem, design);
  const required = requiredWorks(problem);
  const harm: Harm = (built) =>
    trials.harm(
      withWorks(
        unbuilt,
        design,
        built.map((site) => sites[site]),
      ),
    );
  const optional = gather(sites, costsOf(problem, design, [required, ...sites]).slice(1), harm);
  const allWorks = optional.map(({ works }) => works);
  const [requiredCost, ...costs] = costsOf(problem, design, [required, ...allWorks]);
  const reasons = await reasonsFor(problem, design, trials, allWorks);

  const first = requiredProject(problem, design, requiredCost);
  const idOf = (index: number): string => String(index + (first ? 2 : 1));
  const rest = optional.map(({ works, needs }, index) => ({
    id: idOf(index),
    ...describeWorks(problem, design, works),
    reason: reasons[index],
    ...namesOf(problem, works),
    needs: needs.map(idOf),
    required: false,
    worksCost: costs[index],
  }));
  return first ? [{ id: "1", ...first }, ...rest] : rest;
}

/** A design's works as projects, each with its cost and its reason. */
export async function projectsOf(problem: Problem, design: Design): Promise<Project[]> {
  const trials = await Trials.open(problem, [unbuiltOf(problem, design), design]);
  try {
    return await gatherProjects(problem, design, trials);
  } finally {
    trials.close();
  }
}
