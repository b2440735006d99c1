<script setup lang="ts">
import { NProgress } from "naive-ui";

defineProps<{ fraction: number; label: string }>();
</script>

<template>
  <NProgress
    :percentage="Math.floor(100 * Math.min(1, fraction))"
    :height="5"
    :aria-label="label"
    style="width: 160px"
  />
</template>
