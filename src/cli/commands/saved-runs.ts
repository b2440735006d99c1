import { InputError } from "../../core/issues";
import { hasBuildingRules, withoutBuildingRules } from "../../core/problem/building-rules";
import type { Run } from "../../study/runs/run";
import type { Study } from "../../study/study";
import { optimiseSettingsSchema } from "../../core/optimise/settings";
import { withResultSoFar } from "../../study/runs/rounds";
import type { RunFlags } from "../flags/run-flags";
import { runInForeground, withWorkers, withWorkforce } from "../foreground";
import { validateFlags } from "../inputs/settings";
import { findRun, withStudy } from "../inputs/study";
import type { Outcome } from "../output";
import { rulesCost } from "../views/rules";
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

/** The new run starts from the old one's designs, so it can only do as well or better. */
async function repeatWithoutRules(study: Study, id: string, flags: RunFlags, seed?: number): Promise<Outcome> {
  const ruled = study.runs.get(id, "optimise");
  const { sources, settings, result, name, problem } = ruled;
  if (!hasBuildingRules(sources[0].file)) {
    throw InputError.of("usage", `Run ${id} has neither siteCost nor byRun.`, { place: "--without-rules" });
  }
  const startFrom = (result?.front ?? []).map(({ choices, assets }) => ({ choices, assets }));
  const outcome = await withWorkforce(flags, (workforce) =>
    runInForeground(study, workforce, flags, (scheduler) =>
      scheduler.start({
        kind: "optimise",
        name: `${name}, without building rules`,
        problem,
        sources: [{ ...sources[0], file: withoutBuildingRules(sources[0].file) }],
        settings: { ...settings, startFrom, seed: seed ?? settings.seed },
      }),
    ),
  );
  const { json, text } = rulesCost(ruled, outcome.run as Run<"optimise">);
  return { ...outcome, json: { ...outcome.json, rules: json }, text: `${outcome.text}\n\n${text}` };
}

export function repeat(reference: string, flags: RunFlags & { withoutRules?: boolean }): Promise<Outcome> {
  const { seed } = validateFlags(overridesSchema, flags);
  return withStudy(flags, (study) => {
    const { id } = findRun(study, reference);
    if (flags.withoutRules) return repeatWithoutRules(study, id, flags, seed);
    return withWorkforce(flags, (workforce) =>
      runInForeground(study, workforce, flags, (scheduler) => scheduler.repeat(id, seed)),
    );
  });
}
