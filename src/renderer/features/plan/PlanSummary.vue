<script setup lang="ts">
import { CircleAlert, CircleCheck } from "@lucide/vue";
import { NButton } from "naive-ui";
import { computed } from "vue";
import { problemChanges } from "../../../core/plan/problem-changes";
import type { Command } from "../../commands/registry";
import WaitingLine from "../../components/WaitingLine.vue";
import { attempt, errorText } from "../../feedback";
import { useFormat } from "../../format";
import { elementsOf, type Elements } from "../../map/element-index";
import { formatCount, formatMoney } from "../../quantities";
import { caveatsOf } from "../../runs/caveats";
import { useShownPlan, type OpenedPlan } from "./shown-plan";

const props = defineProps<{ plan: OpenedPlan; mend: Command }>();
const emit = defineEmits<{ show: [elements: Elements] }>();
const shown = useShownPlan();
const format = useFormat();

const total = computed(() => props.plan.programme.stages.reduce((sum, { cost }) => sum + cost, 0));
const included = computed(() => {
  const { settings, left } = props.plan.programme;
  const allowances = [settings.contingency && "contingency", settings.fees && "fees"].filter(Boolean).join(" and ");
  return [allowances && `with ${allowances}`, left.length && `${formatCount(left.length, "project")} left out`]
    .filter(Boolean)
    .join(", ");
});
/** How its problem has been edited since the plan was last priced and checked. */
const edits = computed(() => {
  const { file, draft, network } = props.plan;
  return draft ? problemChanges(file, draft, network) : [];
});
const feasible = computed(() => shown.inspection?.results.design.feasible);
const remarks = computed(() => {
  const { inspection } = shown;
  if (!inspection) return [];
  const { network, programme } = props.plan;
  const faults = inspection.faults.map((fault) => ({ text: fault.message, elements: elementsOf(network, fault) }));
  return [
    ...faults,
    ...caveatsOf(inspection, programme.left.length ? [] : props.plan.design.warnings, network, format),
  ];
});
</script>

<template>
  <section class="summary stack" aria-label="Summary of the plan">
    <p class="row">
      <strong class="total numeric">{{ formatMoney(total, plan.file.currency) }}</strong>
      <span class="grow muted">{{ included }}</span>
      <strong v-if="shown.inspection" class="row verdict" :class="{ feasible }" role="status">
        <component :is="feasible ? CircleCheck : CircleAlert" :size="14" />{{ feasible ? "Feasible" : "Not feasible" }}
      </strong>
    </p>
    <p v-if="shown.inspectionError" class="error-text" role="alert">{{ errorText(shown.inspectionError) }}</p>
    <WaitingLine v-else-if="!shown.inspection">Checking the plan with EPANET…</WaitingLine>
    <ul v-else-if="remarks.length" class="muted" aria-label="What fails, and warnings">
      <li v-for="({ text, elements }, index) in remarks" :key="index">
        <button type="button" class="plain-button" title="Show on the map" @click="emit('show', elements)">
          {{ text }}
        </button>
      </li>
    </ul>
    <div v-if="edits.length" class="edits stack" role="note">
      <p>The problem has been edited, and the plan is as before. {{ edits.join(" ") }}</p>
      <NButton type="primary" :disabled="Boolean(shown.editor.working)" @click="shown.takeEdits">
        Price and check the plan again
      </NButton>
    </div>
    <NButton v-else-if="!plan.design.feasible" type="primary" :disabled="!mend.enabled!()" @click="attempt(mend.run)">
      {{ mend.label }}
    </NButton>
  </section>
</template>

<style scoped>
.summary {
  gap: 6px;
  padding: 8px 12px;
}

.total {
  font-size: 20px;
}

.verdict {
  gap: 4px;
  color: var(--danger);
  white-space: nowrap;
}

.feasible {
  color: var(--success);
}

ul,
.edits p {
  max-height: 88px;
  margin: 0;
  padding: 0;
  overflow-y: auto;
  font-size: 12px;
  list-style: none;
}

li button {
  text-align: left;
}

.edits {
  gap: 6px;
  padding: 6px 8px;
  border-radius: var(--radius);
  background: var(--accent-soft);
}

.n-button {
  align-self: flex-start;
}
</style>
