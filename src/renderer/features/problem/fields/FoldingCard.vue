<script setup lang="ts">
import { ChevronDown, ChevronRight } from "@lucide/vue";
import { useTemplateRef, watch } from "vue";

/** One of a list of cards, of which only the open one shows its form. */
const props = defineProps<{ title: string; summary: string; open: boolean; colour?: string }>();
const emit = defineEmits<{ toggle: [] }>();
const card = useTemplateRef("card");

watch([() => props.open, card], () => props.open && card.value?.scrollIntoView({ block: "nearest" }), {
  flush: "post",
});
</script>

<template>
  <section ref="card" class="panel" :aria-label="title" :style="colour && { borderLeft: `4px solid ${colour}` }">
    <header class="row">
      <button type="button" class="plain-button row grow" :aria-expanded="open" @click="emit('toggle')">
        <component :is="open ? ChevronDown : ChevronRight" :size="14" />
        <span class="grow">
          <strong class="truncate">{{ title }}</strong>
          <span class="problem-hint truncate" :title="summary">{{ summary }}</span>
        </span>
      </button>
      <slot name="actions" />
    </header>
    <div v-if="open" class="body stack"><slot /></div>
  </section>
</template>

<style scoped>
header {
  gap: 0;
  padding: 5px 6px;
}
header .truncate {
  display: block;
}
strong {
  font-weight: 600;
}
.body {
  padding: 10px;
  border-top: 1px solid var(--border);
}
</style>
