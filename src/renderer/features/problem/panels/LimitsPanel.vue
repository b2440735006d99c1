<script setup lang="ts">
import { computed, ref } from "vue";
import { applyStandard, LIMIT_PRESETS, presetLimits } from "../../../../core/problem/edits/standards";
import { useEditor } from "../editor";
import LimitsForm from "./LimitsForm.vue";

const editor = useEditor();
const chosen = ref<string>();
const presets = computed(() =>
  LIMIT_PRESETS.map((preset) => {
    const { pressure } = editor.units;
    const limits = presetLimits(preset, pressure);
    const label = `${preset.name}: ${limits.minPressure} ${pressure}, ${limits.firePressure} in a fire`;
    return { preset, id: preset.id, minPressure: limits.minPressure, label };
  }),
);
/** The last preset chosen, for as long as the minimum is still its own. */
const applied = computed(() =>
  presets.value.find(({ id, minPressure }) => id === chosen.value && minPressure === editor.file.limits.minPressure),
);

function choose({ target }: Event): void {
  const { preset } = presets.value.find(({ id }) => id === (target as HTMLSelectElement).value)!;
  chosen.value = preset.id;
  editor.edit("change of limits", (file) => applyStandard(file, preset));
}
</script>

<template>
  <h2>What must a design achieve?</h2>
  <p class="problem-hint">
    A junction’s head deficit is how far it falls below its minimum pressure. These limits hold in every loading that
    does not set its own.
  </p>
  <select class="field full-width" aria-label="Standard" :value="applied?.id ?? ''" @change="choose">
    <option value="" hidden>Take the pressures from a standard…</option>
    <option v-for="{ id, label } in presets" :key="id" :value="id">{{ label }}</option>
  </select>
  <p v-if="applied" class="problem-hint">{{ applied.preset.source }}. Local rules may be stricter.</p>
  <LimitsForm
    :limits="editor.file.limits"
    @commit="editor.edit('change of limits', (file) => (file.limits = $event))"
  />
</template>
