<script setup lang="ts">
import { ChartLine } from "@lucide/vue";
import { computed, ref } from "vue";
import EChart from "../../components/EChart.vue";
import EmptyState from "../../components/EmptyState.vue";
import { useOperators } from "../../stores/operators";
import { usePreferences } from "../../stores/preferences";
import { hypervolumeChart } from "./charts";
import ChoiceList from "./ChoiceList.vue";
import { useOperatorRun } from "./operator-run";
import RankingTable from "./RankingTable.vue";
import RunHeader from "./RunHeader.vue";
import SideLayout from "./SideLayout.vue";
import TestForm from "./TestForm.vue";
import TitledPanel from "./TitledPanel.vue";

const operators = useOperators();
const preferences = usePreferences();
const { run, detail, items } = useOperatorRun("compare");

const distinct = (key: "problem" | "operator"): string[] => [...new Set(detail.value?.results.map((one) => one[key]))];
const problems = computed(() => distinct("problem"));
const names = computed(() => distinct("operator"));

const wanted = ref("");
const problem = computed({
  get: () => (problems.value.includes(wanted.value) ? wanted.value : problems.value[0]),
  set: (name) => (wanted.value = name),
});
const results = computed(() => detail.value?.results.filter((result) => result.problem === problem.value) ?? []);
const option = computed(() => hypervolumeChart(results.value, names.value, preferences.palette));
</script>

<template>
  <SideLayout>
    <template #side>
      <TestForm />
      <ChoiceList title="Saved tests" :items="items" :chosen="run?.id" @choose="operators.shown.compare = $event" />
    </template>

    <EmptyState
      v-if="!run"
      :icon="ChartLine"
      title="Find out which operator searches best"
      text="Choose operators and problems, and press Start the test. Each operator runs the same trials, and the ranking says which differences are more than chance."
    />
    <template v-else>
      <RunHeader :run="run" />
      <template v-if="detail && results.length">
        <TitledPanel
          class="grow"
          title="Convergence"
          hint="The mean over the trials, in a band of one standard deviation"
        >
          <template #tools>
            <label v-if="problems.length > 1" class="row">
              Problem
              <select v-model="problem" class="field">
                <option v-for="name in problems" :key="name" :value="name">{{ name }}</option>
              </select>
            </label>
          </template>
          <EChart :option="option" :label="`Hypervolume of each operator by generation on ${problem}`" />
        </TitledPanel>
        <TitledPanel
          title="Ranking"
          :hint="`on ${problem}. “Really” means p < 0.05 in a Mann-Whitney test, corrected by Holm's method.`"
        >
          <RankingTable :detail="detail" :results="results" :operators="names" />
        </TitledPanel>
      </template>
      <EmptyState
        v-else-if="run.status === 'running' || run.status === 'queued'"
        kind="loading"
        title="Running the first trials"
      />
      <EmptyState v-else :icon="ChartLine" title="No trial was finished yet" text="Resume the run to go on." />
    </template>
  </SideLayout>
</template>
