<script setup lang="ts">
import { NButton } from "naive-ui";
import { computed, reactive, ref } from "vue";
import { evolveSettingsSchema } from "../../../core/evolution/settings";
import type { ProblemChoice } from "../../../shared/requests/operators";
import { call } from "../../api";
import SegmentedChoice from "../../components/SegmentedChoice.vue";
import { useOperators } from "../../stores/operators";
import CountSetting from "./CountSetting.vue";
import ProblemPicker from "./ProblemPicker.vue";

const DEFAULTS = evolveSettingsSchema.parse({ seed: 1 });
const { generations, population, samples, sampleRuns, searchGenerations } = DEFAULTS;
const FULL = { generations, population, samples, sampleRuns, searchGenerations };
const EFFORTS = {
  brief: { generations: 6, population: 16, samples: 30, sampleRuns: 3, searchGenerations: 20 },
  standard: { ...FULL, generations: 40 },
  full: FULL,
};
type Effort = keyof typeof EFFORTS;
const EFFORT_NAMES: Record<Effort, string> = { brief: "Brief", standard: "Standard", full: "Full" };

const operators = useOperators();
const problems = ref<ProblemChoice[]>([{ sample: "hanoi" }]);
const settings = reactive({ ...DEFAULTS, ...EFFORTS.standard });

const isSet = (effort: object): boolean => Object.entries(effort).every(([key, n]) => Reflect.get(settings, key) === n);
const effort = computed({
  get: () => (Object.keys(EFFORTS) as Effort[]).find((name) => isSet(EFFORTS[name])),
  set: (name) => name && Object.assign(settings, EFFORTS[name]),
});

async function start(): Promise<void> {
  await operators.open(await call("operators.evolve", { problems: problems.value, settings }));
}
</script>

<template>
  <form class="stack" aria-label="Evolve operators" @submit.prevent="start">
    <ProblemPicker v-model="problems" title="Train on" />
    <SegmentedChoice v-model="effort" class="efforts" label="Effort" :options="EFFORT_NAMES" />
    <p class="muted">{{ settings.generations }} generations of {{ settings.population }} operators</p>
    <details>
      <summary>Advanced</summary>
      <div class="advanced stack">
        <label class="row" title="Dominance is the paper's score. It favours operators that change little.">
          <span class="grow">Fitness</span>
          <select v-model="settings.fitness" class="field">
            <option value="search">Short searches</option>
            <option value="dominance">Dominance</option>
          </select>
        </label>
        <label class="row" title="The rich language also reads velocity, head loss and the like.">
          <span class="grow">Language</span>
          <select v-model="settings.language" class="field">
            <option value="paper">The paper's</option>
            <option value="rich">Rich</option>
          </select>
        </label>
        <CountSetting v-model="settings.generations" label="Generations" :max="100_000" />
        <CountSetting v-model="settings.population" label="Population" :min="2" :max="1000" />
        <CountSetting v-model="settings.depth" label="Tree depth" :min="2" :max="8" />
        <CountSetting v-model="settings.samples" label="Designs in a sample" :max="10_000" />
        <CountSetting v-model="settings.pipesPerMutation" label="Pipes in a mutation" :max="1000" />
        <CountSetting v-model="settings.seed" label="Seed" :min="0" :max="2 ** 32 - 1" />
      </div>
    </details>
    <NButton type="primary" attr-type="submit" :disabled="!problems.length">Start evolving</NButton>
  </form>
</template>

<style scoped>
.efforts {
  align-self: start;
}

.advanced {
  gap: 4px;
  margin-top: 6px;
}

select {
  width: 132px;
}
</style>
