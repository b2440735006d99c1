<script setup lang="ts">
import { commands } from "../commands/registry";
import { describeShortcut } from "../../shared/shortcuts";
import AppDialog from "../components/AppDialog.vue";

defineEmits<{ close: [] }>();

const mac = navigator.userAgent.includes("Mac");
const rows = commands.value.flatMap(({ id, label, shortcut }) =>
  shortcut ? [{ id, label, keys: describeShortcut(shortcut, mac) }] : [],
);
</script>

<template>
  <AppDialog title="Keyboard shortcuts" :width="680" @close="$emit('close')">
    <p class="muted">These work in the view that is open. Each view adds its own.</p>
    <dl>
      <div v-for="{ id, label, keys } in rows" :key="id" class="row">
        <dt class="grow">{{ label }}</dt>
        <dd>
          <kbd>{{ keys }}</kbd>
        </dd>
      </div>
    </dl>
  </AppDialog>
</template>

<style scoped>
dl {
  columns: 2;
  column-gap: 32px;
  margin: 0;
}

.row {
  padding: 4px 0;
  border-bottom: 1px solid var(--border);
  break-inside: avoid;
}

dd {
  margin: 0;
}

kbd {
  padding: 1px 6px;
  border-radius: 4px;
  background: var(--hover);
  font: 12px var(--font);
}
</style>
