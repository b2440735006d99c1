<script setup lang="ts">
import { Crosshair, X } from "@lucide/vue";
import { NButton } from "naive-ui";
import { computed, ref } from "vue";
import { elementsOf, type MapElement } from "../../../map/element-index";
import { formatNumber } from "../../../quantities";
import { useEditor } from "../editor";
import IconButton from "../../../components/IconButton.vue";

/** A list of junctions or links that the user adds to on the map. The slot holds the fields of each row. */
const props = defineProps<{ title: string; kind: MapElement["kind"]; ids: string[]; ask: string }>();
const emit = defineEmits<{ add: [id: string]; remove: [id: string]; clear: [] }>();
const editor = useEditor();

/** An imported list may have thousands of rows. The rest are reached by searching. */
const MOST_ROWS = 25;
const search = ref("");
const searchable = computed(() => props.ids.length > MOST_ROWS);
const matching = computed(() => {
  const wanted = searchable.value ? search.value.trim().toLowerCase() : "";
  return props.ids.filter((id) => id.toLowerCase().includes(wanted)).sort((a, b) => (wanted ? a.length - b.length : 0));
});

function add(id: string): void {
  search.value = id;
  if (!props.ids.includes(id)) emit("add", id);
}
</script>

<template>
  <div class="list" role="group" :aria-label="title">
    <div class="row">
      <span class="grow truncate">{{ title }}</span>
      <NButton v-if="ids.length > 1" size="tiny" quaternary @click="emit('clear')">Clear</NButton>
      <NButton size="tiny" @click="editor.askFor(kind, ask, add)"
        ><template #icon><Crosshair :size="13" /></template>Add</NButton
      >
    </div>
    <input
      v-if="searchable"
      v-model="search"
      class="field full-width"
      aria-label="Find an ID"
      :placeholder="`Find among ${formatNumber(ids.length)}`"
    />
    <div v-for="id in matching.slice(0, MOST_ROWS)" :key="id" class="entry row">
      <button
        type="button"
        class="problem-link grow truncate"
        title="Show on the map"
        @click="editor.showOnMap(elementsOf(editor.network, { [`${kind}s`]: [id] }))"
      >
        {{ id }}
      </button>
      <slot :id="id" />
      <IconButton :icon="X" :label="`Remove ${id}`" @click="emit('remove', id)" />
    </div>
    <p v-if="matching.length > MOST_ROWS" class="problem-hint">
      And {{ formatNumber(matching.length - MOST_ROWS) }} more.
    </p>
  </div>
</template>

<style scoped>
.list {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 3px;
}
.entry {
  padding-left: 8px;
  border-left: 2px solid var(--border);
}
.problem-link {
  text-align: left;
}
</style>
