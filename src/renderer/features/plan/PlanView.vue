<script setup lang="ts">
import { ChevronDown, ClipboardList, Ellipsis } from "@lucide/vue";
import { NButton } from "naive-ui";
import { computed, useTemplateRef } from "vue";
import { LONGEST_NAME } from "../../../shared/requests/runs";
import { useCommands, useUndo } from "../../commands/registry";
import { pictureCommand } from "../../commands/saving";
import EmptyState from "../../components/EmptyState.vue";
import MenuButton from "../../components/MenuButton.vue";
import PlainSelect from "../../components/PlainSelect.vue";
import TabStrip from "../../components/TabStrip.vue";
import TextField from "../../components/TextField.vue";
import { attempt, errorText } from "../../feedback";
import ProgrammePanel from "../../programme/ProgrammePanel.vue";
import { useUnitsOf } from "../../runs/opened-run";
import { usePlans } from "../../stores/plans";
import { useWorkspace } from "../../stores/workspace";
import { planCommands, planExports } from "./plan-commands";
import PlanChanges from "./PlanChanges.vue";
import PlanMap from "./PlanMap.vue";
import PlanSummary from "./PlanSummary.vue";
import { useShownPlan } from "./shown-plan";
import WithoutThis from "./WithoutThis.vue";

const [plans, shown, workspace] = [usePlans(), useShownPlan(), useWorkspace()];
const { editor } = shown;
const map = useTemplateRef("map");
const commands = planCommands();
const exports = [
  ...planExports(),
  pictureCommand(
    "Map",
    () => shown.plan!.name,
    () => map.value,
  ),
];
useCommands([...Object.values(commands), ...exports]);
useUndo({ undo: editor.undo, redo: editor.redo, canUndo: () => editor.canUndo, canRedo: () => editor.canRedo });
useUnitsOf(computed(() => shown.plan?.file));

const choices = computed(() => plans.list.map(({ id, name }) => ({ value: id, label: name })));
const worksCosts = computed(() => {
  const { projects } = shown.plan!.programme;
  const [works, required] = [projects, projects.filter((project) => project.required)].map((some) =>
    some.reduce((sum, { worksCost }) => sum + worksCost, 0),
  );
  return { works, required };
});
/** The projects' tab holds the line that says what is being done. */
const tab = computed({
  get: () => (editor.working ? "projects" : shown.tab),
  set: (chosen) => (shown.tab = chosen),
});
</script>

<template>
  <EmptyState v-if="!plans.loaded" kind="loading" title="Reading the plans" />
  <EmptyState
    v-else-if="!plans.selected"
    :icon="ClipboardList"
    title="No plan yet"
    text="When a design is the one to build, adopt it from its Programme tab. Its projects then keep their numbers and names through new runs, new prices and newer models."
  >
    <NButton type="primary" @click="workspace.show('runs')">Go to the runs</NButton>
  </EmptyState>
  <EmptyState v-else-if="shown.error" kind="error" title="This plan cannot be shown" :text="errorText(shown.error)">
    <NButton @click="shown.retry">Try again</NButton>
  </EmptyState>
  <EmptyState v-else-if="!shown.plan" kind="loading" title="Reading the plan" />
  <div v-else class="plan-view">
    <div class="toolbar">
      <PlainSelect v-if="choices.length > 1" v-model="plans.selectedId" label="Plan on show" :options="choices" />
      <div class="name">
        <TextField
          aria-label="Name of the plan"
          :maxlength="LONGEST_NAME"
          :text="shown.plan.name"
          :fault-of="(name) => (name ? undefined : 'Give it a name.')"
          @commit="attempt(() => shown.rename($event))"
        />
      </div>
      <span class="grow muted truncate">on {{ shown.plan.networkName }}</span>
      <NButton
        v-for="command in [commands.updateModel, commands.editProblem]"
        :key="command.id"
        :disabled="!command.enabled!()"
        @click="attempt(command.run)"
      >
        {{ command.label }}
      </NButton>
      <MenuButton label="Export the plan" :commands="exports">Export&nbsp;<ChevronDown :size="14" /></MenuButton>
      <MenuButton label="More actions" :commands="[commands.copy, commands.delete]"><Ellipsis :size="16" /></MenuButton>
    </div>
    <div class="columns grow">
      <div class="side">
        <PlanSummary :plan="shown.plan" :mend="commands.mend" @show="map?.show($event)" />
        <TabStrip v-model="tab" class="tab-bar" label="Details" :tabs="{ projects: 'Projects', changes: 'Changes' }" />
        <ProgrammePanel
          v-if="tab === 'projects'"
          v-bind="worksCosts"
          :editor="editor"
          :file="shown.plan.file"
          :unbudgeted="!shown.plan.budgeted"
        >
          <template #project="{ project }"><WithoutThis v-if="!project.required" :project="project" /></template>
        </ProgrammePanel>
        <PlanChanges v-else :plan="shown.plan" />
      </div>
      <PlanMap ref="map" :plan="shown.plan" />
    </div>
  </div>
</template>

<style scoped>
.plan-view,
.side {
  display: flex;
  flex-direction: column;
  min-height: 0;
}

.toolbar {
  gap: 6px;
}

.toolbar > select {
  max-width: 160px;
}

.name {
  flex: 0 1 280px;
}

.name :deep(input) {
  font-weight: 600;
}

.columns {
  display: grid;
  grid-template: minmax(0, 1fr) / clamp(420px, 40%, 640px) minmax(0, 1fr);
}

.side {
  border-right: 1px solid var(--border);
  background: var(--surface);
}

.tab-bar {
  padding: 0 4px;
  border-block: 1px solid var(--border);
}
</style>
