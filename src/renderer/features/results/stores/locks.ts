import { defineStore } from "pinia";
import { computed, shallowReactive } from "vue";
import { useExploration } from "./exploration";

/** The pipes and assets that "Optimise the rest" leaves as the design on show has them. */
export const useLocks = defineStore("locks", () => {
  const exploration = useExploration();
  /** By run: each padlock that the user has closed or opened. */
  const byRun = shallowReactive(new Map<string, ReadonlyMap<string, boolean>>());
  const chosen = computed(() => byRun.get(exploration.run?.id ?? "") ?? new Map<string, boolean>());

  /** A run keeps the locks that it was started with, and a change by hand is locked until the user says otherwise. */
  const names = computed((): ReadonlySet<string> => {
    const edited = exploration.address?.edits.map(([name]) => name) ?? [];
    const all = [...(exploration.run?.settings.lock ?? []), ...edited, ...chosen.value.keys()];
    return new Set(all.filter((name) => chosen.value.get(name) ?? true));
  });

  function set(changed: Iterable<string>, locked: boolean): void {
    const padlocks = new Map(chosen.value);
    for (const name of changed) padlocks.set(name, locked);
    byRun.set(exploration.run!.id, padlocks);
  }

  return { names, set };
});
