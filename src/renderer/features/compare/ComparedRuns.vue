<script setup lang="ts">
import { X } from "@lucide/vue";
import { computed } from "vue";
import PlainSelect from "../../components/PlainSelect.vue";
import { formatDate } from "../../quantities";
import { MOST_COMPARED, useRuns } from "../../stores/runs";
import { hasDesigns, methodText, outcomeText } from "../../runs/run-text";
import RunLetter from "./RunLetter.vue";

const runs = useRuns();
const others = computed(() =>
  runs.list
    .filter((run) => hasDesigns(run) && !runs.compared.includes(run))
    .map((run) => ({
      value: run.id,
      label: `${run.starred ? "★ " : ""}${run.name} · ${outcomeText(run)} · ${formatDate(run.created)}`,
    })),
);
</script>

<template>
  <div v-for="(run, place) in runs.compared" :key="run.id" class="chip row">
    <RunLetter :place="place" />
    <button
      type="button"
      class="plain-button truncate"
      :title="`Open ${run.name}, of ${formatDate(run.created)}`"
      @click="runs.open(run.id)"
    >
      {{ run.name }} <span class="muted">{{ methodText(run) }}</span>
    </button>
    <button
      type="button"
      class="plain-button row muted"
      :aria-label="`Take ${run.name} out`"
      title="Take out of the comparison"
      @click="runs.setCompared(run.id, false)"
    >
      <X :size="14" />
    </button>
  </div>
  <PlainSelect
    v-if="runs.compared.length < MOST_COMPARED && others.length"
    :key="others.length"
    class="add"
    label="Add a run"
    model-value=""
    :options="[{ value: '', label: 'Add a run…', disabled: true }, ...others]"
    @update:model-value="runs.setCompared($event, true)"
  />
</template>

<style scoped>
.chip {
  gap: 6px;
  min-width: 0;
  max-width: 280px;
  height: 28px;
  padding: 0 6px 0 10px;
  border: 1px solid var(--border);
  border-radius: 14px;
  background: var(--background);
}

.truncate:hover {
  text-decoration: underline;
}

.add {
  flex: none;
  width: 116px;
}
</style>
