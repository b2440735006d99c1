import { existsSync, realpathSync } from "node:fs";
import { basename, extname } from "node:path";
import { counted } from "../core/format/wording";
import { inEither, Merger, type MergeChange } from "./merging/merger";
import { mergeRuns, type MergedRuns } from "./merging/runs";
import { Study } from "./study";
import { writingOf, type StoredOperator } from "./tables/operators";
import { freeName } from "./tables/stored-values";

export interface MergeReport extends MergedRuns {
  /** How many were added. */
  problems: number;
  plans: number;
  /** Those added. `name` differs from `was` where this study has another operator of that name. */
  operators: { name: string; was: string }[];
  changes: MergeChange[];
}

/**
 * Brings all that was made or changed in the study at `path` into this one: all of it, or nothing. Where both changed
 * a thing, both are kept. Merging twice adds nothing more.
 */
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
  const merger = new Merger(into, from, `from ${basename(from.path, extname(from.path))}`);
  return into.transaction(() => {
    const report = {
      problems: mergeProblems(merger),
      ...mergeRuns(merger),
      plans: mergePlans(merger),
      operators: mergeOperators(merger),
      changes: merger.changes,
    };
    // Last, because a backdrop is saved only if its network is there.
    mergeBackdrops(merger);
    return report;
  });
}

/** What a merge added, in a sentence. */
export function additionsText({
  added,
  completed,
  problems,
  designs,
  programmes,
  plans,
  operators,
}: MergeReport): string {
  const counts = {
    run: added.length,
    problem: problems,
    "named design": designs,
    programme: programmes,
    plan: plans,
    operator: operators.length,
  };
  const additions = Object.entries(counts).flatMap(([noun, count]) => (count ? counted(count, noun) : []));
  const finished = completed.length ? ` ${counted(completed.length, "unfinished run")} now finished.` : "";
  return `Added ${additions.join(", ") || "nothing"}.${finished}`;
}

function mergeProblems(merger: Merger): number {
  const { into, from, origin } = merger;
  return inEither(merger, ({ problems }) => problems.list().map(({ id }) => id)).filter((id) => {
    const [ours, theirs] = [into, from].map(({ problems }) => (problems.has(id) ? problems.get(id) : undefined));
    return merger.merge({
      thing: `problem ${id}`,
      label: `The problem “${(ours ?? theirs)!.name}”`,
      ours: ours?.file,
      theirs: theirs?.file,
      take: (file) => (ours ? into.problems.save(id, file) : into.problems.insert(theirs!)),
      keepBoth: () => `Yours stays, and theirs is “${into.problems.addCopy(theirs!, origin).name}”.`,
    });
  }).length;
}

function mergePlans(merger: Merger): number {
  const { into, from, origin } = merger;
  return inEither(merger, ({ plans }) => plans.list().map(({ id }) => id)).filter((id) => {
    const [ours, theirs] = [into, from].map(({ plans }) => plans.find(id));
    return merger.merge({
      thing: `plan ${id}`,
      label: `The plan “${(ours ?? theirs)!.name}”`,
      ours,
      theirs,
      take: (plan) => into.plans.put(id, plan),
      keepBoth(_, plan) {
        const name = freeName(plan.name, origin, into.plans.list());
        into.plans.add({ ...plan, name });
        return `Yours stays, and theirs is “${name}”.`;
      },
    });
  }).length;
}

function mergeOperators(merger: Merger): MergeReport["operators"] {
  const { into, from } = merger;
  const added: MergeReport["operators"] = [];

  function addBeside(operator: StoredOperator): string | undefined {
    for (let copy = 2; ; copy++) {
      const name = `${operator.name}-${copy}`;
      const taken = into.operators.find(name);
      if (taken?.code === operator.code && taken.note === operator.note) return undefined;
      if (taken || from.operators.find(name)) continue;
      added.push({ name: into.operators.save({ ...operator, name }).name, was: operator.name });
      return `Yours stays, and theirs is ${name}.`;
    }
  }

  for (const name of inEither(merger, ({ operators }) => operators.list().map((operator) => operator.name))) {
    const [ours, theirs] = [into, from].map(({ operators }) => operators.find(name));
    const isNew = merger.merge({
      thing: `operator ${name}`,
      label: `The operator ${name}`,
      ours: writingOf(ours),
      theirs: writingOf(theirs),
      take: () => into.operators.save(theirs!),
      keepBoth: () => addBeside(theirs!),
    });
    if (isNew) added.push({ name, was: name });
  }
  return added;
}

function mergeBackdrops(merger: Merger): void {
  const { into, from } = merger;
  for (const network of from.backdrops.networks()) {
    const theirs = from.backdrops.find(network)!;
    merger.merge({
      thing: `backdrop ${network}`,
      label: `The backdrop ${theirs.name}`,
      ours: into.backdrops.find(network),
      theirs,
      take: (backdrop) => into.backdrops.save(network, backdrop),
    });
  }
}
