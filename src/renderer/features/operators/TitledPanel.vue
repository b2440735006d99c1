<script setup lang="ts">
defineProps<{ title: string; hint?: string }>();
</script>

<template>
  <section class="panel" :aria-label="title">
    <header class="row">
      <h3>{{ title }}</h3>
      <span class="muted truncate grow" :title="hint">{{ hint }}</span>
      <slot name="tools" />
    </header>
    <slot />
  </section>
</template>

<style scoped>
section {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 0;
  overflow: hidden;
}

header {
  min-height: 34px;
  padding: 0 12px;
}

h3 {
  white-space: nowrap;
}

.muted {
  font-size: 12px;
}
</style>
