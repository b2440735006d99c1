import { defineStore } from "pinia";
import { computed, ref, watch } from "vue";
import { z } from "zod";
import { useWorkspace } from "../../stores/workspace";

const STORAGE_KEY = "operator-draft";

const draftSchema = z.object({
  name: z.string(),
  code: z.string(),
  /** The name of the library's operator that is being edited. */
  replaces: z.string().optional(),
});
const keptSchema = z.object({ draft: draftSchema, study: z.string() });

export type Draft = z.infer<typeof draftSchema>;

function readKept(): z.infer<typeof keptSchema> | undefined {
  try {
    return keptSchema.parse(JSON.parse(localStorage.getItem(STORAGE_KEY) ?? ""));
  } catch {
    return undefined;
  }
}

/** The operator that is being written. Until it is saved or discarded, it outlives a change of study and a restart. */
export const useOperatorDraft = defineStore("operator-draft", () => {
  const workspace = useWorkspace();
  const kept = readKept();
  const draft = ref<Draft | undefined>(kept?.draft);
  const untouched = ref("");
  const isChanged = computed(() => draft.value !== undefined && JSON.stringify(draft.value) !== untouched.value);

  function begin(start: Draft): void {
    untouched.value = JSON.stringify(start);
    draft.value = start;
  }

  // In another study it is a new operator, and must not replace one that only has the same name.
  watch(
    () => workspace.studyKey,
    (study, before = kept?.study) => {
      if (!isChanged.value) draft.value = undefined;
      else if (study !== before) delete draft.value!.replaces;
    },
    { immediate: true },
  );
  watch(
    () => (isChanged.value ? JSON.stringify({ draft: draft.value, study: workspace.studyKey }) : undefined),
    (text) => (text ? localStorage.setItem(STORAGE_KEY, text) : localStorage.removeItem(STORAGE_KEY)),
  );

  return { draft, isChanged, begin };
});
