<script setup lang="ts">
import { computed } from "vue";
import { withEntry } from "../../../../core/problem/edits/names";
import type { LoadingFile } from "../../../../core/problem/schema";
import PercentField from "../../../components/PercentField.vue";
import { useEditor } from "../editor";
import FormRow from "../fields/FormRow.vue";

type Levels = LoadingFile["tankLevels"];

/** The levels that a loading begins from, for all tanks at once or for each. */
const props = defineProps<{ levels: Levels }>();
const emit = defineEmits<{ commit: [levels: Levels] }>();
const editor = useEditor();

const tanks = computed(() => editor.network.nodes.flatMap(({ id, tank }) => (tank ? id : [])));
const byTank = computed(() => {
  const { levels = {} } = props;
  return new Map(typeof levels === "number" ? tanks.value.map((id) => [id, levels]) : Object.entries(levels));
});
const ofAll = computed(() => {
  const shares = new Set(tanks.value.map((id) => byTank.value.get(id)));
  return shares.size === 1 ? [...shares][0] : undefined;
});
const differ = computed(() => byTank.value.size > 0 && ofAll.value === undefined);
</script>

<template>
  <FormRow v-if="tanks.length" label="Tank levels" unit="% full">
    <PercentField :share="ofAll" :placeholder="differ ? 'by tank' : 'as above'" @commit="emit('commit', $event)" />
  </FormRow>
  <p v-if="[...byTank.values()].includes(0)" class="problem-hint">
    At 0% a tank is at the bottom of its range, and gives no water.
  </p>
  <details v-if="tanks.length > 1" :open="differ">
    <summary>Level of each tank</summary>
    <div class="stack">
      <FormRow v-for="id in tanks" :key="id" :label="`Tank ${id}`" unit="% full">
        <PercentField
          :share="byTank.get(id)"
          placeholder="as above"
          @commit="emit('commit', withEntry(Object.fromEntries(byTank), id, $event))"
        />
      </FormRow>
    </div>
  </details>
</template>

<style scoped>
.stack {
  margin-top: 8px;
}
</style>
