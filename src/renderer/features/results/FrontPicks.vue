<script setup lang="ts">
import { NButton, NInput } from "naive-ui";
import { computed, ref } from "vue";
import { bestWithinBudget, kneeOf } from "../../../core/analysis/front-picks";
import { formatMoney } from "../../quantities";
import { useExploration } from "./stores/exploration";
import { parseBudget } from "../../programme/budget";
import { nearestToFeasible } from "../../runs/opened-run";

const exploration = useExploration();
const budget = ref("");
const refusal = ref("");

const objective = computed(() => exploration.run!.settings.objective);
const picks = computed(() => {
  const first = nearestToFeasible(exploration.run!)!;
  return [
    { label: first.feasible ? "Cheapest feasible" : "Nearest to feasible", id: first.id },
    {
      label: "Knee",
      hint: "Where more money stops buying much",
      id: kneeOf(exploration.front, objective.value)!.id,
    },
  ];
});

function goToBudget(): void {
  refusal.value = "";
  if (!budget.value.trim()) return;
  const amount = parseBudget(budget.value);
  const best = amount === undefined ? undefined : bestWithinBudget(exploration.front, objective.value, amount);
  const cheapest = formatMoney(exploration.front[0].cost, exploration.run!.file.currency);
  if (best) exploration.select(best.id);
  else if (amount === undefined) refusal.value = "Write the budget like 2500000, 2,500,000 or 2.5M.";
  else refusal.value = `No design is that cheap. The cheapest costs ${cheapest}.`;
}
</script>

<template>
  <div class="picks row">
    <NButton
      v-for="{ label, hint, id } in picks"
      :key="label"
      size="small"
      :title="hint"
      :type="exploration.figures?.id === id ? 'primary' : 'default'"
      :ghost="exploration.figures?.id === id"
      :aria-pressed="exploration.figures?.id === id"
      @click="exploration.select(id)"
    >
      {{ label }}
    </NButton>
    <NInput
      v-model:value="budget"
      size="small"
      placeholder="Best within budget…"
      :status="refusal ? 'error' : undefined"
      :input-props="{ 'aria-label': 'Best within budget', title: 'Type a budget, such as 2.5M, and press Enter' }"
      @keydown.enter="goToBudget"
      @update:value="refusal = ''"
    >
      <template v-if="budget" #prefix><span class="muted">Budget</span></template>
    </NInput>
  </div>
  <p v-if="refusal" role="alert">{{ refusal }}</p>
</template>

<style scoped>
.picks {
  gap: 6px;
  padding: 8px 12px 4px;
}

p {
  padding: 0 12px;
  color: var(--danger);
  font-size: 12px;
}
</style>
