<script setup lang="ts">
import { computed } from "vue";
import type { Point } from "../../core/network/network";
import type { Description } from "./describe-element";

const props = defineProps<{ description: Description; pixel: Point; mapSize: Point }>();

const GAP = 14;
/** Opens towards the middle of the map, so that it stays inside. */
const place = computed(() => {
  const [[x, y], [width, height]] = [props.pixel, props.mapSize];
  return {
    ...(x > width / 2 ? { right: `${width - x + GAP}px` } : { left: `${x + GAP}px` }),
    ...(y > height / 2 ? { bottom: `${height - y + GAP}px` } : { top: `${y + GAP}px` }),
  };
});
</script>

<template>
  <div class="tooltip panel" role="tooltip" :style="place">
    <div class="truncate">
      <span class="muted">{{ description.kind }}</span> <strong>{{ description.id }}</strong>
    </div>
    <p v-if="description.note">{{ description.note }}</p>
    <dl>
      <template v-for="([label, text], index) in description.facts" :key="index">
        <dt class="muted">{{ label }}</dt>
        <dd class="numeric truncate">{{ text }}</dd>
      </template>
    </dl>
  </div>
</template>

<style scoped>
.tooltip {
  position: absolute;
  z-index: 2;
  max-width: 280px;
  padding: 6px 10px;
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  font-size: 12px;
  pointer-events: none;
}
dl {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  column-gap: 16px;
  margin: 2px 0 0;
}
dd {
  margin: 0;
}
</style>
