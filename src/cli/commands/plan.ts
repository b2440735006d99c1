import { counted, moneyText } from "../../core/format/wording";
import { InputError } from "../../core/issues";
import type { Workbench } from "../../core/jobs/workbench";
import { optimiseSettingsSchema } from "../../core/optimise/settings";
import { mendedDesign, mendingSettings, mendingTitle } from "../../core/plan/mending";
import { adoptionTitle, lastNumberOf, latestOf, withLatest, type Plan } from "../../core/plan/plan";
import { adopt, revise, type Revision } from "../../core/plan/versions";
import { designFromChoices } from "../../core/problem/design";
import { withoutProject } from "../../core/programme/without-project";
import { coverSchema, type Cover } from "../../core/report/document/cover";
import type { Document } from "../../core/report/document/document";
import { writeDocument, type DocumentFormat } from "../../core/report/document/write-document";
import { PROGRAMME_FORMATS } from "../../core/report/formats";
import { reportOf } from "../../core/report/sections/report";
import type { ExportSubject } from "../../core/report/subject";
import { withoutProjectPage } from "../../core/report/without-project";
import { PRODUCT_VERSION } from "../../study/installation";
import type { Study } from "../../study/study";
import { hashOf } from "../../study/tables/networks";
import type { ProgrammeFlags } from "../flags/programme-flags";
import type { RunFlags, StudyFlags } from "../flags/run-flags";
import { runInForeground, withWorkforce } from "../foreground";
import { designName, findDesign } from "../inputs/design";
import { checkDestination, writeOutput } from "../inputs/destination";
import { findPlan } from "../inputs/plan";
import { loadProblem } from "../inputs/problem";
import { programmeFromFlags } from "../inputs/programme";
import { settingsOf, validateFlags } from "../inputs/settings";
import { withStudy } from "../inputs/study";
import { EXIT, type Outcome } from "../output";
import { planOutcome, withoutOutcome } from "../views/plan";
import { paragraphs, table } from "../views/table";
import { extensionOf, withWorkbench, writeProgramme } from "./programme";

export async function withRevision(
  workbench: Workbench,
  plan: Plan,
  revision: Pick<Revision, "source" | "selection" | "title">,
): Promise<Plan> {
  const next = await revise(workbench, { ...revision, latest: latestOf(plan), lastNumber: lastNumberOf(plan) });
  return { ...plan, versions: [...plan.versions, next] };
}

/** A run's design, with its programme if it has one, as a plan that is not saved yet. */
export async function planFromRun(
  study: Study,
  workbench: Workbench,
  reference: string,
  flags: { design?: string; name?: string },
): Promise<Plan> {
  const { run, design } = await findDesign(study, reference, flags);
  const programme = study.programmes.find(run.id, design);
  const title = adoptionTitle(designName(design), run.name);
  const version = await adopt(workbench, { source: run.sources[0], selection: design, programme, title });
  return {
    name: flags.name?.trim() || study.plans.freeName(run.problemName),
    problem: run.problem,
    versions: [version],
  };
}

export function list(flags: StudyFlags): Promise<Outcome> {
  return withStudy(flags, (study) => {
    const rows = study.plans.list().map(({ id, name, updated }) => {
      const { source, design } = latestOf(study.plans.get(id));
      const { cost, feasible } = design;
      return { plan: id, name, updated, network: source.networkName, cost, currency: source.file.currency, feasible };
    });
    const listing = table(rows, [
      ["Plan", ({ plan }) => plan],
      ["Cost", ({ cost, currency }) => moneyText(cost, currency), "right"],
      ["Feasible", ({ feasible }) => (feasible ? "yes" : "no")],
      ["Model", ({ network }) => network],
      ["Name", ({ name }) => name],
    ]);
    const text = paragraphs(`${study.path} has ${counted(rows.length, "plan")}.`, rows.length > 0 && listing);
    return { json: { study: study.path, plans: rows }, text };
  });
}

export function adoptDesign(
  reference: string,
  flags: StudyFlags & { design?: string; name?: string; into?: string },
): Promise<Outcome> {
  return withStudy(flags, (study) =>
    withWorkbench(async (workbench) => {
      if (flags.into === undefined) {
        const plan = await planFromRun(study, workbench, reference, flags);
        return planOutcome(study.plans.add(plan), plan);
      }
      const { id, plan } = findPlan(study, flags.into);
      const { run, design } = await findDesign(study, reference, flags);
      const title = adoptionTitle(designName(design), run.name);
      const revised = await withRevision(workbench, plan, { source: run.sources[0], selection: design, title });
      return planOutcome(id, study.plans.save(id, { ...revised, problem: run.problem }, plan));
    }),
  );
}

type OutputFlags = StudyFlags & Cover & { out?: string[] };

async function subjectOf(study: Study, workbench: Workbench, plan: Plan, flags: OutputFlags): Promise<ExportSubject> {
  const { source, design, programme } = latestOf(plan);
  const problem = workbench.problem(source);
  return {
    ...{ problem, programme, designName: plan.name, version: PRODUCT_VERSION },
    solver: await workbench.epanet(source),
    design: designFromChoices(problem, design),
    planSteps: plan.versions.map(({ step }) => step),
    backdrop: study.backdrops.find(hashOf(source.networkBytes)),
    cover: validateFlags(coverSchema, flags),
  };
}

const DOCUMENTS = ["docx", "html"];

function checkOutputs(paths: string[], extensions: string[]): void {
  for (const path of paths) {
    checkDestination(path);
    if (extensions.includes(extensionOf(path))) continue;
    throw InputError.of("usage", `Its extension must be one of ${extensions.join(", ")}.`, { file: path });
  }
}

async function writeDocuments(paths: string[], document: Document): Promise<void> {
  for (const path of paths) writeOutput(path, await writeDocument(extensionOf(path) as DocumentFormat, document));
}

export function show(reference: string, flags: OutputFlags): Promise<Outcome> {
  const { out = [] } = flags;
  checkOutputs(out, [...DOCUMENTS, ...Object.keys(PROGRAMME_FORMATS)]);
  return withStudy(flags, (study) =>
    withWorkbench(async (workbench) => {
      const { id, plan } = findPlan(study, reference);
      if (!out.length) return planOutcome(id, plan);
      const subject = await subjectOf(study, workbench, plan, flags);
      const reports = out.filter((path) => DOCUMENTS.includes(extensionOf(path)));
      if (reports.length) await writeDocuments(reports, await reportOf(subject));
      const others = out.filter((path) => !reports.includes(path));
      const { files, issues } = await writeProgramme(others, subject, subject.programme!);
      return planOutcome(id, plan, { files: [...reports, ...files], issues });
    }),
  );
}

export function change(
  reference: string,
  flags: ProgrammeFlags & { name?: string; problem?: string },
): Promise<Outcome> {
  return withStudy(flags, (study) =>
    withWorkbench(async (workbench) => {
      const { id, plan: base } = findPlan(study, reference);
      let plan = { ...base, name: flags.name?.trim() || base.name };
      if (flags.problem !== undefined) {
        const { source } = await loadProblem(flags.problem, {});
        const title = `Priced and checked again for ${flags.problem}`;
        plan = { ...(await withRevision(workbench, plan, { source, title })), problem: null };
      }
      const { source, design, programme: saved, budgeted } = latestOf(plan);
      if (!budgeted && !flags.budgets && (flags.growth ?? flags.contingency ?? flags.fees) !== undefined) {
        throw InputError.of("no-programme", "The plan has no budgets yet. Give --budgets, one for each stage.");
      }
      const problem = workbench.problem(source);
      const programme = await programmeFromFlags(problem, designFromChoices(problem, design), saved, flags);
      plan = withLatest(plan, { programme, budgeted: budgeted || flags.budgets !== undefined });
      return planOutcome(id, study.plans.save(id, plan, base));
    }),
  );
}

export function mend(reference: string, { without, ...flags }: RunFlags & { without?: string }): Promise<Outcome> {
  return withStudy(flags, (study) =>
    withWorkbench(async (workbench) => {
      const { id, plan } = findPlan(study, reference);
      const latest = latestOf(plan);
      const { source } = latest;
      if (latest.design.feasible && without === undefined) return planOutcome(id, plan);
      const mending = mendingSettings(workbench.problem(source), latest, without);
      const settings = settingsOf(optimiseSettingsSchema, { ...flags, ...mending });
      const request = { settings, sources: [source], problem: plan.problem, name: `Mending of ${plan.name}` };
      const { run, ...outcome } = await withWorkforce(flags, (workforce) =>
        runInForeground(study, workforce, flags, (scheduler) => scheduler.start({ kind: "optimise", ...request })),
      );
      if (outcome.status !== EXIT.done) return outcome;
      const selection = mendedDesign(study.runs.get(run.id, "optimise").result);
      const mended = await withRevision(workbench, plan, { source, selection, title: mendingTitle(without) });
      return planOutcome(id, study.plans.save(id, mended, plan));
    }),
  );
}

export function without(reference: string, project: string, flags: OutputFlags): Promise<Outcome> {
  const { out = [] } = flags;
  checkOutputs(out, DOCUMENTS);
  return withStudy(flags, (study) =>
    withWorkbench(async (workbench) => {
      const subject = await subjectOf(study, workbench, findPlan(study, reference).plan, flags);
      const found = withoutProject(subject, subject.programme!, project);
      if (out.length) await writeDocuments(out, withoutProjectPage(subject, found));
      return withoutOutcome(subject.problem, found.answer, out);
    }),
  );
}

export function remove(reference: string, flags: StudyFlags): Promise<Outcome> {
  return withStudy(flags, (study) => {
    const { id, plan } = findPlan(study, reference);
    study.plans.delete(id);
    return { json: { deleted: id }, text: `Deleted the plan "${plan.name}".` };
  });
}
