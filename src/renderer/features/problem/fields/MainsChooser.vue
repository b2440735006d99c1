<script setup lang="ts">
import { NButton } from "naive-ui";
import { computed, ref, watch } from "vue";
import { DIAMETER_UNITS } from "../../../../core/units";
import NumberField from "../../../components/NumberField.vue";
import { useEditor } from "../editor";
import { mainsFrom, usualMain } from "../../../../core/problem/edits/cases";

/** Offers "<lead> 6 in and up", with the diameter for the user to change. */
defineProps<{ lead: string }>();
const emit = defineEmits<{ choose: [pipes: number[]] }>();
const editor = useEditor();
const diameter = ref(usualMain(editor.units));
watch(
  () => editor.units.diameter,
  (now, before) =>
    (diameter.value = Number(((diameter.value * DIAMETER_UNITS[before]) / DIAMETER_UNITS[now]).toPrecision(4))),
);
const mains = computed(() => mainsFrom(editor.network, diameter.value, editor.units));
</script>

<template>
  <div class="row">
    {{ lead }}
    <span class="diameter">
      <NumberField
        :value="diameter"
        :rule="{ least: 0, required: true }"
        aria-label="Smallest main"
        @commit="diameter = $event!"
      />
    </span>
    <span class="grow">{{ editor.units.diameter }} and up</span>
    <NButton
      size="small"
      :aria-label="`Use ${lead.toLowerCase()} ${diameter} ${editor.units.diameter} and up`"
      :disabled="!mains.length"
      @click="emit('choose', mains)"
      >Use</NButton
    >
  </div>
</template>

<style scoped>
.diameter {
  width: 52px;
}
</style>
