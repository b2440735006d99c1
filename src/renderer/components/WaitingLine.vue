<script setup lang="ts">
import { NSpin } from "naive-ui";
import { onScopeDispose, ref } from "vue";
import { formatDuration } from "../quantities";

/** Says what is being done, and for how long, where the end cannot be foreseen. */
const began = performance.now();
const seconds = ref(0);
const timer = setInterval(() => (seconds.value = (performance.now() - began) / 1000), 1000);
onScopeDispose(() => clearInterval(timer));
</script>

<template>
  <div class="row muted">
    <NSpin :size="13" aria-hidden="true" />
    <span class="grow" role="status"><slot /></span>
    <span v-if="seconds" class="numeric" role="timer">{{ formatDuration(seconds) }}</span>
  </div>
</template>

<style scoped>
.numeric {
  white-space: nowrap;
}
</style>
