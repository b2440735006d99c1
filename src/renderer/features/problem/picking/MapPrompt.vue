<script setup lang="ts">
import { Crosshair } from "@lucide/vue";
import { NButton } from "naive-ui";
import { onMounted, ref, useTemplateRef } from "vue";
import type { Prompt } from "../editing/screen";
import { useEditor } from "../editor";

defineProps<{ prompt: Prompt }>();
const editor = useEditor();
const typed = ref("");
const field = useTemplateRef("field");
onMounted(() => field.value?.focus());
</script>

<template>
  <form class="prompt panel row" @submit.prevent="prompt.answer(typed.trim())" @keydown.esc="editor.prompt = undefined">
    <Crosshair :size="16" />
    <span role="status">{{ prompt.text }}</span>
    <input
      ref="field"
      v-model="typed"
      class="field full-width"
      aria-label="ID"
      placeholder="or type its ID"
      spellcheck="false"
    />
    <NButton v-for="(run, label) in prompt.actions" :key="label" size="small" @click="run">{{ label }}</NButton>
    <NButton size="small" @click="editor.prompt = undefined">Cancel</NButton>
  </form>
</template>

<style scoped>
.prompt {
  flex-wrap: wrap;
  padding: 5px 6px 5px 10px;
  border-color: var(--accent);
  background: var(--accent-soft);
  box-shadow: var(--shadow);
}
input {
  width: 120px;
}
</style>
