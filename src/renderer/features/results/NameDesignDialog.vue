<script setup lang="ts">
import { NButton, NInput } from "naive-ui";
import { computed, ref } from "vue";
import { LONGEST_NAME } from "../../../shared/requests/runs";
import AppDialog from "../../components/AppDialog.vue";
import { attempt } from "../../feedback";
import { useExploration } from "./stores/exploration";

const emit = defineEmits<{ close: [] }>();
const exploration = useExploration();
const name = ref("");
const saving = ref(false);
const taken = computed(() => !saving.value && exploration.named.some((other) => other.name === name.value.trim()));
const ready = computed(() => name.value.trim() !== "" && !taken.value && !saving.value);

async function save(): Promise<void> {
  if (!ready.value) return;
  saving.value = true;
  await attempt(async () => {
    await exploration.save(name.value);
    emit("close");
  });
  saving.value = false;
}
</script>

<template>
  <AppDialog title="Save as a named design" @close="emit('close')">
    <NInput
      v-model:value="name"
      placeholder="Such as: Preferred option"
      :maxlength="LONGEST_NAME"
      :input-props="{ 'aria-label': 'Name of the design' }"
      @keydown.enter.prevent="save"
    />
    <p class="muted" role="status">
      {{ taken ? "This run already has a design of that name." : "It is kept with the run, to export and to compare." }}
    </p>
    <template #actions>
      <NButton @click="emit('close')">Cancel</NButton>
      <NButton type="primary" :disabled="!ready" @click="save">Save</NButton>
    </template>
  </AppDialog>
</template>
