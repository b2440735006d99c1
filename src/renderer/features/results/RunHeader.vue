<script setup lang="ts">
import { ChevronDown, Download, Ellipsis, ListPlus, PanelLeft, Pause, Play, Square, Star } from "@lucide/vue";
import { NButton } from "naive-ui";
import { computed, ref, watch } from "vue";
import { LONGEST_NAME } from "../../../shared/requests/runs";
import type { RunSummary } from "../../../study/runs/run";
import type { Command } from "../../commands/registry";
import MenuButton from "../../components/MenuButton.vue";
import { attempt } from "../../feedback";
import { useRuns } from "../../stores/runs";
import { runCommands } from "./run-commands";
import { isUnderWay, STATUS_NAMES } from "../../runs/run-text";

const props = defineProps<{ run: RunSummary; exports: Command[] }>();
const listShown = defineModel<boolean>("listShown", { required: true });

const runs = useRuns();
const commands = runCommands();
const more = [
  commands.again,
  commands.repeat,
  commands.continue,
  commands.withoutRules,
  commands.adopt,
  commands.delete,
];
const controls = computed(() =>
  [
    { command: commands.pause, icon: Pause },
    { command: commands.resume, icon: Play },
    { command: commands.stop, icon: Square },
  ].filter(({ command }) => command.enabled!()),
);
const busy = ref<Command>();
const name = ref("");
watch([() => props.run.id, () => props.run.name], () => (name.value = props.run.name), { immediate: true });

async function perform(command: Command): Promise<void> {
  busy.value = command;
  await attempt(command.run);
  busy.value = undefined;
}

async function rename(): Promise<void> {
  const { id } = props.run;
  if (name.value.trim()) await attempt(() => runs.annotate(id, { name: name.value }));
  name.value = props.run.name;
}
</script>

<template>
  <div class="toolbar">
    <NButton
      class="icon"
      quaternary
      aria-label="List of runs"
      title="Show or hide the list of runs"
      :aria-pressed="listShown"
      @click="listShown = !listShown"
    >
      <PanelLeft :size="16" />
    </NButton>
    <NButton
      class="icon"
      quaternary
      aria-label="Star"
      title="Star"
      :aria-pressed="run.starred"
      @click="attempt(commands.star.run)"
    >
      <Star :size="16" :class="{ starred: run.starred }" />
    </NButton>
    <span class="name" :data-text="name">
      <input
        v-model="name"
        aria-label="Name of the run"
        title="Click to rename"
        :maxlength="LONGEST_NAME"
        @change="rename"
        @keydown.esc="name = run.name"
      />
    </span>
    <span class="status" :class="run.status" role="status" aria-label="Status">{{ STATUS_NAMES[run.status] }}</span>
    <span class="grow" />
    <NButton
      v-for="{ command, icon } in controls"
      :key="command.id"
      :type="command === commands.resume && !exports[0].enabled!() ? 'primary' : 'default'"
      :disabled="busy === command"
      @click="perform(command)"
    >
      <template #icon><component :is="icon" :size="14" /></template>
      {{ command.label }}
    </NButton>
    <NButton v-if="isUnderWay(run)" title="The same problem with a new seed" @click="attempt(commands.again.run)">
      <template #icon><ListPlus :size="15" /></template>
      Queue another
    </NButton>
    <template v-if="exports[0].enabled!()">
      <NButton type="primary" :disabled="busy === exports[0]" @click="perform(exports[0])">
        <template #icon><Download :size="15" /></template>
        Export .inp
      </NButton>
      <MenuButton label="More exports" :commands="exports">More exports&nbsp;<ChevronDown :size="14" /></MenuButton>
    </template>
    <MenuButton label="More actions" :commands="more"><Ellipsis :size="16" /></MenuButton>
  </div>
</template>

<style scoped>
.toolbar {
  gap: 6px;
  padding-left: 6px;
}

.icon {
  margin-right: -6px;
  padding: 0 7px;
}

.starred {
  color: var(--warning);
  fill: currentColor;
}

/* A hidden copy of the text makes the field as wide as the name. */
.name {
  position: relative;
  min-width: 60px;
  height: 30px;
  overflow: hidden;
  font-size: 15px;
  font-weight: 600;
}

.name::after {
  padding: 0 9px;
  visibility: hidden;
  white-space: pre;
  content: attr(data-text);
}

input {
  position: absolute;
  inset: 0;
  width: 100%;
  padding: 0 6px;
  border: 1px solid transparent;
  border-radius: 4px;
  background: none;
  color: inherit;
  font: inherit;
  text-overflow: ellipsis;
}

input:hover {
  border-color: var(--border-strong);
}

.status {
  padding: 1px 8px;
  border-radius: 10px;
  background: var(--hover);
  color: var(--text-muted);
  font-size: 12px;
}

.running {
  background: var(--accent-soft);
  color: var(--accent);
}

.failed {
  background: var(--danger-soft);
  color: var(--danger);
}
</style>
