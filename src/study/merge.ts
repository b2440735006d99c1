import { existsSync, realpathSync } from "node:fs";
import { isActive } from "./runs/run";
import { Study } from "./study";
import type { StoredOperator } from "./tables/operators";

export interface MergeReport {
  /** IDs of the runs that were added, and of those that were here unfinished and are finished now. */
  added: string[];
  completed: string[];
  /** Runs that were here already, and stay as they were. */
  skipped: string[];
  problems: number;
  designs: number;
  programmes: number;
  /** `name` differs from `was` where this study has another operator of that name. */
  operators: { name: string; was: string }[];
}

/** Copies all that `into` lacks from the study at `path`: all of it, or nothing. Merging twice adds nothing more. */
export function mergeStudy(into: Study, path: string): MergeReport {
  // Opening one file twice in a process would drop the system's lock on it.
  const itself = existsSync(path) && existsSync(into.path) && realpathSync(path) === realpathSync(into.path);
  const from = itself ? into : Study.open(path, { ifMissing: "refuse", lockSeconds: into.lockSeconds });
  try {
    return mergeOpenStudy(into, from);
  } finally {
    if (!itself) from.close();
  }
}

export function mergeOpenStudy(into: Study, from: Study): MergeReport {
  return into.transaction(() => {
    const problems = mergeProblems(into, from);
    const runs = mergeRuns(into, from);
    const ours = new Set(into.backdrops.networks());
    for (const network of from.backdrops.networks())
      if (!ours.has(network)) into.backdrops.save(network, from.backdrops.find(network)!);
    const designs = from.runs.list().flatMap(({ id }) => from.designs.list(id));
    return {
      ...runs,
      problems,
      designs: designs.filter((design) => into.designs.insert(design)).length,
      programmes: from.runs
        .list()
        .reduce((sum, { id }) => sum + into.programmes.insert(id, from.programmes.entries(id)), 0),
      operators: from.operators.list().flatMap((operator) => mergeOperator(into, operator)),
    };
  });
}

function mergeProblems(into: Study, from: Study): number {
  const known = new Set(into.problems.list().map(({ id }) => id));
  const lacking = from.problems.list().filter(({ id }) => !known.has(id));
  for (const { id } of lacking) into.problems.insert(from.problems.get(id));
  return lacking.length;
}

function mergeRuns(into: Study, from: Study): Pick<MergeReport, "added" | "completed" | "skipped"> {
  const report = { added: [] as string[], completed: [] as string[], skipped: [] as string[] };
  const known = new Map(into.runs.list().map((run) => [run.id, run]));
  for (const { id, status } of from.runs.list().reverse()) {
    const ours = known.get(id);
    if (!ours) {
      const run = from.runs.get(id);
      into.runs.insert(isActive(run) ? { ...run, status: "interrupted" } : run, from.runs.checkpoint(id));
      report.added.push(id);
    } else if (status === "finished" && ours.status !== "finished" && !isActive(ours)) {
      const designs = into.designs.list(id);
      const programmes = into.programmes.entries(id);
      into.runs.delete(id);
      into.runs.insert({ ...from.runs.get(id), name: ours.name, note: ours.note, starred: ours.starred });
      for (const design of designs) into.designs.insert(design);
      into.programmes.insert(id, programmes);
      report.completed.push(id);
    } else report.skipped.push(id);
  }
  return report;
}

function mergeOperator(into: Study, operator: StoredOperator): MergeReport["operators"] {
  for (let copy = 1; ; copy++) {
    const name = copy === 1 ? operator.name : `${operator.name}-${copy}`;
    const ours = into.operators.find(name);
    if (ours?.code === operator.code) return [];
    if (!ours) return [{ name: into.operators.save({ ...operator, name }).name, was: operator.name }];
  }
}
