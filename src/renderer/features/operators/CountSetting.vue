<script setup lang="ts">
import NumberField from "../../components/NumberField.vue";

const value = defineModel<number>({ required: true });
const { min = 1, hint = undefined } = defineProps<{ label: string; hint?: string; min?: number; max: number }>();
</script>

<template>
  <label :title="hint">
    {{ label }}
    <NumberField
      :value="value"
      :rule="{ least: min, most: max, whole: true, required: true }"
      @commit="value = $event!"
    />
  </label>
</template>

<style scoped>
label {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 92px;
  align-items: baseline;
  gap: 8px;
}
</style>
