<script setup lang="ts">
import { NButton } from "naive-ui";
import { computed, ref } from "vue";
import { call } from "../../../api";
import AppDialog from "../../../components/AppDialog.vue";
import PlainSelect from "../../../components/PlainSelect.vue";
import WaitingLine from "../../../components/WaitingLine.vue";
import { attempt } from "../../../feedback";
import { usePlans } from "../../../stores/plans";
import { useRuns } from "../../../stores/runs";

const props = defineProps<{ subject: { run: string; design: string } }>();
const emit = defineEmits<{ close: [] }>();
const [plans, runs] = [usePlans(), useRuns()];
/** Undefined for a new plan. A plan of the same problem is the likeliest to be meant. */
const into = ref(plans.list.find(({ problem }) => problem !== null && problem === runs.selected?.problem)?.id);
const options = computed(() => [
  { value: undefined, label: "A new plan" },
  ...plans.list.map(({ id, name }) => ({ value: id, label: `The next version of “${name}”` })),
]);
const working = ref(false);

async function adopt(): Promise<void> {
  working.value = true;
  await attempt(async () => plans.open(await call("plans.adopt", { ...props.subject, into: into.value })));
  emit("close");
}
</script>

<template>
  <AppDialog title="Adopt this design as the plan" @close="emit('close')">
    <PlainSelect v-if="plans.list.length" v-model="into" label="Adopt it as" :options="options" :disabled="working" />
    <p class="muted">
      {{
        into
          ? "The plan keeps its budgets. Its projects keep their numbers, names and stages wherever this design has work in the same place."
          : "The plan takes its own copy of the design, its programme, the problem and the model. It stays if the run is deleted."
      }}
    </p>
    <WaitingLine v-if="working">Gathering the projects, and checking them with EPANET…</WaitingLine>
    <template #actions>
      <NButton :disabled="working" @click="emit('close')">Cancel</NButton>
      <NButton type="primary" autofocus :disabled="working" @click="adopt">Adopt</NButton>
    </template>
  </AppDialog>
</template>
