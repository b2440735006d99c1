import { defineStore } from "pinia";
import { computed, markRaw, ref, shallowReactive } from "vue";
import type { ShownProgramme } from "../../../../shared/requests/programmes";
import { call } from "../../../api";
import { useLatest } from "../../../latest";
import { useProgrammeEditor } from "../../../programme/editor";
import { useRuns } from "../../../stores/runs";
import { useWorkspace } from "../../../stores/workspace";
import { useExploration } from "./exploration";

/** The programme of the design on show, while its tab is open. */
export const useProgramme = defineStore("programme", () => {
  const [exploration, runs, workspace] = [useExploration(), useRuns(), useWorkspace()];
  const open = ref(false);
  /** A design that is changed by hand has none until it is saved. */
  const subject = computed(() => {
    const { address, isEdited } = exploration;
    return address && !isEdited ? { run: address.run, design: address.design } : undefined;
  });
  /** A run that is resumed numbers its designs anew. */
  const key = computed(() => JSON.stringify([workspace.contentKey, subject.value, runs.selected?.updated]));
  const known = shallowReactive(new Map<string, ShownProgramme | null>());
  const reading = useLatest(
    () => (open.value && subject.value ? { asked: subject.value, key: key.value } : undefined),
    async ({ asked, key: own }) => void known.set(own, await call("programmes.get", asked)),
  );

  const editor = useProgrammeEditor(
    () => key.value,
    () => (open.value && subject.value ? known.get(key.value) : undefined),
    () => {
      const [own, asked] = [key.value, subject.value!];
      return {
        order: async (settings) => known.set(own, await call("programmes.plan", { ...asked, settings })),
        change: async (one) => known.set(own, await call("programmes.change", { ...asked, changes: [one] })),
        cancel: () => call("programmes.cancel", asked),
      };
    },
  );
  const adopting = ref(false);

  return { open, subject, adopting, editor: markRaw(editor), error: reading.error };
});
