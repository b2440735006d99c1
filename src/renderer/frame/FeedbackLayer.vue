<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert, X } from "@lucide/vue";
import { NButton } from "naive-ui";
import AppDialog from "../components/AppDialog.vue";
import { attempt, dismiss, question, toasts } from "../feedback";
import { coverQuestion } from "../runs/cover";
import CoverDialog from "../runs/CoverDialog.vue";

const ICONS = { success: CircleCheck, info: Info, warning: TriangleAlert, error: CircleAlert };
</script>

<template>
  <div class="toasts stack" aria-live="polite">
    <div
      v-for="{ id, kind, text, action } in toasts"
      :key="id"
      class="toast panel"
      :class="kind"
      :role="kind === 'error' ? 'alert' : 'status'"
    >
      <component :is="ICONS[kind]" :size="18" />
      <p class="grow">{{ text }}</p>
      <NButton v-if="action" text type="primary" @click="(dismiss(id), attempt(action.run))">
        {{ action.label }}
      </NButton>
      <NButton text aria-label="Dismiss" @click="dismiss(id)"><X :size="16" /></NButton>
    </div>
  </div>
  <AppDialog v-if="question" :title="question.title" @close="question?.answer(false)">
    <p>{{ question.text }}</p>
    <template #actions>
      <NButton @click="question.answer(false)">Cancel</NButton>
      <NButton type="error" @click="question.answer(true)">{{ question.action }}</NButton>
    </template>
  </AppDialog>
  <CoverDialog v-if="coverQuestion" :offered="coverQuestion.cover" @answer="coverQuestion?.answer($event)" />
</template>

<style scoped>
.toasts {
  position: fixed;
  bottom: 88px;
  left: 50%;
  z-index: 5000;
  align-items: center;
  translate: -50%;
  pointer-events: none;
}

.toast {
  display: flex;
  align-items: flex-start;
  gap: 10px;
  max-width: 620px;
  padding: 10px 12px;
  background: var(--surface-raised);
  box-shadow: var(--shadow);
}

.toast button,
.toast.error {
  pointer-events: auto;
}

.toast button {
  height: 19px;
}

.toast p {
  max-height: 40vh;
  overflow: hidden auto;
  overflow-wrap: anywhere;
  white-space: pre-line;
}

.success > svg {
  color: var(--success);
}

.info > svg {
  color: var(--accent);
}

.warning > svg {
  color: var(--warning);
}

.error > svg {
  color: var(--danger);
}
</style>
