<script setup lang="ts">
import { computed, onMounted, reactive, useTemplateRef } from "vue";
import { useFormat } from "../../../format";
import { useEditor } from "../editor";
import { hydrantsOn } from "../../../../core/problem/edits/cases";
import { allPipes } from "../../../../core/problem/edits/groups";
import { matchesFilter, type PipeFilter } from "./selection";
import FoundElements from "./FoundElements.vue";

const editor = useEditor();
const { network } = editor;
const format = useFormat();
const filter = reactive<PipeFilter>({ diameter: [undefined, undefined], roughness: [undefined, undefined] });
const form = useTemplateRef("form");
const pipes = allPipes(network);

/** The ends of a range are chosen from the values that the network has, so nobody need guess at them. */
const valuesOf = (key: "diameter" | "roughness"): number[] =>
  [...new Set(pipes.map((pipe) => network.links[pipe][key]))].sort((a, b) => a - b);
const RANGES = [
  {
    key: "diameter",
    label: "Diameter",
    values: valuesOf("diameter"),
    text: (metres: number) => format.text("diameter", metres),
  },
  { key: "roughness", label: "Roughness", values: valuesOf("roughness"), text: String },
] as const;
const tags = [...new Set(pipes.flatMap((pipe) => network.links[pipe].tag ?? []))].sort();

const found = computed(() => {
  const chosen: PipeFilter = { diameter: [...filter.diameter], roughness: [...filter.roughness], tag: filter.tag };
  const matching = pipes.filter((pipe) => matchesFilter(network.links[pipe], chosen));
  return editor.hydrants ? hydrantsOn(network, matching) : matching;
});
onMounted(() => form.value?.querySelector("select")?.focus());
</script>

<template>
  <p v-if="editor.hydrants" class="muted">The junctions on these pipes, but for the bare ends of pumps and valves:</p>
  <div ref="form" class="filter">
    <template v-for="{ key, label, values, text } in RANGES" :key="key">
      <span>{{ label }}</span>
      <template v-for="(end, index) in ['from', 'to']" :key="end">
        <span v-if="index" class="muted">to</span>
        <select v-model="filter[key][index]" class="field full-width" :aria-label="`${label} ${end}`">
          <option :value="undefined">Any</option>
          <option v-for="value in values" :key="value" :value="value">{{ text(value) }}</option>
        </select>
      </template>
    </template>
    <span>Tag</span>
    <select v-model="filter.tag" class="field full-width tag" aria-label="Tag" :disabled="!tags.length">
      <option :value="undefined">{{ tags.length ? "Any" : "No pipe has a tag" }}</option>
      <option v-for="tag in tags" :key="tag" :value="tag">{{ tag }}</option>
    </select>
  </div>
  <FoundElements :found="found" />
</template>

<style scoped>
.filter {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr) auto minmax(0, 1fr);
  align-items: center;
  gap: 6px;
}
.tag {
  grid-column: span 3;
}
</style>
