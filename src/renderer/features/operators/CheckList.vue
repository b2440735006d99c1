<script setup lang="ts" generic="Value">
import { watch } from "vue";

const chosen = defineModel<Value[]>({ required: true });
const props = defineProps<{ title: string; items: { value: Value; name: string; note?: string }[] }>();

// An option that is removed from the list is unticked too, since the user can no longer reach it.
watch(
  () => props.items,
  (items) => {
    const listed = new Set(items.map(({ value }) => JSON.stringify(value)));
    chosen.value = chosen.value.filter((value) => listed.has(JSON.stringify(value)));
  },
);
</script>

<template>
  <fieldset>
    <legend class="section-title">{{ title }}</legend>
    <div class="list panel">
      <label v-for="({ value, name, note }, index) in items" :key="index" class="row">
        <input v-model="chosen" type="checkbox" :value="value" />
        <span class="truncate grow" :title="name">{{ name }}</span>
        <small v-if="note" class="muted">{{ note }}</small>
      </label>
    </div>
  </fieldset>
</template>

<style scoped>
fieldset {
  min-width: 0;
  margin: 0;
  padding: 0;
  border: 0;
}

legend {
  margin-bottom: 4px;
  padding: 0;
}

.list {
  max-height: max(150px, 21vh);
  padding: 3px 0;
  overflow: auto;
}

label {
  padding: 2px 8px;
}

label:hover {
  background: var(--hover);
}

input {
  margin: 0;
}

small {
  font-size: 11px;
}
</style>
