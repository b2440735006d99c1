<script setup lang="ts">
import { computed, useTemplateRef } from "vue";
import { capitalised } from "../../../../core/format/wording";
import EChart from "../../../components/EChart.vue";
import PlainSelect from "../../../components/PlainSelect.vue";
import { useFormat } from "../../../format";
import type { MapElement } from "../../../map/element-index";
import { usePictures } from "../stores/pictures";
import { usePreferences } from "../../../stores/preferences";
import type { OpenedRun } from "../../../runs/opened-run";
import { SERIES_QUANTITIES, timeChart } from "./charts";
import SavePicture from "./SavePicture.vue";

const props = defineProps<{ run: OpenedRun }>();
const [pictures, preferences, format] = [usePictures(), usePreferences(), useFormat()];
const chart = useTemplateRef("chart");

function nameOf({ kind, index }: MapElement): string {
  const { type, id } = props.run.network[`${kind}s`][index];
  return `${capitalised(type)} ${id}`;
}

/** Every source and pump is on offer. Anything else is picked on the map. */
const offered = computed(() => {
  const { nodes, links } = props.run.network;
  const elements: MapElement[] = [
    { kind: "node", index: pictures.node! },
    ...nodes.flatMap(({ type }, index) => (type === "junction" ? [] : { kind: "node" as const, index })),
    ...links.flatMap(({ type }, index) => (type === "pump" ? { kind: "link" as const, index } : [])),
  ];
  return new Map([...elements, pictures.element].map((element) => [nameOf(element), element]));
});
const chosen = computed({
  get: () => nameOf(pictures.element),
  set: (name) => pictures.pick(offered.value.get(name)!),
});

const caption = computed(() => {
  const loading = pictures.period?.loading;
  if (loading === undefined) return "The model's own period, which this run did not check.";
  return props.run.file.loadings![loading].name ?? `Loading ${loading + 1}`;
});
const graph = computed(() => {
  if (!pictures.series) return undefined;
  const { input, output } = pictures.series;
  const { name, quantity } = SERIES_QUANTITIES[output.quantity];
  const text = (value: number): string =>
    output.quantity === "pressure" && value < 0 ? "no supply" : format.text(quantity, value);
  const values = output.after.map(([, value]) => value);
  const range = `from ${text(Math.min(...values))} to ${text(Math.max(...values))}`;
  return {
    option: timeChart(output, nameOf(input.asked.element), format, preferences.palette.colours),
    label: `${name} over time, ${nameOf(input.asked.element)}: ${range} after the works.`,
  };
});
</script>

<template>
  <p v-if="!pictures.period" class="message muted">
    This model is of a single moment. Give it a duration in [TIMES], or add an extended loading to the problem.
  </p>
  <template v-else>
    <div class="tools row">
      <PlainSelect
        v-model="chosen"
        label="What to graph"
        :options="[...offered.keys()].map((label) => ({ label, value: label }))"
      />
      <span class="muted">or click the map.</span>
      <span class="muted grow truncate caption">{{ caption }}</span>
      <SavePicture name="Graph" :stem="chosen" :chart="chart" />
    </div>
    <EChart
      v-if="graph"
      ref="chart"
      class="grow"
      :option="graph.option"
      :label="graph.label"
      :aria-busy="pictures.solving"
    />
    <p v-else-if="!pictures.error" class="message muted">Solving…</p>
  </template>
</template>

<style scoped>
.caption {
  text-align: right;
}
</style>
