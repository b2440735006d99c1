<script setup lang="ts">
import { Lock } from "@lucide/vue";
import { NButton } from "naive-ui";
import { computed, ref } from "vue";
import { listed } from "../../../core/format/wording";
import { call } from "../../api";
import { attempt } from "../../feedback";
import { formatNumber } from "../../quantities";
import { useExploration } from "./stores/exploration";
import { useLocks } from "./stores/locks";
import { showNewRun } from "./run-commands";

/** Starts a new run from the design on show. It appears once something is locked, or the design needs mending. */
const [exploration, locks] = [useExploration(), useLocks()];
const wantsFewest = ref(false);
const starting = ref(false);

const lock = computed(() => [...locks.names]);
const fails = computed(() => exploration.figures?.feasible === false);
const fewestChanges = computed(() => fails.value && (wantsFewest.value || !lock.value.length));

async function start(): Promise<void> {
  const settings = { lock: lock.value, fewestChanges: fewestChanges.value };
  starting.value = true;
  await attempt(async () => showNewRun(await call("runs.optimiseRest", { ...exploration.address!, ...settings })));
  starting.value = false;
}
</script>

<template>
  <div v-if="lock.length || fails" class="locks row" role="group" aria-label="Locks">
    <span v-if="lock.length" class="row grow" :title="listed(lock, 30)">
      <Lock :size="13" />{{ formatNumber(lock.length) }} locked
      <button type="button" class="plain-button muted" @click="locks.set(lock, false)">Unlock</button>
    </span>
    <label v-if="lock.length && fails" class="row" title="Change as little as it takes to meet the limits">
      <input v-model="wantsFewest" type="checkbox" />Fewest changes
    </label>
    <NButton size="tiny" :type="lock.length ? 'primary' : 'default'" :disabled="starting" @click="start">
      {{ lock.length ? "Optimise the rest" : "Mend with the fewest changes" }}
    </NButton>
  </div>
</template>

<style scoped>
.locks {
  flex: none;
  flex-wrap: wrap;
  justify-content: end;
  gap: 4px 8px;
  padding: 4px 12px;
  border-top: 1px solid var(--border);
  font-size: 12px;
  white-space: nowrap;
}

.locks .row {
  gap: 4px;
  min-width: fit-content;
}

.plain-button {
  text-decoration: underline;
}
</style>
