import { costGap } from "../compare/cost-gap";
import { listed, moneyText } from "../format/wording";
import type { Issue } from "../issues";
import type { Workbench } from "../jobs/workbench";
import type { Network } from "../network/network";
import { costOf, designFromChoices } from "../problem/design";
import type { Design, Problem, ProblemSource } from "../problem/problem";
import type { Selection } from "../problem/schema";
import { carryProjects } from "../programme/carry-projects";
import { conditionToday, planProgramme, scoreStages } from "../programme/plan";
import type { Programme, StagedProject } from "../programme/programme";
import { carryDesign } from "../update/carry-design";
import { matchWithRoutes, updateProblem, type UpdatedProblem } from "../update/update-problem";
import { problemChanges } from "./problem-changes";
import type { PlanVersion } from "./plan";

function networkOf(workbench: Workbench, { networkBytes, networkName, file }: ProblemSource): Network {
  return workbench.network(networkBytes, networkName, file.encoding);
}

async function scoredDesign(
  workbench: Workbench,
  source: ProblemSource,
  design: Design,
): Promise<PlanVersion["design"]> {
  return (await workbench.epanet(source)).results(design).design;
}

/** The first version of a plan. Without a programme, the design's projects all go in one stage. */
export async function adopt(
  workbench: Workbench,
  {
    source,
    selection,
    programme,
    title,
  }: { source: ProblemSource; selection: Selection; programme?: Programme; title: string },
): Promise<PlanVersion> {
  const problem = workbench.problem(source);
  const design = designFromChoices(problem, selection);
  return {
    source,
    design: await scoredDesign(workbench, source, design),
    programme: programme ?? (await planProgramme(problem, design, { budgets: [Math.ceil(costOf(problem, design))] })),
    budgeted: programme !== undefined,
    step: { title, made: new Date().toISOString(), changes: [] },
  };
}

function projectChanges(before: StagedProject[], after: StagedProject[], { file }: Problem): string[] {
  const title = ({ id, name }: StagedProject): string => `Project ${id}, “${name}”,`;
  const money = ({ cost }: StagedProject): string => moneyText(Math.round(cost), file.currency);
  const gone = before.filter(({ id }) => !after.some((project) => project.id === id));
  return [
    ...gone.map((project) => `${title(project)} has no work left. It cost ${money(project)}.`),
    ...after.flatMap((project) => {
      const was = before.find(({ id }) => id === project.id);
      if (!was) return `${title(project)} is new, at ${money(project)}. ${project.description}`;
      if (was.description === project.description) return [];
      return `${title(project)} goes from ${money(was)} to ${money(project)}. It is now: ${project.description}`;
    }),
  ];
}

export interface Revision {
  /** The version that it follows, and the highest number that any project of the plan has had. */
  latest: PlanVersion;
  lastNumber: number;
  source: ProblemSource;
  /** A design of `source`. By default the plan's own is carried over. */
  selection?: Selection;
  title: string;
}

/** The next version of a plan, for another model, problem or design. It is priced anew, and checked by EPANET. */
export async function revise(
  workbench: Workbench,
  { latest, lastNumber, source, selection, title }: Revision,
): Promise<PlanVersion> {
  const [was, problem] = [latest.source, source].map((one) => workbench.problem(one));
  const [olderModel, newerModel] = [latest.source, source].map((one) => networkOf(workbench, one));
  const { links } = matchWithRoutes(was.file, olderModel, newerModel);
  const updated = updateProblem(was.file, olderModel, newerModel);
  const older = { problem: was, design: designFromChoices(was, latest.design), energyCost: latest.design.energyCost };
  const { design, notes } = selection
    ? { design: designFromChoices(problem, selection), notes: [] }
    : carryDesign(older, problem, links);
  const record = await scoredDesign(workbench, source, design);

  const earlier = latest.programme.projects.map((project) => ({
    ...project,
    pipes: project.pipes.flatMap((id) => links.get(id) ?? []),
  }));
  const projects = await carryProjects(problem, design, { ...latest.programme, projects: earlier }, lastNumber);
  const whole = Math.ceil(projects.reduce((sum, { cost }) => sum + cost, 0));
  const settings = latest.budgeted ? latest.programme.settings : { budgets: [whole] };
  const programme = await scoreStages(
    problem,
    design,
    { settings, projects, before: await conditionToday(problem) },
    [],
  );

  const renamed = new Map([...links].flatMap(([id, [now]]) => (now === id ? [] : [[id, now] as const])));
  const { from, to, parts } = costGap(older, { problem, design, energyCost: record.energyCost }, renamed);
  const changes = [
    ...[...updated.issues, ...updated.changes].map(({ message }) => message),
    ...(updated.dropped.length ? [`The problem no longer names ${listed(updated.dropped, 20)}.`] : []),
    ...problemChanges(updated.file, source.file, problem.network),
    ...notes,
    ...projectChanges(earlier, projects, problem),
  ];
  const step = { title, made: new Date().toISOString(), changes, gap: { from, to, parts } };
  return { source, design: record, programme, budgeted: latest.budgeted, step };
}

/** A problem on a newer model, with what was repaired or assumed in reading that. */
export function onNewerModel(
  workbench: Workbench,
  source: ProblemSource,
  model: Omit<ProblemSource, "file">,
): Omit<UpdatedProblem, "file"> & { source: ProblemSource; notices: Issue[] } {
  const newer = networkOf(workbench, { ...source, ...model });
  const { file, ...found } = updateProblem(source.file, networkOf(workbench, source), newer);
  return { ...found, source: { ...model, file }, notices: newer.issues };
}
