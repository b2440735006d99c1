<script setup lang="ts">
import NumberField from "../../../components/NumberField.vue";
import { withEntry } from "../../../../core/problem/edits/names";
import ElementList from "./ElementList.vue";

/** A number for each of some junctions. One that is added begins at `initial`. */
const props = defineProps<{
  title: string;
  ask: string;
  unit: string;
  values: Record<string, number>;
  initial: number;
  positive?: boolean;
}>();
const emit = defineEmits<{ commit: [values: Record<string, number>] }>();

function set(id: string, value: number | undefined): void {
  emit("commit", withEntry(props.values, id, value));
}
</script>

<template>
  <ElementList
    v-slot="{ id }"
    kind="node"
    :title="title"
    :ask="ask"
    :ids="Object.keys(values)"
    @add="set($event, initial)"
    @remove="set($event, undefined)"
    @clear="emit('commit', {})"
  >
    <span class="value">
      <NumberField
        :value="values[id]"
        :rule="{ required: true, positive }"
        :aria-label="`${title}: ${id}`"
        @commit="set(id, $event)"
      />
    </span>
    <span class="muted">{{ unit }}</span>
  </ElementList>
</template>

<style scoped>
.value {
  width: 96px;
}
</style>
