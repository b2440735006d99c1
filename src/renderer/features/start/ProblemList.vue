<script setup lang="ts">
import { Copy, FileText, Trash2, Waypoints } from "@lucide/vue";
import { call } from "../../api";
import IconButton from "../../components/IconButton.vue";
import { confirm } from "../../feedback";
import { formatCount, formatDate } from "../../quantities";
import { useOpening } from "../../stores/opening";
import { useWorkspace } from "../../stores/workspace";

const workspace = useWorkspace();
const opening = useOpening();

async function duplicate(problem: string): Promise<void> {
  await call("start.copyProblem", { problem });
  await workspace.refresh();
}

async function remove(problem: string, name: string): Promise<void> {
  const text = "Its pipes, prices and limits are removed from the study. Its runs stay, and so does your own file.";
  if (!(await confirm({ title: `Delete ${name}?`, text, action: "Delete" }))) return;
  await call("start.deleteProblem", { problem });
  await workspace.refresh();
}
</script>

<template>
  <ul v-if="workspace.problems.length" class="panel">
    <li v-for="{ id, name, networkName, runs, updated } in workspace.problems" :key="id" class="row">
      <button class="plain-button row grow" @click="workspace.openProblem(id)">
        <Waypoints :size="18" class="muted" />
        <span class="grow">
          <b class="truncate">{{ name }}</b>
          <span class="muted truncate">
            {{ networkName }} · {{ runs ? formatCount(runs, "run") : "no runs yet" }} · {{ formatDate(updated) }}
          </span>
        </span>
      </button>
      <IconButton :icon="FileText" :label="`Import notes for ${name}`" @click="opening.review(id)" />
      <IconButton :icon="Copy" :label="`Duplicate ${name}`" @click="duplicate(id)" />
      <IconButton :icon="Trash2" :label="`Delete ${name}`" @click="remove(id, name)" />
    </li>
  </ul>
  <p v-else class="none panel muted">
    Nothing here yet. Each network that you open becomes a problem, and is saved here with its runs as you work.
  </p>
</template>

<style scoped>
ul {
  flex: auto;
  max-height: max(212px, 32vh);
  margin: 0;
  padding: 0;
  overflow: auto;
}

li {
  gap: 0;
  padding-right: 6px;
}

li + li {
  border-top: 1px solid var(--border);
}

li:hover {
  background: var(--hover);
}

.plain-button {
  gap: 12px;
  padding: 7px 12px;
}

.truncate {
  display: block;
}

b {
  font-weight: 600;
}

span.muted {
  font-size: 12px;
}

.none {
  flex: 1;
  padding: 14px 16px;
}
</style>
