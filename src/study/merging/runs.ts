import { adoptionTitle, type PlanVersion } from "../../core/plan/plan";
import type { DesignRecord } from "../../core/problem/problem";
import { isActive, type Run, type RunSummary } from "../runs/run";
import type { Study } from "../study";
import { programmeKey } from "../tables/programmes";
import { derivedId, freeName, now } from "../tables/stored-values";
import { inEither, type Copies, type Merger } from "./merger";

export interface MergedRuns {
  /** IDs of the runs that were added, and of those that were here unfinished and are finished now. */
  added: string[];
  completed: string[];
  /** Runs that were here already, and keep their results. */
  skipped: string[];
  /** How many were added. */
  designs: number;
  programmes: number;
}

function copyRun({ into, from }: Merger, id: string, changes: Partial<RunSummary> = {}): void {
  const run = { ...from.runs.get(id), ...changes } as Run;
  into.runs.insert(isActive(run) ? { ...run, status: "interrupted" } : run, from.runs.checkpoint(id));
}

/** Both studies have the run. Theirs replaces ours if only they finished it, and joins it if it went on apart. */
function mergeOutcome(merger: Merger, ours: RunSummary, theirs: RunSummary, report: MergedRuns): void {
  const { into, from, origin } = merger;
  const { id, status, created, updated } = theirs;
  if (status === "finished" && ours.status !== "finished" && !isActive(ours)) {
    into.programmes.keepDesignsOf(into.runs.get(id));
    into.runs.takeOutcome(from.runs.get(id));
    return void report.completed.push(id);
  }
  report.skipped.push(id);
  const wentOn = status === "finished" || theirs.figures.evaluations > ours.figures.evaluations;
  if (!wentOn || isActive(ours) || updated === ours.updated) return;
  const all = into.runs.list();
  if (all.some((run) => run.created === created && run.updated === updated)) return;
  const copy = { id: derivedId(id, updated), name: freeName(ours.name, origin, all) };
  copyRun(merger, id, copy);
  report.added.push(copy.id);
  merger.say("conflict", `The run “${ours.name}” went on in the other study. That outcome is now “${copy.name}”.`);
}

function mergeAnnotations(merger: Merger, theirs: RunSummary, ours?: RunSummary): void {
  const { runs } = merger.into;
  const { id } = theirs;
  const addToNote = (text: string): unknown =>
    runs.annotate(id, { note: `${runs.summary(id).note}\n\n${text}`.trim() });
  const copies = <Key extends "note" | "name" | "starred">(key: Key, noun: string): Copies<RunSummary[Key]> => ({
    thing: `${key} ${id}`,
    label: `The ${noun} of the run “${(ours ?? theirs).name}”`,
    ours: ours?.[key],
    theirs: theirs[key],
    take: (value: RunSummary[Key]) => void runs.annotate(id, { [key]: value }),
    quiet: true,
  });
  // The note goes first, because a clash of names adds to it.
  merger.merge({
    ...copies("note", "note"),
    keepBoth(mine, other) {
      if (mine.includes(other)) return undefined;
      runs.annotate(id, { note: other.includes(mine) ? other : `${mine}\n\n${other}` });
      return "It now has both texts.";
    },
  });
  merger.merge({
    ...copies("name", "name"),
    keepBoth: (_, other) => (addToNote(`Also named “${other}”.`), `Yours stays, and “${other}” is in its note.`),
  });
  merger.merge({
    ...copies("starred", "star"),
    keepBoth: () => (runs.annotate(id, { starred: true }), "It is starred."),
  });
}

function mergeDesigns(merger: Merger, { id: run, name }: RunSummary, quiet: boolean): number {
  const { into, from } = merger;
  const [ours, theirs] = [into, from].map(({ designs }) => new Map(designs.list(run).map((one) => [one.id, one])));
  return [...new Set([...theirs.keys(), ...ours.keys()])].filter((id) =>
    merger.merge({
      thing: `design ${id}`,
      label: `The design “${(ours.get(id) ?? theirs.get(id))!.name}” of the run “${name}”`,
      // A named design is never edited, so only its being there is compared.
      ours: ours.get(id)?.id,
      theirs: theirs.get(id)?.id,
      take: () => into.designs.insert(theirs.get(id)!),
      quiet,
    }),
  ).length;
}

function designsOf(study: Study, run: string): Map<string, DesignRecord> {
  const all = [...(study.runs.get(run, "optimise").result?.front ?? []), ...study.designs.list(run)];
  return new Map(all.map((design) => [programmeKey(design), design]));
}

function mergeProgrammes(merger: Merger, { id: run, name, problem }: RunSummary, quiet: boolean): number {
  const { into, from, origin } = merger;
  if (!from.programmes.keys(run).length && !into.programmes.keys(run).length) return 0;
  const [ours, theirs] = [into, from].map((study) => designsOf(study, run));
  const added = inEither(merger, ({ programmes }) => programmes.keys(run)).filter((key) => {
    const design = ours.get(key) ?? theirs.get(key);
    const title = design && ("name" in design ? `“${design.name}”` : `design ${design.id}`);
    return merger.merge({
      thing: `${key} ${run}`,
      label: `The programme of ${title ?? "a design"} in the run “${name}”`,
      ours: into.programmes.get(run, key),
      theirs: from.programmes.get(run, key),
      take: (programme) => into.programmes.put(run, key, programme),
      // A design has one programme, so the second becomes a plan.
      keepBoth:
        design &&
        ((_, programme) => {
          const step = { title: adoptionTitle(title!, name), made: now(), changes: [] };
          const version: PlanVersion = { source: from.runs.sources(run)[0], design, programme, budgeted: true, step };
          const plan = { name: freeName(name, origin, into.plans.list()), problem, versions: [version] };
          into.plans.add(plan);
          return `Yours stays, and theirs is the plan “${plan.name}”.`;
        }),
      quiet,
    });
  });
  // Their front may hold a planned design that ours does not.
  into.programmes.keepDesigns(
    run,
    [...theirs].flatMap(([key, design]) => (ours.has(key) ? [] : design)),
  );
  return added.length;
}

export function mergeRuns(merger: Merger): MergedRuns {
  const { into, from } = merger;
  const report: MergedRuns = { added: [], completed: [], skipped: [], designs: 0, programmes: 0 };
  const [known, offered] = [into, from].map(({ runs }) => new Map(runs.list().map((run) => [run.id, run])));
  // Oldest first, so that runs started in the same millisecond keep their order.
  for (const id of new Set([...[...offered.keys()].reverse(), ...known.keys()])) {
    const [ours, theirs] = [known.get(id), offered.get(id)];
    const label = `The run “${(ours ?? theirs)!.name}”`;
    const take = (): void => copyRun(merger, id);
    if (merger.merge({ thing: `run ${id}`, label, ours: ours?.id, theirs: theirs?.id, take })) report.added.push(id);
    if (!theirs) continue;
    if (ours) mergeOutcome(merger, ours, theirs, report);
    mergeAnnotations(merger, theirs, ours);
    report.designs += mergeDesigns(merger, ours ?? theirs, !ours);
    report.programmes += mergeProgrammes(merger, ours ?? theirs, !ours);
  }
  return report;
}
