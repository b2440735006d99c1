<script setup lang="ts">
import { ChevronDown } from "@lucide/vue";
import { NButton } from "naive-ui";
import { computed, onMounted, onUnmounted } from "vue";
import { call } from "../../../api";
import { useCommands } from "../../../commands/registry";
import MenuButton from "../../../components/MenuButton.vue";
import { errorText } from "../../../feedback";
import { useLatest } from "../../../latest";
import { programmeExports } from "../../../programme/export-commands";
import ProgrammePanel from "../../../programme/ProgrammePanel.vue";
import type { OpenedRun } from "../../../runs/opened-run";
import { useExploration } from "../stores/exploration";
import { useProgramme } from "../stores/programme";

defineProps<{ run: OpenedRun }>();
const [exploration, programme] = [useExploration(), useProgramme()];
const { editor } = programme;
const exports = programmeExports(editor, (format) => call("programmes.export", { ...programme.subject!, format }));
useCommands(exports);

const works = computed(() => (exploration.original?.cost ?? 0) - (exploration.original?.energyCost ?? 0));
const required = useLatest(
  () => programme.subject && { asked: programme.subject, key: editor.key },
  ({ asked }) => call("programmes.required", asked),
);

onMounted(() => (programme.open = true));
onUnmounted(() => (programme.open = false));
</script>

<template>
  <p v-if="!programme.subject" class="note muted">Save this design under a name, and it can have a programme.</p>
  <p v-else-if="programme.error ?? required.error.value" class="note error-text" role="alert">
    {{ errorText(programme.error ?? required.error.value) }}
  </p>
  <template v-else-if="editor.shown !== undefined && required.current.value !== undefined">
    <ProgrammePanel :editor="editor" :file="run.file" :works="works" :required="required.current.value">
      <template #tools>
        <MenuButton label="Export the programme" :commands="exports">Export&nbsp;<ChevronDown :size="14" /></MenuButton>
      </template>
    </ProgrammePanel>
    <div class="note adopt row">
      <span class="grow muted">A plan outlives this run, and follows newer models and prices.</span>
      <NButton :disabled="Boolean(editor.working)" @click="programme.adopting = true">Adopt as the plan…</NButton>
    </div>
  </template>
</template>

<style scoped>
.note {
  padding: 6px 12px;
}

.adopt {
  border-top: 1px solid var(--border);
  font-size: 12px;
}
</style>
