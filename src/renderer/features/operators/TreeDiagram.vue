<script setup lang="ts">
import { computed } from "vue";
import type { DiagramNode } from "../../../core/operators/describe";
import { layOutTree, LINE_HEIGHT, type Box } from "./tree-layout";

const props = defineProps<{ tree: DiagramNode; name: string }>();

const layout = computed(() => layOutTree(props.tree));
/** It scales to fit, within limits that keep its text legible. Past them it scrolls. */
const size = computed(() => ({
  minWidth: `${layout.value.width * 0.7}px`,
  minHeight: `${layout.value.height * 0.7}px`,
  maxWidth: `${layout.value.width * 1.2}px`,
  maxHeight: `${layout.value.height * 1.2}px`,
}));

function edge({ x, y, parent }: Box): string {
  return `M${parent!.x},${parent!.y + parent!.height} V${y - 19} H${x} V${y}`;
}
</script>

<template>
  <div class="diagram" role="img" :aria-label="`Tree diagram of ${name}`" tabindex="0">
    <svg :viewBox="`-1 -1 ${layout.width + 2} ${layout.height + 2}`" :style="size">
      <g v-for="(box, index) in layout.boxes" :key="index" :class="[box.node.kind, { dead: box.node.dead }]">
        <path v-if="box.parent" :d="edge(box)" />
        <text v-if="box.answer" class="answer" :x="box.x + 5" :y="box.y - 5">{{ box.answer }}</text>
        <rect :x="box.x - box.width / 2" :y="box.y" :width="box.width" :height="box.height" rx="5" />
        <text v-for="(line, row) in box.lines" :key="row" :x="box.x" :y="box.y + 17 + row * LINE_HEIGHT">
          {{ line }}
        </text>
      </g>
    </svg>
  </div>
</template>

<style scoped>
.diagram {
  display: flex;
  min-height: 0;
  padding: 10px;
  overflow: auto;
}

svg {
  width: 100%;
  height: 100%;
  margin: auto;
}

path {
  fill: none;
  stroke: var(--border-strong);
}

rect {
  fill: var(--surface);
  stroke: var(--border-strong);
}

text {
  fill: var(--text);
  font-size: 12px;
  text-anchor: middle;
}

.action rect {
  fill: var(--accent-soft);
  stroke: var(--accent);
}

.answer {
  fill: var(--text-muted);
  font-size: 11px;
  text-anchor: start;
}

.dead :is(rect, path) {
  fill: none;
  stroke: var(--border-strong);
  stroke-dasharray: 3 3;
}

.dead text {
  fill: var(--text-muted);
  opacity: 0.75;
}
</style>
