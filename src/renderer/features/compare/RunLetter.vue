<script setup lang="ts">
import { LETTERS } from "../../../core/compare/cautions";
import { RUN_SHAPES } from "../../../core/report/run-looks";
import { usePreferences } from "../../stores/preferences";

/** A run's letter, beside the symbol and colour that it has in the charts. */
defineProps<{ place: number }>();
const preferences = usePreferences();
</script>

<template>
  <strong class="letter">
    <svg width="10" height="10" aria-hidden="true">
      <path :d="RUN_SHAPES[place]" :fill="preferences.palette.series[place]" />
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
