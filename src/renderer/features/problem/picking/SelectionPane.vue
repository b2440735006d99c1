<script setup lang="ts">
import { Flame, Table2, Unplug } from "@lucide/vue";
import { NButton } from "naive-ui";
import { computed, ref } from "vue";
import { useCommands } from "../../../commands/registry";
import { useFormat } from "../../../format";
import { formatCount } from "../../../quantities";
import { extentOfCase } from "../../../cases/case-map";
import CaseTable from "../../../cases/CaseTable.vue";
import { useEditor } from "../editor";
import { groupName, movePipes } from "../../../../core/problem/edits/groups";
import { isRouteGroup } from "../../../../core/problem/edits/routes";
import PipeTable from "./PipeTable.vue";

const ROOMY_WINDOW_PIXELS = 900;

const editor = useEditor();
const format = useFormat();
/** Until the user chooses, a loading's cases are listed, and the pipes are where there is room. */
const chosenTable = ref<"pipes" | "cases" | "none">();
const table = computed(() => {
  const wanted = chosenTable.value ?? (editor.sweep || innerHeight <= ROOMY_WINDOW_PIXELS ? "cases" : "pipes");
  return editor.hydrants || (wanted === "cases" && !editor.sweep) ? "none" : wanted;
});
const showingTable = computed(() => table.value === "pipes");
const loading = computed(() => editor.loadings[editor.loading]);
const toggle = (name: "pipes" | "cases"): void => void (chosenTable.value = table.value === name ? "none" : name);
const onlySelected = ref(false);

const metres = computed(() => [...editor.selection].reduce((sum, pipe) => sum + editor.network.links[pipe].length, 0));
const someGrouped = computed(() => [...editor.selection].some((pipe) => editor.groupOf[pipe] >= 0));

function move({ target }: Event): void {
  const list = target as HTMLSelectElement;
  const group = Number(list.value);
  list.selectedIndex = 0;
  editor.edit("moving pipes", (file) => movePipes(file, editor.network, editor.selection, file.decisions[group]), {
    selection: new Set(),
  });
}

useCommands([
  {
    id: "problem.table",
    label: "Table of pipes",
    menu: "view",
    group: "problem",
    shortcut: "T",
    checked: () => showingTable.value,
    run: () => toggle("pipes"),
  },
]);
</script>

<template>
  <div v-if="editor.hydrants" class="bar row picking">
    <span class="grow truncate" role="status" aria-label="Selection">
      <strong>{{ formatCount(editor.hydrants.nodes.size, "hydrant") }} selected</strong>
      <span class="muted"> · Click, box or lasso junctions. Shift adds and Alt removes.</span>
    </span>
    <NButton size="small" type="primary" :disabled="!editor.hydrants.nodes.size" @click="editor.useHydrants">
      Use these hydrants
    </NButton>
    <NButton size="small" quaternary @click="editor.stopPickingHydrants">Cancel</NButton>
  </div>
  <div v-else class="bar row">
    <span class="grow truncate" role="status" aria-label="Selection">
      <template v-if="editor.selection.size">
        <strong>{{ formatCount(editor.selection.size, "pipe") }} selected</strong>
        <span class="muted"> · {{ format.text("length", metres) }}</span>
      </template>
      <span v-else class="muted">Pick pipes with a click, a box or a lasso. Shift adds and Alt removes.</span>
    </span>
    <template v-if="editor.selection.size">
      <NButton size="small" type="primary" @click="editor.groupSelection">Make a group</NButton>
      <select v-if="editor.file.decisions.length" class="field full-width" aria-label="Move to a group" @change="move">
        <option value="" hidden>Move to…</option>
        <option
          v-for="(group, index) in editor.file.decisions"
          :key="index"
          :value="index"
          :hidden="isRouteGroup(editor.file, group)"
        >
          {{ groupName(group, index) }}
        </option>
        <option v-if="someGrouped" value="-1">No group</option>
      </select>
      <NButton size="small" quaternary @click="editor.pick([])">Clear</NButton>
    </template>
    <label v-if="showingTable" class="problem-check"
      ><input v-model="onlySelected" type="checkbox" />Selected only</label
    >
    <NButton
      v-if="editor.sweep"
      size="small"
      :secondary="table === 'cases'"
      :aria-expanded="table === 'cases'"
      @click="toggle('cases')"
    >
      <template #icon><component :is="loading.fireFlow ? Flame : Unplug" :size="14" /></template>
      {{ loading.fireFlow ? "Hydrants" : "Critical mains" }}
    </NButton>
    <NButton size="small" :secondary="showingTable" :aria-expanded="showingTable" @click="toggle('pipes')">
      <template #icon><Table2 :size="14" /></template>Table
    </NButton>
  </div>
  <div v-if="showingTable" class="table-pane"><PipeTable :only-selected="onlySelected" /></div>
  <div v-else-if="table === 'cases'" class="table-pane">
    <CaseTable
      :key="editor.loading"
      v-model="editor.chosenCase"
      :loading="loading"
      :sweep="editor.sweep!"
      @zoom="editor.zoom = extentOfCase(editor.network, editor.shownCase!)"
    />
  </div>
</template>

<style scoped>
.bar {
  flex: none;
  height: 38px;
  padding: 0 8px 0 12px;
  border-top: 1px solid var(--border);
  background: var(--surface);
  white-space: nowrap;
}
.picking {
  background: var(--accent-soft);
}
strong {
  font-weight: 600;
}
select {
  width: 104px;
}
.table-pane {
  display: flex;
  flex: none;
  flex-direction: column;
  height: clamp(160px, 26%, 300px);
  border-top: 1px solid var(--border);
  background: var(--surface);
}
</style>
