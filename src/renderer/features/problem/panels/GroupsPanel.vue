<script setup lang="ts">
import { NButton } from "naive-ui";
import { computed, ref } from "vue";
import { formatCount } from "../../../quantities";
import { useEditor } from "../editor";
import { allPipes } from "../../../../core/problem/edits/groups";
import { isRouteGroup } from "../../../../core/problem/edits/routes";
import WorksList from "../works/WorksList.vue";
import GroupCard from "./GroupCard.vue";
import TagsDialog from "./TagsDialog.vue";

const editor = useEditor();
/** Routes have cards of their own. */
const groups = computed(() =>
  [...editor.file.decisions.entries()].filter(([, group]) => !isRouteGroup(editor.file, group)),
);
const hasTags = editor.outline.links.some(({ type, tag }) => type === "pipe" && tag);
const choosingTags = ref(false);

function groupAll(): void {
  editor.pick(allPipes(editor.network));
  editor.groupSelection();
}
</script>

<template>
  <template v-if="!groups.length">
    <h2>Which pipes may change?</h2>
    <p>Pick them on the map with a click, a box or a lasso, then make them a group. Every other pipe stays as it is.</p>
    <div v-if="editor.selection.size">
      <NButton type="primary" @click="editor.groupSelection"
        >Group the {{ formatCount(editor.selection.size, "selected pipe") }}</NButton
      >
    </div>
    <div v-else class="problem-buttons">
      <NButton type="primary" @click="editor.finder = 'suggest'">Suggest pipes</NButton>
      <NButton @click="groupAll">Use every pipe</NButton>
    </div>
    <p class="problem-hint">
      Suggestions follow the junctions that fall short, so first
      <button type="button" class="problem-link" @click="editor.tab = 'limits'">check the minimum pressure</button>.
    </p>
  </template>
  <template v-else>
    <GroupCard v-for="[index, group] in groups" :key="index" :group="group" :index="index" />
    <p class="problem-hint">To treat other pipes differently, pick them on the map and make another group.</p>
  </template>
  <p v-if="hasTags">
    <button type="button" class="problem-link" @click="choosingTags = true">Make groups from the model’s tags</button>
  </p>
  <WorksList />
  <TagsDialog v-if="choosingTags" @close="choosingTags = false" />
</template>
