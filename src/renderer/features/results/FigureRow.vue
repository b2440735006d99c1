<script setup lang="ts">
/** Headline numbers side by side. `note` says how one has moved. */
defineProps<{ figures: { label: string; text: string; note?: string }[] }>();
</script>

<template>
  <dl>
    <div v-for="{ label, text, note } in figures" :key="label" :data-figure="label">
      <dt class="muted">{{ label }}</dt>
      <dd class="value">{{ text }}</dd>
      <dd v-if="note" class="note">{{ note }}</dd>
    </div>
  </dl>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: 5fr 4fr 3fr;
  gap: 12px;
  margin: 0;
  white-space: nowrap;
}

dt {
  font-size: 11px;
}

dd {
  margin: 0;
}

.value {
  font-size: 16px;
  font-weight: 600;
  line-height: 20px;
}

.note {
  color: var(--accent);
  font-size: 12px;
}
</style>
