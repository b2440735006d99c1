<script setup lang="ts">
import type { ScoredOperator } from "../../../core/evolution/results";
import { formatNumber } from "../../quantities";

const SETS = { close: "Close", mid: "Mid", far: "Far" };

defineProps<{ operators: ScoredOperator[]; chosen?: string }>();
defineEmits<{ choose: [name: string] }>();
</script>

<template>
  <div class="scores panel">
    <table class="data-table" aria-label="Fitness of each operator">
      <thead>
        <tr>
          <th>Operator</th>
          <th v-for="title in SETS" :key="title" class="numeric" title="Changing nothing scores 1; lower is better">
            {{ title }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="{ name, fitness, sd } in operators"
          :key="name"
          :class="{ chosen: name === chosen }"
          @click="$emit('choose', name)"
        >
          <td>
            <button class="plain-button" :aria-current="name === chosen">{{ name }}</button>
          </td>
          <td
            v-for="(_, set) in SETS"
            :key="set"
            class="numeric"
            :title="`Standard deviation ${formatNumber(sd[set], 4)}`"
          >
            {{ formatNumber(fitness[set], 4) }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scores {
  overflow: auto;
}

tbody tr {
  cursor: pointer;
}

tbody tr:hover {
  background: var(--hover);
}

tbody tr.chosen {
  background: var(--accent-soft);
}
</style>
