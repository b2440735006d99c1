<script setup lang="ts">
import { ChevronLeft, ChevronRight } from "@lucide/vue";
import { computed } from "vue";
import { kneeOf } from "../../../core/analysis/front-picks";
import IconButton from "../../components/IconButton.vue";
import PlainSelect from "../../components/PlainSelect.vue";
import { useFormat } from "../../format";
import { formatCount, formatDate, formatMoney, formatNumber } from "../../quantities";
import { nearestToFeasible } from "../../runs/opened-run";
import { deficitText } from "../../runs/run-text";
import type { Side } from "./comparison";
import RunLetter from "./RunLetter.vue";

const props = defineProps<{ side: Side }>();
const format = useFormat();

const front = computed(() => props.side.run.result?.front ?? []);
const place = computed(() => front.value.findIndex(({ id }) => id === props.side.design?.id));
const options = computed(() => {
  const { run, design } = props.side;
  const first = nearestToFeasible(run)!;
  const all = [
    { value: first.id, label: first.feasible ? "Cheapest feasible" : "Nearest to feasible" },
    { value: kneeOf(front.value, run.settings.objective)!.id, label: "Knee" },
    ...run.named.map(({ id, name }) => ({ value: id, label: name })),
    { value: design!.id, label: `Design ${design!.id}` },
  ];
  return all.filter(({ value }, index) => all.findIndex((other) => other.value === value) === index);
});
const second = computed(() => {
  const { deficit, resilience, feasible, failing, supplied } = props.side.design!;
  if (feasible) return resilience === null ? "feasible" : `feasible, resilience ${formatNumber(resilience, 3)}`;
  if (props.side.run.settings.objective === "failing") return formatCount(failing ?? 0, "failing junction");
  if (supplied === false) return "some junctions cannot be supplied";
  return deficit > 0 ? `head deficit ${deficitText(deficit, format)}` : "not feasible";
});
</script>

<template>
  <div class="chooser">
    <div class="row">
      <RunLetter :place="side.place" />
      <h3 class="truncate grow" :title="`${side.summary.name}, ${formatDate(side.summary.created)}`">
        {{ side.summary.name }} <span class="muted">{{ formatDate(side.summary.created) }}</span>
      </h3>
      <template v-if="side.design">
        <IconButton
          :label="`Cheaper design of ${side.letter}`"
          :disabled="place <= 0"
          :icon="ChevronLeft"
          @click="side.choose(front[place - 1].id)"
        />
        <PlainSelect
          :label="`Design of ${side.letter}`"
          :options="options"
          :model-value="side.design.id"
          @update:model-value="side.choose"
        />
        <IconButton
          :label="`Dearer design of ${side.letter}`"
          :disabled="place < 0 || place === front.length - 1"
          :icon="ChevronRight"
          @click="side.choose(front[place + 1].id)"
        />
      </template>
    </div>
    <p v-if="side.design" class="truncate">
      <strong>{{ formatMoney(side.design.cost, side.run.file.currency) }}</strong>
      <span class="muted"> · {{ second }}</span>
      <span v-if="side.caveats?.length" class="caveats" :title="side.caveats.map(({ text }) => text).join('\n')">
        · {{ formatCount(side.caveats.length, "caveat") }}: {{ side.caveats[0].text }}
      </span>
    </p>
    <p v-else class="muted">This run has no designs at present.</p>
  </div>
</template>

<style scoped>
.chooser {
  padding: 4px 4px 4px 10px;
  border-bottom: 1px solid var(--border);
}

.row {
  gap: 0;
  height: 26px;
}

h3 {
  margin-left: 8px;
}

h3 span {
  margin-left: 4px;
  font-size: 11px;
  font-weight: 400;
}

.caveats {
  color: var(--warning);
}

select {
  width: 140px;
  font-size: 12px;
}
</style>
