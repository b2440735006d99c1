<script setup lang="ts">
import { Lock } from "@lucide/vue";
import { computed, ref } from "vue";
import { capitalised } from "../../../core/format/wording";
import type { TableColumn } from "../../components/table-column";
import VirtualTable from "../../components/VirtualTable.vue";
import { useFormat } from "../../format";
import { UNCLASSED } from "../../map/colouring";
import { marksOf } from "../../map/marks";
import { formatCount, formatNumber, type Quantity } from "../../quantities";
import { useExploration } from "./stores/exploration";
import { useLocks } from "./stores/locks";
import { fastestFlow } from "./fastest-flow";
import type { OpenedRun } from "../../runs/opened-run";
import { choiceLabel, idColumnPixels } from "../../runs/run-text";

const props = defineProps<{ run: OpenedRun }>();
const emit = defineEmits<{ zoom: [pipe: string] }>();
const exploration = useExploration();
const locks = useLocks();
const format = useFormat();

const LOCKED = { icon: Lock, label: "Locked" };
const changedOnly = ref(false);

const idOf = (link: number): string => props.run.network.links[link].id;
const idWidth = computed(() => idColumnPixels(props.run.network));
const changes = computed(
  () => exploration.inspection && marksOf(props.run.network, exploration.inspection.results).kindOf,
);
const isChanged = (link: number): boolean => changes.value![link] !== UNCLASSED;

/** A row is the index of a link, and its cells are worked out only when they come into sight. */
const rows = computed(() => {
  const costs = exploration.inspection?.costs ?? [];
  return [...costs.keys()].filter((link) => !Number.isNaN(costs[link]) && (!changedOnly.value || isChanged(link)));
});

const changedCount = computed(() => changes.value?.filter((kind) => kind !== UNCLASSED).length ?? 0);

const columns = computed((): TableColumn<number>[] => {
  const { inspection } = exploration;
  if (!inspection) return [];
  const { results, costs, edited } = inspection;
  const { file, network } = props.run;
  const { links } = network;
  const { loadings } = results;
  const { at } = loadings[exploration.loading];
  const several = loadings.length > 1 || loadings[0].cases !== undefined;
  const measure = (
    label: string,
    quantity: Quantity,
    width: number,
    order: (link: number) => number,
  ): TableColumn<number> => ({
    ...{ label, width, order, numeric: true, optional: quantity !== "diameter", unit: format.unit(quantity) },
    text: (link) => format.number(quantity, order(link)),
  });
  const duplicates = results.duplicateDiameter.some(Boolean);
  return [
    {
      label: "Pipe",
      width: idWidth.value + (locks.names.size ? 14 : 0),
      text: idOf,
      mark: (link) => (locks.names.has(idOf(link)) ? LOCKED : undefined),
    },
    measure("Before", "diameter", 54, (link) => (links[link].candidate ? NaN : links[link].diameter)),
    {
      label: "Design",
      width: duplicates ? 122 : 76,
      numeric: true,
      text: (link) => choiceLabel(results.design.choices[idOf(link)], file.units.diameter, format),
      order: (link) => results.diameter[link] + results.duplicateDiameter[link],
      tone: (link) => (edited.includes(link) ? "accent" : isChanged(link) ? "strong" : "muted"),
    },
    {
      ...{ label: "Cost", unit: file.currency, width: 70, numeric: true },
      text: (link) => formatNumber(costs[link]),
      order: (link) => costs[link],
    },
    measure(
      several ? "Fastest" : "Velocity",
      "velocity",
      several ? 60 : 64,
      (link) => fastestFlow(inspection, link).velocity,
    ),
    ...(several
      ? [
          {
            label: "In",
            width: 80,
            optional: true,
            text: (link: number) => capitalised(fastestFlow(inspection, link).name),
          },
        ]
      : []),
    measure("Length", "length", 58, (link) => links[link].length),
    // One case's flows say nothing of a pipe that another case sized.
    ...(loadings[exploration.loading].cases
      ? []
      : [
          measure("Flow", "flow", 68, (link) => Math.abs(at.flow[link])),
          measure("Head loss", "gradient", 74, (link) => at.headloss[link] / links[link].length),
        ]),
  ];
});
</script>

<template>
  <div class="bar row muted">
    <span class="grow">{{ exploration.inspection ? `${formatCount(changedCount, "pipe")} changed` : "" }}</span>
    <label class="row"><input v-model="changedOnly" type="checkbox" />Changed only</label>
  </div>
  <VirtualTable
    v-if="rows.length"
    v-model:selected="exploration.pipe"
    label="Schedule of pipes"
    :rows="rows"
    :columns="columns"
    :key-of="idOf"
    @activate="emit('zoom', idOf($event))"
  />
  <p v-else class="muted grow">{{ exploration.inspection ? "This design changes no pipe." : "Solving the design…" }}</p>
</template>

<style scoped>
.bar {
  padding: 1px 12px;
  font-size: 12px;
}

label {
  gap: 2px;
}

p {
  padding: 12px;
}
</style>
