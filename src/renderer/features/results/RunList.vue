<script setup lang="ts">
import { Columns2, Search, Star } from "@lucide/vue";
import { NButton, NInput } from "naive-ui";
import { computed, nextTick, ref, useTemplateRef, watch } from "vue";
import type { RunSummary } from "../../../study/runs/run";
import { rowAfterKey, useVirtualRows } from "../../components/virtual-rows";
import { formatDate } from "../../quantities";
import { MOST_COMPARED, useRuns } from "../../stores/runs";
import { useWorkspace } from "../../stores/workspace";
import { hasDesigns, methodText, outcomeText, STATUS_NAMES } from "../../runs/run-text";

const ROW_PIXELS = 66;
const [runs, workspace] = [useRuns(), useWorkspace()];
const search = ref("");
const starredOnly = ref(false);

const found = computed(() => {
  const words = search.value.toLowerCase().split(/\s+/);
  return runs.list.filter(({ id, name, note, problemName, status, starred }) => {
    const text = [id, name, note, problemName, status].join(" ").toLowerCase();
    return (starred || !starredOnly.value) && words.every((word) => text.includes(word));
  });
});
const place = computed(() => found.value.findIndex(({ id }) => id === runs.selected?.id));
const scroller = useTemplateRef("scroller");
const { shown, height, onScroll, reveal } = useVirtualRows(scroller, () => found.value.length, ROW_PIXELS);
const rows = computed(() => shown.value.map((index) => ({ index, run: found.value[index] })));
/** One row takes the Tab key, and the arrow keys go on from there. */
const tabStop = computed(() => (shown.value.includes(place.value) ? place.value : shown.value[0]));
watch([() => runs.selected?.id, height], () => reveal(place.value), { flush: "post" });

const isCompared = (run: RunSummary): boolean => runs.compared.includes(run);

function stateText(run: RunSummary): string {
  if (run.status === "finished") return "";
  const fraction = runs.progress?.run === run.id ? runs.progress.fraction : run.figures.fraction;
  return STATUS_NAMES[run.status] + (run.status === "running" ? `, ${Math.floor(100 * fraction)}%` : "");
}

async function onKey(event: KeyboardEvent): Promise<void> {
  const next = rowAfterKey(event.key, place.value, found.value.length);
  if (next === undefined) return;
  event.preventDefault();
  runs.selectedId = found.value[next].id;
  reveal(next);
  await nextTick();
  scroller.value?.querySelector<HTMLElement>("[aria-current=true]")?.focus();
}
</script>

<template>
  <section class="run-list" aria-label="Saved runs">
    <div class="toolbar">
      <NInput
        v-model:value="search"
        size="small"
        placeholder="Find a run"
        :input-props="{ 'aria-label': 'Find a run' }"
      >
        <template #prefix><Search :size="13" /></template>
      </NInput>
      <NButton
        quaternary
        size="small"
        aria-label="Starred runs only"
        title="Starred runs only"
        :aria-pressed="starredOnly"
        @click="starredOnly = !starredOnly"
      >
        <Star :size="15" :class="{ starred: starredOnly }" />
      </NButton>
    </div>
    <div ref="scroller" class="scroller grow" @scroll.passive="onScroll" @keydown="onKey">
      <ul v-if="found.length" :style="{ height: `${found.length * ROW_PIXELS}px` }">
        <li
          v-for="{ index, run } in rows"
          :key="run.id"
          :class="{ selected: index === place }"
          :style="{ top: `${index * ROW_PIXELS}px`, height: `${ROW_PIXELS}px` }"
          :aria-posinset="index + 1"
          :aria-setsize="found.length"
        >
          <button
            type="button"
            class="plain-button"
            :aria-current="index === place"
            :tabindex="index === tabStop ? 0 : -1"
            :title="[run.name, run.note].filter(Boolean).join('\n')"
            @click="runs.selectedId = run.id"
          >
            <span class="name row">
              <Star
                v-if="run.starred"
                :size="12"
                class="starred"
                role="img"
                aria-label="Starred"
                :aria-hidden="false"
              />
              <strong class="truncate">{{ run.name }}</strong>
            </span>
            <span class="truncate">
              <span v-if="outcomeText(run)" class="outcome">{{ outcomeText(run) }}</span>
              <span v-if="stateText(run)" :class="run.status">{{ stateText(run) }}</span>
              <span v-else class="method muted">{{ methodText(run) }}</span>
            </span>
            <span class="date muted truncate">{{ formatDate(run.created) }}</span>
          </button>
          <input
            v-if="hasDesigns(run) || isCompared(run)"
            type="checkbox"
            :aria-label="`Compare ${run.name}`"
            title="Compare"
            :tabindex="index === tabStop ? 0 : -1"
            :checked="isCompared(run)"
            :disabled="!isCompared(run) && runs.compared.length >= MOST_COMPARED"
            @change="runs.setCompared(run.id, !isCompared(run))"
          />
        </li>
      </ul>
      <p v-else class="muted">No run matches.</p>
    </div>
    <div v-if="runs.list.length > 1" class="foot">
      <NButton block size="small" :disabled="runs.compared.length < 2" @click="workspace.show('compare')">
        <template #icon><Columns2 :size="14" /></template>
        {{ runs.compared.length < 2 ? "Tick runs to compare" : `Compare ${runs.compared.length} runs` }}
      </NButton>
    </div>
  </section>
</template>

<style scoped>
.run-list {
  display: flex;
  flex: none;
  flex-direction: column;
  width: clamp(184px, 13vw, 260px);
  border-right: 1px solid var(--border);
  background: var(--surface);
}

.toolbar {
  gap: 2px;
  padding: 0 4px 0 8px;
}

.scroller {
  overflow-y: auto;
}

ul {
  position: relative;
  margin: 0;
  padding: 0;
  list-style: none;
}

li {
  position: absolute;
  inset-inline: 0;
  border-bottom: 1px solid var(--border);
}

li:hover {
  background: var(--hover);
}

li.selected {
  background: var(--accent-soft);
  box-shadow: inset 3px 0 var(--accent);
}

li button {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: center;
  width: 100%;
  height: 100%;
  padding: 0 8px 0 12px;
  line-height: 18px;
}

li input {
  position: absolute;
  top: 8px;
  right: 8px;
  margin: 0;
}

.name {
  gap: 4px;
  padding-right: 18px;
}

.outcome {
  margin-right: 4px;
}

.date,
.method {
  font-size: 11px;
}

.starred {
  color: var(--warning);
  fill: currentColor;
}

.running,
.queued {
  color: var(--accent);
}

.paused,
.stopped,
.interrupted {
  color: var(--warning);
}

.failed {
  color: var(--danger);
}

p,
.foot {
  padding: 8px;
}

.foot {
  border-top: 1px solid var(--border);
}
</style>
