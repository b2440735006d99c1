<script setup lang="ts">
import { unByKey } from "ol/Observable.js";
import { computed, onBeforeUnmount, shallowRef, useTemplateRef } from "vue";
import type { Point } from "../../../../core/network/network";
import { pixelIn } from "../../../map/framing";
import { geometryOf } from "../../../map/geometry";
import type { MapSurface } from "../../../map/map-surface";
import { useEditor } from "../editor";
import { reshapeRoute } from "../../../../core/problem/edits/routes";

/** Over the map: suggested links, the route that is being drawn, or the bends of the open one, which can be dragged. */
const props = defineProps<{ surface: MapSurface }>();
const editor = useEditor();
const root = useTemplateRef("root");
const frame = shallowRef(props.surface.frame);
const pointer = shallowRef<Point>();
/** The route's bends as they would be if the one at `index` were let go now. */
const dragged = shallowRef<{ via: Point[]; index: number; moved: boolean }>();

const listeners = [
  props.surface.map.on("postrender", () => (frame.value = props.surface.frame)),
  props.surface.map.on("pointermove", ({ pixel }) => {
    const node = editor.prompt?.trail && props.surface.elementAt(pixel as Point, "node", false);
    pointer.value = node ? props.surface.pixelsOf(node)[0] : (pixel as Point);
  }),
];
onBeforeUnmount(() => unByKey(listeners));

const pixelOf = (point: Point): Point => pixelIn(frame.value, geometryOf(editor.network).toMap(point));
const route = computed(() =>
  editor.prompt || editor.work?.type !== "route" || !frame.value.centre
    ? undefined
    : editor.network.links.find(({ id, candidate }) => candidate && id === editor.work!.id),
);
const path = computed((): Point[] => {
  if (!route.value) return editor.prompt?.trail ?? [];
  const { from, to, vertices } = route.value;
  const { nodes } = editor.network;
  return [nodes[from].position, ...(dragged.value?.via ?? vertices), nodes[to].position];
});
const pixels = computed(() => path.value.map(pixelOf));
const line = computed(() => [...pixels.value, ...(!route.value && pointer.value ? [pointer.value] : [])].join(" "));
const middles = computed(() =>
  pixels.value.slice(1).map(([x, y], i): Point => [(x + pixels.value[i][0]) / 2, (y + pixels.value[i][1]) / 2]),
);

function pointAt({ clientX, clientY }: PointerEvent): Point {
  const { left, top } = root.value!.getBoundingClientRect();
  return props.surface.pointAt([clientX - left, clientY - top]);
}

function grab(event: PointerEvent, index: number, isNew: boolean): void {
  const via = [...route.value!.vertices];
  if (isNew) via.splice(index, 0, pointAt(event));
  dragged.value = { via, index, moved: false };
  (event.target as Element).setPointerCapture(event.pointerId);
}

function drag(event: PointerEvent): void {
  if (!dragged.value) return;
  const { via, index } = dragged.value;
  dragged.value = { via: via.map((point, i) => (i === index ? pointAt(event) : point)), index, moved: true };
}

function bendAt(via: Point[]): void {
  editor.edit("moving a bend", (file) => reshapeRoute(file, editor.outline, route.value!.id, { via }));
}

function drop(): void {
  if (dragged.value?.moved) bendAt(dragged.value.via);
  dragged.value = undefined;
}
</script>

<template>
  <svg
    ref="root"
    class="sketch"
    aria-hidden="true"
    @pointermove="drag"
    @pointerup="drop"
    @pointercancel="dragged = undefined"
  >
    <polyline
      v-for="(ends, index) in editor.proposed"
      :key="`link ${index}`"
      class="proposed"
      :points="ends.map(pixelOf).join(' ')"
    />
    <polyline v-if="path.length" :points="line" />
    <template v-if="route">
      <circle
        v-for="([x, y], index) in middles"
        :key="`middle ${index}`"
        class="handle middle"
        :cx="x"
        :cy="y"
        r="4"
        :opacity="dragged ? 0 : 1"
        @pointerdown="grab($event, index, true)"
      >
        <title>Drag to add a bend</title>
      </circle>
      <circle
        v-for="([x, y], index) in pixels.slice(1, -1)"
        :key="index"
        class="handle bend"
        :cx="x"
        :cy="y"
        r="5.5"
        @pointerdown="grab($event, index, false)"
        @dblclick="bendAt(route.vertices.filter((_, i) => i !== index))"
      >
        <title>Drag to move the bend. Double-click to remove it</title>
      </circle>
    </template>
    <circle v-for="([x, y], index) in route ? [] : pixels" :key="index" :cx="x" :cy="y" r="3.5" />
  </svg>
</template>

<style scoped>
.sketch {
  position: absolute;
  width: 100%;
  height: 100%;
  fill: var(--accent);
  stroke: var(--accent);
  stroke-width: 2;
  pointer-events: none;
}

polyline {
  fill: none;
  stroke-linejoin: round;
}

.proposed {
  stroke-linecap: round;
  stroke-width: 5;
}

.handle {
  cursor: move;
  pointer-events: all;
  touch-action: none;
}

.middle {
  fill: var(--surface);
}
</style>
