import { isDeepStrictEqual } from "node:util";
import { listed } from "../core/format/wording";
import { InputError } from "../core/issues";
import type { ProblemSource } from "../core/problem/problem";
import type { ProblemFile } from "../core/problem/schema";
import type { Study } from "../study/study";
import { nameOf } from "../study/tables/problems";

/** The parts of a problem, as the window's tabs call them. */
const PARTS: Record<string, (keyof ProblemFile)[]> = {
  pipes: ["decisions", "newPipes", "newNodes"],
  plant: ["assets", "pumpTypes"],
  prices: ["catalogues", "fixedCost", "siteCost", "energy"],
  limits: ["limits"],
  loadings: ["loadings"],
};

export function withoutNumber(name: string): string {
  return name.replace(/ \(\d{1,3}\)$/, "");
}

/** The name if nothing has it, or else with a number: "Hanoi (2)". */
function numbered(wanted: string, others: { name: string }[]): string {
  const isTaken = (name: string): boolean =>
    others.some((one) => one.name === name || one.name.startsWith(`${name}, other `));
  if (!isTaken(wanted)) return wanted;
  const stem = withoutNumber(wanted);
  let number = 2;
  while (isTaken(`${stem} (${number})`)) number++;
  return `${stem} (${number})`;
}

export function freeRunName(study: Study, wanted: string): string {
  return numbered(wanted, study.runs.list());
}

/** The problem as its last run had it. A damaged run must not keep a new one from starting. */
function lastOptimised({ runs }: Study, problem: string): ProblemFile | undefined {
  const last = runs.list().find((run) => run.problem === problem && run.kind === "optimise");
  try {
    return last && runs.sources(last.id)[0].file;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Says what has changed since the problem's last run: "Hanoi (3), other prices and limits". */
export function nextRunName(study: Study, problem: string, source: ProblemSource): string {
  const name = freeRunName(study, nameOf(source));
  const before = lastOptimised(study, problem);
  if (!before || !isDeepStrictEqual(before.units, source.file.units)) return name;
  // Through JSON, as the stored one has been, so that a key with no value counts as absent.
  const now = JSON.parse(JSON.stringify(source.file)) as ProblemFile;
  const changed = Object.keys(PARTS).filter((part) =>
    PARTS[part].some((key) => !isDeepStrictEqual(before[key], now[key])),
  );
  return changed.length ? `${name}, other ${listed(changed)}` : name;
}

/** Adds a problem under a name of its own, so that versions of one model can be told apart. Gives its ID. */
export function addUnderFreeName(study: Study, source: ProblemSource): string {
  const name = numbered(nameOf(source), study.problems.list());
  return study.problems.add(name === nameOf(source) ? source : { ...source, file: { ...source.file, name } }).id;
}
