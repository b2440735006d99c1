<script setup lang="ts">
import { computed, ref, watch } from "vue";
import type { TableColumn } from "../../../components/table-column";
import VirtualTable from "../../../components/VirtualTable.vue";
import { useFormat } from "../../../format";
import { pickModeOf } from "../../../map/outline-interaction";
import type { Quantity } from "../../../quantities";
import { useEditor } from "../editor";
import { roughnessUnit } from "../../../../core/problem/edits/catalogues";
import { allPipes, groupName } from "../../../../core/problem/edits/groups";

const props = defineProps<{ onlySelected: boolean }>();
const editor = useEditor();
const format = useFormat();
const { nodes, links } = editor.network;
const pipes = allPipes(editor.network);
const tagged = pipes.some((pipe) => links[pipe].tag);
const cursor = ref<string>();

const rows = computed(() => (props.onlySelected ? pipes.filter((pipe) => editor.selection.has(pipe)) : pipes));
const columns = computed((): TableColumn<number>[] => {
  const { results, groupOf, file } = editor;
  const words = (label: string, text: (pipe: number) => string): TableColumn<number> => ({ label, width: 72, text });
  const measure = (label: string, quantity: Quantity, order: (pipe: number) => number): TableColumn<number> => ({
    ...words(label, (pipe) => format.number(quantity, order(pipe))),
    unit: format.unit(quantity),
    numeric: true,
    order,
  });
  const roughness = (pipe: number): number => links[pipe].roughness;
  return [
    { ...words("Pipe", (pipe) => links[pipe].id), width: 84, tone: () => "strong" },
    words("From", (pipe) => nodes[links[pipe].from].id),
    words("To", (pipe) => nodes[links[pipe].to].id),
    words("Group", (pipe) => (groupOf[pipe] < 0 ? "" : groupName(file.decisions[groupOf[pipe]], groupOf[pipe]))),
    ...(tagged ? [words("Tag", (pipe) => links[pipe].tag ?? "")] : []),
    measure("Length", "length", (pipe) => links[pipe].length),
    measure("Diameter", "diameter", (pipe) => links[pipe].diameter),
    {
      label: "Roughness",
      unit: roughnessUnit(editor.network),
      width: 84,
      numeric: true,
      text: (pipe) => String(roughness(pipe)),
      order: roughness,
    },
    measure("Flow", "flow", (pipe) => Math.abs(results?.flow[pipe] ?? NaN)),
    measure("Velocity", "velocity", (pipe) => results?.velocity[pipe] ?? NaN),
    { ...measure("Head loss", "gradient", (pipe) => (results?.headloss[pipe] ?? NaN) / links[pipe].length), width: 80 },
  ];
});

function choose(chosen: number[], event: MouseEvent | KeyboardEvent): void {
  const mode = pickModeOf(event);
  editor.pick(chosen, mode === "replace" && event instanceof KeyboardEvent ? "toggle" : mode);
}

// The table follows the map to a pipe that has just been picked.
watch(
  () => editor.selection,
  (now, before) => {
    const added = [...now].filter((pipe) => !before.has(pipe));
    if (added.length && !added.includes(Number(cursor.value))) cursor.value = String(added[0]);
  },
);
</script>

<template>
  <VirtualTable
    v-model:selected="cursor"
    label="Pipes"
    :rows="rows"
    :columns="columns"
    :key-of="String"
    :is-picked="(pipe: number) => editor.selection.has(pipe)"
    @choose="choose"
    @activate="editor.showOnMap({ links: [$event] })"
  />
</template>
