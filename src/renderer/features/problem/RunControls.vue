<script setup lang="ts">
import { Play, SlidersHorizontal } from "@lucide/vue";
import { NButton } from "naive-ui";
import { nextTick, ref, watchEffect } from "vue";
import { call } from "../../api";
import { useCommands } from "../../commands/registry";
import SegmentedChoice from "../../components/SegmentedChoice.vue";
import { attempt, toast } from "../../feedback";
import { formatDuration } from "../../quantities";
import { EFFORT_NAMES, EFFORT_SECONDS, useRunSettings } from "../../stores/run-settings";
import { useRuns } from "../../stores/runs";
import AdvancedDialog from "./AdvancedDialog.vue";
import { useEditor } from "./editor";
import { isLargeStudy } from "../../../core/problem/edits/cases";
import { usualObjective } from "../../../core/problem/edits/objective";

const editor = useEditor();
const run = useRunSettings();
const runs = useRuns();
const starting = ref(false);
const showingAdvanced = ref(false);

watchEffect(() => (run.usualEffort = isLargeStudy(editor.file, editor.network) ? "standard" : "quick"));

async function optimise(): Promise<void> {
  // A field that has just been left shows its fault on the next tick.
  await nextTick();
  const refused = document.querySelector<HTMLElement>("main [aria-invalid=true]");
  if (refused) return refused.focus();
  if (!editor.decides && editor.selection.size) editor.groupSelection();
  if (!editor.decides) {
    editor.tab = "pipes";
    return toast("First pick the pipes that may change, and make them a group.", { kind: "info" });
  }
  const { price, tariff } = editor.file.energy ?? {};
  if (editor.file.energy && !(tariff?.some((band) => band.price) ?? price ?? editor.outline.hasEnergyPrice)) {
    editor.tab = "prices";
    return toast("First give a price for energy.", { kind: "info" });
  }
  if (starting.value) return;
  starting.value = true;
  await attempt(async () => {
    const settings = { ...run.settings, objective: run.settings.objective ?? usualObjective(editor.file) };
    await runs.open(await call("problem.optimise", { ...editor.draft, settings }));
  });
  starting.value = false;
}

useCommands([
  { id: "problem.optimise", label: "Optimise", menu: "run", shortcut: "CmdOrCtrl+Enter", run: optimise },
  { id: "problem.advanced", label: "Advanced settings…", menu: "run", run: () => (showingAdvanced.value = true) },
]);
</script>

<template>
  <span v-if="run.advanced.operator" class="problem-hint operator truncate">With {{ run.advanced.operator.name }}</span>
  <NButton quaternary @click="showingAdvanced = true">
    <template #icon><SlidersHorizontal :size="15" /></template>
    Advanced{{ run.changes ? ` (${run.changes})` : "" }}
  </NButton>
  <SegmentedChoice v-model="run.effort" class="efforts" label="Effort" :options="EFFORT_NAMES">
    <template #after="{ value }">&nbsp;· {{ formatDuration(EFFORT_SECONDS[value]) }}</template>
  </SegmentedChoice>
  <NButton :type="editor.decides ? 'primary' : 'default'" :aria-busy="starting" @click="optimise">
    <template #icon><Play :size="15" /></template>
    Optimise
  </NButton>
  <AdvancedDialog v-if="showingAdvanced" @close="showingAdvanced = false" />
</template>

<style scoped>
.operator {
  max-width: 140px;
}
.efforts {
  height: 30px;
}
</style>
