<script setup lang="ts">
import { Waypoints } from "@lucide/vue";
import { NButton } from "naive-ui";
import { ref, watchEffect } from "vue";
import { call } from "../../api";
import EmptyState from "../../components/EmptyState.vue";
import { attempt, errorText } from "../../feedback";
import { readOutline } from "../../map/read-outline";
import { useWorkspace } from "../../stores/workspace";
import { useLatest } from "../../latest";
import ProblemEditor from "./ProblemEditor.vue";
import "./problem.css";

const workspace = useWorkspace();
// An editor that was built out of sight would take the keyboard from the view on show.
const shownId = ref<string>();
watchEffect(() => workspace.view === "problem" && (shownId.value = workspace.problemId));

const { current, error, pending, retry } = useLatest(
  () => shownId.value,
  async (id) => {
    const { file, ...identity } = await call("problem.get", { problem: id });
    return { id, file, network: await readOutline(identity, () => call("problem.network", { problem: id })) };
  },
);
</script>

<template>
  <EmptyState
    v-if="!workspace.problem"
    :icon="Waypoints"
    title="No network is open"
    text="Open an EPANET model, or try one of the samples."
  >
    <NButton type="primary" @click="attempt(() => call('start.open'))">Open a network…</NButton>
    <NButton @click="workspace.show('start')">See the samples</NButton>
  </EmptyState>
  <EmptyState v-else-if="pending" kind="loading" :title="`Reading ${workspace.problem.networkName}`" />
  <ProblemEditor v-else-if="current" :key="current.id" v-bind="current" />
  <EmptyState v-else kind="error" title="This problem could not be opened" :text="errorText(error)">
    <NButton @click="retry">Try again</NButton>
  </EmptyState>
</template>
