<script setup lang="ts">
import { NButton } from "naive-ui";
import { reactive } from "vue";
import { LONGEST_ON_COVER, PAPERS, type Cover } from "../../core/report/document/cover";
import AppDialog from "../components/AppDialog.vue";
import SegmentedChoice from "../components/SegmentedChoice.vue";

const props = defineProps<{ offered: Cover }>();
const emit = defineEmits<{ answer: [cover?: Cover] }>();

const LINES = { client: "Client", author: "Prepared by", revision: "Revision" } as const;
const cover = reactive({ ...props.offered });
const save = (): void => emit("answer", { ...cover });
</script>

<template>
  <AppDialog title="The report's first page" @close="emit('answer')">
    <label v-for="(label, key) in LINES" :key="key" class="line">
      {{ label }}
      <input
        v-model="cover[key]"
        class="field"
        :maxlength="LONGEST_ON_COVER"
        :autofocus="key === 'client'"
        @keydown.enter.prevent="save"
      />
    </label>
    <div class="line">Paper <SegmentedChoice v-model="cover.paper" label="Paper" :options="PAPERS" /></div>
    <p class="muted">A line that is left empty is not printed.</p>
    <template #actions>
      <NButton @click="emit('answer')">Cancel</NButton>
      <NButton type="primary" @click="save">Save the report…</NButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.line {
  display: grid;
  grid-template-columns: 96px minmax(0, 1fr);
  align-items: center;
  justify-items: start;
}

.field {
  width: 100%;
}
</style>
