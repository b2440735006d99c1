<script setup lang="ts">
import { ChevronDown, ChevronUp } from "@lucide/vue";
import { computed, ref } from "vue";
import { formatNumber } from "../../core/format/wording";
import { QUANTITIES, type Quantity } from "./colouring";
import type { Elements } from "./element-index";
import { legendOf, type LegendEntry } from "./legend";
import LegendSwatch from "./LegendSwatch.vue";
import type { Scene } from "./scene";

const props = defineProps<{ scene: Scene; chooser: boolean; offered?: string }>();
const quantity = defineModel<Quantity>("quantity", { required: true });
const showsOffered = defineModel<boolean>("showsOffered", { required: true });
const emit = defineEmits<{ show: [elements: Elements] }>();

const open = ref(true);
const legend = computed(() => legendOf(props.scene));
const chosen = computed({
  get: () => (props.offered && showsOffered.value ? "offered" : quantity.value),
  set(name) {
    showsOffered.value = name === "offered";
    if (name !== "offered") quantity.value = name;
  },
});
const countOf = ({ elements }: LegendEntry): number => (elements?.nodes?.length ?? 0) + (elements?.links?.length ?? 0);
</script>

<template>
  <div class="legend" role="group" aria-label="Legend">
    <div class="heading">
      <select v-if="chooser" v-model="chosen" aria-label="Colour by">
        <option v-if="offered" value="offered">{{ offered }}</option>
        <option v-for="(label, name) in QUANTITIES" :key="name" :value="name">{{ label }}</option>
      </select>
      <strong v-else>{{ scene.colouring?.title ?? "Legend" }}</strong>
      <button type="button" :aria-label="open ? 'Fold the legend' : 'Unfold the legend'" @click="open = !open">
        <component :is="open ? ChevronDown : ChevronUp" :size="14" />
      </button>
    </div>
    <div v-if="open" class="entries">
      <button
        v-for="(entry, index) in [...legend.classes, ...legend.marks]"
        :key="index"
        type="button"
        class="entry"
        :disabled="!countOf(entry)"
        title="Zoom to these"
        @click="emit('show', entry.elements!)"
      >
        <LegendSwatch :swatch="entry.swatch" />
        <span class="label">{{ entry.label }}</span>
        <span class="count">{{ formatNumber(countOf(entry)) }}</span>
      </button>
      <div class="symbols">
        <span v-for="entry in legend.symbols" :key="entry.label">
          <LegendSwatch :swatch="entry.swatch" />{{ entry.label }}
        </span>
      </div>
    </div>
  </div>
</template>

<style scoped>
.legend {
  display: flex;
  flex-direction: column;
  box-sizing: border-box;
  width: 172px;
  padding: 6px;
  font-size: 12px;
}
.heading {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 4px;
}
select {
  flex: 1;
  min-width: 0;
  height: 24px;
  border: 1px solid var(--border);
  border-radius: 4px;
  background: var(--surface);
  color: inherit;
  font: inherit;
  font-weight: 600;
}
button {
  display: flex;
  align-items: center;
  padding: 0 3px;
  border: 0;
  border-radius: 3px;
  background: none;
  color: inherit;
  font: inherit;
}
button:enabled:hover {
  background: var(--hover);
  cursor: pointer;
}
.entries {
  margin-top: 4px;
  overflow-y: auto;
}
.entry {
  gap: 4px;
  width: 100%;
  height: 18px;
}
.label {
  flex: 1;
  overflow: hidden;
  text-align: left;
  text-overflow: ellipsis;
  white-space: nowrap;
}
.count {
  color: var(--text-muted);
  font-variant-numeric: tabular-nums;
}
.symbols {
  display: flex;
  flex-wrap: wrap;
  margin-top: 4px;
  padding: 4px 3px 0;
  border-top: 1px solid var(--border);
  color: var(--text-muted);
  font-size: 11px;
}
.symbols span {
  display: flex;
  align-items: center;
  gap: 4px;
  min-width: 50%;
}
/* A low map needs the room, so its legend leaves out the classes that nothing is in. */
@container map (height < 600px) {
  .entry:disabled {
    display: none;
  }
}
</style>
