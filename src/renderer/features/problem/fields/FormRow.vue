<script setup lang="ts">
/** A label, its field and the field's unit, in columns that line up down a form. */
defineProps<{ label: string; unit?: string; wide?: boolean }>();
</script>

<template>
  <label class="form-row" :class="{ wide }">
    <span>{{ label }}</span>
    <slot />
    <span v-if="unit" class="muted truncate" :title="unit">{{ unit }}</span>
  </label>
</template>

<style scoped>
.form-row {
  display: grid;
  grid-template-columns: 128px minmax(0, 1fr) 72px;
  align-items: baseline;
  gap: 8px;
}
.wide {
  grid-template-columns: 128px minmax(0, 1fr);
}
</style>
