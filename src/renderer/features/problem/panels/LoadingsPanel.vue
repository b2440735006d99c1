<script setup lang="ts">
import { Ban, Clock, FireExtinguisher, Flame, Plus, PowerOff, TrendingUp, Unplug } from "@lucide/vue";
import { NButton } from "naive-ui";
import { ref } from "vue";
import type { LoadingFile } from "../../../../core/problem/schema";
import { call } from "../../../api";
import { attempt, toast } from "../../../feedback";
import { useEditor } from "../editor";
import { anyOneMainOut, anyOnePumpOut, fireAtEveryHydrant } from "../../../../core/problem/edits/cases";
import { addLoading, atPeak, fireAt, peakHour, wholeDay, withRecovery } from "../../../../core/problem/edits/loadings";
import { setDuration, USUAL_DURATIONS } from "../../../../core/problem/edits/timing";
import LoadingCard from "./LoadingCard.vue";

const editor = useEditor();

/** The workers may be busy with checks. Until one answers, the buttons rest, so that an impatient click adds nothing. */
const waiting = ref(false);

async function peakTime(): Promise<number | null> {
  waiting.value = true;
  try {
    return await call("problem.peakTime", editor.draft);
  } finally {
    waiting.value = false;
  }
}

function add(loading: LoadingFile): void {
  editor.edit("new loading", (file) => addLoading(file, loading));
  editor.loading = editor.loadings.length - 1;
}

async function addAtPeak(loading: LoadingFile, duration?: string): Promise<void> {
  const timed = { ...loading, ...atPeak(editor.network, await peakTime()) };
  if (duration && editor.network.nodes.some(({ tank }) => tank)) setDuration(timed, duration, editor.network);
  add(timed);
}

async function addPeakHour(): Promise<void> {
  const loading = peakHour(editor.network, await peakTime());
  add(loading);
  if (loading.time) return;
  toast(`This network’s demand never varies, so the peak is a guess: ${loading.demandMultiplier} times as much.`, {
    kind: "info",
  });
}

function addFire(): void {
  editor.askFor("node", "Click the junction where the fire is", (id) =>
    attempt(() => addAtPeak(fireAt(id, editor.file, editor.units))),
  );
}

function addClosure(): void {
  editor.askFor("link", "Click the main, pump or valve that is closed", (id) =>
    attempt(() => addAtPeak({ name: `${id} closed`, closedLinks: [id] })),
  );
}

const KINDS = [
  { label: "Peak hour", icon: TrendingUp, run: addPeakHour },
  {
    label: "Fire at every hydrant",
    icon: FireExtinguisher,
    run: () => addAtPeak(fireAtEveryHydrant(editor.file, editor.network, editor.units)),
  },
  { label: "Fire", icon: Flame, run: addFire },
  {
    label: "Any one main out",
    icon: Unplug,
    run: () => addAtPeak(anyOneMainOut(editor.file, editor.network, editor.units)),
  },
  ...(editor.network.links.some(({ type }) => type === "pump")
    ? [
        {
          label: "Any one pump out",
          icon: PowerOff,
          run: () => addAtPeak(anyOnePumpOut(editor.file, editor.network, editor.units), USUAL_DURATIONS.outage),
        },
      ]
    : []),
  { label: "Closed main", icon: Ban, run: addClosure },
  { label: "Whole day", icon: Clock, run: () => add(withRecovery(wholeDay(), editor.file, editor.network)) },
  { label: "Other", icon: Plus, run: () => add({}) },
];
</script>

<template>
  <h2>Under which conditions?</h2>
  <p class="problem-hint">A design must meet the limits in every loading. Add one:</p>
  <div class="problem-buttons" role="group" aria-label="Add a loading">
    <NButton v-for="{ label, icon, run } in KINDS" :key="label" size="small" :disabled="waiting" @click="attempt(run)">
      <template #icon><component :is="icon" :size="14" /></template>{{ label }}
    </NButton>
  </div>
  <LoadingCard v-for="(loading, index) in editor.loadings" :key="index" :loading="loading" :index="index" />
</template>
