<script setup lang="ts">
import { Dna } from "@lucide/vue";
import { NButton } from "naive-ui";
import { computed, ref, shallowRef, watch } from "vue";
import type { ScoredOperator } from "../../../core/evolution/results";
import { call } from "../../api";
import EChart from "../../components/EChart.vue";
import EmptyState from "../../components/EmptyState.vue";
import TabStrip from "../../components/TabStrip.vue";
import { toast } from "../../feedback";
import { useOperators } from "../../stores/operators";
import { usePreferences } from "../../stores/preferences";
import { fitnessChart } from "./charts";
import ChoiceList from "./ChoiceList.vue";
import { tryDescribe } from "./description";
import EvolveForm from "./EvolveForm.vue";
import FitnessTable from "./FitnessTable.vue";
import { useOperatorRun } from "./operator-run";
import OperatorActions from "./OperatorActions.vue";
import PseudoCode from "./PseudoCode.vue";
import RunHeader from "./RunHeader.vue";
import SideLayout from "./SideLayout.vue";
import StepsChart from "./StepsChart.vue";
import TitledPanel from "./TitledPanel.vue";
import TreeDiagram from "./TreeDiagram.vue";

const operators = useOperators();
const preferences = usePreferences();
const { run, detail, items } = useOperatorRun("evolve");
const scored = computed(() => [...(detail.value?.operators ?? []), ...(detail.value?.references ?? [])]);
const picked = computed(() => detail.value?.operators.filter((operator) => operator.picked) ?? []);

/** Names follow rank, which changes as the run goes on, so the user's choice is followed by its code. */
const clicked = shallowRef<ScoredOperator>();
watch(
  () => run.value?.id,
  () => (clicked.value = undefined),
);
const chosen = computed(() => {
  const twins = scored.value.filter(({ code }) => code === clicked.value?.code);
  const same = twins.find(({ name }) => name === clicked.value?.name) ?? twins.at(0);
  return same ?? (clicked.value && { ...clicked.value, name: `Former ${clicked.value.name}` }) ?? scored.value.at(0);
});
const description = computed(() => chosen.value && tryDescribe(chosen.value.code).description);
const form = ref<"tree" | "code" | "steps">("tree");
const option = computed(() => detail.value && fitnessChart(detail.value, chosen.value?.name, preferences.palette));

function choose(name: string): void {
  clicked.value = scored.value.find((operator) => operator.name === name);
}

async function keep({ name, code }: ScoredOperator): Promise<void> {
  const kept = await call("operators.keep", { run: run.value!.id, name, code });
  await operators.refresh();
  toast(`It is in the library as ${kept}.`);
}

function testPicked(): void {
  const id = run.value!.id;
  operators.prepareTest(
    picked.value.map(({ name, code, fitness }) => ({ name, code, training: { run: id, fitness } })),
  );
}
</script>

<template>
  <SideLayout>
    <template #side>
      <EvolveForm />
      <ChoiceList title="Saved runs" :items="items" :chosen="run?.id" @choose="operators.shown.evolve = $event" />
    </template>

    <EmptyState
      v-if="!run"
      :icon="Dna"
      title="Breed mutations as the paper does"
      text="Choose a small problem to train on, and press Start evolving. Each operator is scored on three sets of designs: close to the best, midway (mid) and far from it. To make Optimise faster, use Tune instead."
    />
    <template v-else>
      <RunHeader :run="run">
        <NButton v-if="picked.length" title="A varied pick of the best" @click="testPicked">
          Test {{ picked.length }} of these
        </NButton>
      </RunHeader>
      <div v-if="detail?.operators.length && option" class="results grow">
        <TitledPanel
          :title="`Generation ${detail.generation} of ${detail.generations}`"
          hint="A smaller point is better on far designs."
        >
          <EChart :option="option" label="Fitness of each operator, close against mid" @pick="choose($event.name)" />
        </TitledPanel>
        <FitnessTable :operators="scored" :chosen="chosen?.name" @choose="choose" />
        <section v-if="chosen && description" class="chosen panel" aria-label="Chosen operator">
          <header class="row">
            <h3 class="truncate">{{ chosen.name }}</h3>
            <TabStrip v-model="form" :tabs="{ tree: 'Tree', code: 'Code', steps: 'Steps' }" label="Show it as" />
          </header>
          <TreeDiagram v-if="form === 'tree'" :tree="description.diagram" :name="chosen.name" />
          <PseudoCode v-else-if="form === 'code'" :lines="description.lines" />
          <StepsChart v-else :code="chosen.code" />
          <footer class="row">
            <NButton @click="keep(chosen)">Keep in the library</NButton>
            <OperatorActions :operator="chosen" />
          </footer>
        </section>
      </div>
      <EmptyState
        v-else-if="run.status === 'running' || run.status === 'queued'"
        kind="loading"
        title="Collecting sample designs"
        text="The first operators appear once there are designs to score them on."
      />
      <EmptyState v-else :icon="Dna" title="No operator was scored yet" text="Resume the run to go on." />
    </template>
  </SideLayout>
</template>

<style scoped>
.results {
  display: grid;
  grid-template: minmax(0, 5fr) minmax(0, 3fr) / minmax(0, 5fr) minmax(0, 6fr);
  gap: 10px;
}

.chosen {
  display: grid;
  grid-area: 1 / 2 / 3;
  grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
}

.chosen > header {
  padding: 0 12px;
  border-bottom: 1px solid var(--border);
}

.chosen > .panel {
  border: 0;
}

footer {
  justify-content: flex-end;
  padding: 8px 12px;
  border-top: 1px solid var(--border);
}
</style>
