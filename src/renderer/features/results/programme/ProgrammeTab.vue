<script setup lang="ts">
import { ChevronDown, TriangleAlert } from "@lucide/vue";
import { NButton } from "naive-ui";
import { computed, onMounted, onUnmounted, ref, watch } from "vue";
import { WARNINGS } from "../../../../core/problem/warnings";
import type { ProgrammeSettings } from "../../../../core/programme/programme";
import { useCommands } from "../../../commands/registry";
import MenuButton from "../../../components/MenuButton.vue";
import WaitingLine from "../../../components/WaitingLine.vue";
import { errorText } from "../../../feedback";
import { useFormat } from "../../../format";
import { formatCount, formatMoney } from "../../../quantities";
import { useExploration } from "../stores/exploration";
import { usePreferences } from "../../../stores/preferences";
import { useProgramme } from "../stores/programme";
import type { OpenedRun } from "../../../runs/opened-run";
import BudgetForm from "./BudgetForm.vue";
import { programmeExports } from "./programme-commands";
import ProjectRow from "./ProjectRow.vue";
import { conditionText, stageColour, stageName } from "./stages";

const props = defineProps<{ run: OpenedRun }>();
const [exploration, programme, preferences] = [useExploration(), useProgramme(), usePreferences()];
const format = useFormat();
const exports = programmeExports();
useCommands(exports);
const editing = ref(false);

const planned = computed(() => programme.shown?.programme);
const money = (amount: number): string => formatMoney(amount, props.run.file.currency);
const works = computed(() => (exploration.original?.cost ?? 0) - (exploration.original?.energyCost ?? 0));

const sections = computed(() => {
  const { stages, projects } = planned.value!;
  const staged = stages.map((stage, index) => ({
    stage: (index + 1) as number | null,
    spending: `${money(stage.cost)} of ${money(stage.cost + stage.carried)}`,
    overspent: Math.round(stage.carried) < 0,
    outcome: `${conditionText(stage, props.run.file, format)}${stage.growth === 1 ? "" : `, at ${stage.growth} × demand`}.`,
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
  const before = planned.value;
  await programme.plan(settings);
  if (planned.value !== before) editing.value = false;
}

watch(
  () => programme.subject?.design,
  () => (editing.value = false),
);
onMounted(() => (programme.open = true));
onUnmounted(() => (programme.open = false));
</script>

<template>
  <section class="programme grow" aria-label="Programme" :aria-busy="Boolean(programme.working)">
    <p v-if="!programme.subject" class="note muted">Save this design under a name, and it can have a programme.</p>
    <p v-else-if="programme.error" class="note error-text" role="alert">{{ errorText(programme.error) }}</p>
    <template v-else-if="programme.shown !== undefined">
      <div v-if="programme.working === 'planning'" class="bar row">
        <WaitingLine class="grow">Ordering the projects, and solving each stage with EPANET…</WaitingLine>
        <NButton @click="programme.cancel">Cancel</NButton>
      </div>
      <BudgetForm
        v-if="!planned || editing"
        v-show="programme.working !== 'planning'"
        :key="programme.subject.design"
        class="scrolling"
        :works="works"
        :currency="run.file.currency"
        :settings="planned?.settings"
        @plan="plan"
        @cancel="editing = false"
      />
      <template v-else-if="programme.working !== 'planning'">
        <div class="bar row">
          <WaitingLine v-if="programme.working" class="grow">Solving the stages…</WaitingLine>
          <strong v-else class="grow truncate">
            {{ formatCount(planned.projects.length, "project") }} in {{ formatCount(planned.stages.length, "stage") }}
          </strong>
          <NButton @click="editing = true">Budgets…</NButton>
          <MenuButton label="Export the programme" :commands="exports"
            >Export&nbsp;<ChevronDown :size="14"
          /></MenuButton>
        </div>
        <div class="scrolling" tabindex="0">
          <p v-for="({ message }, index) in programme.shown!.issues" :key="index" class="issue" role="note">
            <TriangleAlert :size="13" />{{ message }}
          </p>
          <p class="note muted">Today: {{ conditionText(planned.before, run.file, format) }}.</p>
          <section v-for="section in sections" :key="section.stage ?? 0" :aria-label="stageName(section.stage)">
            <header :style="{ borderLeftColor: stageColour(section.stage)[preferences.dark ? 'dark' : 'light'] }">
              <div class="row">
                <h3 class="grow">{{ stageName(section.stage) }}</h3>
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
                :currency="run.file.currency"
              />
            </ul>
          </section>
        </div>
      </template>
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
