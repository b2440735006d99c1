import { defineStore } from "pinia";
import { computed, ref, shallowRef, watch } from "vue";
import type { PlanSummary } from "../../study/tables/plans";
import { call, useEvent } from "../api";
import { attempt } from "../feedback";
import { useWorkspace } from "./workspace";

/** The study's plans, and the one on show. */
export const usePlans = defineStore("plans", () => {
  const workspace = useWorkspace();
  /** Last changed first. */
  const list = shallowRef<PlanSummary[]>([]);
  const loaded = ref(false);
  const selectedId = ref<string>();
  const selected = computed(
    (): PlanSummary | undefined => list.value.find(({ id }) => id === selectedId.value) ?? list.value[0],
  );

  async function refresh(): Promise<void> {
    list.value = (await attempt(() => call("plans.list"))) ?? list.value;
    loaded.value = true;
    // A plan that is changed elsewhere must not take the place of the one being looked at.
    selectedId.value = selected.value?.id;
  }

  async function open(id: string): Promise<void> {
    selectedId.value = id;
    await refresh();
    workspace.show("plan");
  }

  useEvent("study.changedOutside", refresh);
  watch(
    () => workspace.studyKey,
    () => {
      list.value = [];
      loaded.value = false;
      return refresh();
    },
    { immediate: true },
  );

  return { list, loaded, selectedId, selected, refresh, open };
});
