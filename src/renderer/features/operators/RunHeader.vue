<script setup lang="ts">
import { Trash2 } from "@lucide/vue";
import { NButton } from "naive-ui";
import { computed } from "vue";
import type { RunSummary } from "../../../study/runs/run";
import { call } from "../../api";
import IconButton from "../../components/IconButton.vue";
import ProgressBar from "../../components/ProgressBar.vue";
import { confirm } from "../../feedback";
import { formatCount, formatDuration } from "../../quantities";
import { useOperators } from "../../stores/operators";
import { useWorkspace } from "../../stores/workspace";

const props = defineProps<{ run: RunSummary }>();

const workspace = useWorkspace();
const operators = useOperators();
const active = computed(() => props.run.status === "running" || props.run.status === "queued");
const live = computed(() => (workspace.progress?.run === props.run.id ? workspace.progress : undefined));

const summary = computed(() => {
  const { status, seed, figures, error } = props.run;
  if (live.value) {
    const { phase, fraction, seconds } = live.value;
    return fraction > 0.03 ? `${phase} · about ${formatDuration(seconds / fraction - seconds)} left` : phase;
  }
  const state = status[0].toUpperCase() + status.slice(1);
  if (active.value) return state;
  const effort = `${formatCount(figures.evaluations, "design")} in ${formatDuration(figures.seconds)} · seed ${seed}`;
  return `${state} · ${error ?? effort}`;
});

async function remove(): Promise<void> {
  const text = "Operators that you kept in the library stay.";
  if (!(await confirm({ title: "Delete this run?", text, action: "Delete" }))) return;
  await call("runs.delete", { run: props.run.id });
  await operators.refresh();
}
</script>

<template>
  <header class="row">
    <h2 class="truncate">{{ run.name }}</h2>
    <span class="muted truncate grow" :title="summary">{{ summary }}</span>
    <template v-if="active">
      <ProgressBar :fraction="(live ?? run.figures).fraction" label="This run" />
      <NButton @click="call('runs.pause', { run: run.id })">Pause</NButton>
      <NButton @click="call('runs.stop', { run: run.id })">Stop and keep</NButton>
    </template>
    <template v-else>
      <IconButton :icon="Trash2" size="medium" label="Delete this run" @click="remove" />
      <NButton v-if="run.status !== 'finished'" @click="call('runs.resume', { run: run.id })">Resume</NButton>
      <slot />
    </template>
  </header>
</template>

<style scoped>
h2 {
  max-width: 35%;
  font-size: 16px;
}
</style>
