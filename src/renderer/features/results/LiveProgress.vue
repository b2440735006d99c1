<script setup lang="ts">
import { computed } from "vue";
import type { Progress } from "../../../core/jobs/procedure";
import type { OptimiseDetail } from "../../../core/optimise/result";
import type { RunSummary } from "../../../study/runs/run";
import ProgressBar from "../../components/ProgressBar.vue";
import WaitingLine from "../../components/WaitingLine.vue";
import { formatCompact, formatDuration, formatMoney } from "../../quantities";
import { useExploration } from "./stores/exploration";
import FigureRow from "./FigureRow.vue";
import { STATUS_NAMES, wasKilled } from "../../runs/run-text";

const props = defineProps<{ run: RunSummary; progress?: Progress<OptimiseDetail> }>();
const exploration = useExploration();

const fraction = computed(() => props.progress?.fraction ?? 0);
const phase = computed(() => (props.run.status === "running" ? props.progress?.phase : STATUS_NAMES[props.run.status]));
const figures = computed(() => {
  const { seconds = 0, evaluations = 0, detail } = props.progress ?? {};
  const cheapest = detail?.cheapestFeasible ?? null;
  return [
    {
      label: "Cheapest feasible so far",
      text: cheapest === null ? "None yet" : formatMoney(cheapest, exploration.run?.file.currency),
    },
    { label: "Time left", text: fraction.value ? formatDuration(seconds / fraction.value - seconds) : "–" },
    { label: "Designs tried", text: formatCompact(evaluations) },
  ];
});
const advice = computed(() => {
  const { status } = props.run;
  if (status === "queued") return "It starts when the runs before it end.";
  if (status === "running" || status === "paused" || wasKilled(props.run))
    return "Stop and keep opens the designs found so far.";
  if (!exploration.settled) return "Reading the designs.";
  if (status === "finished") return "EPANET could balance none of the designs. See the checks in the Problem view.";
  return "It has kept no designs yet. Resume goes on from its last checkpoint.";
});
</script>

<template>
  <section class="live stack" aria-label="Progress">
    <WaitingLine v-if="run.status === 'running' && !progress" :key="run.id">
      Preparing: checking the fast solver against EPANET…
    </WaitingLine>
    <div v-else class="row">
      <h2>{{ phase }}</h2>
      <ProgressBar class="grow" label="Share of the budget used" :fraction="fraction" />
    </div>
    <FigureRow :figures="figures" />
    <p class="muted">{{ advice }}</p>
  </section>
</template>

<style scoped>
.live {
  gap: 4px;
  padding: 8px 12px 6px;
  border-top: 1px solid var(--border);
}

h2 {
  font-size: 13px;
}

p {
  font-size: 12px;
}
</style>
