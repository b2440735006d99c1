<script setup lang="ts">
import { computed, ref } from "vue";
import { capitalised } from "../../../../core/format/wording";
import PlainSelect from "../../../components/PlainSelect.vue";
import type { TableColumn } from "../../../components/table-column";
import VirtualTable from "../../../components/VirtualTable.vue";
import { useFormat } from "../../../format";
import { indexOf } from "../../../map/element-index";
import { formatCount, type Quantity } from "../../../quantities";
import { useExploration } from "../stores/exploration";
import { usePictures } from "../stores/pictures";
import type { OpenedRun } from "../../../runs/opened-run";

const props = defineProps<{ run: OpenedRun }>();
const [exploration, pictures, format] = [useExploration(), usePictures(), useFormat()];

const FILTERS = [
  { value: "all", label: "All" },
  { value: "short", label: "Short of pressure" },
  { value: "demand", label: "With demand" },
  { value: "unchecked", label: "Not checked" },
] as const;
const filter = ref<(typeof FILTERS)[number]["value"]>("all");
const search = ref("");

const idOf = (node: number): string => props.run.network.nodes[node].id;
/** Keeps missing figures at one end of a sorted column. */
const orLast = (value = NaN): number => (Number.isNaN(value) ? Number.MAX_VALUE : value);

/** The least margin comes first. */
const rows = computed(() => {
  const { margin } = pictures.results!;
  const { nodes } = props.run.network;
  const wanted = search.value.trim().toLowerCase();
  const passes = {
    all: () => true,
    short: (node: number) => margin[node] < 0,
    demand: (node: number) => nodes[node].baseDemand > 0,
    unchecked: (node: number) => Number.isNaN(margin[node]),
  }[filter.value];
  const matches = (node: number): boolean =>
    nodes[node].id.toLowerCase().includes(wanted) || Boolean(nodes[node].tag?.toLowerCase().includes(wanted));
  const isBuilt = (node: number): boolean => !nodes[node].candidate || !Number.isNaN(margin[node]);
  return [...nodes.keys()]
    .filter((node) => nodes[node].type === "junction" && isBuilt(node) && passes(node) && matches(node))
    .sort((a, b) => orLast(margin[a]) - orLast(margin[b]));
});

const columns = computed((): TableColumn<number>[] => {
  const { lowestPressure, highestPressure, margin, cases, times } = pictures.results!;
  const { nodes } = props.run.network;
  const { lowestBefore } = pictures;
  const caseNames = exploration.inspection!.caseNames[exploration.loading];
  const varies = Boolean(cases) || times.length > 1;
  const measure = (
    label: string,
    quantity: Quantity,
    of: (node: number) => number | undefined,
  ): TableColumn<number> => ({
    ...{ label, unit: format.unit(quantity), width: 62, numeric: true },
    text: (node) => format.number(quantity, of(node)),
    order: (node) => orLast(of(node)),
  });
  const pressure = (label: string, of: (node: number) => number | undefined): TableColumn<number> => ({
    ...measure(label, "pressure", of),
    width: 100,
    text: (node) => ((of(node) ?? 0) < 0 ? "No supply" : format.number("pressure", of(node))),
    tone: (node) => ((of(node) ?? NaN) < lowestPressure[node] - margin[node] ? "danger" : undefined),
  });
  const governing = (node: number): string => capitalised(caseNames?.[cases!.governsNode[node]] ?? "");
  return [
    { label: "Junction", width: 80, text: idOf },
    pressure(varies ? "Lowest before" : "Before", (node) => (nodes[node].candidate ? NaN : lowestBefore?.[node])),
    pressure(varies ? "Lowest after" : "After", (node) => lowestPressure[node]),
    {
      ...measure("Margin", "pressure", (node) => margin[node]),
      text: (node) => format.number("pressure", lowestPressure[node] < 0 ? NaN : margin[node]),
      tone: (node) => (margin[node] < 0 ? "danger" : undefined),
    },
    ...(cases ? [{ label: "Lowest in", width: 110, text: governing }] : []),
    { ...measure("Ground", "head", (node) => nodes[node].elevation), optional: true },
    { ...measure("Base demand", "flow", (node) => nodes[node].baseDemand), width: 88, optional: true },
    ...(times.length > 1 ? [{ ...pressure("Highest after", (node) => highestPressure[node]), optional: true }] : []),
  ];
});

const selected = computed({
  get: () => (pictures.pickedNode === undefined ? undefined : idOf(pictures.pickedNode)),
  set: (id) => id !== undefined && pictures.pick({ kind: "node", index: indexOf(props.run.network).nodes.get(id)! }),
});
</script>

<template>
  <div class="tools row">
    <input v-model="search" class="field" type="search" aria-label="Find a junction" placeholder="ID or tag" />
    <PlainSelect v-model="filter" label="Junctions to list" :options="[...FILTERS]" />
    <span class="muted grow truncate">{{ formatCount(rows.length, "junction") }}. {{ pictures.results!.name }}</span>
    <span v-if="!pictures.lowestBefore && !pictures.error" class="muted">Solving…</span>
  </div>
  <VirtualTable
    v-if="rows.length"
    v-model:selected="selected"
    label="Table of junctions"
    :rows="rows"
    :columns="columns"
    :key-of="idOf"
    @activate="exploration.spotlight = { nodes: [$event] }"
  />
  <p v-else class="message muted">No junction fits.</p>
</template>

<style scoped>
input {
  width: 130px;
}
</style>
