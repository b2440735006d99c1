import { defineStore } from "pinia";
import { computed, ref, watch } from "vue";
import type { RunSettings } from "../../shared/requests/problem";
import { useWorkspace } from "./workspace";

export const EFFORT_NAMES = { quick: "Quick", standard: "Standard", thorough: "Thorough" };
type Effort = keyof typeof EFFORT_NAMES;
export const EFFORT_SECONDS: Record<Effort, number> = { quick: 10, standard: 60, thorough: 600 };

/** How the next run is to search. */
export const useRunSettings = defineStore("run-settings", () => {
  /** What suits the problem that is open. It holds until the user chooses. */
  const usualEffort = ref<Effort>("quick");
  const chosenEffort = ref<Effort>();
  const lastEffort = computed(() => chosenEffort.value ?? usualEffort.value);
  /** Only what the user has set under Advanced. */
  const advanced = ref<RunSettings>({});

  const effortSeconds = computed(() => EFFORT_SECONDS[lastEffort.value]);
  const hasOwnBudget = computed(() => advanced.value.evaluations !== undefined || advanced.value.seconds !== undefined);
  const settings = computed(() =>
    hasOwnBudget.value ? advanced.value : { ...advanced.value, seconds: effortSeconds.value },
  );
  const changes = computed(() => Object.values(advanced.value).filter((value) => value !== undefined).length);

  /** None while Advanced sets the budget. Choosing one drops that budget. */
  const effort = computed({
    get: () => (hasOwnBudget.value ? undefined : lastEffort.value),
    set(chosen) {
      chosenEffort.value = chosen ?? chosenEffort.value;
      advanced.value = { ...advanced.value, evaluations: undefined, seconds: undefined };
    },
  });

  function useOperator({ name, code }: { name: string; code: string }): void {
    advanced.value.operator = { name, code };
  }

  // An operator that suits one network may not suit the next. One chosen with no problem open waits for the first.
  const workspace = useWorkspace();
  watch(
    () => workspace.problemId,
    (_, previous) => previous && (advanced.value.operator = undefined),
  );

  return { usualEffort, effort, effortSeconds, advanced, settings, changes, useOperator };
});
