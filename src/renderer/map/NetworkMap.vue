<script setup lang="ts">
/* eslint-disable vue/require-default-prop -- A prop that is left out means "none". */
import { Maximize, Minus, Plus } from "@lucide/vue";
import type View from "ol/View.js";
import { computed, onBeforeUnmount, onMounted, ref, shallowRef, useSlots, useTemplateRef, watch } from "vue";
import type { HydraulicResults } from "../../core/hydraulics/design-results";
import type { NetworkOutline, Point } from "../../core/network/network";
import { useFormat } from "../format";
import { shownUnits } from "../quantities";
import { usePreferences } from "../stores/preferences";
import { colourBy, type Colouring, type MapValues, type Quantity } from "./colouring";
import { describeElement, type Fact } from "./describe-element";
import type { Elements, MapElement } from "./element-index";
import { exportPicture } from "./export-picture";
import type { Overlays } from "./framing";
import { MapSurface } from "./map-surface";
import { createMapView } from "./map-view";
import MapBase from "./MapBase.vue";
import MapLegend from "./MapLegend.vue";
import MapTooltip from "./MapTooltip.vue";
import type { Marks } from "./marks";
import { OutlineInteraction, pickModeOf, type PickMode, type Tool } from "./outline-interaction";
import { INK } from "./palette";
import type { Scene } from "./scene";

const props = withDefaults(
  defineProps<{
    network: NetworkOutline;
    results?: HydraulicResults;
    /** Metres by link, where they differ from the network's. */
    diameter?: Float64Array;
    duplicateDiameter?: Float64Array;
    /** Everything that must share this map's colour scale. */
    scaleOver?: MapValues[];
    /** Takes the place of `quantity`. */
    colouring?: Colouring;
    /** Joins the quantities in the legend's list, and is shown whenever it first appears. */
    offered?: Colouring;
    marks?: Marks;
    selected?: ReadonlySet<number>;
    selectedNodes?: ReadonlySet<number>;
    highlight?: Elements;
    events?: Scene["events"];
    /** Further lines for an element's tooltip. */
    facts?: (element: MapElement) => Fact[];
    /** A sentence at the head of an element's tooltip. */
    note?: (element: MapElement) => string | undefined;
    /** With a tool, elements of the kind `picks` can be picked. */
    tool?: Tool;
    picks?: MapElement["kind"];
    /** A click on a node reaches it, even while the tool picks links. */
    clicksNodes?: boolean;
    /** Makes the pointer reach for one kind of element alone. */
    target?: MapElement["kind"];
    view?: View;
    label?: string;
    legend?: boolean;
    chooser?: boolean;
  }>(),
  { label: "Network map", legend: true, chooser: true, picks: "link" },
);
const quantity = defineModel<Quantity>("quantity", { default: "deficit" });
const emit = defineEmits<{
  linkClick: [link: number, mode: PickMode];
  nodeClick: [node: number, mode: PickMode];
  /** `point` is in the network file's coordinates. */
  blankClick: [mode: PickMode, point: Point];
  pick: [elements: number[], mode: PickMode];
}>();

const slots = useSlots();
const preferences = usePreferences();
const format = useFormat();
const viewport = useTemplateRef("viewport");
const base = useTemplateRef("base");
const corner = useTemplateRef("corner");
/** Of the tools and the caption in the top corner. The tallest so far, so that the map does not jump with each caption. */
const cornerHeight = ref(0);
const busy = ref(true);
const outline = shallowRef<Point[]>([]);
const hovered = shallowRef<{ element: MapElement; pixel: Point }>();
/** Keyboard users aim with a cross in the middle of the map. */
const aiming = ref(false);
const showsOffered = ref(true);
watch(
  () => props.offered?.title,
  () => (showsOffered.value = true),
);

const colouring = computed(() => {
  if (props.offered && showsOffered.value) return props.offered;
  const { network, results, diameter, scaleOver } = props;
  const units = shownUnits(preferences.system);
  return props.colouring ?? colourBy(quantity.value, network, { results, diameter }, units, scaleOver);
});
const scene = computed((): Scene => {
  const { network, diameter, marks, selected, selectedNodes, highlight, events } = props;
  const theme = preferences.dark ? "dark" : "light";
  return {
    network,
    theme,
    diameter,
    marks,
    selected,
    selectedNodes,
    highlight,
    events,
    colouring: colouring.value,
    flow: props.results?.flow,
  };
});
const description = computed(() => {
  if (!hovered.value) return undefined;
  const { facts, ...names } = describeElement(hovered.value.element, props, format);
  return {
    ...names,
    facts: [...facts, ...(props.facts?.(hovered.value.element) ?? [])],
    note: props.note?.(hovered.value.element),
  };
});

const overlays = (): Overlays => ({
  tools: props.legend && Boolean(slots.default),
  legend: props.legend,
  caption: cornerHeight.value,
});
const surface = new MapSurface(props.view ?? createMapView(), overlays, (painting) => (busy.value = painting));
const outliner = new OutlineInteraction({
  tool: () => (props.target ? undefined : props.tool),
  onDraw: (pixels) => (outline.value = pixels),
  onFinish: (pixels, mode) => emit("pick", surface.within(pixels, props.picks), mode),
});
const middle = (): Point => [surface.size[0] / 2, surface.size[1] / 2];

function hover(pixel?: Point): void {
  const element = pixel && surface.elementAt(pixel, props.target, aiming.value);
  hovered.value = element && { element, pixel };
}

function activate(pixel: Point, event: MouseEvent | KeyboardEvent): void {
  const picked = props.tool && (props.picks === "node" || !props.clicksNodes) ? props.picks : undefined;
  const elementOf = (kind?: MapElement["kind"]): MapElement | undefined =>
    surface.elementAt(pixel, kind, event instanceof KeyboardEvent);
  // A tank takes a click even while pipes are being picked.
  const any = elementOf(props.target);
  const isTank = any?.kind === "node" && props.network.nodes[any.index].type === "tank";
  const element = isTank ? any : elementOf(props.target ?? picked);
  if (!element) emit("blankClick", pickModeOf(event), surface.pointAt(pixel));
  else if (element.kind === "node") emit("nodeClick", element.index, pickModeOf(event));
  else emit("linkClick", element.index, pickModeOf(event));
}

function onKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey) return;
  if (event.key.startsWith("Arrow")) aiming.value = true;
  if (event.key === "+" || event.key === "=") surface.zoomBy(2);
  else if (event.key === "-") surface.zoomBy(0.5);
  else if (event.key === "Home") surface.fit();
  else if (event.key === "Enter" && aiming.value) activate(middle(), event);
  else if (event.key !== "Escape" || !outliner.cancel()) return;
  event.preventDefault();
}

surface.map.addInteraction(outliner);
surface.map.on("click", ({ pixel, originalEvent }) => activate(pixel as Point, originalEvent));
surface.map.on("pointermove", ({ pixel, dragging }) => {
  aiming.value = false;
  hover(dragging ? undefined : (pixel as Point));
});
surface.map.on("movestart", () => hover());
surface.map.on("moveend", () => aiming.value && hover(middle()));

watch(
  () => props.network,
  () => hover(),
  { flush: "sync" },
);
watch(scene, (shown) => surface.show(shown), { immediate: true });
const cornerWatcher = new ResizeObserver(([{ contentRect }]) => {
  // On a map for picking, the corner holds finders that open over it for a moment.
  if (props.tool || contentRect.height <= cornerHeight.value) return;
  cornerHeight.value = contentRect.height;
  surface.refit();
});
onMounted(() => {
  surface.map.setTarget(viewport.value!);
  cornerWatcher.observe(corner.value!);
});
onBeforeUnmount(() => {
  cornerWatcher.disconnect();
  surface.map.dispose();
});

defineExpose({
  scene,
  zoomTo: (elements: Elements) => surface.zoomTo(elements),
  fit: () => surface.fit(),
  toPng: () =>
    exportPicture(
      { ...scene.value, selected: undefined, highlight: undefined },
      surface.frame,
      props.label,
      base.value!,
    ),
});
</script>

<template>
  <div class="network-map" :style="{ background: INK.paper[scene.theme], '--corner': `${cornerHeight}px` }">
    <div
      ref="viewport"
      class="viewport"
      :class="{ drawing: target || (tool && tool !== 'pointer'), pointing: hovered }"
      role="application"
      tabindex="0"
      :aria-label="label"
      aria-description="Arrow keys move the map under a cross, Enter chooses what is there, plus and minus zoom, and Home shows everything."
      :aria-busy="busy"
      @keydown="onKey"
      @pointerdown="viewport?.focus({ preventScroll: true })"
      @pointerleave="hover()"
      @blur="((aiming = false), hover())"
    />
    <svg class="overlay" aria-hidden="true" :style="{ color: INK.selection[scene.theme] }">
      <polyline
        v-if="hovered"
        class="hovered"
        :stroke-width="hovered.element.kind === 'node' ? 20 : 10"
        :points="
          surface
            .pixelsOf(hovered.element)
            .flatMap((pixel) => [pixel, pixel])
            .join(' ')
        "
      />
      <polygon v-if="outline.length" class="outline" :points="outline.join(' ')" />
      <svg v-if="aiming" x="50%" y="50%"><path d="M-14 0H-4M4 0H14M0-14V-4M0 4V14" /></svg>
    </svg>
    <slot name="drawing" :surface="surface" />
    <div ref="corner" class="corner"><slot /></div>
    <MapBase ref="base" :surface="surface" :network="network" :theme="scene.theme" :editable="legend" />
    <div class="zoom panel" role="group" aria-label="Zoom">
      <button type="button" data-repeats aria-label="Zoom in" title="Zoom in (+)" @click="surface.zoomBy(2)">
        <Plus :size="15" />
      </button>
      <button type="button" data-repeats aria-label="Zoom out" title="Zoom out (−)" @click="surface.zoomBy(0.5)">
        <Minus :size="15" />
      </button>
      <button
        type="button"
        aria-label="Show the whole network"
        title="Show the whole network (Home)"
        @click="surface.fit()"
      >
        <Maximize :size="15" />
      </button>
    </div>
    <MapLegend
      v-if="legend"
      v-model:quantity="quantity"
      v-model:shows-offered="showsOffered"
      class="panel"
      :offered="offered?.title"
      :scene="scene"
      :chooser="chooser && !props.colouring"
      @show="surface.zoomTo($event)"
    />
    <div aria-live="polite">
      <MapTooltip
        v-if="hovered && description"
        :description="description"
        :pixel="hovered.pixel"
        :map-size="surface.size"
      />
    </div>
  </div>
</template>

<style scoped>
.network-map {
  position: relative;
  width: 100%;
  height: 100%;
  overflow: hidden;
  container: map / size;
  isolation: isolate;
  user-select: none;
}
.viewport,
.overlay {
  position: absolute;
  width: 100%;
  height: 100%;
}
.viewport {
  cursor: grab;
  touch-action: none;
}
.viewport.pointing {
  cursor: pointer;
}
.viewport.drawing {
  cursor: crosshair;
}
.overlay {
  fill: none;
  stroke: currentColor;
  stroke-linecap: round;
  stroke-linejoin: round;
  stroke-width: 1.5;
  pointer-events: none;
}
.overlay svg {
  overflow: visible;
}
.hovered {
  opacity: 0.3;
}
.outline {
  fill: currentColor;
  fill-opacity: 0.1;
  fill-rule: evenodd;
  stroke-dasharray: 5 4;
}
.corner {
  position: absolute;
  /* In a low window, an open finder lies over the legend. */
  z-index: 1;
  top: 8px;
  left: 8px;
  max-width: calc(100% - 16px);
}
.legend {
  position: absolute;
  bottom: 8px;
  left: 8px;
  --room: max(38px, 100% - max(60px, var(--corner) + 24px));
  max-height: var(--room);
}
@container map (height < 600px) {
  .legend {
    max-height: min(220px, var(--room));
  }
}
.zoom {
  position: absolute;
  right: 8px;
  bottom: 8px;
  display: grid;
  overflow: hidden;
}
.zoom button {
  display: grid;
  place-items: center;
  width: 28px;
  height: 28px;
  padding: 0;
  border: 0;
  background: none;
  color: inherit;
  cursor: pointer;
}
.zoom button:hover {
  background: var(--hover);
}
</style>
