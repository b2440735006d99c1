<script setup lang="ts">
import { NButton } from "naive-ui";
import { computed, onMounted, shallowRef } from "vue";
import { optimiseSettingsSchema } from "../../../core/optimise/settings";
import { OBJECTIVE_NAMES, OBJECTIVES } from "../../../core/problem/objectives";
import type { RunSettings } from "../../../shared/requests/problem";
import { call } from "../../api";
import AppDialog from "../../components/AppDialog.vue";
import { useRunSettings } from "../../stores/run-settings";
import { useEditor } from "./editor";
import { usualObjective } from "../../../core/problem/edits/objective";
import FormRow from "./fields/FormRow.vue";
import NumberField from "../../components/NumberField.vue";
import { setOptional } from "../../../core/problem/edits/names";

const emit = defineEmits<{ close: [] }>();
const run = useRunSettings();
const DEFAULTS = optimiseSettingsSchema.parse({ seed: 0, workers: 1, objective: usualObjective(useEditor().file) });

const CHOICES = [
  {
    key: "objective",
    label: "Trade cost against",
    options: Object.fromEntries(OBJECTIVE_NAMES.map((name) => [name, OBJECTIVES[name].label])),
  },
  {
    key: "algorithm",
    label: "Method",
    options: { auto: "Automatic", es: "Evolution strategy", nsga2: "NSGA-II", spea2: "SPEA2" },
  },
  { key: "engine", label: "Solver", options: { auto: "The fastest that fits", epanet: "EPANET throughout" } },
] as const;
const SWITCHES = [
  { key: "startFromNetwork", label: "Also start from the network as it stands" },
  { key: "cache", label: "Remember designs already scored" },
] as const;

const whole = (least: number, most?: number): object => ({ whole: true, least, most });
const numbers = computed(() => {
  const { algorithm = "auto", population } = run.advanced;
  const seconds = run.advanced.evaluations ? "none" : run.effortSeconds;
  const size = population ?? (algorithm === "es" ? 10 : 100);
  const all = [
    { key: "seconds", label: "Time limit", unit: "s", rule: { positive: true }, otherwise: seconds },
    { key: "evaluations", label: "Evaluations", rule: whole(1), otherwise: "no limit" },
    { key: "seed", label: "Seed", rule: whole(0), otherwise: "random" },
    { key: "workers", label: "Workers", rule: whole(1, 256), otherwise: "one a core" },
    { key: "frontSize", label: "Designs kept", rule: whole(2), otherwise: DEFAULTS.frontSize },
    { key: "population", label: "Population", rule: whole(2, 10_000), otherwise: size, used: algorithm !== "auto" },
    { key: "offspring", label: "Offspring", rule: whole(1, 10_000), otherwise: size, used: algorithm === "es" },
    { key: "pipesPerMutation", label: "Pipes per mutation", rule: whole(1), otherwise: DEFAULTS.pipesPerMutation },
  ] as const;
  return all.filter((field) => !("used" in field) || field.used || run.advanced[field.key] !== undefined);
});

const library = shallowRef<NonNullable<RunSettings["operator"]>[]>([]);
/** An operator that came straight from an evolve run is not in the library. */
const operators = computed(() => {
  const { operator } = run.advanced;
  return operator ? [operator, ...library.value.filter(({ name }) => name !== operator.name)] : library.value;
});
onMounted(async () => (library.value = await call("operators.list")));

function set<Key extends keyof RunSettings>(key: Key, value: RunSettings[Key]): void {
  setOptional(run.advanced, key, value === DEFAULTS[key] ? undefined : value);
}

function chooseOperator({ target }: Event): void {
  const operator = operators.value.find(({ name }) => name === (target as HTMLSelectElement).value);
  set("operator", operator && { name: operator.name, code: operator.code });
}
</script>

<template>
  <AppDialog title="Advanced settings" :width="720" @close="emit('close')">
    <div class="columns">
      <div class="stack">
        <FormRow v-for="{ key, label, options } in CHOICES" :key="key" :label="label" wide>
          <select
            class="field full-width"
            :value="run.advanced[key] ?? DEFAULTS[key]"
            @change="set(key, ($event.target as HTMLSelectElement).value as never)"
          >
            <option v-for="(text, value) in options" :key="value" :value="value">{{ text }}</option>
          </select>
        </FormRow>
        <FormRow label="Mutation operator" wide>
          <select class="field full-width" :value="run.advanced.operator?.name ?? ''" @change="chooseOperator">
            <option value="">The method’s own</option>
            <option v-for="{ name } in operators" :key="name" :value="name">{{ name }}</option>
          </select>
        </FormRow>
        <label v-for="{ key, label } in SWITCHES" :key="key" class="problem-check">
          <input
            type="checkbox"
            :checked="run.advanced[key] ?? DEFAULTS[key]"
            @change="set(key, ($event.target as HTMLInputElement).checked)"
          />
          {{ label }}
        </label>
      </div>
      <div class="stack numbers">
        <FormRow
          v-for="field in numbers"
          :key="field.key"
          :label="field.label"
          :unit="'unit' in field ? field.unit : undefined"
        >
          <NumberField
            :value="run.advanced[field.key]"
            :rule="field.rule"
            :placeholder="field.otherwise"
            @commit="setOptional(run.advanced, field.key, $event)"
          />
        </FormRow>
      </div>
    </div>
    <p class="problem-hint">
      A time limit or a number of evaluations takes the place of Quick, Standard or Thorough. The same seed, evaluations
      and workers give the same result. EPANET confirms every design that is shown, whichever solver searches.
    </p>
    <template #actions>
      <NButton :disabled="!run.changes" @click="run.advanced = {}">Reset</NButton>
      <NButton type="primary" @click="emit('close')">Done</NButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 6fr 5fr;
  gap: 32px;
}
.numbers .form-row {
  grid-template-columns: 128px minmax(0, 1fr) 12px;
}
</style>
