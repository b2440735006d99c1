<script setup lang="ts">
import { CircleAlert, Info, TriangleAlert } from "@lucide/vue";
import { NButton } from "naive-ui";
import { computed } from "vue";
import { describeIssue } from "../../../core/issues";
import { CODE_PAGES } from "../../../core/text/encodings";
import { call } from "../../api";
import AppDialog from "../../components/AppDialog.vue";
import { attempt, toast } from "../../feedback";
import { formatCount } from "../../quantities";
import { useOpening } from "../../stores/opening";

const SEVERITIES = {
  error: { label: "Error", icon: CircleAlert, order: 0 },
  warning: { label: "Warning", icon: TriangleAlert, order: 1 },
  notice: { label: "Notice", icon: Info, order: 2 },
};
const MOST_SHOWN = 200;

const opening = useOpening();
const refused = computed(() => opening.report?.problem === undefined);
const issues = computed(() =>
  [...(opening.report?.issues ?? [])].sort((a, b) => SEVERITIES[a.severity].order - SEVERITIES[b.severity].order),
);

const contents = computed(() => {
  const { junctions = 0, pipes = 0, sources = 0, pumps = 0, valves = 0 } = opening.report?.counts ?? {};
  return Object.entries({ junction: junctions, pipe: pipes, source: sources, pump: pumps, valve: valves })
    .flatMap(([noun, count]) => (count ? formatCount(count, noun) : []))
    .join(", ");
});

const withoutFlags = (message: string): string => message.replace(/ \(--[^)]*\)/g, "");

function chooseEncoding({ target }: Event): void {
  void attempt(() => opening.setEncoding(opening.report!.problem!, (target as HTMLSelectElement).value));
}

function close(): void {
  opening.report = undefined;
}

async function copy(): Promise<void> {
  await call("app.copy", issues.value.map((issue) => describeIssue(issue, opening.report?.file)).join("\n"));
  toast("Copied the list.");
}
</script>

<template>
  <AppDialog
    v-if="opening.report"
    :title="refused ? `${opening.report.file} could not be opened` : `Import notes for ${opening.report.file}`"
    :width="720"
    @close="close"
  >
    <p v-if="refused">Nothing was changed. Mend what is listed here, then open the file again.</p>
    <p v-else-if="issues.length">
      Read {{ contents }}.<br />This is what was repaired or assumed. Your own file is not changed.
    </p>
    <p v-else>Read {{ contents }}. Nothing had to be repaired or assumed.</p>
    <label v-if="!refused && opening.report.encoding" class="row">
      Code page of the file's names
      <select class="field" :value="opening.report.encoding" @change="chooseEncoding">
        <option v-for="(language, name) in CODE_PAGES" :key="name" :value="name">{{ language }} ({{ name }})</option>
      </select>
    </label>
    <ul v-if="issues.length" class="panel" aria-label="Import notes" tabindex="0">
      <li v-for="(issue, index) in issues.slice(0, MOST_SHOWN)" :key="index" :class="issue.severity">
        <component :is="SEVERITIES[issue.severity].icon" :size="16" />
        <span class="visually-hidden">{{ SEVERITIES[issue.severity].label }}</span>
        <b class="place">{{ issue.line ? `Line ${issue.line}` : "File" }}</b>
        <div class="grow">
          <code v-if="issue.place">{{ issue.place }}: </code>{{ withoutFlags(issue.message) }}
          <pre v-if="issue.quote">{{ issue.quote }}</pre>
        </div>
      </li>
    </ul>
    <p v-if="issues.length > MOST_SHOWN" class="muted">
      These are the first {{ MOST_SHOWN }} of {{ issues.length }}. Copy the list to see them all.
    </p>
    <template #actions>
      <NButton v-if="issues.length" @click="copy">Copy the list</NButton>
      <NButton v-if="refused" @click="(close(), call('start.open'))">Open a file…</NButton>
      <NButton type="primary" autofocus @click="close">{{ refused ? "Close" : "Continue" }}</NButton>
    </template>
  </AppDialog>
</template>

<style scoped>
ul {
  max-height: 52vh;
  margin: 0;
  padding: 0;
  overflow: auto;
}

li {
  position: relative;
  display: flex;
  gap: 10px;
  padding: 8px 12px;
  overflow-wrap: anywhere;
}

li + li {
  border-top: 1px solid var(--border);
}

svg {
  margin-top: 1px;
  color: var(--accent);
}

.warning svg {
  color: var(--warning);
}

.error svg {
  color: var(--danger);
}

.place {
  flex: none;
  min-width: 72px;
  font-weight: 600;
}

pre {
  margin: 4px 0 0;
  padding: 2px 8px;
  border-radius: 4px;
  background: var(--background);
  white-space: pre-wrap;
}
</style>
