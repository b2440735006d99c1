<script setup lang="ts">
import { CircleAlert } from "@lucide/vue";
import { computed } from "vue";
import type { Issue } from "../../../core/issues";
import type { RunSummary } from "../../../study/runs/run";
import { elementsOf } from "../../map/element-index";
import { formatMoney } from "../../quantities";
import { useExploration } from "./stores/exploration";
import { nearestToFeasible } from "../../runs/opened-run";

const props = defineProps<{ run: RunSummary }>();
const exploration = useExploration();

const noneFeasible = computed(
  () => exploration.front.length > 0 && !exploration.front.some(({ feasible }) => feasible),
);
const nearestCost = computed(() =>
  formatMoney(nearestToFeasible(exploration.run!)?.cost, exploration.run!.file.currency),
);
const unfinished = computed(() => exploration.run?.result?.faults?.find(({ code }) => code === "repair-unfinished"));
const proven = computed(() => exploration.run?.result?.proven);
const hasLocks = computed(() => Boolean(exploration.run?.settings.lock?.length));
const tried = computed(() => `Every design${hasLocks.value ? " that keeps the locks" : ""} was tried`);
const cutShort = computed(() => {
  const { status, figures } = props.run;
  if (status !== "stopped" && status !== "interrupted") return undefined;
  const where = `${Math.floor(100 * figures.fraction)}% of its budget`;
  return `This run was ${status} at ${where}. Resume goes on from there, and may find better designs.`;
});

function show(fault: Issue): void {
  const run = exploration.run!;
  exploration.select(nearestToFeasible(run)!.id);
  exploration.spotlight = elementsOf(run.network, fault);
}
</script>

<template>
  <div v-if="run.error" class="notice danger" role="alert">
    <CircleAlert :size="15" />
    <p><strong>The run failed.</strong> {{ run.error }} Resume tries again from its last checkpoint.</p>
  </div>
  <p v-if="cutShort" class="notice muted">{{ cutShort }}</p>
  <p v-if="unfinished && !noneFeasible" class="notice muted">{{ unfinished.message }}</p>
  <p v-if="proven && !noneFeasible" class="notice" role="note" aria-label="Proven">
    <span>
      <strong>Proven.</strong> {{ tried }}, and none meets the limits
      {{ exploration.run!.settings.fewestChanges ? "with fewer changes" : `for less than ${nearestCost}` }}.
    </span>
  </p>
  <div v-if="noneFeasible" class="notice danger" role="region" aria-label="No feasible design" tabindex="0">
    <CircleAlert :size="15" />
    <div>
      <p>
        <strong>No design meets every limit.</strong>
        {{ proven ? `${tried}, so that is proven.` : "" }}
        The run opens at the knee, where more money stops buying much.
        {{ hasLocks ? "Unlock something, let" : "Let" }} more pipes change, offer other sizes{{
          proven ? " or ease the limits" : ", ease the limits or search for longer"
        }}. This stands in the way even of the nearest design, at {{ nearestCost }}:
      </p>
      <p v-for="(fault, index) in exploration.run?.result?.faults" :key="index">
        {{ fault.message }}
        <button v-if="fault.nodes || fault.links" type="button" class="plain-button" @click="show(fault)">
          Show on the map
        </button>
      </p>
    </div>
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  flex: none;
  gap: 8px;
  max-height: 92px;
  padding: 5px 12px;
  overflow-y: auto;
  border-bottom: 1px solid var(--border);
  overflow-wrap: anywhere;
}

.danger {
  background: var(--danger-soft);
}

.lucide {
  margin-top: 2px;
  color: var(--danger);
}

button {
  text-decoration: underline;
}
</style>
