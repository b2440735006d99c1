import { basename } from "node:path";
import { listed } from "../../core/format/wording";
import { InputError } from "../../core/issues";
import type { Plan } from "../../core/plan/plan";
import { onNewerModel } from "../../core/plan/versions";
import { readUserFile } from "../../study/files";
import { writeProblemSource } from "../../study/problem-source";
import type { StudyFlags } from "../flags/run-flags";
import { checkDestination } from "../inputs/destination";
import { findPlan } from "../inputs/plan";
import { loadProblem } from "../inputs/problem";
import { withStudy } from "../inputs/study";
import { type Outcome, remarkOn } from "../output";
import { planOutcome } from "../views/plan";
import { paragraphs } from "../views/table";
import { planFromRun, withRevision } from "./plan";
import { withWorkbench } from "./programme";

interface UpdateFlags extends StudyFlags {
  network: string;
  out: string;
  run?: string;
  design?: string;
  plan?: string;
}

/** Writes a problem for a newer model. A run's design, or a plan, can be carried over with it. */
export async function update(reference: string, flags: UpdateFlags): Promise<Outcome> {
  if (flags.design !== undefined && flags.run === undefined) {
    throw InputError.of("usage", "It names a design of a run, so give --run too.", { place: "--design" });
  }
  checkDestination(flags.out);
  const model = { networkName: basename(flags.network), networkBytes: readUserFile(flags.network) };
  const { source: older } = await loadProblem(reference, {});
  return withWorkbench(async (workbench) => {
    const { source, changes, dropped, issues, notices } = onNewerModel(workbench, older, model);
    remarkOn(notices, model.networkName);
    remarkOn(issues);
    // A problem that the newer model would refuse is not written.
    workbench.problem(source);
    const onModel = async (plan: Plan): Promise<Plan> => ({
      ...(await withRevision(workbench, plan, { source, title: `Updated to the model ${model.networkName}` })),
      problem: null,
    });

    let carried: Outcome | undefined;
    if ((flags.run ?? flags.plan) !== undefined) {
      carried = await withStudy(flags, async (study) => {
        if (flags.run !== undefined) {
          const plan = await onModel(await planFromRun(study, workbench, flags.run, flags));
          return planOutcome(study.plans.add(plan), plan);
        }
        const { id, plan } = findPlan(study, flags.plan!);
        return planOutcome(id, study.plans.save(id, await onModel(plan), plan));
      });
    }
    const files = writeProblemSource(flags.out, source);
    const { issues: ofPlan = [], ...plan } = (carried?.json ?? {}) as { issues?: unknown[] };
    return {
      json: { ...plan, changes, dropped, files, issues: [...notices, ...issues, ...ofPlan] },
      text: paragraphs(
        carried?.text ??
          paragraphs(
            changes.map(({ message }) => message).join("\n") || "The two models are the same.",
            dropped.length > 0 && `The problem no longer names ${listed(dropped, Infinity)}.`,
          ),
        `Wrote ${files.join(" and ")}.`,
      ),
    };
  });
}
