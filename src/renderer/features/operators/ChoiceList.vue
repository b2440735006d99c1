<script setup lang="ts">
defineProps<{ title: string; items: { key: string; name: string; note: string }[]; chosen?: string; empty?: string }>();
defineEmits<{ choose: [key: string] }>();
</script>

<template>
  <section v-if="items.length || empty" :aria-label="title">
    <h2 class="section-title">{{ title }}</h2>
    <button
      v-for="{ key, name, note } in items"
      :key="key"
      class="plain-button"
      :title="note"
      :aria-current="key === chosen"
      @click="$emit('choose', key)"
    >
      <b class="truncate">{{ name }}</b>
      <small v-if="note" class="muted truncate">{{ note }}</small>
    </button>
    <small v-if="!items.length" class="muted">{{ empty }}</small>
  </section>
</template>

<style scoped>
h2 {
  margin-bottom: 4px;
}

button {
  display: block;
  width: calc(100% + 12px);
  margin: 0 -6px;
  padding: 4px 6px;
  border-radius: var(--radius);
}

button:hover {
  background: var(--hover);
}

button[aria-current="true"] {
  background: var(--accent-soft);
}

b,
small {
  display: block;
}

b {
  font-weight: 600;
}

small {
  font-size: 12px;
}
</style>
