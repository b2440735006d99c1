import type { Design, Problem } from "../problem/problem";
import { withAllowances } from "./allowances";
import type { Programme, StagedProject } from "./programme";
import { reasonsFor, requiredProject } from "./projects";
import { Trials } from "./trials";
import { costsOf, describeWorks, joined, namesOf, placesOfWork, requiredWorks, unbuiltOf, worksOf } from "./works";
import type { Works } from "./works";

/**
 * Shares out a design's works among earlier projects. Each keeps those of its pipes and assets that still have work, and
 * takes on new work that adjoins them. The rest of the new work follows, a list for each site.
 */
function sharedOut(problem: Problem, design: Design, earlier: StagedProject[]): Works[] {
  const unbuilt = unbuiltOf(problem, design);
  const free = new Set([...design.keys()].filter((d) => design[d] !== unbuilt[d]));
  const shares = worksOf(problem, earlier).map((works) => works.filter((d) => free.delete(d)));
  const placesOf = (works: Works): string[] => works.flatMap((d) => placesOfWork(problem, design, d));
  // Work that adjoins a project which is left out is not left out with it.
  const held = shares.map((works, p) => new Set(earlier[p].stage === null ? [] : placesOf(works)));
  const fresh = [...free];
  for (const set of joined(fresh.map((d) => placesOf([d])))) {
    const site = set.map((at) => fresh[at]);
    const neighbour = held.findIndex((places) => placesOf(site).some((place) => places.has(place)));
    if (neighbour < 0) shares.push(site);
    else shares[neighbour].push(...site);
  }
  return shares;
}

/** The first stage from which on there is money to spare for `cost`, or else the last. */
function stageWithRoom(cost: number, projects: StagedProject[], budgets: number[]): number {
  let carried = 0;
  const spare = budgets.map(
    (budget, at) =>
      (carried += projects.reduce((left, project) => (project.stage === at + 1 ? left - project.cost : left), budget)),
  );
  return spare.findIndex((_, at) => Math.min(...spare.slice(at)) >= cost) + 1 || budgets.length;
}

/**
 * The projects of a design that follows an earlier one. Those that still have work keep their numbers, names and stages.
 * New ones are numbered from `lastNumber` on. The earlier projects must name pipes as `problem` does.
 */
export async function carryProjects(
  problem: Problem,
  design: Design,
  { projects: earlier, settings }: Pick<Programme, "projects" | "settings">,
  lastNumber: number,
): Promise<StagedProject[]> {
  const optional = earlier.filter(({ required }) => !required);
  const shares = sharedOut(problem, design, optional)
    .map((works, p) => ({ works, was: optional.at(p) }))
    .filter(({ works }) => works.length);
  const allWorks = shares.map(({ works }) => works);
  const [requiredCost, ...costs] = costsOf(problem, design, [requiredWorks(problem), ...allWorks]);
  const trials = await Trials.open(problem, [unbuiltOf(problem, design), design]);
  const reasons = await reasonsFor(problem, design, trials, allWorks).finally(() => trials.close());

  let number = lastNumber;
  const projects: StagedProject[] = [];
  const required = requiredProject(problem, design, requiredCost);
  if (required) {
    const { id = String(++number), name = required.name } = earlier.find((project) => project.required) ?? {};
    projects.push({ ...withAllowances({ ...required, id, name }, settings), stage: 1 });
  }
  shares.forEach(({ works, was }, p) => {
    const { name, description } = describeWorks(problem, design, works);
    const project = withAllowances(
      {
        id: was?.id ?? String(++number),
        name: was?.name ?? name,
        description,
        reason: reasons[p],
        ...namesOf(problem, works),
        needs: was?.needs.filter((id) => shares.some((other) => other.was?.id === id)) ?? [],
        required: false,
        worksCost: costs[p],
      },
      settings,
    );
    projects.push({ ...project, stage: was ? was.stage : stageWithRoom(project.cost, projects, settings.budgets) });
  });
  return projects;
}
