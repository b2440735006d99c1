import { existsSync } from "node:fs";
import { narrowedBy } from "../../core/evaluation/narrowing";
import { compareSettingsSchema, evolveSettingsSchema, RACE_DEFAULTS } from "../../core/evolution/settings";
import { InputError } from "../../core/issues";
import { narrowedSource, optimiseSettingsSchema } from "../../core/optimise/settings";
import { objectiveNotices } from "../../core/problem/edits/objective";
import type { ProblemSource } from "../../core/problem/problem";
import { parseSelection } from "../../core/problem/read-problem";
import type { Selection } from "../../core/problem/schema";
import { readUserFile } from "../../study/files";
import { MOST_WORKERS, type NewRun, type Run } from "../../study/runs/run";
import type { Study } from "../../study/study";
import type { ProblemFlags } from "../flags/problem-flags";
import type { RunFlags } from "../flags/run-flags";
import { runInForeground, withWorkforce } from "../foreground";
import { checkDestination, writeOutput } from "../inputs/destination";
import { findOperator, findOperators } from "../inputs/operator";
import { flagOf, settingsOf } from "../inputs/settings";
import { findRun, withStudy } from "../inputs/study";
import { type Outcome, remarkOn } from "../output";

type Flags = RunFlags & ProblemFlags;
type Plan = { [Kind in NewRun["kind"]]: Pick<Extract<NewRun, { kind: Kind }>, "kind" | "settings"> }[NewRun["kind"]];

/** More would only wait for a core while the problem is being read. */
const MOST_WARMED_UP = 4;

export async function optimise(
  problem: string,
  flags: Flags & { operator?: string; startFrom?: string[] },
): Promise<Outcome> {
  const { startFrom: starts = [] } = flags;
  const settings = await withStudy(flags, (study) => {
    const operator = flags.operator === undefined ? undefined : findOperator(study, flags.operator);
    return settingsOf(optimiseSettingsSchema, {
      ...flags,
      operator: operator && { name: operator.name, code: operator.code },
      startFromNetwork: starts.includes("network"),
      startFrom: starts.filter((start) => start !== "network").flatMap((start) => startingDesigns(study, start)),
    });
  });
  return start({ kind: "optimise", settings }, [problem], flags);
}

type EvolveFlags = Flags & { out?: string; fitness?: string; parents?: string[]; test?: boolean };

const RACE_FLAGS = ["seconds", "breed", "parents", "trialSeconds", "holdOut"];
const SAMPLE_FLAGS = [
  "depth",
  "archive",
  "samples",
  "sampleRuns",
  "sampleGenerations",
  "repeats",
  "searches",
  "searchGenerations",
];
/** Alone, these too mean SPEA2, so that a command written for release 0.1.0 does what it did. */
const SHARED_FLAGS = ["language", "generations", "population"];

/** A race's defaults, or none for SPEA2. Refuses flags of the one method with the other. */
function defaultsFor(flags: EvolveFlags): object {
  const given = (names: string[]): string | undefined => names.find((name) => Reflect.get(flags, name) !== undefined);
  const racing = flags.fitness
    ? flags.fitness === "race"
    : given(RACE_FLAGS) || !given([...SAMPLE_FLAGS, ...SHARED_FLAGS]);
  const stray = given(racing ? SAMPLE_FLAGS : RACE_FLAGS);
  if (stray) {
    const message = `This is a setting of ${racing ? "--fitness search and dominance, not of a race" : "--fitness race only"}.`;
    throw InputError.of("flag-conflict", message, { place: flagOf(stray) });
  }
  return racing ? { ...RACE_DEFAULTS, ...(given(["generations"]) && { seconds: undefined }) } : {};
}

export async function evolve(problems: string[], flags: EvolveFlags): Promise<Outcome> {
  const { parents: names } = flags;
  const parents = names && (await withStudy(flags, (study) => findOperators(study, names)));
  const settings = settingsOf(evolveSettingsSchema, {
    ...defaultsFor(flags),
    ...flags,
    parents: parents?.map(({ name, code }) => ({ name, code })),
    test: flags.test === false ? false : undefined,
  });
  if (flags.out !== undefined) checkDestination(flags.out);
  const outcome = await start({ kind: "evolve", settings }, problems, flags);
  const best = outcome.run.kind === "evolve" && outcome.run.result?.operators[0];
  if (best && flags.out !== undefined) writeOutput(flags.out, best.code);
  return outcome;
}

export async function compare(problems: string[], flags: Flags & { operators: string[] }): Promise<Outcome> {
  const operators = await withStudy(flags, (study) => findOperators(study, flags.operators));
  return start(
    { kind: "compare", settings: settingsOf(compareSettingsSchema, { ...flags, operators }) },
    problems,
    flags,
  );
}

function startingDesigns(study: Study, reference: string): Selection[] {
  if (existsSync(reference)) return [parseSelection(readUserFile(reference), reference)];
  const { id, result } = study.runs.get(findRun(study, reference, "optimise").id, "optimise");
  if (result?.front.length) {
    // Locks and changes are reckoned from the first: the run's cheapest feasible design, or else its dearest.
    const first = result.front.find(({ feasible }) => feasible) ?? result.front.at(-1)!;
    return [first, ...result.front, ...study.designs.list(id)].map(({ choices, assets }) => ({ choices, assets }));
  }
  throw InputError.of("no-result", `Run ${id} has no front yet. Resume it first.`, { place: "--start-from" });
}

/** The study is created only once all the input has proved good. */
function start(plan: Plan, problems: string[], flags: Flags): Promise<Outcome & { run: Run }> {
  return withWorkforce(flags, async (workforce) => {
    const { pool, queue } = workforce;
    if (!queue) pool.warmUp(Math.min(plan.settings.workers ?? 1, MOST_WARMED_UP));
    else if (queue.slots && flags.workers === undefined) plan.settings.workers = Math.min(queue.slots, MOST_WORKERS);
    const sources = await checkedSources(problems, flags, plan);
    if (plan.kind === "optimise" && !("objective" in flags))
      remarkOn(objectiveNotices(sources[0].file, plan.settings.objective!), "--objective");
    const run = { ...plan, sources, name: flags.name, note: flags.note };
    return withStudy(
      flags,
      (study) => runInForeground(study, workforce, flags, (scheduler) => scheduler.start(run)),
      "create",
    );
  });
}

async function checkedSources(problems: string[], flags: ProblemFlags, plan: Plan): Promise<ProblemSource[]> {
  // Loaded here, so that the workers start up meanwhile.
  const { loadAndCheck } = await import("./check");
  const sources: ProblemSource[] = [];
  for (const problem of problems) {
    const { source, notices, problem: compiled } = await loadAndCheck(problem, flags);
    const narrowing = plan.kind === "optimise" && narrowedSource(source, plan.settings).narrowing;
    // This refuses a lock that names nothing, before a run is saved.
    if (narrowing) narrowedBy(compiled, narrowing);
    for (const { file, issues } of notices) remarkOn(issues, file);
    sources.push(source);
  }
  return sources;
}
