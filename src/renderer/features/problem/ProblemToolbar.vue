<script setup lang="ts">
import { ChevronDown, Redo2, Undo2 } from "@lucide/vue";
import { ref } from "vue";
import { call } from "../../api";
import { useCommands, type Command } from "../../commands/registry";
import MenuButton from "../../components/MenuButton.vue";
import { refusedFields } from "../../components/refused-fields";
import { toast } from "../../feedback";
import { useWorkspace } from "../../stores/workspace";
import DetailsDialog from "./DetailsDialog.vue";
import { useEditor } from "./editor";
import IconButton from "../../components/IconButton.vue";
import RunControls from "./RunControls.vue";

const props = defineProps<{ picture: () => Promise<Uint8Array> }>();
const editor = useEditor();
const workspace = useWorkspace();
const showingDetails = ref(false);

async function duplicate(): Promise<void> {
  await workspace.openProblem(await call("start.copyProblem", { problem: editor.id }));
  toast("You are now editing the copy.");
}

async function exportProblem(): Promise<void> {
  const saved = await call("problem.export", editor.draft);
  if (saved) toast(`Saved ${saved.join(" and ")}.`);
}

async function savePicture(): Promise<void> {
  const saved = await call("problem.savePicture", { problem: editor.id, png: new Uint8Array(await props.picture()) });
  if (saved) toast(`Saved ${saved.name}.`);
}

const commands: Command[] = [
  {
    id: "problem.details",
    label: "Name and units…",
    menu: "edit",
    group: "problem",
    run: () => (showingDetails.value = true),
  },
  { id: "problem.duplicate", label: "Duplicate the problem", menu: "edit", group: "problem", run: duplicate },
  { id: "problem.export", label: "Problem file with its network…", menu: "export", run: exportProblem },
  { id: "problem.picture", label: "Picture of the map…", menu: "export", run: savePicture },
];
useCommands(commands);
const more = commands.map((command) =>
  command.menu === "export" ? { ...command, label: `Export ${command.label.toLowerCase()}` } : command,
);
</script>

<template>
  <div class="toolbar">
    <h1 class="visually-hidden">Problem</h1>
    <select v-model="workspace.problemId" class="field full-width switcher" aria-label="Open problem">
      <option v-for="{ id, name } in workspace.problems" :key="id" :value="id">{{ name }}</option>
    </select>
    <MenuButton label="More" :commands="more">More&nbsp;<ChevronDown :size="14" /></MenuButton>
    <IconButton
      data-repeats
      :icon="Undo2"
      :label="`Undo ${editor.undoLabel ?? ''}`.trim()"
      :disabled="!editor.undoLabel"
      @click="editor.undo"
    />
    <IconButton
      data-repeats
      :icon="Redo2"
      :label="`Redo ${editor.redoLabel ?? ''}`.trim()"
      :disabled="!editor.redoLabel"
      @click="editor.redo"
    />
    <span v-if="editor.saving === 'failed'" class="error-text grow" role="alert">
      Not saved. <button type="button" class="problem-link" @click="editor.save">Try again</button>
    </span>
    <span v-else-if="refusedFields.size" class="error-text grow truncate">A value was not taken</span>
    <span v-else class="problem-hint grow truncate">{{ editor.saving === "saved" ? "Saved" : "Saving…" }}</span>
    <RunControls />
    <DetailsDialog v-if="showingDetails" @close="showingDetails = false" />
  </div>
</template>

<style scoped>
.switcher {
  width: 240px;
  height: 30px;
  font-size: 14px;
  font-weight: 600;
}
</style>
