import { InputError } from "../../core/issues";
import type { Design, Problem } from "../../core/problem/problem";
import { changeProgramme, planProgramme } from "../../core/programme/plan";
import { programmeSettingsSchema, projectChangeSchema } from "../../core/programme/programme";
import type { Programme, ProjectChange } from "../../core/programme/programme";
import type { ProgrammeFlags } from "../flags/programme-flags";
import { validateFlags } from "./settings";

export function projectChangesOf({ move = [], rename = [] }: ProgrammeFlags): ProjectChange[] {
  const read = (place: string, example: string, change: (value: string) => object) => (text: string) => {
    const [, id, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    const { data } = projectChangeSchema.safeParse({ id: id?.trim(), ...change(value) });
    if (!data) throw InputError.of("usage", `"${text}" is not understood. Write ${example}.`, { place });
    return data;
  };
  return [
    ...move.map(read("--move", "7=2, or 7=none", (stage) => ({ stage: stage === "none" ? null : Number(stage) }))),
    ...rename.map(read("--rename", '"7=High Street main"', (name) => ({ name }))),
  ];
}

/** Any of the settings orders the projects anew. With no flag that changes it, gives `saved` itself. */
export async function programmeFromFlags(
  problem: Problem,
  design: Design,
  saved: Programme | undefined,
  flags: ProgrammeFlags,
): Promise<Programme> {
  const { budgets, growth, contingency, fees } = flags;
  const given = Object.entries({ budgets, growth, contingency, fees }).filter(([, value]) => value !== undefined);
  // New budgets start afresh, so that a command line says all that its result depends on.
  const wanted = { ...(!budgets && saved?.settings), ...Object.fromEntries(given) };
  const settings = validateFlags(programmeSettingsSchema, wanted);
  const ordered = saved && !given.length ? saved : await planProgramme(problem, design, settings, saved);
  const changes = projectChangesOf(flags);
  return changes.length ? changeProgramme(problem, design, ordered, changes) : ordered;
}
