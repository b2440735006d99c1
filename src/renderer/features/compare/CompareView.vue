<script setup lang="ts">
import { ChevronDown, Columns2, Scale, TriangleAlert } from "@lucide/vue";
import { NButton } from "naive-ui";
import { computed, onActivated, ref, useTemplateRef, watch } from "vue";
import { ruleCostText } from "../../../core/compare/rule-cost";
import { OBJECTIVES, type Objective } from "../../../core/problem/objectives";
import { REPORT_FORMATS, type ReportFormat } from "../../../shared/requests/comparisons";
import { call } from "../../api";
import { useCommands, type Command } from "../../commands/registry";
import EmptyState from "../../components/EmptyState.vue";
import MenuButton from "../../components/MenuButton.vue";
import SegmentedChoice from "../../components/SegmentedChoice.vue";
import { errorText } from "../../feedback";
import { shownUnits } from "../../quantities";
import { askForCover } from "../../runs/cover";
import { usePreferences } from "../../stores/preferences";
import { useRuns } from "../../stores/runs";
import { useWorkspace } from "../../stores/workspace";
import ConvergenceChart from "../../runs/ConvergenceChart.vue";
import FrontChart from "../../runs/FrontChart.vue";
import { useUnitsOf } from "../../runs/opened-run";
import { announce, pictureCommand } from "../../commands/saving";
import { hasDesigns } from "../../runs/run-text";
import ComparedDesigns from "./ComparedDesigns.vue";
import ComparedRuns from "./ComparedRuns.vue";
import { useComparison } from "./comparison";
import ResultsTable from "./ResultsTable.vue";

const [runs, workspace, preferences] = [useRuns(), useWorkspace(), usePreferences()];
const { sides, differences, cautions, designs: chosen, gaps, error, retry } = useComparison();
const frontChart = useTemplateRef("frontChart");
const convergence = useTemplateRef("convergence");
const designs = useTemplateRef("designs");

const comparable = computed(() => runs.list.filter(hasDesigns));
const ruleCost = computed(() => {
  const known = sides.value.flatMap(({ run, design, sites }) =>
    design && sites !== undefined ? { ...design, file: run.file, sites } : [],
  );
  return known.length === sides.value.length ? ruleCostText(known, differences.value) : undefined;
});
const objectives = computed(() => [...new Set(sides.value.map(({ run }) => run.settings.objective))]);
const chosenObjective = ref<Objective>("deficit");
const objective = computed({
  get: () => objectives.value.find((name) => name === chosenObjective.value) ?? objectives.value[0],
  set: (name) => (chosenObjective.value = name),
});
const currency = computed(() => {
  const [first, ...others] = sides.value.map(({ run }) => run.file.currency);
  return others.every((other) => other === first) ? first : undefined;
});
const fronts = computed(() =>
  sides.value.map(({ letter, colour, symbol, run, design }) => ({
    ...{ name: `Run ${letter}`, colour, symbol, selected: design },
    points: run.result?.front ?? [],
    named: run.named,
  })),
);
const histories = computed(() =>
  sides.value.map(({ letter, colour, run }) => ({ name: `Run ${letter}`, colour, history: run.result?.history ?? [] })),
);

/** With nothing chosen, the run on show meets the latest other run of its problem. */
function suggestPair(): void {
  if (runs.compared.length || comparable.value.length < 2) return;
  const first = comparable.value.find((run) => run === runs.selected) ?? comparable.value[0];
  const others = comparable.value.filter((run) => run !== first);
  const second = others.find(({ problemName }) => problemName === first.problemName) ?? others[0];
  runs.comparedIds = [first, second].sort((a, b) => a.created.localeCompare(b.created)).map(({ id }) => id);
}
watch(() => runs.loaded, suggestPair, { immediate: true });
onActivated(() => {
  suggestPair();
  // Designs may have been named or deleted meanwhile.
  retry();
});

const stem = (): string => "comparison";
async function saveReport(format: ReportFormat): Promise<void> {
  const asked = { designs: chosen.value!, format, units: shownUnits(preferences.system) };
  const cover = await askForCover(sides.value[0].summary.problemName);
  if (cover) await announce(call("comparisons.export", { ...asked, cover }));
}
const exports: Command[] = [
  ...Object.entries(REPORT_FORMATS).map(([format, name]): Command => ({
    ...{ id: `export.comparison-${format}`, label: `The whole comparison (${name})…`, menu: "export", group: "report" },
    enabled: () => chosen.value !== undefined,
    run: () => saveReport(format as ReportFormat),
  })),
  {
    ...{ id: "export.differences", label: "Pipes that differ (CSV)…", menu: "export", group: "tables" },
    enabled: () => Boolean(designs.value?.table),
    run: () => designs.value!.table!.save(),
  },
  pictureCommand("Fronts", stem, () => frontChart.value),
  pictureCommand("Convergence", stem, () => convergence.value),
  pictureCommand("Map of differences", stem, () => designs.value?.differenceMap),
];
useCommands(exports);
useUnitsOf(computed(() => sides.value[0]?.run.file));
</script>

<template>
  <div class="compare-view">
    <div class="toolbar">
      <h1>Compare</h1>
      <ComparedRuns />
      <span class="grow" />
      <MenuButton v-if="sides.length > 1" label="Export" :commands="exports"
        >Export&nbsp;<ChevronDown :size="14"
      /></MenuButton>
    </div>
    <EmptyState
      v-if="runs.compared.length < 2 && comparable.length < 2"
      :icon="Columns2"
      title="It takes two runs to compare"
      text="Optimise again with other limits, prices or settings. Then see the fronts, the designs and the pipes that differ, side by side."
    >
      <NButton type="primary" @click="workspace.show('problem')">Go to the problem</NButton>
    </EmptyState>
    <EmptyState
      v-else-if="runs.compared.length < 2"
      :icon="Columns2"
      title="Choose two to four runs"
      text="Add them above, or tick them in the list of the Runs view."
    />
    <EmptyState v-else-if="error" kind="error" title="These runs cannot be compared" :text="errorText(error)">
      <NButton @click="retry">Try again</NButton>
    </EmptyState>
    <EmptyState v-else-if="!sides.length" kind="loading" title="Reading the runs" />
    <div v-else class="page grow">
      <p v-if="ruleCost" class="caution panel row" role="note"><Scale :size="16" />{{ ruleCost }}</p>
      <p v-if="cautions.length" class="caution panel row" role="note">
        <TriangleAlert :size="16" />{{ cautions.join(" ") }}
      </p>
      <div class="overview">
        <ResultsTable
          class="panel"
          of="designs"
          :sides="sides"
          :differences="differences"
          :gaps="gaps"
          :like-for-like="!cautions.length"
        />
        <section class="fronts panel" aria-label="Fronts">
          <div class="row">
            <h2 class="section-title grow">Fronts</h2>
            <SegmentedChoice
              v-if="objectives.length > 1"
              v-model="objective"
              label="Cost against"
              :options="
                Object.fromEntries(objectives.map((name) => [name, OBJECTIVES[name].label])) as Record<
                  Objective,
                  string
                >
              "
            />
            <span v-else class="hint muted">Click a design to put it on its map</span>
          </div>
          <FrontChart
            ref="frontChart"
            :fronts="fronts"
            :objective="objective"
            :currency="currency"
            label="The fronts of the runs, one over the other"
            @pick="(place, design) => sides[place].choose(design)"
          />
        </section>
      </div>
      <ComparedDesigns ref="designs" :sides="sides" :gaps="gaps" />
      <div class="overview">
        <ResultsTable class="panel" of="searches" :sides="sides" :like-for-like="!cautions.length" />
        <ConvergenceChart ref="convergence" class="panel" :runs="histories" :currency="currency" />
      </div>
    </div>
  </div>
</template>

<style scoped>
.compare-view,
.page {
  display: flex;
  flex-direction: column;
}

h1 {
  margin-right: 6px;
}

.page {
  gap: 8px;
  padding: 8px 12px 12px;
  overflow-y: auto;
}

.caution {
  padding: 6px 10px;
  border-color: var(--warning);
}

.caution .lucide {
  color: var(--warning);
}

.overview {
  display: grid;
  flex: none;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 8px;
}

.overview > * {
  min-height: clamp(236px, 31vh, 380px);
  padding: 6px 10px;
}

.fronts {
  display: grid;
  grid-template: 26px minmax(0, 1fr) / minmax(0, 1fr);
}

.hint {
  font-size: 11px;
}
</style>
