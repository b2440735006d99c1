<script setup lang="ts">
import { ChevronDown, CircleCheck, TriangleAlert } from "@lucide/vue";
import { NPopover } from "naive-ui";
import { computed, ref } from "vue";
import { errorText } from "../../../feedback";
import { useFormat } from "../../../format";
import { formatCount } from "../../../quantities";
import { extentOfCase } from "../../../cases/case-map";
import { caseText, caseTitle, limitText } from "../../../cases/case-text";
import LoadingTable from "../../../cases/LoadingTable.vue";
import { marginText } from "../../../runs/run-text";
import { useEditor } from "../editor";
import { loadingName } from "../../../../core/problem/edits/loadings";

const editor = useEditor();
const format = useFormat();

const listing = ref(false);
const solved = computed(() => editor.solved);
const verdict = computed(() => editor.verdicts[editor.loading]);
const failing = computed(() => editor.verdicts.filter(({ passes }) => passes === false).length);
const allPass = computed(() => editor.verdicts.every(({ passes }) => passes));
const tally = computed(() => {
  const count = editor.verdicts.length;
  if (failing.value) return `${failing.value} of ${count} ${failing.value === 1 ? "fails" : "fail"}`;
  return allPass.value ? `All ${count} pass` : `All ${count}`;
});
/** Worst first. */
const short = computed(() => {
  const deficit = solved.value?.results.deficit ?? new Float64Array();
  return [...deficit.keys()].filter((node) => deficit[node] > 0).sort((a, b) => deficit[b] - deficit[a]);
});
const minimum = computed(() => {
  const limits = { ...editor.file.limits, ...editor.loadings[editor.loading].limits };
  if (limits.minPressureAt || limits.minPressure === undefined) return "the minimum";
  return limitText(limits.minPressure, editor.file, format);
});

function choose(loading: number): void {
  editor.loading = loading;
  listing.value = false;
}
</script>

<template>
  <div class="strip row">
    <strong>As it stands</strong>
    <NPopover
      v-if="editor.loadings.length > 1"
      v-model:show="listing"
      trigger="click"
      placement="bottom-start"
      :to="false"
      :show-arrow="false"
      raw
    >
      <template #trigger>
        <button
          type="button"
          class="problem-link row tally"
          :class="{ failed: failing }"
          title="Whether each loading passes"
          :aria-expanded="listing"
          @keydown.esc.stop="listing = false"
        >
          {{ tally }}<ChevronDown :size="13" />
        </button>
      </template>
      <div class="verdicts panel" @keydown.esc.stop="listing = false">
        <LoadingTable :verdicts="editor.verdicts" :shown="editor.loading" @choose="choose" />
      </div>
    </NPopover>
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
    <div
      class="row grow"
      role="status"
      aria-label="As it stands"
      :aria-busy="editor.solving.pending.value || editor.sweep?.done === false"
    >
      <span v-if="editor.solving.error.value" class="failed lines" :title="errorText(editor.solving.error.value)">
        {{ errorText(editor.solving.error.value) }}
      </span>
      <template v-else-if="editor.sweep">
        <TriangleAlert v-if="verdict.passes === false" :size="15" class="short" />
        <CircleCheck v-else-if="allPass" :size="15" class="met" />
        <span class="lines">
          <span v-if="!editor.chosenCase">{{ `${verdict.text} ` }}</span>
          <template v-if="editor.shownCase">
            <button
              type="button"
              class="problem-link"
              title="Show on the map"
              @click="editor.zoom = extentOfCase(editor.network, editor.shownCase)"
            >
              {{ caseTitle(editor.shownCase) }}</button>{{ editor.chosenCase ? "." : " is the worst." }}
            {{ caseText(editor.shownCase, editor.file, editor.loadings[editor.loading], format) }}
          </template>
        </span>
      </template>
      <template v-else-if="solved">
        <TriangleAlert v-if="!verdict.passes" :size="15" class="short" />
        <CircleCheck v-else-if="allPass" :size="15" class="met" />
        <span v-if="!solved.summary.converged" class="lines"
          >EPANET cannot balance this loading, so its colours cannot be trusted.</span
        >
        <span v-else-if="short.length" class="lines">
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
          {{ marginText(-solved.results.deficit[short[0]], solved.results.pressure[short[0]], format) }}.
        </span>
        <span v-else-if="!verdict.passes" class="lines" :title="verdict.text">{{ verdict.text }}</span>
        <span v-else class="lines">
          No checked junction is below {{ minimum }}.
          <button
            v-if="editor.loadings.length === 1 && !editor.file.decisions.length"
            type="button"
            class="problem-link"
            @click="editor.tab = 'loadings'"
          >
            Try a fire or a main out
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
  flex: none;
  width: 130px;
}
.lines {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
  line-height: 16px;
  white-space: normal;
}
svg {
  flex: none;
}
.tally {
  gap: 2px;
}
.verdicts {
  width: 520px;
  max-height: 60vh;
  overflow-y: auto;
  box-shadow: var(--shadow);
  white-space: normal;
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
