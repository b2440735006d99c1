<script setup lang="ts">
import type { OperatorDescription } from "../../../core/operators/describe";

defineProps<{ lines: OperatorDescription["lines"] }>();
</script>

<template>
  <div class="code" role="group" aria-label="Pseudo-code" tabindex="0">
    <code
      v-for="({ depth, text, dead }, index) in lines"
      :key="index"
      :class="{ dead }"
      :style="{ paddingLeft: `${depth * 2 + 4}ch` }"
      :title="dead ? 'No pipe can reach this line' : undefined"
      >{{ text }}</code
    >
  </div>
</template>

<style scoped>
.code {
  min-height: 0;
  padding: 4px 12px 10px;
  overflow: auto;
}

code {
  display: block;
  text-indent: -4ch;
}

.dead {
  color: var(--text-muted);
  font-style: italic;
  text-decoration: line-through var(--border-strong);
}
</style>
