<script setup lang="ts">
import { NButton } from "naive-ui";
import { ref } from "vue";
import AppDialog from "../../../components/AppDialog.vue";
import { formatCount } from "../../../quantities";
import { useEditor } from "../editor";
import { usedCatalogue } from "../../../../core/problem/edits/catalogues";
import { catalogueForTag, groupByTags, pipesByTag } from "../../../../core/problem/edits/groups";

/** Beyond this, tags are more likely serial numbers than kinds of pipe, and none starts ticked. */
const MOST_TICKED = 12;
const MOST_LISTED = 200;

const emit = defineEmits<{ close: [] }>();
const editor = useEditor();
const all = [...pipesByTag(editor.outline)];
const tags = all.sort(([, a], [, b]) => b.size - a.size).slice(0, MOST_LISTED);
const [usual] = Object.keys(usedCatalogue(editor.file));
const ticked = ref(tags.length > MOST_TICKED ? [] : tags.map(([tag]) => tag));

function make(): void {
  editor.edit("new groups", (file) => groupByTags(file, editor.network, ticked.value), { selection: new Set() });
  editor.openGroup = -1;
  emit("close");
}
</script>

<template>
  <AppDialog title="Groups from tags" @close="emit('close')">
    <p class="problem-hint">
      Each tag’s pipes become a group, and leave any other. A group takes the catalogue that is named like its tag, or
      else the one last used.
    </p>
    <label v-for="[tag, pipes] in tags" :key="tag" class="problem-check">
      <input v-model="ticked" type="checkbox" :value="tag" />
      {{ tag }}
      <span class="problem-hint">
        {{ [formatCount(pipes.size, "pipe"), catalogueForTag(editor.file, tag) ?? usual].filter(Boolean).join(" · ") }}
      </span>
    </label>
    <p v-if="all.length > tags.length" class="problem-hint">These are the commonest of {{ all.length }} tags.</p>
    <template #actions>
      <NButton @click="emit('close')">Cancel</NButton>
      <NButton type="primary" :disabled="!ticked.length" @click="make">
        Make {{ formatCount(ticked.length, "group") }}
      </NButton>
    </template>
  </AppDialog>
</template>
