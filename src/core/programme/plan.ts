import { solveAsItStands } from "../analysis/as-it-stands";
import type { DesignResults } from "../hydraulics/design-results";
import { counted } from "../format/wording";
import { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import { InputError } from "../issues";
import { designFromChoices, sameDesign, selectionOf } from "../problem/design";
import type { Design, Problem } from "../problem/problem";
import { withAllowances } from "./allowances";
import { orderProjects } from "./order";
import type { Condition, Programme, ProgrammeSettings, ProjectChange, Stage, StagedProject } from "./programme";
import { findProject } from "./programme";
import { gatherProjects } from "./projects";
import { grown, Trials } from "./trials";
import { unbuiltOf, withWorks, worksOf } from "./works";

function conditionOf({ design, loadings }: DesignResults): Condition {
  const { deficit, failing = 0, worstShortfall = 0, feasible, supplied = true, energyCost = 0, warnings = [] } = design;
  const margins = loadings.flatMap(({ cases }) => [...(cases?.margin ?? [])]);
  const failingCases = margins.length ? margins.filter((margin) => margin < 0).length : null;
  return { deficit, failing, worstShortfall, failingCases, feasible, supplied, energyCost, warnings };
}

export async function conditionToday({ file, network }: Problem): Promise<Condition> {
  return conditionOf((await solveAsItStands(file, network)).results);
}

async function solved(problem: Problem, design: Design): Promise<DesignResults> {
  const epanet = await EpanetSolver.open(problem);
  try {
    return epanet.results(design);
  } finally {
    epanet.close();
  }
}

/** Has EPANET score the network after each stage, but for those that are among `known` already. */
export async function scoreStages(
  problem: Problem,
  design: Design,
  { settings, projects, before }: Omit<Programme, "stages" | "left">,
  known: Stage[],
): Promise<Programme> {
  const unbuilt = unbuiltOf(problem, design);
  const works = worksOf(problem, projects);
  const stages: Stage[] = [];
  for (const [index, budget] of settings.budgets.entries()) {
    const growth = settings.growth?.[index] ?? 1;
    const built = withWorks(
      unbuilt,
      design,
      works.filter((_, p) => (projects[p].stage ?? Infinity) <= index + 1),
    );
    const cost = projects.reduce((sum, project) => (project.stage === index + 1 ? sum + project.cost : sum), 0);
    const carried = (stages.at(-1)?.carried ?? 0) + budget - cost;
    const same = [...stages, ...known].find(
      (stage) => stage.growth === growth && sameDesign(designFromChoices(problem, stage), built),
    );
    const condition = same ?? conditionOf(await solved(grown(problem, growth), built));
    stages.push({ ...condition, budget, growth, cost, carried, ...selectionOf(problem, built) });
  }
  return { settings, projects, before, stages, left: projects.flatMap(({ id, stage }) => (stage ? [] : id)) };
}

/**
 * Gathers a design's works into projects, and orders them so that the sum of the stages' deficits is least.
 * An `earlier` programme of the same design lends its projects and their names.
 */
export async function planProgramme(
  problem: Problem,
  design: Design,
  settings: ProgrammeSettings,
  earlier?: Programme,
): Promise<Programme> {
  const unbuilt = unbuiltOf(problem, design);
  const growths = settings.budgets.map((_, stage) => settings.growth?.[stage] ?? 1);
  const trials = new Map<number, Trials>();
  let projects: StagedProject[];
  try {
    for (const growth of new Set(earlier ? growths : [1, ...growths])) {
      trials.set(growth, await Trials.open(grown(problem, growth), [unbuilt, design]));
    }
    const gathered = earlier?.projects ?? (await gatherProjects(problem, design, trials.get(1)!));
    projects = gathered.map((one) => ({ ...withAllowances(one, settings), stage: one.required ? 1 : null }));
    const optional = projects.filter(({ required }) => !required);
    const works = worksOf(problem, optional);
    let funds = -(projects.find(({ required }) => required)?.cost ?? 0);
    const stages = orderProjects({
      costs: optional.map(({ cost }) => cost),
      needs: optional.map(({ needs }) => optional.flatMap(({ id }, p) => (needs.includes(id) ? p : []))),
      funds: settings.budgets.map((budget) => Math.max(0, (funds += budget) + 1e-6)),
      harm: (stage, built) =>
        trials.get(growths[stage])!.harm(
          withWorks(
            unbuilt,
            design,
            built.map((p) => works[p]),
          ),
        ),
      allowance: Math.min(...growths.map((growth) => trials.get(growth)!.allowance)),
    });
    stages.forEach((stage, p) => (optional[p].stage = stage === null ? null : stage + 1));
    // A project that the search found worth building sooner does not need the other after all.
    const stageOf = new Map(projects.map(({ id, stage }) => [id, stage ?? Infinity]));
    for (const one of optional) one.needs = one.needs.filter((id) => stageOf.get(id)! <= stageOf.get(one.id)!);
  } finally {
    for (const one of trials.values()) one.close();
  }
  const before = earlier?.before ?? (await conditionToday(problem));
  return scoreStages(problem, design, { settings, projects, before }, earlier?.stages ?? []);
}

/** Renames and moves projects. The others stay where they are, so a stage may end up overspent. */
export function changeProgramme(
  problem: Problem,
  design: Design,
  programme: Programme,
  changes: ProjectChange[],
): Promise<Programme> {
  const projects = programme.projects.map((project) => ({ ...project }));
  const count = programme.stages.length;
  for (const { id, name, stage } of changes) {
    const project = findProject({ projects }, id, stage === undefined || stage === 1 ? "any" : "optional");
    if (stage && stage > count) {
      throw InputError.of("unknown-stage", `There is no stage ${stage}. The programme has ${counted(count, "stage")}.`);
    }
    project.name = name ?? project.name;
    if (stage !== undefined) project.stage = stage;
  }
  return scoreStages(problem, design, { ...programme, projects }, programme.stages);
}
