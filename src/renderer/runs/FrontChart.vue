<script setup lang="ts">
import type { EChartsOption, ScatterSeriesOption } from "echarts";
import { computed, ref, useTemplateRef, watch } from "vue";
import { usefulPart } from "../../core/analysis/front-picks";
import { OBJECTIVES, type Objective } from "../../core/problem/objectives";
import EChart from "../components/EChart.vue";
import PlainSelect from "../components/PlainSelect.vue";
import { useFormat } from "../format";
import { formatCount, formatMoney, formatNumber } from "../quantities";
import { usePreferences } from "../stores/preferences";
import { runsLegend, type FrontPoint, type FrontSeries } from "./chart-series";
import { LINEAR_SCALE, logScale, needsLogScale, tickText } from "./front-axis";
import { deficitText } from "./run-text";

const props = defineProps<{
  fronts: FrontSeries[];
  objective: Objective;
  currency?: string;
  label: string;
  countsHydrants?: boolean;
}>();
const emit = defineEmits<{ pick: [front: number, design: string] }>();

const REACH_PIXELS = 40;
const preferences = usePreferences();
const format = useFormat();
const plot = useTemplateRef("plot");
const chosenLog = ref<boolean>();
const zoomed = ref(false);

const showsHopeless = ref(false);

/** Designs that leave junctions dry have deficits without bound, which would flatten the rest. */
const usefulFronts = computed(() =>
  props.fronts.map((front) => ({ ...front, points: usefulPart(front.points, props.objective) })),
);
const hopeless = computed(() =>
  props.fronts.reduce((sum, { points }, front) => sum + points.length - usefulFronts.value[front].points.length, 0),
);
const choseHopeless = computed(() =>
  usefulFronts.value.some(({ points, selected }) => selected && points.length > 0 && selected.cost < points[0].cost),
);
const drawn = computed(() => (showsHopeless.value || choseHopeless.value ? props.fronts : usefulFronts.value));

const AXES = {
  deficit: "Total head deficit",
  worstShortfall: "Worst shortfall",
  failing: "Failing junctions",
  failingHydrants: "Hydrants that fail",
  resilience: "Resilience",
};
type Axis = keyof typeof AXES;

/** A front of shortfalls can be read in several ways. Old runs and live fronts lack some of the figures. */
const axes = computed(() => {
  const offered: Axis[] = OBJECTIVES[props.objective].tradesShortfall ? ["deficit", "worstShortfall", "failing"] : [];
  const isKnown = (name: Axis): boolean =>
    props.fronts.every(({ points }) => points.every((point) => point[name] !== undefined));
  if (!offered.length) return [props.objective];
  return [...(props.countsHydrants ? (["failingHydrants"] as const) : []), ...offered.filter(isKnown)];
});
const chosenAxis = ref<Axis>();
const axis = computed({
  get: () =>
    ([chosenAxis.value, props.objective === "failing" ? "failingHydrants" : undefined, props.objective] as const).find(
      (name) => axes.value.includes(name!),
    ) ?? axes.value[0],
  set: (name) => (chosenAxis.value = name),
});
const isPressure = (name: Axis): boolean => name === "deficit" || name === "worstShortfall";
const titleOf = (name: Axis): string => AXES[name] + (isPressure(name) ? ` (${format.unit("pressure")})` : "");

const uncounted = computed(() =>
  axis.value === "failingHydrants"
    ? props.fronts[0].points.filter((point) => point.failingHydrants === undefined).length
    : 0,
);

const secondOf = (point: FrontPoint): number => {
  const value = point[axis.value] ?? NaN;
  return isPressure(axis.value) ? format.value("pressure", value) : value;
};
const seconds = computed(() => drawn.value.flatMap(({ points }) => points.map(secondOf)).filter(Number.isFinite));
const log = computed(() => isPressure(axis.value) && (chosenLog.value ?? needsLogScale(seconds.value)));
const scale = computed(() => (log.value ? logScale(seconds.value.reduce((a, b) => Math.max(a, b), 0)) : LINEAR_SCALE));
const placeOf = (point: FrontPoint): number[] => [point.cost, scale.value.place(secondOf(point))];
const marksFeasible = computed(
  () =>
    axis.value !== "resilience" && props.fronts.length === 1 && props.fronts[0].points.some((point) => point.feasible),
);
const pickable = ({ points, named = [] }: FrontSeries): FrontPoint[] => [...points, ...named];

function describe({ name }: FrontSeries, point: FrontPoint): string {
  const { feasible, deficit, failing, resilience, warnings } = point;
  return [
    name,
    point.name && "Named design",
    formatMoney(point.cost, props.currency),
    feasible ? "Feasible" : failing ? formatCount(failing, "failing junction") : "Not feasible",
    point.failingHydrants && formatCount(point.failingHydrants, "failing hydrant"),
    point.supplied === false
      ? "Some junctions cannot be supplied"
      : deficit > 0 && axis.value === "deficit" && `Head deficit ${deficitText(deficit, format)}`,
    axis.value === "resilience" && `Resilience ${formatNumber(resilience, 3)}`,
    warnings?.length && formatCount(warnings.length, "warning"),
  ]
    .filter(Boolean)
    .join("\n");
}

function seriesOf(front: FrontSeries): ScatterSeriesOption[] {
  const { points, named = [], selected, colour, symbol } = front;
  const { colours } = preferences.palette;
  const scatter = (shown: FrontPoint[], look: ScatterSeriesOption): ScatterSeriesOption => ({
    type: "scatter",
    symbol,
    data: shown.map(placeOf),
    tooltip: { formatter: ({ dataIndex }) => describe(front, shown[dataIndex]) },
    ...look,
  });
  const feasible = marksFeasible.value ? points.filter((p) => p.feasible) : [];
  return [
    scatter(points, {
      name: front.name,
      symbolSize: points.length > 150 ? 5 : 7,
      itemStyle: { color: colour, opacity: 0.75 },
    }),
    scatter(feasible, {
      symbolSize: 9,
      z: 3,
      itemStyle: { color: colours.success, opacity: 1 },
    }),
    scatter(named, {
      symbol: "diamond",
      symbolSize: 11,
      z: 4,
      itemStyle: { color: front.name ? colour : colours.warning, borderColor: colours.text, opacity: 1 },
    }),
    scatter(selected ? [selected] : [], {
      symbolSize: 16,
      z: 5,
      itemStyle: { color: "transparent", borderColor: front.name ? colour : colours.text, borderWidth: 2, opacity: 1 },
    }),
  ];
}

const option = computed((): EChartsOption => {
  return {
    grid: { left: 8, right: 18, top: 28, bottom: 22, outerBoundsMode: "same", outerBoundsContain: "axisLabel" },
    legend: runsLegend(props.fronts.map(({ name }) => name)),
    tooltip: { trigger: "item" },
    dataZoom: [{ id: "cost", type: "inside", xAxisIndex: 0 }],
    xAxis: {
      type: "value",
      name: props.currency ? `Cost (${props.currency})` : "Cost",
      scale: true,
      nameGap: 29,
      splitNumber: 4,
      splitLine: { show: false },
      axisLabel: { margin: 14, formatter: tickText, showMinLabel: !zoomed.value, showMaxLabel: !zoomed.value },
    },
    yAxis: {
      type: "value",
      scale: true,
      minInterval: log.value || axis.value.startsWith("failing") ? 1 : 0,
      splitNumber: log.value ? 6 : 4,
      axisLabel: { formatter: scale.value.label },
      name: titleOf(axis.value),
      nameLocation: "end",
      nameGap: 12,
      nameTextStyle: { align: "left" },
    },
    series: drawn.value.flatMap(seriesOf),
  };
});

/** Points are small and crowded, so a click takes the nearest. */
function pickNear(x: number, y: number): void {
  let nearest: { front: number; id?: string; distance: number } = { front: -1, distance: REACH_PIXELS };
  drawn.value.forEach((series, front) => {
    for (const point of pickable(series)) {
      const [px, py] = plot.value!.chart!.convertToPixel("grid", placeOf(point));
      const distance = Math.hypot(px - x, py - y);
      if (distance < nearest.distance) nearest = { front, id: point.id, distance };
    }
  });
  if (nearest.id) emit("pick", nearest.front, nearest.id);
}

function showAll(): void {
  plot.value?.chart?.dispatchAction({ type: "dataZoom", start: 0, end: 100 });
}

watch(
  () => plot.value?.chart,
  (chart) => {
    zoomed.value = false;
    chart?.getZr().on("click", ({ offsetX, offsetY }) => pickNear(offsetX, offsetY));
    chart?.on("datazoom", () => {
      const [{ start, end }] = chart.getOption().dataZoom as { start: number; end: number }[];
      zoomed.value = end - start < 100;
    });
  },
);
// A design chosen by key or button may lie outside the part that is zoomed to.
watch(
  () => props.fronts.map(({ selected }) => selected),
  (now, before) => {
    const chart = plot.value?.chart;
    if (!zoomed.value || !chart) return;
    const [{ startValue, endValue }] = chart.getOption().dataZoom as { startValue: number; endValue: number }[];
    const moved = now.filter((point, front) => point?.cost !== before[front]?.cost);
    if (moved.some((point) => !point || point.cost < startValue || point.cost > endValue)) showAll();
  },
);

defineExpose({ toPng: () => plot.value!.toPng() });
</script>

<template>
  <div class="front-chart">
    <EChart ref="plot" :option="option" :label="label" />
    <PlainSelect
      v-if="axes.length > 1"
      v-model="axis"
      class="axis"
      label="Vertical axis"
      :options="axes.map((value) => ({ value, label: titleOf(value) }))"
    />
    <div class="switches row">
      <span v-if="uncounted" class="muted">{{ uncounted }} more to count…</span>
      <span v-if="marksFeasible" class="feasible">● Feasible</span>
      <button v-if="zoomed" type="button" class="plain-button" @click="showAll">Show all</button>
      <button
        v-else-if="hopeless && !choseHopeless"
        type="button"
        class="plain-button"
        title="Cheaper designs that fall far short, or leave junctions without water"
        :aria-pressed="showsHopeless"
        @click="showsHopeless = !showsHopeless"
      >
        {{ showsHopeless ? "Hide cheaper" : `${hopeless} cheaper` }}
      </button>
      <span v-else class="hint muted">Scroll to zoom</span>
      <label v-if="isPressure(axis)" class="row muted">
        <input type="checkbox" :checked="log" @change="chosenLog = !log" />Log scale
      </label>
    </div>
  </div>
</template>

<style scoped>
.front-chart {
  position: relative;
  min-height: 0;
  container-type: inline-size;
}

/* It lies over the axis's title, which an exported picture still needs. */
.axis {
  position: absolute;
  top: 0;
  left: 8px;
  width: 172px;
  height: 22px;
  font-size: 12px;
}

.switches {
  position: absolute;
  top: 2px;
  right: 12px;
  gap: 8px;
  font-size: 11px;
}

/* A narrow chart needs the room for its axis title. */
@container (width < 480px) {
  .hint {
    display: none;
  }
}

label {
  gap: 4px;
}

input {
  margin: 0;
}

.feasible {
  color: var(--success);
}

button {
  color: var(--accent);
}
</style>
