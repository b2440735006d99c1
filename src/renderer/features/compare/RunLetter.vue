<script setup lang="ts">
import { usePreferences } from "../../stores/preferences";
import { LETTERS } from "./comparison";

/** A run's letter, beside the symbol and colour that it has in the charts. */
defineProps<{ place: number }>();
const preferences = usePreferences();
const SHAPES = ["M0 5a5 5 0 1 1 10 0a5 5 0 1 1-10 0", "M5 0l5 10H0z", "M.5.5h9v9h-9z", "M5 0l5 5l-5 5l-5-5z"];
</script>

<template>
  <strong class="letter">
    <svg width="10" height="10" aria-hidden="true">
      <path :d="SHAPES[place]" :fill="preferences.palette.series[place]" />
    </svg>
    {{ LETTERS[place] }}
  </strong>
</template>

<style scoped>
.letter {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: 4px;
  color: var(--text);
}
</style>
