<script setup lang="ts">
import type { EChartsOption } from "echarts";
import { computed, ref, useTemplateRef } from "vue";
import EChart from "../components/EChart.vue";
import PlainSelect from "../components/PlainSelect.vue";
import { formatMoney, formatNumber } from "../quantities";
import { pastOpening, runsLegend, type HistorySeries } from "./chart-series";
import { tickText } from "./front-axis";

const props = defineProps<{ runs: HistorySeries[]; currency?: string }>();

const MEASURES = [
  { value: "cheapestFeasible", label: "Cheapest feasible" },
  { value: "hypervolume", label: "Hypervolume" },
] as const;
const EFFORTS = [
  { value: "evaluations", label: "by evaluations" },
  { value: "seconds", label: "by time" },
] as const;
type Measure = (typeof MEASURES)[number]["value"];

const plot = useTemplateRef("plot");
const chosen = ref<Measure>();
const effort = ref<(typeof EFFORTS)[number]["value"]>("evaluations");
const anyFeasible = computed(() => props.runs.some(({ history }) => history.at(-1)?.cheapestFeasible));
const measure = computed({
  get: (): Measure => chosen.value ?? (anyFeasible.value ? "cheapestFeasible" : "hypervolume"),
  set: (value) => (chosen.value = value),
});

const option = computed((): EChartsOption => {
  const byCost = measure.value === "cheapestFeasible";
  return {
    grid: { left: 8, right: 18, top: 28, bottom: 22, outerBoundsMode: "same", outerBoundsContain: "axisLabel" },
    legend: runsLegend(props.runs.map(({ name }) => name)),
    tooltip: {
      trigger: "axis",
      valueFormatter: (value) => (byCost ? formatMoney(Number(value), props.currency) : formatNumber(Number(value), 4)),
    },
    xAxis: {
      type: "value",
      name: effort.value === "seconds" ? "Seconds" : "Evaluations",
      splitNumber: 4,
      splitLine: { show: false },
      axisLabel: { formatter: tickText },
    },
    yAxis: {
      type: "value",
      scale: true,
      splitNumber: 3,
      axisLabel: { formatter: tickText },
      name: byCost ? `Cost${props.currency ? ` (${props.currency})` : ""}` : "Hypervolume (1 is ideal)",
      nameLocation: "end",
      nameGap: 12,
      nameTextStyle: { align: "left" },
    },
    series: props.runs.map(({ name, colour, history }, index) => ({
      type: "line",
      name,
      step: "end",
      color: colour,
      showSymbol: history.length < 3,
      lineStyle: { type: [[], [6, 3], [2, 2], [8, 3, 2, 3]][index] },
      data: pastOpening(history).flatMap((point, at, points) => {
        const value = point[measure.value];
        const plateau = at < points.length - 1 && value === points[at - 1]?.[measure.value];
        return value === null || plateau ? [] : [[point[effort.value], value]];
      }),
    })),
  };
});

defineExpose({ toPng: () => plot.value!.toPng() });
</script>

<template>
  <section class="convergence" aria-label="Convergence">
    <div class="row">
      <h2 class="section-title grow truncate">Convergence</h2>
      <PlainSelect v-model="measure" label="Measure of progress" :options="[...MEASURES]" />
      <PlainSelect v-model="effort" label="Measure of effort" :options="[...EFFORTS]" />
    </div>
    <EChart ref="plot" :option="option" label="Progress of the search against its effort" />
  </section>
</template>

<style scoped>
.convergence {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
}

.row {
  gap: 4px;
  font-size: 12px;
}
</style>
