<script setup lang="ts">
import { onMounted, shallowRef } from "vue";
import type { Thumbnail } from "../../../shared/requests/start";
import type { Sample } from "../../../study/samples";
import { call } from "../../api";
import { toast } from "../../feedback";
import { nextIdle } from "../../next-task";
import { useWorkspace } from "../../stores/workspace";

const { sample } = defineProps<{ sample: Sample }>();

const workspace = useWorkspace();
const thumbnail = shallowRef<Thumbnail>();
onMounted(async () => {
  await nextIdle();
  thumbnail.value = await call("start.thumbnail", { sample: sample.name });
});

async function open(fresh = false): Promise<void> {
  const { problem, isEdited } = await call("start.addSample", { sample: sample.name, fresh });
  await workspace.openProblem(problem);
  if (!isEdited) return;
  const action = { label: "Open a fresh copy", run: () => open(true) };
  toast(`${sample.title} is already in this study, as you left it.`, { kind: "info", action });
}
</script>

<template>
  <button class="plain-button panel" @click="open()">
    <svg :viewBox="thumbnail && `0 0 ${thumbnail.width} ${thumbnail.height}`" aria-hidden="true">
      <template v-if="thumbnail">
        <path :d="thumbnail.links" />
        <path class="sources" :d="thumbnail.sources.map((point) => `M${point}h0`).join('')" />
      </template>
    </svg>
    <b>{{ sample.title }}</b>
    <span class="muted">{{ sample.description }}</span>
  </button>
</template>

<style scoped>
button {
  display: flex;
  flex-direction: column;
  padding-bottom: 10px;
  overflow: hidden;
  border: 1px solid var(--border);
  background: var(--surface);
}

button:hover {
  border-color: var(--accent);
}

svg {
  width: 100%;
  height: clamp(110px, 20vh, 190px);
  margin-bottom: 8px;
  padding: 14px;
  overflow: visible;
  border-bottom: 1px solid var(--border);
}

path {
  fill: none;
  stroke: var(--accent);
  stroke-linejoin: round;
  stroke-width: 1.5;
  vector-effect: non-scaling-stroke;
}

.sources {
  stroke: var(--text);
  stroke-linecap: square;
  stroke-width: 7;
}

b,
span {
  padding: 0 12px;
}

b {
  font-weight: 600;
}

span {
  font-size: 12px;
}
</style>
