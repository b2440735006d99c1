import { optimiseSettingsSchema } from "../../core/optimise/settings";
import { withResultSoFar } from "../../study/runs/rounds";
import type { RunFlags } from "../flags/run-flags";
import { runInForeground, withWorkers, withWorkforce } from "../foreground";
import { validateFlags } from "../inputs/settings";
import { findRun, withStudy } from "../inputs/study";
import type { Outcome } from "../output";
import { runOutcome } from "../views/run";

const overridesSchema = optimiseSettingsSchema.pick({ seed: true, workers: true }).partial();

export function show(reference: string, flags: RunFlags): Promise<Outcome> {
  return withStudy(flags, async (study) => {
    const saved = study.runs.get(findRun(study, reference).id);
    const run = await withWorkers((pool) => withResultSoFar(saved, study.runs, pool)).catch((error: unknown) => {
      // What made a run fail may still stand in the way, and the run's own account of it is what is wanted.
      if (saved.status === "failed") return saved;
      throw error;
    });
    return runOutcome(run, study, flags);
  });
}

/** A run that has finished is only shown, so that a script may resume without asking first. */
export function resume(reference: string, flags: RunFlags): Promise<Outcome> {
  const { workers } = validateFlags(overridesSchema, flags);
  return withStudy(flags, (study) => {
    const run = study.runs.get(findRun(study, reference).id);
    if (run.status === "finished") return runOutcome(run, study, flags);
    return withWorkforce(flags, (workforce) =>
      runInForeground(study, workforce, flags, (scheduler) => scheduler.resume(run.id, workers)),
    );
  });
}

export function repeat(reference: string, flags: RunFlags): Promise<Outcome> {
  const { seed } = validateFlags(overridesSchema, flags);
  return withStudy(flags, (study) => {
    const { id } = findRun(study, reference);
    return withWorkforce(flags, (workforce) =>
      runInForeground(study, workforce, flags, (scheduler) => scheduler.repeat(id, seed)),
    );
  });
}
