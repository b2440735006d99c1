<script setup lang="ts">
import { NInput } from "naive-ui";
import { computed, ref, watch } from "vue";
import { searchSettings } from "../../../core/compare/search-settings";
import { LONGEST_NOTE } from "../../../shared/requests/runs";
import type { RunSummary } from "../../../study/runs/run";
import { attempt } from "../../feedback";
import { formatDate, shownUnits } from "../../quantities";
import { useRuns } from "../../stores/runs";
import type { OpenedRun } from "../../runs/opened-run";
import { problemFacts } from "../../runs/run-facts";
import { usePreferences } from "../../stores/preferences";

const props = defineProps<{ summary: RunSummary; run: OpenedRun }>();
const [runs, preferences] = [useRuns(), usePreferences()];
const note = ref(props.summary.note);
const typing = ref(false);
// Another program may change the note. While it is being typed, the study is only catching up.
watch(
  () => props.summary.note,
  (saved) => typing.value || (note.value = saved),
);

const facts = computed(() => [
  ...problemFacts(props.run, shownUnits(preferences.system)),
  ...searchSettings(props.run),
  { label: "Started", text: formatDate(props.summary.created) },
  { label: "Run ID", text: props.summary.id },
  { label: "Mainsmith", text: props.summary.version },
]);

function save(text: string): Promise<void> {
  return attempt(() => runs.annotate(props.summary.id, { note: text }));
}
</script>

<template>
  <div class="notes grow">
    <NInput
      v-model:value="note"
      type="textarea"
      placeholder="What was this run for? Notes go into its report."
      :rows="3"
      :maxlength="LONGEST_NOTE"
      :input-props="{ 'aria-label': 'Notes' }"
      @update:value="save"
      @focus="typing = true"
      @blur="typing = false"
    />
    <table class="data-table" aria-label="Settings">
      <tbody>
        <tr v-for="({ label, text }, line) in facts" :key="line">
          <th scope="row" class="muted">{{ label }}</th>
          <td>{{ text }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.notes {
  padding: 8px 12px;
  overflow-y: auto;
}

table {
  margin-top: 6px;
  font-size: 12px;
  overflow-wrap: anywhere;
}

th {
  width: 136px;
  font-weight: 400;
}
</style>
