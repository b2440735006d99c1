<script setup lang="ts">
import { Gauge, Play } from "@lucide/vue";
import { NButton } from "naive-ui";
import { computed, ref } from "vue";
import { evolveSettingsSchema, RACE_DEFAULTS } from "../../../core/evolution/settings";
import { NOTHING_BRED, verdictDetail, verdictHeadline } from "../../../core/evolution/verdict-text";
import { call } from "../../api";
import EmptyState from "../../components/EmptyState.vue";
import SegmentedChoice from "../../components/SegmentedChoice.vue";
import { toast } from "../../feedback";
import { useOperators } from "../../stores/operators";
import { useRunSettings } from "../../stores/run-settings";
import { useWorkspace } from "../../stores/workspace";
import ChoiceList from "./ChoiceList.vue";
import { tryDescribe } from "./description";
import { useOperatorRun } from "./operator-run";
import PseudoCode from "./PseudoCode.vue";
import RunHeader from "./RunHeader.vue";
import SideLayout from "./SideLayout.vue";

const MINUTES = { "1": "1 min", "10": "10 min", "60": "1 hour" };

const workspace = useWorkspace();
const operators = useOperators();
const { run, detail, items } = useOperatorRun("tune");
const minutes = ref<keyof typeof MINUTES>("1");

const active = computed(() => run.value?.status === "running" || run.value?.status === "queued");
const best = computed(() => detail.value?.operators.at(0));
const description = computed(() => best.value && tryDescribe(best.value.code).description);
const verdicts = computed(() => detail.value?.verdicts ?? []);
/** It is offered only for the problem on which it proved better. */
const worthUsing = computed(() =>
  verdicts.value.some(({ better, problem }) => better && problem === workspace.problem?.name),
);

async function start(): Promise<void> {
  const seed = crypto.getRandomValues(new Uint32Array(1))[0];
  const settings = evolveSettingsSchema.parse({ ...RACE_DEFAULTS, seconds: 60 * Number(minutes.value), seed });
  await operators.open(await call("operators.evolve", { problems: [{ problem: workspace.problem!.id }], settings }));
}

function use(): void {
  useRunSettings().useOperator({ name: "Tuned search", code: best.value!.code });
  workspace.show("problem");
  toast("Press Optimise to use the tuned search.", { kind: "info" });
}

async function keep(): Promise<void> {
  const kept = await call("operators.keep", { run: run.value!.id, name: "Tuned search", code: best.value!.code });
  await operators.refresh();
  toast(`It is in the library as ${kept}.`);
}
</script>

<template>
  <SideLayout>
    <template #side>
      <form class="stack" aria-label="Tune the search" @submit.prevent="start">
        <h2 class="section-title truncate">{{ workspace.problem?.name ?? "No problem is open" }}</h2>
        <SegmentedChoice v-model="minutes" class="times" label="Time" :options="MINUTES" />
        <NButton type="primary" attr-type="submit" :disabled="!workspace.problem">
          Tune the search for this network
        </NButton>
      </form>
      <ChoiceList title="Saved runs" :items="items" :chosen="run?.id" @choose="operators.shown.tune = $event" />
    </template>

    <EmptyState
      v-if="!run"
      :icon="Gauge"
      title="Fit the search to your network"
      text="Mainsmith breeds other ways to search this network, and races the best against its own. It is worth trying on a network that you will optimise many times."
    />
    <template v-else>
      <RunHeader :run="run" />
      <EmptyState
        v-if="active"
        kind="loading"
        title="Tuning the search"
        text="The result comes last, from a test against the built-in search."
      />
      <EmptyState v-else-if="!best" :icon="Gauge" title="Nothing to test" :text="NOTHING_BRED" />
      <section v-else class="result panel stack" aria-label="Result">
        <template v-for="verdict in verdicts" :key="verdict.problem">
          <h3>{{ verdicts.length > 1 ? `${verdict.problem}: ` : "" }}{{ verdictHeadline(verdict) }}</h3>
          <p class="muted">{{ verdictDetail(verdict) }}</p>
        </template>
        <h3 v-if="!verdicts.length">It has not been tested, so it is not used.</h3>
        <div v-if="verdicts.some(({ better }) => better)" class="row">
          <NButton v-if="worthUsing" type="primary" @click="use">
            <template #icon><Play :size="14" /></template>
            Use the tuned search
          </NButton>
          <NButton @click="keep">Keep in the library</NButton>
        </div>
        <details v-if="description">
          <summary>What was bred</summary>
          <p>{{ description.summary }}</p>
          <PseudoCode :lines="description.lines" />
        </details>
      </section>
    </template>
  </SideLayout>
</template>

<style scoped>
.times {
  align-self: start;
}

.result {
  flex: none;
  max-width: 860px;
  padding: 16px 20px;
}

h3 {
  font-size: 18px;
}

details > p {
  margin: 8px 0;
}
</style>
