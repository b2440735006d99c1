<script setup lang="ts" generic="Key extends string">
/** naive-ui's tabs have no tab roles, and cannot be reached with the keyboard. */
const chosen = defineModel<Key>({ required: true });
const props = defineProps<{ tabs: Record<Key, string>; label: string }>();

function move(by: number, event: KeyboardEvent): void {
  const keys = Object.keys(props.tabs) as Key[];
  const index = (keys.indexOf(chosen.value) + by + keys.length) % keys.length;
  chosen.value = keys[index];
  ((event.currentTarget as HTMLElement).children[index] as HTMLElement).focus();
}
</script>

<template>
  <div
    class="tabs"
    role="tablist"
    :aria-label="label"
    @keydown.left="move(-1, $event)"
    @keydown.right="move(1, $event)"
  >
    <button
      v-for="(title, key, index) in tabs"
      :key="key"
      class="plain-button"
      role="tab"
      :aria-selected="key === chosen"
      :tabindex="key === chosen ? 0 : -1"
      @click="chosen = key as Key"
    >
      <slot name="before" :index="Number(index)" />{{ title }}
    </button>
  </div>
</template>

<style scoped>
.tabs {
  display: flex;
  align-self: stretch;
}

button {
  padding: 6px 14px;
  color: var(--text-muted);
  white-space: nowrap;
}

button:hover {
  color: var(--text);
}

button[aria-selected="true"] {
  box-shadow: inset 0 -2px var(--accent);
  color: var(--accent);
}
</style>
