<script setup lang="ts">
import { Database, Moon, CircleStop, Sun } from "@lucide/vue";
import { computed } from "vue";
import { listed } from "../../core/format/wording";
import type { RunSummary } from "../../study/runs/run";
import { call, useEvent } from "../api";
import IconButton from "../components/IconButton.vue";
import ProgressBar from "../components/ProgressBar.vue";
import { toast } from "../feedback";
import { useOpening } from "../stores/opening";
import { useOperators } from "../stores/operators";
import { usePreferences } from "../stores/preferences";
import { useRuns } from "../stores/runs";
import { useWorkspace } from "../stores/workspace";

const ACTIVITIES = { optimise: "Optimising", evolve: "Evolving operators on", compare: "Testing operators on" };

const workspace = useWorkspace();
const preferences = usePreferences();
const opening = useOpening();
const running = computed<RunSummary | undefined>(() => workspace.activeRuns[0]);
/** The problem that the view on show is about. A run has its own, and a comparison may have several. */
const subject = computed(() => {
  if (workspace.view === "runs") return useRuns().selected?.problemName;
  if (workspace.view === "compare") return listed([...new Set(useRuns().compared.map((run) => run.problemName))]);
  return workspace.view === "problem" ? workspace.problem?.name : undefined;
});

function reveal(run: RunSummary): unknown {
  return run.kind === "optimise" ? useRuns().open(run.id) : useOperators().open(run);
}

useEvent("study.runStatus", (run) => {
  const action = { label: "Show", run: () => reveal(run) };
  const watched = workspace.view === (run.kind === "optimise" ? "runs" : "operators");
  if (run.status === "failed") toast(`The run ${run.name} failed. ${run.error}`, { kind: "error", action });
  else if (run.status === "finished" && !watched) toast(`The run ${run.name} has finished.`, { action });
});
</script>

<template>
  <footer class="row" aria-label="Status bar">
    <span class="study row muted" :title="workspace.state.study?.path">
      <Database :size="13" />
      <span class="truncate">
        {{ workspace.state.study?.name ?? "No study" }}{{ subject ? ` › ${subject}` : "" }}
      </span>
    </span>
    <div class="jobs row grow">
      <span v-if="opening.reading" class="truncate" role="status">Reading {{ opening.reading }}…</span>
      <template v-if="running">
        <button class="plain-button truncate" title="Show this run" @click="reveal(running)">
          {{ ACTIVITIES[running.kind] }} {{ running.problemName }}
        </button>
        <ProgressBar :fraction="workspace.progress?.fraction ?? running.figures.fraction" label="The running job" />
        <IconButton
          :icon="CircleStop"
          size="tiny"
          label="End this job"
          @click="call('runs.stop', { run: running.id })"
        />
        <span v-if="workspace.activeRuns.length > 1" class="muted">{{ workspace.activeRuns.length - 1 }} queued</span>
      </template>
    </div>
    <div class="units" role="group" aria-label="Units on show">
      <button
        v-for="system in ['si', 'us'] as const"
        :key="system"
        class="plain-button"
        :aria-pressed="preferences.system === system"
        :title="`Show ${system === 'si' ? 'SI' : 'US customary'} units`"
        @click="preferences.choose({ units: system === preferences.problemSystem ? 'auto' : system })"
      >
        {{ system.toUpperCase() }}
      </button>
    </div>
    <IconButton
      :icon="preferences.dark ? Sun : Moon"
      size="tiny"
      :label="preferences.dark ? 'Light theme' : 'Dark theme'"
      @click="preferences.choose({ theme: preferences.dark ? 'light' : 'dark' })"
    />
  </footer>
</template>

<style scoped>
footer {
  grid-column: 1 / -1;
  height: 26px;
  padding: 0 6px 0 10px;
  border-top: 1px solid var(--border);
  font-size: 12px;
  white-space: nowrap;
}

.study {
  gap: 6px;
  max-width: 35%;
}

.jobs {
  justify-content: flex-end;
  padding-right: 12px;
}

.jobs .plain-button:hover {
  text-decoration: underline;
}

.units button {
  padding: 1px 7px;
  border-radius: 4px;
  color: var(--text-muted);
}

.units [aria-pressed="true"] {
  background: var(--accent-soft);
  color: var(--accent);
}
</style>
