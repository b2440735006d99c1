<script setup lang="ts">
import { CircleAlert, CircleCheck, LoaderCircle } from "@lucide/vue";
import { worstLoadingFirst, type Verdict } from "./verdicts";

/** Whether each loading passes, the worst first. A click chooses one. */
defineProps<{ verdicts: Verdict[]; shown: number }>();
const emit = defineEmits<{ choose: [loading: number] }>();
</script>

<template>
  <table class="data-table" aria-label="Loadings">
    <thead>
      <tr>
        <th scope="col">Loading</th>
        <th scope="col">Result</th>
        <th scope="col">Why</th>
      </tr>
    </thead>
    <tbody>
      <tr
        v-for="{ loading, name, passes, text } in worstLoadingFirst(verdicts)"
        :key="loading"
        :class="{ shown: loading === shown }"
      >
        <th scope="row">
          <button
            type="button"
            class="plain-button"
            title="Show on the map"
            :aria-pressed="loading === shown"
            @click="emit('choose', loading)"
          >
            {{ name }}
          </button>
        </th>
        <td>
          <span v-if="passes === undefined" class="row muted"><LoaderCircle :size="13" />…</span>
          <span v-else-if="passes" class="row pass"><CircleCheck :size="13" />Pass</span>
          <span v-else class="row fail"><CircleAlert :size="13" />Fail</span>
        </td>
        <td>{{ text }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  font-size: 12px;
}

tbody :is(th, td) {
  vertical-align: top;
}

tbody th {
  min-width: 96px;
  font-weight: 600;
}

td:last-child,
button {
  overflow-wrap: anywhere;
}

button {
  color: var(--accent);
}

.shown {
  background: var(--accent-soft);
}

.row {
  gap: 4px;
}

.pass {
  color: var(--success);
}

.fail {
  color: var(--danger);
}
</style>
