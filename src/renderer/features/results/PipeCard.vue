<script setup lang="ts">
import { LocateFixed, Minus, Plus, X } from "@lucide/vue";
import { NButton } from "naive-ui";
import { computed } from "vue";
import { listed } from "../../../core/format/wording";
import { sameChoice } from "../../../core/problem/design";
import { call } from "../../api";
import IconButton from "../../components/IconButton.vue";
import PlainSelect from "../../components/PlainSelect.vue";
import { errorText } from "../../feedback";
import { useFormat } from "../../format";
import { useLatest } from "../../latest";
import { formatMoney } from "../../quantities";
import { useExploration } from "./stores/exploration";
import { isOfPipe } from "./edit-history";
import { fastestFlow } from "./fastest-flow";
import LockButton from "./LockButton.vue";
import type { OpenedRun } from "../../runs/opened-run";
import { choiceLabel } from "../../runs/run-text";

const props = defineProps<{ run: OpenedRun }>();
const emit = defineEmits<{ zoom: [pipe: string] }>();
const exploration = useExploration();
const format = useFormat();

const solvedChoice = computed(() => {
  const { pipe, inspection } = exploration;
  const choices = inspection?.results.design.choices ?? {};
  return pipe !== undefined && Object.hasOwn(choices, pipe) ? choices[pipe] : undefined;
});
const { current: decision } = useLatest(
  () => (solvedChoice.value === undefined ? undefined : { run: props.run.id, pipe: exploration.pipe! }),
  (input) => call("designs.options", input),
);
const options = computed(() => {
  const { units, currency } = props.run.file;
  return (decision.value?.options ?? []).map(({ choice, cost }, value) => ({
    value,
    label: `${choiceLabel(choice, units.diameter, format)} (${formatMoney(cost, currency, true)})`,
  }));
});
const chosen = computed({
  get() {
    const { pipes = [], options = [] } = decision.value ?? {};
    // An edit counts before it has been solved, so that quick clicks add up.
    const edited = exploration.address?.edits
      .filter(isOfPipe)
      .filter(([pipe]) => pipes.includes(pipe))
      .at(-1)?.[1];
    return options.findIndex(({ choice }) => sameChoice(choice, edited ?? solvedChoice.value!));
  },
  set: (option) => exploration.edit(exploration.pipe!, decision.value!.options[option].choice),
});
const others = computed(() => decision.value?.pipes.filter((pipe) => pipe !== exploration.pipe) ?? []);
/** A narrow table has no room to name the governing case. */
const governing = computed(() => {
  const { inspection, pipe } = exploration;
  const link = props.run.network.links.findIndex(({ id }) => id === pipe);
  const loadings = inspection?.results.loadings ?? [];
  if (link < 0 || !(loadings.length > 1 || loadings[0]?.cases)) return undefined;
  const { velocity, name } = fastestFlow(inspection!, link);
  return velocity > 0 && `fastest: ${name}`;
});
const remark = computed(() =>
  [governing.value, others.value.length > 0 && `sized with ${listed(others.value)}`].filter(Boolean).join("; "),
);
const answer = computed(() => {
  const { explanation, explanationError } = exploration;
  return explanationError ? errorText(explanationError) : (explanation?.message ?? "Trying one size smaller…");
});
</script>

<template>
  <section v-if="exploration.pipe !== undefined" class="card stack" aria-label="Chosen pipe">
    <div class="heading row">
      <h2 class="truncate">Pipe {{ exploration.pipe }}</h2>
      <span class="muted truncate grow" :title="remark">{{ remark }}</span>
      <LockButton v-if="decision && solvedChoice !== undefined" subject="the pipe" :names="decision.pipes" />
      <IconButton size="tiny" label="Zoom to the pipe" :icon="LocateFixed" @click="emit('zoom', exploration.pipe)" />
      <IconButton size="tiny" label="Close the pipe" :icon="X" @click="exploration.pipe = undefined" />
    </div>
    <p v-if="solvedChoice === undefined" class="muted">This run's problem does not let it change.</p>
    <template v-else>
      <div class="controls row">
        <NButton
          class="step"
          size="small"
          data-repeats
          aria-label="One size smaller"
          title="One size smaller"
          :disabled="chosen <= 0"
          @click="chosen--"
        >
          <Minus :size="14" />
        </NButton>
        <PlainSelect v-model="chosen" class="grow" label="Size of the pipe" :options="options" />
        <NButton
          class="step"
          size="small"
          data-repeats
          aria-label="One size larger"
          title="One size larger"
          :disabled="chosen >= options.length - 1"
          @click="chosen++"
        >
          <Plus :size="14" />
        </NButton>
        <NButton
          size="small"
          :type="exploration.explaining ? 'primary' : 'default'"
          :ghost="exploration.explaining"
          :aria-expanded="exploration.explaining"
          @click="exploration.explaining = !exploration.explaining"
        >
          Why this size?
        </NButton>
      </div>
      <p v-if="exploration.explaining" class="answer" role="status" tabindex="0">{{ answer }}</p>
    </template>
  </section>
  <p v-else class="card hint muted">
    Click a pipe, here or on the map, to change or lock it, or to ask why it has its size.
  </p>
</template>

<style scoped>
.card {
  flex: none;
  gap: 4px;
  padding: 6px 12px 8px;
  border-top: 1px solid var(--border-strong);
  background: var(--background);
}

.heading,
.controls {
  gap: 4px;
}

.step {
  padding: 0 5px;
}

select {
  font-size: 12px;
}

h2 {
  font-size: 13px;
}

.hint {
  padding-block: 4px;
  font-size: 11px;
}

.answer {
  height: 52px;
  overflow-y: auto;
  font-size: 12px;
  overflow-wrap: anywhere;
}
</style>
