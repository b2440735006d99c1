<script setup lang="ts">
import { ImageDown } from "@lucide/vue";
import IconButton from "../../../components/IconButton.vue";
import { attempt } from "../../../feedback";
import { pictureCommand } from "../../../commands/saving";

const props = defineProps<{ name: string; stem: string; chart: { toPng(): Uint8Array<ArrayBuffer> } | null }>();
const command = pictureCommand(
  props.name,
  () => props.stem,
  () => props.chart,
);
</script>

<template>
  <IconButton
    :icon="ImageDown"
    label="Save as a picture"
    size="tiny"
    :disabled="!chart"
    @click="attempt(command.run)"
  />
</template>
