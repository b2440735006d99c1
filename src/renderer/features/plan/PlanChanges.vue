<script setup lang="ts">
import { NButton } from "naive-ui";
import { computed } from "vue";
import { gapRows, gapText, signedMoney } from "../../../core/plan/gap-text";
import { gapSinceAdoption } from "../../../core/plan/plan";
import { attempt } from "../../feedback";
import { formatDate, formatMoney } from "../../quantities";
import { useShownPlan, type OpenedPlan } from "./shown-plan";

const props = defineProps<{ plan: OpenedPlan }>();
const shown = useShownPlan();
const currency = computed(() => props.plan.file.currency);
const gap = computed(() => gapSinceAdoption(props.plan.steps));
const newestFirst = computed(() => props.plan.steps.map((step, at) => ({ ...step, number: at + 1 })).reverse());
</script>

<template>
  <section class="changes grow stack" aria-label="Changes" tabindex="0">
    <table v-if="gap" class="data-table" aria-label="Cost since it was adopted">
      <caption class="muted">
        Cost of the whole design, without contingency and fees
      </caption>
      <tbody>
        <tr>
          <th scope="row">As adopted</th>
          <td class="numeric">{{ formatMoney(Math.round(gap.from), currency) }}</td>
        </tr>
        <tr v-for="{ label, amount } in gapRows(gap)" :key="label">
          <th scope="row">{{ label }}</th>
          <td class="numeric">{{ signedMoney(amount, currency) }}</td>
        </tr>
        <tr class="now">
          <th scope="row">Now</th>
          <td class="numeric">{{ formatMoney(Math.round(gap.to), currency) }}</td>
        </tr>
      </tbody>
    </table>
    <section v-for="step in newestFirst" :key="step.number" :aria-label="`Version ${step.number}`">
      <h3>{{ step.number }}. {{ step.title }}</h3>
      <p class="row muted">
        <span class="grow">{{ formatDate(step.made) }}</span>
        <NButton
          v-if="step.number < plan.steps.length"
          text
          type="primary"
          size="tiny"
          @click="attempt(() => shown.copy(step.number))"
        >
          Open as a separate plan
        </NButton>
      </p>
      <p v-if="step.gap">{{ gapText(step.gap, currency) }}</p>
      <ul v-if="step.changes.length">
        <li v-for="(change, index) in step.changes" :key="index">{{ change }}</li>
      </ul>
    </section>
  </section>
</template>

<style scoped>
.changes {
  gap: 12px;
  padding: 8px 12px;
  overflow-y: auto;
  overflow-wrap: anywhere;
}

caption {
  text-align: left;
}

td {
  text-align: right;
}

.now > * {
  color: var(--text);
  font-weight: 600;
}

caption,
p,
ul {
  font-size: 12px;
}

ul {
  margin: 2px 0 0;
  padding-left: 16px;
}
</style>
