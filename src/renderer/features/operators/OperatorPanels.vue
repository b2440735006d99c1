<script setup lang="ts">
import { computed } from "vue";
import { describeIssue } from "../../../core/issues";
import type { NamedOperator } from "../../../core/operators/language";
import EmptyState from "../../components/EmptyState.vue";
import { tryDescribe } from "./description";
import PseudoCode from "./PseudoCode.vue";
import StepsChart from "./StepsChart.vue";
import TitledPanel from "./TitledPanel.vue";
import TreeDiagram from "./TreeDiagram.vue";

/** An operator as a tree, as text and by its steps. The slot, if filled, takes the place of the text. */
const props = defineProps<{ operator: NamedOperator }>();

const parsed = computed(() => tryDescribe(props.operator.code));
const description = computed(() => parsed.value.description);
const hint = computed(() =>
  description.value?.lines.some(({ dead }) => dead)
    ? "No pipe can reach the greyed branches."
    : description.value?.count,
);
</script>

<template>
  <div class="panels grow">
    <TitledPanel class="tree" title="Tree" :hint="hint">
      <TreeDiagram v-if="description" :tree="description.diagram" :name="operator.name" />
      <EmptyState v-else kind="error" title="The code has an error" :text="describeIssue(parsed.fault!)" />
    </TitledPanel>
    <slot>
      <TitledPanel title="Code"><PseudoCode :lines="description?.lines ?? []" /></TitledPanel>
    </slot>
    <StepsChart v-if="description" :code="description.code" />
  </div>
</template>

<style scoped>
.panels {
  display: grid;
  grid-template: minmax(0, 1fr) clamp(170px, 26vh, 260px) / minmax(0, 1fr) clamp(300px, 27vw, 560px);
  gap: 10px;
}

.tree {
  grid-row: 1 / 3;
}
</style>
