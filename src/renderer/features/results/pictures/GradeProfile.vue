<script setup lang="ts">
import { Crosshair } from "@lucide/vue";
import { computed, useTemplateRef } from "vue";
import { capitalised } from "../../../../core/format/wording";
import EChart from "../../../components/EChart.vue";
import IconButton from "../../../components/IconButton.vue";
import TextField from "../../../components/TextField.vue";
import { useFormat } from "../../../format";
import { indexOf } from "../../../map/element-index";
import { useExploration } from "../stores/exploration";
import { usePictures } from "../stores/pictures";
import { usePreferences } from "../../../stores/preferences";
import type { OpenedRun } from "../../../runs/opened-run";
import { clockText } from "../../../runs/run-text";
import { profileChart } from "./charts";
import SavePicture from "./SavePicture.vue";

const props = defineProps<{ run: OpenedRun }>();
const [pictures, exploration, preferences, format] = [usePictures(), useExploration(), usePreferences(), useFormat()];
const chart = useTemplateRef("chart");

const idOf = (node?: number): string => props.run.network.nodes[node ?? -1]?.id ?? "";
const nodeOf = (id: string): number | undefined => indexOf(props.run.network).nodes.get(id);
const faultOf = (id: string): string | undefined => (id && nodeOf(id) === undefined ? "No such node" : undefined);

const moment = computed(() => {
  const { name, times, at } = pictures.results!;
  const caseName = exploration.inspection!.caseNames[exploration.loading]?.[pictures.shownCase!];
  return caseName ? capitalised(caseName) : times.length > 1 ? `${name}, ${clockText(at.time)}` : name;
});
const stations = computed(() => pictures.profile?.stations ?? []);
const graph = computed(() => {
  if (stations.value.length < 2) return undefined;
  const [first, last] = [stations.value[0], stations.value.at(-1)!];
  const way = `${format.text("length", last.distance)} from ${idOf(first.node)} to ${idOf(last.node)}`;
  const heads = `${format.text("head", first.after)} to ${format.text("head", last.after)}`;
  return {
    option: profileChart(pictures.profile!, props.run.network, format, preferences.palette.colours),
    label: `Hydraulic grade over ${way}: ${heads} after the works.`,
  };
});
const absence = computed(() => {
  if (!pictures.profile) return "Solving…";
  return stations.value.length ? "Pick another node on the map for the end." : "No pipes join these nodes.";
});
</script>

<template>
  <div class="tools row">
    From
    <TextField
      :text="idOf(pictures.from)"
      :fault-of="faultOf"
      aria-label="Start of the profile"
      :placeholder="pictures.from === undefined && stations.length ? `${idOf(stations[0].node)}, its supply` : ''"
      @commit="pictures.from = nodeOf($event)"
    />
    <IconButton
      :icon="Crosshair"
      label="Pick the start on the map"
      size="tiny"
      :type="pictures.picksFrom ? 'primary' : 'default'"
      :aria-pressed="pictures.picksFrom"
      @click="pictures.picksFrom = !pictures.picksFrom"
    />
    to
    <TextField
      :text="idOf(pictures.node)"
      :fault-of="faultOf"
      aria-label="End of the profile"
      @commit="pictures.pickedNode = nodeOf($event)"
    />
    <span class="muted grow truncate caption">{{ pictures.picksFrom ? "Click the start on the map." : moment }}</span>
    <SavePicture name="Profile" :stem="idOf(pictures.node)" :chart="chart" />
  </div>
  <EChart
    v-if="graph"
    ref="chart"
    class="grow"
    :option="graph.option"
    :label="graph.label"
    :aria-busy="pictures.solving"
  />
  <p v-else-if="!pictures.error" class="message muted">{{ absence }}</p>
</template>

<style scoped>
.tools :deep(.text-field) {
  width: 120px;
}

.caption {
  text-align: right;
}
</style>
