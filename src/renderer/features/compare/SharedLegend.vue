<script setup lang="ts">
import { computed } from "vue";
import { legendOf } from "../../map/legend";
import LegendSwatch from "../../map/LegendSwatch.vue";
import type { Scene } from "../../map/scene";

/** One line of legend for maps that share a scale. */
const props = defineProps<{ scenes: Scene[] }>();

const entries = computed(() => {
  const legends = props.scenes.map(legendOf);
  const all = [...legends.flatMap(({ classes }) => classes), ...legends.flatMap(({ marks }) => marks)];
  return all.filter(({ label }, index) => all.findIndex((other) => other.label === label) === index);
});
</script>

<template>
  <ul class="row" aria-label="Legend">
    <li v-for="{ label, swatch } in entries" :key="label" class="row"><LegendSwatch :swatch="swatch" />{{ label }}</li>
  </ul>
</template>

<style scoped>
ul {
  flex-wrap: wrap;
  gap: 0 8px;
  margin: 0;
  padding: 0;
  font-size: 12px;
}

li {
  gap: 2px;
  white-space: nowrap;
}
</style>
