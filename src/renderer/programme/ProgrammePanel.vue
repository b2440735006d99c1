<script setup lang="ts">
import { TriangleAlert } from "@lucide/vue";
import { NButton } from "naive-ui";
import { computed, ref, watch } from "vue";
import type { ProblemFile } from "../../core/problem/schema";
import { WARNINGS } from "../../core/problem/warnings";
import type { ProgrammeSettings } from "../../core/programme/programme";
import WaitingLine from "../components/WaitingLine.vue";
import { useFormat } from "../format";
import { formatCount, formatMoney } from "../quantities";
import { usePreferences } from "../stores/preferences";
import BudgetForm from "./BudgetForm.vue";
import type { ProgrammeEditor } from "./editor";
import ProjectRow from "./ProjectRow.vue";
import { conditionText, stageColour, stageName } from "./stages";

/** A programme's stages and projects, or the form for its budgets. `works` and `required` are as for that form. */
const props = defineProps<{
  editor: ProgrammeEditor;
  file: ProblemFile;
  works: number;
  required: number;
  unbudgeted?: boolean;
}>();
const preferences = usePreferences();
const format = useFormat();
const editing = ref(false);

const planned = computed(() => props.editor.shown?.programme);
const isBusy = computed(() => props.editor.working !== undefined && !props.editor.working.brief);
const money = (amount: number): string => formatMoney(amount, props.file.currency);

const sections = computed(() => {
  const { stages, projects } = planned.value!;
  const staged = stages.map((stage, index) => ({
    stage: (index + 1) as number | null,
    spending: props.unbudgeted ? money(stage.cost) : `${money(stage.cost)} of ${money(stage.cost + stage.carried)}`,
    overspent: Math.round(stage.carried) < 0,
    outcome: `${conditionText(stage, props.file, format)}${stage.growth === 1 ? "" : `, at ${stage.growth} × demand`}.`,
    // The outcome already says who has no supply.
    warnings: stage.warnings.flatMap((code) =>
      code === "negative-pressure" && !stage.supplied ? [] : WARNINGS[code].text,
    ),
  }));
  const left = projects.reduce((sum, { stage, cost }) => (stage === null ? sum + cost : sum), 0);
  const unstaged = { stage: null, spending: money(left), overspent: false, outcome: "", warnings: [] };
  return [...staged, ...(planned.value!.left.length ? [unstaged] : [])].map((section) => ({
    ...section,
    projects: projects.filter(({ stage }) => stage === section.stage),
  }));
});

async function plan(settings: ProgrammeSettings): Promise<void> {
  if (await props.editor.order(settings)) editing.value = false;
}

watch(
  () => props.editor.key,
  () => (editing.value = false),
);
</script>

<template>
  <section class="programme grow" aria-label="Programme" :aria-busy="Boolean(editor.working)">
    <div v-if="isBusy" class="bar row">
      <WaitingLine class="grow">{{ editor.working!.text }}</WaitingLine>
      <NButton @click="editor.cancel">Cancel</NButton>
    </div>
    <BudgetForm
      v-if="!planned || editing"
      v-show="!isBusy"
      :key="editor.key"
      class="scrolling"
      :works="works"
      :required="required"
      :currency="file.currency"
      :settings="unbudgeted ? undefined : planned?.settings"
      :cancellable="Boolean(planned)"
      @plan="plan"
      @cancel="editing = false"
    />
    <template v-else-if="!isBusy">
      <div class="bar row">
        <WaitingLine v-if="editor.working" class="grow">{{ editor.working.text }}</WaitingLine>
        <strong v-else class="grow truncate">
          {{ formatCount(planned.projects.length, "project") }}
          {{ unbudgeted ? "" : `in ${formatCount(planned.stages.length, "stage")}` }}
        </strong>
        <NButton @click="editing = true">Budgets…</NButton>
        <slot name="tools" />
      </div>
      <div class="scrolling" tabindex="0">
        <p v-for="({ message }, index) in editor.shown!.issues" :key="index" class="issue" role="note">
          <TriangleAlert :size="13" />{{ message }}
        </p>
        <p class="note muted">Today: {{ conditionText(planned.before, file, format) }}.</p>
        <section
          v-for="section in sections"
          :key="section.stage ?? 0"
          :aria-label="stageName(section.stage, unbudgeted)"
        >
          <header :style="{ borderLeftColor: stageColour(section.stage)[preferences.dark ? 'dark' : 'light'] }">
            <div class="row">
              <h3 class="grow">{{ stageName(section.stage, unbudgeted) }}</h3>
              <span
                class="numeric"
                :class="{ overspent: section.overspent }"
                title="Spent, of its budget and what was carried forward"
                >{{ section.spending }}</span
              >
            </div>
            <p v-if="section.outcome" class="muted">Then: {{ section.outcome }}</p>
            <p v-for="warning in section.warnings" :key="warning" class="warning">EPANET warns: {{ warning }}.</p>
          </header>
          <ul>
            <ProjectRow
              v-for="project in section.projects"
              :key="project.id"
              :project="project"
              :stages="planned.stages.length"
              :currency="file.currency"
              :editor="editor"
              :unbudgeted="unbudgeted"
            >
              <slot name="project" :project="project" />
            </ProjectRow>
          </ul>
        </section>
      </div>
    </template>
  </section>
</template>

<style scoped>
.programme {
  display: flex;
  flex-direction: column;
}

.scrolling {
  min-height: 0;
  overflow-y: auto;
}

.note,
.bar {
  padding: 6px 12px;
}

.issue {
  display: flex;
  align-items: baseline;
  gap: 6px;
  padding: 2px 12px;
}

.issue,
.warning {
  color: var(--warning);
  font-size: 12px;
}

header {
  padding: 4px 12px 4px 8px;
  border-left: 4px solid;
  background: var(--background);
}

header p {
  font-size: 12px;
}

.overspent {
  color: var(--danger);
  font-weight: 600;
}

ul {
  margin: 0;
  padding: 2px 0;
  list-style: none;
}
</style>
