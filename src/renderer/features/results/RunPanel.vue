<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from "vue";
import type { RunSummary } from "../../../study/runs/run";
import TabStrip from "../../components/TabStrip.vue";
import { useFormat } from "../../format";
import { formatMoney } from "../../quantities";
import { useExploration } from "./stores/exploration";
import { useFailingHydrants } from "./stores/failing-hydrants";
import { usePreferences } from "../../stores/preferences";
import { useRunCases } from "./stores/run-cases";
import CaseTable from "../../cases/CaseTable.vue";
import LoadingTable from "../../cases/LoadingTable.vue";
import { outcomeOf } from "../../cases/verdicts";
import ProgrammeTab from "./programme/ProgrammeTab.vue";
import AssetSchedule from "./AssetSchedule.vue";
import type { FrontSeries } from "../../runs/chart-series";
import DesignSummary from "./DesignSummary.vue";
import FrontChart from "../../runs/FrontChart.vue";
import FrontPicks from "./FrontPicks.vue";
import LiveProgress from "./LiveProgress.vue";
import LockBar from "./LockBar.vue";
import { inMetres } from "../../runs/opened-run";
import PipeCard from "./PipeCard.vue";
import PipeSchedule from "./PipeSchedule.vue";
import RunNotes from "./RunNotes.vue";
import SearchDetails from "./SearchDetails.vue";

defineProps<{ run: RunSummary }>();
const emit = defineEmits<{ zoom: [pipe: string]; zoomToCase: [] }>();

type Tab = "cases" | "pipes" | "assets" | "loadings" | "programme" | "search" | "notes";
const STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  PageDown: -10,
  PageUp: 10,
  Home: -Infinity,
  End: Infinity,
};

const [exploration, preferences] = [useExploration(), usePreferences()];
const chart = useTemplateRef("chart");
const cases = useRunCases();
const hydrants = useFailingHydrants();
const format = useFormat();
const tab = ref<Tab>("cases");
const hasFront = computed(() => exploration.front.length > 0);
/** Until there are designs to list, the search is what there is to see. */
const searching = computed(() => Boolean(exploration.run) && !hasFront.value);
const tabs = computed(() => {
  const designs = {
    ...(cases.loading && { cases: cases.loading.fireFlow ? "Hydrants" : "Outages" }),
    ...(exploration.run?.file.decisions.length !== 0 && { pipes: "Pipes" }),
    ...(exploration.run?.file.assets?.length && { assets: "Assets" }),
    ...((exploration.run?.file.loadings?.length ?? 1) > 1 && { loadings: "Loadings" }),
    programme: "Programme",
  };
  return { ...(!searching.value && designs), search: "Search", notes: "Notes" } as Record<Tab, string>;
});
const shownTab = computed({
  get: () => (tab.value in tabs.value ? tab.value : (Object.keys(tabs.value)[0] as Tab)),
  set: (chosen) => (tab.value = chosen),
});
watch(
  () => exploration.pipe,
  (pipe) => {
    // There, a click on a pipe is about its outage or its project.
    const stays = shownTab.value === "programme" || (shownTab.value === "cases" && cases.loading?.outages);
    if (pipe !== undefined && !stays) tab.value = "pipes";
  },
);

watch(
  () => exploration.plant,
  (plant) => plant && shownTab.value !== "programme" && (tab.value = "assets"),
);

const verdicts = computed(() => {
  const { inspection, run } = exploration;
  return (inspection?.summaries ?? []).map((summary, loading) => ({
    ...{ loading, name: inspection!.results.loadings[loading].name },
    ...outcomeOf(summary, run!.network, format),
  }));
});

const fronts = computed((): FrontSeries[] => {
  const [{ run }, { front, named, figures }] = [exploration, hydrants];
  const { accent, textMuted } = preferences.palette.colours;
  if (hasFront.value) return [{ colour: accent, points: front, named, selected: figures }];
  const live = run ? (exploration.progress?.detail.front ?? []) : [];
  return [{ colour: textMuted, points: live.map((point) => inMetres(point, run!.file)) }];
});

function onKey(event: KeyboardEvent): void {
  const typing = (event.target as HTMLElement).matches("input[type=text], select");
  if (typing || event.altKey || !(event.key in STEPS)) return;
  event.preventDefault();
  exploration.move(STEPS[event.key]);
}

defineExpose({ chart });
</script>

<template>
  <div class="run-panel">
    <!-- A programme is of one design, and needs the room. -->
    <section
      v-show="shownTab !== 'programme'"
      class="front"
      aria-label="Front"
      :tabindex="hasFront ? 0 : undefined"
      @keydown="onKey"
    >
      <FrontPicks v-if="hasFront" :key="run.id" />
      <p v-else-if="searching" class="live muted">Live figures, not yet confirmed by EPANET</p>
      <FrontChart
        ref="chart"
        class="grow"
        :aria-busy="hydrants.pending"
        :fronts="fronts"
        :counts-hydrants="hasFront && hydrants.hasFires"
        :objective="exploration.run?.settings.objective ?? 'deficit'"
        :currency="exploration.run?.file.currency"
        :label="`Front of ${fronts[0].points.length} designs, from ${formatMoney(fronts[0].points[0]?.cost)} to ${formatMoney(fronts[0].points.at(-1)?.cost)}. Left and right arrows move along it.`"
        @pick="(_, design) => exploration.select(design)"
      />
    </section>
    <DesignSummary v-if="hydrants.figures" :figures="hydrants.figures" />
    <LiveProgress v-else-if="searching" :run="run" :progress="exploration.progress" />
    <div class="tab-bar row">
      <TabStrip v-model="shownTab" label="Details" :tabs="tabs" />
    </div>
    <template v-if="exploration.run">
      <CaseTable
        v-if="shownTab === 'cases' && cases.after"
        :key="exploration.loading"
        v-model="cases.chosen"
        :loading="cases.loading!"
        :sweep="cases.after"
        :before="cases.before"
        @zoom="emit('zoomToCase')"
      />
      <div v-else-if="shownTab === 'loadings'" class="loadings grow">
        <LoadingTable :verdicts="verdicts" :shown="exploration.loading" @choose="exploration.chosenLoading = $event" />
      </div>
      <template v-else-if="shownTab === 'pipes'">
        <PipeSchedule :run="exploration.run" @zoom="emit('zoom', $event)" />
        <PipeCard :run="exploration.run" @zoom="emit('zoom', $event)" />
      </template>
      <AssetSchedule v-else-if="shownTab === 'assets'" :key="`assets ${run.id}`" :run="exploration.run" />
      <ProgrammeTab v-else-if="shownTab === 'programme'" :run="exploration.run" />
      <SearchDetails v-else-if="shownTab === 'search'" :run="exploration.run" :progress="exploration.progress" />
      <RunNotes v-else-if="shownTab === 'notes'" :key="run.id" :summary="run" :run="exploration.run" />
      <LockBar v-if="exploration.address && (shownTab === 'pipes' || shownTab === 'assets')" />
    </template>
  </div>
</template>

<style scoped>
.run-panel {
  display: flex;
  flex-direction: column;
  min-height: 0;
  border-right: 1px solid var(--border);
  background: var(--surface);
}

.front {
  display: flex;
  flex: 0 1 36%;
  flex-direction: column;
  min-height: 180px;
  padding-bottom: 4px;
}

.live {
  padding: 10px 12px 6px;
  font-size: 12px;
}

.loadings {
  overflow-y: auto;
}

.tab-bar :deep([role="tab"]) {
  padding-inline: 7px;
}

.tab-bar :deep([role="tablist"]) {
  flex-wrap: wrap;
}

.tab-bar {
  justify-content: space-between;
  padding: 0 4px;
  border-block: 1px solid var(--border);
}
</style>
