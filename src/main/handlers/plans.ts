import { basename, extname } from "node:path";
import { InputError } from "../../core/issues";
import { mendedDesign, mendingTitle } from "../../core/plan/mending";
import { adoptionTitle, lastNumberOf, latestOf, withLatest, type Plan } from "../../core/plan/plan";
import type { Revision } from "../../core/plan/versions";
import { finishDraft } from "../../core/problem/draft";
import type { ProblemSource } from "../../core/problem/problem";
import type { Selection } from "../../core/problem/schema";
import { programmeIssues } from "../../core/programme/issues";
import { CANCELLED, type Handlers } from "../../shared/contract";
import type { plansRequests, ShownPlan } from "../../shared/requests/plans";
import { toSent } from "../../shared/sent-results";
import { PRODUCT_VERSION } from "../../study/installation";
import { defaultWorkers, randomSeed } from "../../study/runs/defaults";
import type { Study } from "../../study/study";
import { hashOf } from "../../study/tables/networks";
import { freeName } from "../../study/tables/stored-values";
import type { EditedDesign } from "../../worker/jobs/edited-design";
import { CancellableJobs } from "../cancellable-jobs";
import type { MainContext } from "../context";
import { freeRunName } from "../names";
import { printToPdf } from "../print-pdf";
import type { RunReader } from "../run-reader";
import { saveOptions } from "./exports";
import { saveProgramme } from "./programmes";

const MODELS = [
  { name: "EPANET networks", extensions: ["inp", "INP"] },
  { name: "All files", extensions: ["*"] },
];

function problemOf({ problems }: Study, { problem }: Plan): ProblemSource | undefined {
  if (!problems.has(problem)) return undefined;
  const { networkName, networkBytes, file } = problems.get(problem);
  return { networkName, networkBytes, file };
}

function shown(study: Study, id: string, plan: Plan): ShownPlan {
  const { source, design, programme, budgeted } = latestOf(plan);
  const { file, networkName, networkBytes } = source;
  return {
    ...{ id, name: plan.name, file, design, programme, budgeted, networkName },
    networkKey: hashOf(networkBytes) + (file.encoding ?? ""),
    issues: programmeIssues(programme, file.currency),
    steps: plan.versions.map(({ step }) => step),
    draft: problemOf(study, plan)?.file,
  };
}

function designOf(plan: Plan, { choices, assets }: Selection = latestOf(plan).design): EditedDesign {
  return { source: latestOf(plan).source, choices, assets, edits: [] };
}

export function plansHandlers(context: MainContext, reader: RunReader): Handlers<typeof plansRequests> {
  const { session, files } = context;
  const working = new CancellableJobs();
  const read = (id: string): Plan => session.study.plans.get(id);

  /** Works out a plan's next state, and saves it. `finish` runs in the transaction that saves it. */
  function alter(
    id: string,
    work: (plan: Plan, signal: AbortSignal) => Plan | Promise<Plan>,
    finish = (plan: Plan): Plan => plan,
  ): Promise<ShownPlan> {
    // Another study may be open by the time that the worker answers.
    const { study } = session;
    return working.run(id, async (signal) => {
      const base = study.plans.get(id);
      const next = await work(base, signal);
      return shown(
        study,
        id,
        study.transaction(() => study.plans.save(id, finish(next), base)),
      );
    });
  }

  async function revised(
    plan: Plan,
    revision: Pick<Revision, "source" | "selection" | "title">,
    signal: AbortSignal,
  ): Promise<Plan> {
    const input = { ...revision, latest: latestOf(plan), lastNumber: lastNumberOf(plan) };
    return { ...plan, versions: [...plan.versions, await session.pool.run("revisePlan", input, signal)] };
  }

  /** The problem for the newer model is added beside the old one, whose runs still need it. */
  function updateModel(id: string, model: Omit<ProblemSource, "file">): Promise<ShownPlan> {
    const { study, pool } = session;
    let draft: ProblemSource;
    const carry = async (plan: Plan, signal: AbortSignal): Promise<Plan> => {
      const own = latestOf(plan).source;
      const { source } = await pool.run("onNewerModel", { source: own, model }, signal);
      draft = (await pool.run("onNewerModel", { source: problemOf(study, plan) ?? own, model }, signal)).source;
      return revised(plan, { source, title: `Updated to the model ${model.networkName}` }, signal);
    };
    return alter(id, carry, (plan) => {
      const [older, newer] = [plan.versions.at(-2)!.source, model].map(({ networkBytes }) => hashOf(networkBytes));
      const name = latestOf(plan).source.file.name || plan.name;
      const label = basename(model.networkName, extname(model.networkName));
      const problem = study.problems.addCopy({ ...draft, file: { ...draft.file, name } }, label).id;
      const backdrop = study.backdrops.find(older);
      if (backdrop && !study.backdrops.find(newer)) study.backdrops.save(newer, backdrop);
      return { ...plan, problem };
    });
  }

  /** The search is an ordinary run, so it shows its progress, waits its turn and stays to be looked into. */
  async function mended(plan: Plan, seconds: number, without: string | undefined, signal: AbortSignal): Promise<Plan> {
    const { study, scheduler, pool } = session;
    const version = latestOf(plan);
    const mending = await pool.run("mendingSettings", { version, without }, signal);
    const { id } = scheduler.start({
      kind: "optimise",
      name: freeRunName(study, `Mending of ${plan.name}`),
      problem: plan.problem,
      sources: [version.source],
      settings: { ...mending, seconds, seed: randomSeed(), workers: defaultWorkers() },
    });
    const stop = (): void => void scheduler.stop(id);
    signal.addEventListener("abort", stop);
    const { status, error } = await scheduler.settled(id);
    signal.removeEventListener("abort", stop);
    signal.throwIfAborted();
    if (status === "failed") throw InputError.of("not-mended", `The search failed, so the plan is as it was. ${error}`);
    // One that is stopped in the Runs view gives what it has found.
    if (status !== "finished" && status !== "stopped") throw InputError.of(CANCELLED, "It was cancelled.");
    const selection = mendedDesign(study.runs.get(id, "optimise").result);
    return revised(plan, { source: version.source, selection, title: mendingTitle(without) }, signal);
  }

  return {
    "plans.list": () => (session.path ? session.study.plans.list() : []),
    "plans.get": ({ plan }) => shown(session.study, plan, read(plan)),
    "plans.network": ({ plan }) => session.pool.run("outlineText", latestOf(read(plan)).source),
    "plans.inspect": async ({ plan: id, wording }) => {
      const plan = read(id);
      const built = designOf(plan, latestOf(plan).programme.stages.at(-1));
      const inspection = await session.pool.run("inspectDesign", { ...built, wording });
      return { ...inspection, results: toSent(inspection.results) };
    },
    "plans.without": ({ plan, ...asked }) =>
      session.pool.run("withoutProject", { ...asked, version: latestOf(read(plan)) }),
    "plans.adopt": async ({ run, design, into }) => {
      const { study } = session;
      const { name: runName, problemName, problem } = reader.run(run);
      const { input, name } = reader.design({ run, design, edits: [] });
      const { source, choices, assets } = input;
      const adopted = { source, selection: { choices, assets }, title: adoptionTitle(name, runName) };
      if (into)
        return (await alter(into, async (plan, signal) => ({ ...(await revised(plan, adopted, signal)), problem }))).id;
      const version = await session.pool.run("adoptPlan", { ...adopted, programme: study.programmes.find(run, input) });
      return study.plans.add({ name: study.plans.freeName(problemName), problem, versions: [version] });
    },
    "plans.rename": ({ plan: id, name }) => alter(id, (plan) => ({ ...plan, name })),
    "plans.order": ({ plan: id, settings }) =>
      alter(id, async (plan, signal) => {
        const input = { ...designOf(plan), settings, earlier: latestOf(plan).programme };
        return withLatest(plan, { programme: await session.pool.run("planProgramme", input, signal), budgeted: true });
      }),
    "plans.change": ({ plan: id, changes }) =>
      alter(id, async (plan, signal) => {
        const input = { ...designOf(plan), changes, programme: latestOf(plan).programme };
        return withLatest(plan, { programme: await session.pool.run("changeProgramme", input, signal) });
      }),
    "plans.updateModel": async ({ plan }) => {
      const chosen = await files.open({ title: "Choose the newer model", filters: MODELS });
      return chosen && updateModel(plan, { networkName: chosen.name, networkBytes: chosen.bytes });
    },
    "plans.problem": ({ plan: id }) => {
      const { study } = session;
      return study.transaction(() => {
        const plan = study.plans.get(id);
        if (study.problems.has(plan.problem)) return plan.problem;
        const problem = study.problems.addCopy(latestOf(plan).source, "plan").id;
        study.plans.put(id, { ...plan, problem });
        return problem;
      });
    },
    "plans.takeEdits": ({ plan: id }) =>
      alter(id, (plan, signal) => {
        const edited = problemOf(session.study, plan);
        if (!edited) throw InputError.of("unknown-problem", "The plan's problem has been deleted.");
        const source = { ...edited, file: finishDraft(edited.file) };
        return revised(plan, { source, title: "Priced and checked again for the edited problem" }, signal);
      }),
    "plans.mend": ({ plan: id, seconds, without }) =>
      alter(id, (plan, signal) => mended(plan, seconds, without, signal)),
    "plans.cancel": ({ plan }) => working.cancel(plan),
    "plans.copy": ({ plan: id, versions }) => {
      const { plans } = session.study;
      const plan = plans.get(id);
      const isWhole = versions >= plan.versions.length;
      return plans.add({
        name: freeName(plan.name, isWhole ? "copy" : `version ${versions}`, plans.list()),
        // Its problem may be for a later model than this version's.
        problem: isWhole ? plan.problem : null,
        versions: plan.versions.slice(0, versions),
      });
    },
    "plans.delete": ({ plan }) => session.study.plans.delete(plan),
    "plans.exportDocument": ({ plan: id, without, format, cover }) => {
      const plan = read(id);
      const version = latestOf(plan);
      const details = {
        ...{ designName: plan.name, version: PRODUCT_VERSION, cover },
        planSteps: plan.versions.map(({ step }) => step),
        backdrop: session.study.backdrops.find(hashOf(version.source.networkBytes)),
      };
      const stem = `${plan.name}-${without === undefined ? "report" : `without-project-${without}`}`;
      return files.save(saveOptions("Report", stem, format), async () => {
        const input = { version, without, details, format: format === "pdf" ? "html" : format } as const;
        const content = await session.pool.run("planDocument", input);
        return format === "pdf" ? printToPdf(content) : content;
      });
    },
    "plans.exportProgramme": ({ plan: id, format }) => {
      const plan = read(id);
      const { programme } = latestOf(plan);
      return saveProgramme(context, {
        input: designOf(plan),
        programme,
        format,
        designName: plan.name,
        stem: plan.name,
      });
    },
  };
}
