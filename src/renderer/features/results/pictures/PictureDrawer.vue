<script setup lang="ts">
import { errorText } from "../../../feedback";
import { PICTURES, usePictures } from "../stores/pictures";
import type { OpenedRun } from "../../../runs/opened-run";
import GradeProfile from "./GradeProfile.vue";
import JunctionTable from "./JunctionTable.vue";
import TimeGraph from "./TimeGraph.vue";

defineProps<{ run: OpenedRun }>();
const pictures = usePictures();
</script>

<template>
  <section class="drawer" :class="{ open: pictures.chosenTab }" aria-label="Under the map">
    <div class="bar row">
      <button
        v-for="(title, tab) in PICTURES"
        :key="tab"
        type="button"
        class="plain-button tab"
        :aria-expanded="pictures.chosenTab === tab"
        :title="pictures.chosenTab === tab ? 'Close' : undefined"
        @click="pictures.chosenTab = pictures.chosenTab === tab ? undefined : tab"
      >
        {{ title }}
      </button>
    </div>
    <p v-if="pictures.error" class="error-text message" role="alert">{{ errorText(pictures.error) }}</p>
    <JunctionTable v-if="pictures.open === 'junctions'" :run="run" />
    <GradeProfile v-else-if="pictures.open === 'profile'" :run="run" />
    <TimeGraph v-else-if="pictures.open === 'time'" :run="run" />
    <p v-else-if="pictures.chosenTab" class="message muted">Solving…</p>
  </section>
</template>

<style scoped>
.drawer {
  display: flex;
  flex: none;
  flex-direction: column;
  border-top: 1px solid var(--border);
  background: var(--surface);
}

.open {
  height: clamp(270px, 44%, 420px);
}

.bar {
  flex: none;
  gap: 0;
  padding-inline: 4px;
}

.tab {
  height: 28px;
  padding: 0 10px;
  border-bottom: 2px solid transparent;
  color: var(--text-muted);
}

.tab:hover,
.tab[aria-expanded="true"] {
  color: var(--text);
}

.tab[aria-expanded="true"] {
  border-color: var(--accent);
  font-weight: 600;
}

.drawer :deep(.tools) {
  flex: none;
  gap: 6px;
  padding: 4px 12px;
  border-top: 1px solid var(--border);
  font-size: 12px;
  white-space: nowrap;
}

.drawer :deep([aria-busy="true"]) {
  opacity: 0.4;
  transition: opacity 0s 0.3s;
}

.drawer :deep(.message) {
  padding: 12px;
}
</style>
