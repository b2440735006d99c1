<script setup lang="ts">
import { NButton } from "naive-ui";
import { computed, reactive, ref } from "vue";
import type { ProblemChoice } from "../../../shared/requests/operators";
import { call } from "../../api";
import { useOperators } from "../../stores/operators";
import CheckList from "./CheckList.vue";
import CountSetting from "./CountSetting.vue";
import ProblemPicker from "./ProblemPicker.vue";

const operators = useOperators();
const problems = ref<ProblemChoice[]>([{ sample: "hanoi" }]);
const settings = reactive({ trials: 20, generations: 2000, seed: 1 });

const offered = computed(() => [
  ...operators.guests,
  ...operators.library
    .filter(({ name }) => !operators.guests.some((guest) => guest.name === name))
    .map(({ name, code }) => ({ name, code })),
]);
const items = computed(() => offered.value.map(({ name }) => ({ value: name, name })));
const contestants = computed(() => offered.value.filter(({ name }) => operators.contestantNames.includes(name)));

async function start(): Promise<void> {
  const all = { ...settings, operators: contestants.value };
  await operators.open(await call("operators.test", { problems: problems.value, settings: all }));
}
</script>

<template>
  <form class="stack" aria-label="Test operators" @submit.prevent="start">
    <CheckList v-model="operators.contestantNames" title="Operators" :items="items" />
    <ProblemPicker v-model="problems" title="Test on" />
    <CountSetting v-model="settings.trials" label="Trials" hint="More trials show smaller differences" :max="1000" />
    <CountSetting v-model="settings.generations" label="Generations" :max="100_000" />
    <CountSetting v-model="settings.seed" label="Seed" :min="0" :max="2 ** 32 - 1" />
    <NButton type="primary" attr-type="submit" :disabled="!problems.length || !contestants.length"
      >Start the test</NButton
    >
  </form>
</template>
