import { InputError } from "../../core/issues";
import type { Programme } from "../../core/programme/programme";
import { digestOf } from "./stored-values";

/** How to read and change the names in a record, each under a key. */
export interface Naming<Value> {
  names(value: Value): Map<string, string>;
  renamed(value: Value, names: Map<string, string>): Value;
}

export const PROJECT_NAMES: Naming<Programme> = {
  names: ({ projects }) => new Map(projects.map(({ id, name }) => [id, name])),
  renamed: (programme, names) => ({
    ...programme,
    projects: programme.projects.map((project) => ({ ...project, name: names.get(project.id) ?? project.name })),
  }),
};

/**
 * What to save when this program has made `ours` from `base`, and the study now holds `stored`. Names can be combined
 * with any other change. Two changes of substance cannot, since each stage would have to be solved again.
 */
export function withBothChanges<Value>(
  what: string,
  { base, ours, stored }: { base?: Value; ours: Value; stored?: Value },
  { names, renamed }: Naming<Value>,
): Value {
  if ([base, ours].map(digestOf).includes(digestOf(stored))) return ours;
  if (base && stored) {
    const before = names(base);
    const [mine, theirs] = [ours, stored].map(
      (value) => new Map([...names(value)].filter(([key, name]) => before.has(key) && before.get(key) !== name)),
    );
    const agree = [...mine].every(([key, name]) => (theirs.get(key) ?? name) === name);
    const onlyRenames = (value: Value): boolean => digestOf(renamed(value, before)) === digestOf(base);
    if (agree && onlyRenames(stored)) return renamed(ours, theirs);
    if (agree && onlyRenames(ours)) return renamed(stored, mine);
  }
  const message = `Another program changed ${what} meanwhile. Its change is kept, and this one was not saved. Make it again.`;
  throw InputError.of("changed-meanwhile", message);
}
