<script setup lang="ts">
import { Layers } from "@lucide/vue";
import { computed, onBeforeUnmount, ref, watch } from "vue";
import { isSchematic } from "../../core/network/map-scale";
import { scaleBar, schematicNote } from "../../core/network/scale-bar";
import { useBackdrops } from "./backdrops";
import { usePreferences } from "../stores/preferences";
import BackdropControls from "./BackdropControls.vue";
import { geometryOf } from "./geometry";
import type { MapSurface } from "./map-surface";
import { backdropPainter } from "./paint-backdrop";
import { PictureLayer } from "./picture-layer";
import type { Scene } from "./scene";

/** What ties a map to the ground: its backdrop, and its scale bar or the mark of a schematic. */
const props = defineProps<{
  surface: MapSurface;
  network: Scene["network"];
  theme: Scene["theme"];
  editable: boolean;
}>();
const [backdrops, preferences] = [useBackdrops(), usePreferences()];
const { map } = props.surface;
const editing = ref(false);

const painter = computed(() => {
  const backdrop = backdrops.of(props.network);
  return backdrop ? backdropPainter(backdrop, props.network, props.theme, backdrops.strength) : undefined;
});
// A layer of its own, which is not painted again each time that the design on it changes.
let layer: PictureLayer | undefined;
watch(
  painter,
  (shown) => {
    if (shown) {
      if (!layer) map.getLayers().insertAt(0, (layer = new PictureLayer(() => {})));
      layer.show(shown);
    } else if (layer) {
      map.removeLayer(layer);
      layer = undefined;
    }
  },
  { immediate: true },
);
watch(() => props.network, backdrops.load, { immediate: true });

const view = map.getView();
const resolution = ref(view.getResolution());
const onZoom = (): void => void (resolution.value = view.getResolution());
view.on("change:resolution", onZoom);
onBeforeUnmount(() => view.un("change:resolution", onZoom));

const bar = computed(() => {
  const { toFile } = geometryOf(props.network);
  const perPixel = toFile([resolution.value ?? 0, 0])[0] - toFile([0, 0])[0];
  return scaleBar(props.network, perPixel, preferences.system === "us");
});

defineExpose({ painter, bar });
</script>

<template>
  <div class="scale row muted">
    <span v-if="schematicNote(network)" class="panel" title="The model lacks coordinates">
      {{ schematicNote(network) }}
    </span>
    <span v-if="bar" class="panel" role="img" :aria-label="`Scale bar: ${bar.label}`" title="By the pipes' lengths">
      <span class="bar" :style="{ width: `${bar.pixels}px` }" />{{ bar.label }}
    </span>
  </div>
  <div v-if="editable && !isSchematic(network)" class="editor" @keydown.esc="editing = false">
    <button
      type="button"
      class="panel"
      aria-label="Backdrop"
      title="Backdrop"
      :aria-expanded="editing"
      @click="editing = !editing"
    >
      <Layers :size="15" />
    </button>
    <BackdropControls v-if="editing" :network="network" />
  </div>
</template>

<style scoped>
.scale {
  position: absolute;
  right: 44px;
  bottom: 8px;
  gap: 6px;
  font-size: 11px;
}

.scale > span {
  padding: 1px 6px;
}

.bar {
  display: inline-block;
  box-sizing: border-box;
  height: 6px;
  margin: 0 6px 1px 0;
  border: 1px solid;
  border-top: 0;
}

.editor {
  position: absolute;
  right: 8px;
  bottom: 100px;
}

.editor > button {
  display: grid;
  place-items: center;
  width: 30px;
  height: 30px;
  padding: 0;
  color: inherit;
  cursor: pointer;
}

.editor > button:hover {
  background: var(--hover);
}

.editor > .backdrop {
  position: absolute;
  z-index: 2;
  right: 36px;
  bottom: -60px;
}
</style>
