<script setup lang="ts">
import { NButton } from "naive-ui";
import { nextTick, ref, useTemplateRef } from "vue";
import type { Command } from "../commands/registry";
import { attempt } from "../feedback";
import { rowAfterKey } from "./virtual-rows";

/** A button, showing its slot, that drops a menu of commands. naive-ui's has no menu roles for screen readers. */
defineProps<{ label: string; commands: Command[]; disabled?: boolean }>();

const root = useTemplateRef("root");
const open = ref(false);
const items = (): HTMLElement[] => [...root.value!.querySelectorAll<HTMLElement>("[role=menuitem]:enabled")];

async function toggle(): Promise<void> {
  open.value = !open.value;
  await nextTick();
  (items()[0] ?? root.value!.querySelector("button")).focus();
}

async function choose(command: Command): Promise<void> {
  await toggle();
  await attempt(command.run);
}

function onKey(event: KeyboardEvent): void {
  const next = rowAfterKey(event.key, items().indexOf(event.target as HTMLElement), items().length);
  if (next !== undefined) items()[next].focus();
  else if (event.key === "Escape") void toggle();
  else return;
  event.preventDefault();
}

function onFocusOut({ relatedTarget }: FocusEvent): void {
  if (!root.value?.contains(relatedTarget as Node | null)) open.value = false;
}
</script>

<template>
  <div ref="root" class="menu-button" @focusout="onFocusOut">
    <NButton :aria-label="label" :disabled="disabled" aria-haspopup="menu" :aria-expanded="open" @click="toggle">
      <slot />
    </NButton>
    <div v-if="open" class="menu panel" role="menu" :aria-label="label" @keydown="onKey">
      <template v-for="(command, index) in commands" :key="command.id">
        <hr v-if="index > 0 && command.group !== commands[index - 1].group" />
        <button
          type="button"
          class="plain-button"
          role="menuitem"
          tabindex="-1"
          :disabled="command.enabled?.() === false"
          @click="choose(command)"
        >
          {{ command.label }}
        </button>
      </template>
    </div>
  </div>
</template>

<style scoped>
.menu-button {
  position: relative;
}

.menu {
  position: absolute;
  top: calc(100% + 4px);
  right: 0;
  z-index: 20;
  display: grid;
  padding: 4px;
  background: var(--surface-raised);
  box-shadow: var(--shadow);
}

.menu button {
  padding: 4px 12px;
  border-radius: 4px;
  white-space: nowrap;
}

.menu button:enabled:is(:hover, :focus) {
  background: var(--hover);
}

.menu button:disabled {
  opacity: 0.45;
  cursor: default;
}

hr {
  width: 100%;
  margin: 4px 0;
  border: 0;
  border-top: 1px solid var(--border);
}
</style>
