<script setup lang="ts">
import { computed } from "vue";
import { capitalised } from "../../../../core/format/wording";
import { indexOf } from "../../../map/element-index";
import { plantAt, plantOf, type Plant } from "../../../works/plant";
import { useEditor } from "../editor";
import { drawRoute } from "./drawing";
import PlantCard from "./PlantCard.vue";
import RouteCard from "./RouteCard.vue";

/** What may be built besides larger pipes. */
const editor = useEditor();

const keyOf = ({ type, id }: Plant): string => `${capitalised(type)} ${id}`;
const everyPlant = (["node", "link"] as const).flatMap((kind) =>
  [...indexOf(editor.outline)[`${kind}s`].values()].flatMap((index) => plantAt(editor.outline, { kind, index }) ?? []),
);
const plants = computed(() => {
  const { work, file } = editor;
  const shown = new Set((file.assets ?? []).map(plantOf).map(keyOf));
  if (work && work.type !== "route") shown.add(keyOf(work));
  return everyPlant.filter((plant) => shown.has(keyOf(plant)));
});

function choose({ target }: Event): void {
  const list = target as HTMLSelectElement;
  editor.openWork(everyPlant[list.selectedIndex - 1]);
  list.selectedIndex = 0;
}
</script>

<template>
  <h3 class="section-title">Besides larger pipes</h3>
  <p class="row">
    <button type="button" class="problem-link" @click="drawRoute(editor)">Draw a route</button>
    <button type="button" class="problem-link" @click="editor.finder = 'links'">Suggest links</button>
    <select v-if="everyPlant.length" class="field grow" aria-label="Give options to" @change="choose">
      <option hidden>Tank, pump or valve…</option>
      <option v-for="plant in everyPlant" :key="keyOf(plant)">{{ keyOf(plant) }}</option>
    </select>
  </p>
  <RouteCard v-for="(route, index) in editor.file.newPipes" :key="index" :route="route" :index="index" />
  <PlantCard v-for="plant in plants" :key="keyOf(plant)" :plant="plant" />
</template>

<style scoped>
h3 {
  margin-top: 6px;
}

.row {
  gap: 12px;
  white-space: nowrap;
}
</style>
