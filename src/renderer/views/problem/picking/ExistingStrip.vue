<script setup lang="ts">
import { CircleCheck, TriangleAlert } from "@lucide/vue";
import { computed } from "vue";
import { PRESSURE_UNITS } from "../../../../core/units";
import { errorText } from "../../../feedback";
import { useFormat } from "../../../format";
import { formatCount } from "../../../quantities";
import { useEditor } from "../editor";
import { loadingName } from "../model/loadings";

const editor = useEditor();
const format = useFormat();

const solved = computed(() => editor.existing?.[editor.loading]);
/** Worst first. */
const short = computed(() => {
  const deficit = solved.value?.results.deficit ?? new Float64Array();
  return [...deficit.keys()].filter((node) => deficit[node] > 0).sort((a, b) => deficit[b] - deficit[a]);
});
const minimum = computed(() => {
  const limits = { ...editor.file.limits, ...editor.loadings[editor.loading].limits };
  if (limits.minPressureAt || limits.minPressure === undefined) return "the minimum";
  const shown = format.value("pressure", limits.minPressure * PRESSURE_UNITS[editor.units.pressure]);
  return `${Number(shown.toFixed(2))} ${format.unit("pressure")}`;
});
</script>

<template>
  <div class="strip row">
    <strong>As it stands</strong>
    <select
      v-if="editor.loadings.length > 1"
      v-model="editor.loading"
      class="field full-width"
      aria-label="Loading on the map"
    >
      <option v-for="(loading, index) in editor.loadings" :key="index" :value="index">
        {{ loadingName(loading, index) }}
      </option>
    </select>
    <div class="row grow" role="status" aria-label="As it stands" :aria-busy="editor.solving.pending.value">
      <span v-if="editor.solving.error.value" class="failed truncate" :title="errorText(editor.solving.error.value)">
        {{ errorText(editor.solving.error.value) }}
      </span>
      <template v-else-if="solved">
        <TriangleAlert v-if="short.length || !solved.converged" :size="15" class="short" />
        <CircleCheck v-else :size="15" class="met" />
        <span v-if="!solved.converged" class="truncate"
          >EPANET cannot balance this loading, so its colours cannot be trusted.</span
        >
        <span v-else-if="short.length" class="truncate">
          <button
            type="button"
            class="problem-link"
            title="Show on the map"
            @click="editor.showOnMap({ nodes: short })"
          >
            {{ formatCount(short.length, "junction") }}
          </button>
          below {{ minimum }}{{ solved.steps > 1 ? " at some time" : "" }}. The worst is
          <button
            type="button"
            class="problem-link"
            title="Show on the map"
            @click="editor.showOnMap({ nodes: [short[0]] })"
          >
            {{ editor.network.nodes[short[0]].id }}</button>,
          {{ format.text("pressure", solved.results.deficit[short[0]]) }} short.
        </span>
        <span v-else class="truncate">
          No checked junction is below {{ minimum }}.
          <button
            v-if="editor.loadings.length === 1 && !editor.file.decisions.length"
            type="button"
            class="problem-link"
            @click="editor.tab = 'loadings'"
          >
            Try a peak hour or a fire
          </button>
        </span>
      </template>
      <span v-if="editor.solving.pending.value" class="muted">Solving…</span>
    </div>
  </div>
</template>

<style scoped>
.strip {
  flex: none;
  height: 36px;
  padding: 0 12px;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
  white-space: nowrap;
}
strong {
  font-weight: 600;
}
select {
  width: 160px;
}
.short {
  color: var(--warning);
}
.met {
  color: var(--success);
}
.failed {
  color: var(--danger);
}
</style>
