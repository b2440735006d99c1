<script setup lang="ts">
import { Plus, X } from "@lucide/vue";
import { NButton } from "naive-ui";
import { computed, reactive, ref } from "vue";
import { withAllowances } from "../../core/programme/allowances";
import { MOST_STAGES, type ProgrammeSettings } from "../../core/programme/programme";
import IconButton from "../components/IconButton.vue";
import NumberField from "../components/NumberField.vue";
import TextField from "../components/TextField.vue";
import { formatMoney, formatNumber } from "../quantities";
import { parseBudget } from "./budget";
import { offeredBudgets } from "./stages";

/** The budgets and allowances of a programme for works that cost `works`, of which `required` cannot wait. */
const props = defineProps<{
  works: number;
  required: number;
  currency?: string;
  settings?: ProgrammeSettings;
  cancellable: boolean;
}>();
const emit = defineEmits<{ plan: [settings: ProgrammeSettings]; cancel: [] }>();

const ALLOWANCES = { contingency: "Contingency", fees: "Fees" };
const allowances = reactive({ contingency: props.settings?.contingency, fees: props.settings?.fees });
const allowed = (worksCost: number): number => withAllowances({ worksCost }, allowances).cost;
const total = computed(() => allowed(props.works));
/** Works that cannot wait leave nothing to put into later stages. */
const usualStages = props.works - props.required < 1 ? [1] : [1, 1, 1];
const growth = ref(props.settings?.budgets.map((_, stage) => props.settings!.growth?.[stage] ?? 1) ?? usualStages);
/** Until one is typed, the budgets share the whole cost. */
const typed = ref(props.settings && [...props.settings.budgets]);
const budgets = computed(
  () => typed.value ?? offeredBudgets(total.value, allowed(props.required), growth.value.length),
);
const lacking = computed(() => total.value - budgets.value.reduce((sum, budget) => sum + budget, 0));

const budgetFault = (text: string): string | undefined =>
  parseBudget(text) === undefined ? "Write it like 2,500,000 or 2.5M." : undefined;

function setBudget(stage: number, text: string): void {
  typed.value = budgets.value.map((budget, other) => (other === stage ? Math.floor(parseBudget(text)!) : budget));
}

function addStage(): void {
  growth.value.push(growth.value.at(-1)!);
  typed.value?.push(typed.value.at(-1)!);
}

function removeStage(stage: number): void {
  growth.value.splice(stage, 1);
  typed.value?.splice(stage, 1);
}

function plan({ currentTarget }: Event): void {
  const refused = (currentTarget as HTMLElement).closest(".budgets")!.querySelector<HTMLElement>("[aria-invalid=true]");
  if (refused) return refused.focus();
  const grows = growth.value.some((factor) => factor !== 1);
  emit("plan", { budgets: [...budgets.value], ...(grows && { growth: [...growth.value] }), ...allowances });
}
</script>

<template>
  <section class="budgets stack" aria-label="Budgets">
    <p class="muted">
      The works are gathered into projects, and ordered so that the early money does the most good. What a stage does
      not spend carries forward.
    </p>
    <div class="grid">
      <span />
      <span class="muted">Budget{{ currency ? ` (${currency})` : "" }}</span>
      <span class="muted">Demand (×)</span>
      <span />
      <template v-for="(budget, stage) in budgets" :key="stage">
        <span>Stage {{ stage + 1 }}</span>
        <TextField
          class="numeric"
          :aria-label="`Budget of stage ${stage + 1}`"
          :text="formatNumber(budget)"
          :fault-of="budgetFault"
          @commit="setBudget(stage, $event)"
        />
        <NumberField
          :aria-label="`Demand factor of stage ${stage + 1}`"
          :value="growth[stage]"
          :rule="{ positive: true, most: 100, required: true }"
          @commit="growth[stage] = $event!"
        />
        <IconButton
          :icon="X"
          :label="`Remove stage ${stage + 1}`"
          :disabled="budgets.length === 1"
          @click="removeStage(stage)"
        />
      </template>
    </div>
    <div class="row">
      <NButton size="small" :disabled="budgets.length >= MOST_STAGES" @click="addStage">
        <template #icon><Plus :size="14" /></template>Stage
      </NButton>
      <label v-for="(label, key) in ALLOWANCES" :key="key" class="row allowance">
        {{ label }}
        <NumberField
          :value="allowances[key]"
          :rule="{ least: 0, most: 500 }"
          placeholder="0"
          @commit="allowances[key] = $event"
        />%
      </label>
    </div>
    <div class="row">
      <NButton type="primary" size="small" @click="plan">{{ settings ? "Plan again" : "Plan the programme" }}</NButton>
      <template v-if="cancellable">
        <NButton size="small" quaternary @click="emit('cancel')">Cancel</NButton>
        <span class="muted">Names stay; the order is found anew.</span>
      </template>
    </div>
    <!-- Below the buttons, because it grows as a field is left, and would move them from under the pointer. -->
    <p role="status">
      All the works come to {{ formatMoney(total, currency) }}.
      <template v-if="lacking >= 1">
        The budgets are {{ formatMoney(lacking, currency) }} short, so some will be left out.
      </template>
    </p>
  </section>
</template>

<style scoped>
.budgets {
  padding: 10px 12px;
}

.grid {
  display: grid;
  grid-template-columns: 56px 1fr 84px 28px;
  align-items: start;
  gap: 4px 8px;
  line-height: 26px;
}

.allowance {
  gap: 4px;
}

.allowance :deep(input) {
  width: 46px;
}
</style>
