<script setup lang="ts">
import { computed, onMounted, shallowRef } from "vue";
import type { ProblemChoice } from "../../../shared/requests/operators";
import type { Sample } from "../../../study/samples";
import { call } from "../../api";
import { useWorkspace } from "../../stores/workspace";
import CheckList from "./CheckList.vue";

const chosen = defineModel<ProblemChoice[]>({ required: true });
defineProps<{ title: string }>();

const workspace = useWorkspace();
const samples = shallowRef<Sample[]>([]);
onMounted(async () => (samples.value = await call("start.samples")));

const items = computed(() => [
  ...workspace.problems.map(({ id, name }) => ({ value: { problem: id }, name })),
  ...samples.value.map(({ name, title }) => ({ value: { sample: name }, name: title, note: "sample" })),
]);
</script>

<template>
  <CheckList v-model="chosen" :title="title" :items="items" />
</template>
