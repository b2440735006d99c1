<script setup lang="ts">
import { NButton } from "naive-ui";
import { computed, onBeforeUnmount, ref, watch } from "vue";
import { call } from "../../../api";
import { errorText } from "../../../feedback";
import { useLatest } from "../../../latest";
import { elementsOf } from "../../../map/element-index";
import { formatCount, formatNumber } from "../../../quantities";
import { useEditor } from "../editor";
import { addRoute } from "../../../../core/problem/edits/routes";

const editor = useEditor();
const { current, error, pending } = useLatest(
  () => editor.conditions,
  (asked) => call("problem.suggestLinks", asked),
);
const offered = computed(() => current.value?.links ?? []);
const ticked = ref<number[]>([]);
const taken = computed(() => offered.value.filter((_, index) => ticked.value.includes(index)));
const endsOf = ({ from, to }: { from: string; to: string }): readonly number[] =>
  elementsOf(editor.network, { nodes: [from, to] }).nodes!;

watch(offered, (links) => (ticked.value = [...links.keys()]));
watch(taken, (links) => {
  editor.proposed = links.map((link) => endsOf(link).map((node) => editor.network.nodes[node].position));
});
onBeforeUnmount(() => (editor.proposed = []));

function add(): void {
  const links = taken.value;
  editor.finder = undefined;
  editor.edit("new routes", (file) => links.forEach((link) => addRoute(file, editor.outline, link)));
  editor.tab = "pipes";
}
</script>

<template>
  <p v-if="pending" class="muted" role="status">Trying short links near the junctions that fall short…</p>
  <p v-else-if="error" class="error-text" role="alert">{{ errorText(error) }}</p>
  <template v-else>
    <p role="status">{{ current?.message }}</p>
    <table v-if="offered.length" aria-label="Suggested links">
      <thead>
        <tr class="problem-hint">
          <th colspan="2">Between</th>
          <th class="numeric">{{ editor.units.length }}</th>
          <th class="numeric" title="The share of the head deficit that it removes on its own">Relief</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(link, index) in offered" :key="index">
          <td><input v-model="ticked" type="checkbox" :value="index" :aria-label="`${link.from} to ${link.to}`" /></td>
          <td>
            <button
              type="button"
              class="problem-link"
              :title="`${link.deadEnd ? 'It closes a dead end. ' : ''}Click to show it.`"
              @click="editor.showOnMap({ nodes: endsOf(link) })"
            >
              {{ link.from }} and {{ link.to }}
            </button>
          </td>
          <td class="numeric">{{ link.length }}</td>
          <td class="numeric">{{ formatNumber(100 * link.relief) }}%</td>
        </tr>
      </tbody>
    </table>
    <div v-if="offered.length">
      <NButton size="small" type="primary" :disabled="!taken.length" @click="add">
        Add {{ formatCount(taken.length, "route") }}
      </NButton>
    </div>
  </template>
</template>

<style scoped>
th,
button {
  text-align: left;
}

.numeric {
  text-align: right;
}
</style>
