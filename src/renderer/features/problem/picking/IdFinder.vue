<script setup lang="ts">
import { computed, onMounted, ref, useTemplateRef, watch } from "vue";
import { capitalised, listed } from "../../../../core/format/wording";
import { useEditor } from "../editor";
import { findIds } from "./selection";
import FoundElements from "./FoundElements.vue";

const editor = useEditor();
const text = ref("");
const field = useTemplateRef("field");
const type = computed(() => (editor.hydrants ? "junction" : "pipe"));
const ids = computed(() => findIds(text.value, editor.network, type.value));

watch(ids, ({ found }) => (editor.zoom = editor.hydrants ? { nodes: found } : { links: found }));
onMounted(() => field.value?.focus());
</script>

<template>
  <textarea
    ref="field"
    v-model="text"
    class="field full-width"
    :aria-label="`${capitalised(type)} IDs`"
    placeholder="Paste a column from a spreadsheet, or type IDs with spaces or commas between them"
    spellcheck="false"
  />
  <p v-if="ids.unknown.length" class="error-text" role="status">
    Not {{ type }}s of this network: {{ listed(ids.unknown) }}
  </p>
  <FoundElements :found="ids.found" />
</template>
