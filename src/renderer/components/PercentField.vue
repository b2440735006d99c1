<script setup lang="ts">
import NumberField from "./NumberField.vue";

/** A share from 0 to 1, shown and typed as a percentage. */
defineProps<{ share: number | undefined }>();
const emit = defineEmits<{ commit: [share: number | undefined] }>();

const scaled = (value: number | undefined, by: number): number | undefined =>
  value && Number((value * by).toPrecision(10));
</script>

<template>
  <NumberField
    :value="scaled(share, 100)"
    :rule="{ least: 0, most: 100 }"
    @commit="emit('commit', scaled($event, 0.01))"
  />
</template>
