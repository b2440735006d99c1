<script setup lang="ts">
import { computed } from "vue";
import type { Progress } from "../../../core/jobs/procedure";
import type { OptimiseDetail } from "../../../core/optimise/result";
import { formatCount, formatDuration, formatNumber } from "../../quantities";
import { usePreferences } from "../../stores/preferences";
import ConvergenceChart from "../../runs/ConvergenceChart.vue";
import type { OpenedRun } from "../../runs/opened-run";
import { ENGINE_NAMES } from "../../runs/run-text";

const props = defineProps<{ run: OpenedRun; progress?: Progress<OptimiseDetail> }>();
const preferences = usePreferences();

const search = computed(() => props.run.result ?? props.progress?.detail);
const histories = computed(() => [
  { colour: preferences.palette.colours.accent, history: search.value?.history ?? [] },
]);
const moves = computed(() => [...(search.value?.shares ?? [])].sort((a, b) => b.gain - a.gain));
</script>

<template>
  <div class="details grow" role="region" aria-label="Search" tabindex="0">
    <p v-if="run.result">
      <strong>{{ ENGINE_NAMES[run.result.engine] }}</strong>
      scored {{ formatCount(run.result.evaluations, "design") }} in {{ formatDuration(run.result.seconds) }}.
      <span class="muted">{{ run.result.engineReason }} Every design's figures are EPANET's.</span>
    </p>
    <ConvergenceChart class="chart" :runs="histories" :currency="run.file.currency" />
    <table v-if="moves.length" class="data-table" aria-label="Moves">
      <thead>
        <tr>
          <th scope="col">Move</th>
          <th scope="col">Share of effort</th>
          <th scope="col">Share of gain</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="move in moves" :key="move.name">
          <td>{{ move.name }}</td>
          <td v-for="(share, index) in [move.effort, move.gain]" :key="index" class="share">
            <span class="row">
              <span class="numeric">{{ formatNumber(100 * share) }}%</span>
              <span class="grow"><span class="bar" :style="{ width: `${100 * share}%` }" /></span>
            </span>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.details {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  gap: 10px;
  padding: 8px 12px;
  overflow-y: auto;
  font-size: 12px;
  overflow-wrap: anywhere;
}

.chart {
  height: clamp(170px, 24vh, 280px);
}

.data-table thead th {
  position: static;
}

.share {
  width: 31%;
}

.numeric {
  width: 34px;
}

.bar {
  display: block;
  height: 8px;
  border-radius: 2px;
  background: var(--accent);
}
</style>
