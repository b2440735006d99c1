<script setup lang="ts">
import { computed } from "vue";
import { call } from "../../api";
import EChart from "../../components/EChart.vue";
import EmptyState from "../../components/EmptyState.vue";
import { errorText } from "../../feedback";
import { useLatest } from "../../latest";
import { formatNumber } from "../../quantities";
import { usePreferences } from "../../stores/preferences";
import { stepsChart } from "./charts";
import TitledPanel from "./TitledPanel.vue";

const props = defineProps<{ code: string }>();

const preferences = usePreferences();
const { current: steps, error } = useLatest(
  () => props.code,
  (code) => call("operators.steps", { code }),
);

const option = computed(() => steps.value && stepsChart(steps.value, preferences.palette));
const label = computed(() => {
  const shares = steps.value
    ?.filter(({ share }) => share)
    .map(({ sizes, share }) => `${sizes} sizes ${formatNumber(100 * share)}%`);
  return `Steps taken: ${shares?.join(", ")}`;
});
</script>

<template>
  <TitledPanel title="Steps it really takes" hint="in a short search of Hanoi">
    <EChart v-if="option" :option="option" :label="label" />
    <EmptyState v-else-if="error" kind="error" title="The steps could not be measured" :text="errorText(error)" />
    <EmptyState v-else kind="loading" title="Measuring" />
  </TitledPanel>
</template>
