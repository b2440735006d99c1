<script setup lang="ts">
import { useTemplateRef } from "vue";
import type { NetworkOutline } from "../../../core/network/network";
import type { ProblemFile } from "../../../core/problem/schema";
import { useUndo } from "../../commands/registry";
import { provideEditor } from "./editor";
import SidePanel from "./panels/SidePanel.vue";
import ProblemMap from "./picking/ProblemMap.vue";
import SelectionPane from "./picking/SelectionPane.vue";
import ProblemToolbar from "./ProblemToolbar.vue";

const props = defineProps<{ id: string; network: NetworkOutline; file: ProblemFile }>();
const editor = provideEditor(props.id, props.network, props.file);
const map = useTemplateRef("map");

/** A letter typed in a list finds an entry there, and is no shortcut. */
function keepTypeAhead(event: KeyboardEvent): void {
  const letter = event.key.length === 1 && !event.ctrlKey && !event.metaKey;
  if (letter && event.target instanceof HTMLSelectElement) event.stopPropagation();
}

useUndo({
  undo: editor.undo,
  redo: editor.redo,
  canUndo: () => editor.undoLabel !== undefined,
  canRedo: () => editor.redoLabel !== undefined,
});
</script>

<template>
  <div class="problem" @keydown="keepTypeAhead">
    <ProblemToolbar :picture="() => map!.toPng()" />
    <div class="network">
      <ProblemMap ref="map" class="grow" />
      <SelectionPane />
    </div>
    <SidePanel />
  </div>
</template>

<style scoped>
.problem {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) clamp(372px, 23%, 440px);
}
.toolbar {
  grid-column: 1 / -1;
}
.network {
  display: flex;
  flex-direction: column;
}
</style>
