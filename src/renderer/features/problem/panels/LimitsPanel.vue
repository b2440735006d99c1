<script setup lang="ts">
import { computed, ref } from "vue";
import { applyStandard, LIMIT_PRESETS, presetLimits } from "../../../../core/problem/edits/standards";
import { departuresOf, limitsInForce, setLimits } from "../../../../core/problem/edits/limits";
import { loadingName, loadingsOf } from "../../../../core/problem/edits/loadings";
import { useEditor } from "../editor";
import LimitsForm from "./LimitsForm.vue";
import { summariseLimits } from "./loading-summary";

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

const departures = computed(() => {
  const file = editor.inTextUnits(editor.file);
  return loadingsOf(file).flatMap((loading, index) => {
    const text = summariseLimits(departuresOf(loading, file), editor.textUnits).join(", ");
    return text ? { index, name: loadingName(loading, index), text } : [];
  });
});

function openLoading(index: number): void {
  editor.loading = index;
  editor.tab = "loadings";
}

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
    :limits="limitsInForce(editor.file)"
    @commit="editor.edit('change of limits', (file) => setLimits(file, $event))"
  />
  <section v-if="departures.length" class="stack" aria-label="Loadings with limits of their own">
    <h3 class="section-title">Loadings with limits of their own</h3>
    <p v-for="{ index, name, text } in departures" :key="index" class="problem-hint">
      <button type="button" class="problem-link" @click="openLoading(index)">{{ name }}</button>: {{ text }}
    </p>
  </section>
</template>
