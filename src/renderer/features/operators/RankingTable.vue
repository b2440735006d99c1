<script setup lang="ts">
import { computed } from "vue";
import type { CompareDetail, OperatorResult } from "../../../core/evolution/results";
import { formatNumber } from "../../quantities";
import { usePreferences } from "../../stores/preferences";
import { operatorColour } from "./charts";

const props = defineProps<{
  detail: CompareDetail;
  /** Of one problem. */
  results: OperatorResult[];
  /** In the order that gives them their colours. */
  operators: string[];
}>();

const preferences = usePreferences();
const severalProblems = computed(() => props.detail.results.length > props.results.length);
const rows = computed(() =>
  [...props.results]
    .sort((a, b) => a.rank - b.rank)
    .map((result) => ({
      ...result,
      colour: operatorColour(props.operators.indexOf(result.operator), preferences.palette),
      overall: props.detail.ranking.find(({ operator }) => operator === result.operator),
    })),
);
</script>

<template>
  <div class="ranking" role="group" aria-label="Ranking of the operators" tabindex="0">
    <table class="data-table">
      <thead>
        <tr>
          <th class="numeric">Rank</th>
          <th>Operator</th>
          <th class="numeric">Hypervolume</th>
          <th class="numeric">Trials</th>
          <th class="numeric" :title="`Rank at generation ${detail.earlyGeneration}`">Early rank</th>
          <th v-if="severalProblems" class="numeric" title="Over all the problems">Mean rank</th>
          <th>Really ahead of</th>
          <th>Really behind</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ operator, rank, hypervolume, early, beats, losesTo, colour, overall } in rows" :key="operator">
          <td class="numeric">{{ rank }}</td>
          <th scope="row">
            <span class="swatch" :style="{ background: colour }" />{{ operator }}
            <small v-if="overall?.overFit" title="It did well in training and badly here">over-fitted</small>
          </th>
          <td class="numeric">
            {{ formatNumber(hypervolume.mean, 4) }} <span class="muted">± {{ formatNumber(hypervolume.sd, 4) }}</span>
          </td>
          <td class="numeric">{{ hypervolume.trials.length }}</td>
          <td class="numeric">{{ early.rank }}</td>
          <td v-if="severalProblems" class="numeric">{{ formatNumber(overall?.meanRank, 1) }}</td>
          <td v-for="(rivals, index) in [beats, losesTo]" :key="index" :class="{ muted: !rivals.length }">
            {{ rivals.join(", ") || "none" }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.ranking {
  max-height: 30vh;
  overflow: auto;
}

tbody th {
  font-weight: 600;
  white-space: nowrap;
}

.data-table .numeric {
  width: 0;
  padding-inline: 12px;
}

.swatch {
  display: inline-block;
  width: 10px;
  height: 10px;
  margin-right: 6px;
  border-radius: 2px;
}

small {
  color: var(--warning);
  font-weight: 400;
}
</style>
