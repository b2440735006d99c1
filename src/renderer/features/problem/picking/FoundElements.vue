<script setup lang="ts">
import { NButton } from "naive-ui";
import { watch } from "vue";
import type { PickMode } from "../../../map/outline-interaction";
import { formatCount } from "../../../quantities";
import { useEditor } from "../editor";
import { allPipes } from "../../../../core/problem/edits/groups";

/** The end of every finder: shows its pipes, or its hydrants while those are being picked, and offers to pick them. */
const props = defineProps<{ found: number[] }>();
const editor = useEditor();
const pipeCount = allPipes(editor.network).length;

watch(
  () => props.found,
  (found) =>
    (editor.highlight = editor.hydrants ? { nodes: found } : found.length < pipeCount ? { links: found } : undefined),
  { immediate: true },
);

function pick(mode: PickMode): void {
  editor.pickAny(props.found, mode);
  editor.finder = undefined;
}
</script>

<template>
  <div class="problem-buttons">
    <NButton size="small" type="primary" :disabled="!found.length" @click="pick('replace')">
      Select {{ formatCount(found.length, editor.hydrants ? "hydrant" : "pipe") }}
    </NButton>
    <template v-if="(editor.hydrants?.nodes ?? editor.selection).size">
      <NButton size="small" title="Add to the selection" :disabled="!found.length" @click="pick('add')">Add</NButton>
      <NButton size="small" title="Remove from the selection" :disabled="!found.length" @click="pick('remove')"
        >Remove</NButton
      >
    </template>
  </div>
</template>
