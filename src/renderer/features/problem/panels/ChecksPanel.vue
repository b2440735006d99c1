<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from "@lucide/vue";
import { computed } from "vue";
import { leaveOut } from "../../../../core/checks/leave-out";
import { InputError, type Issue } from "../../../../core/issues";
import { errorText } from "../../../feedback";
import { elementsOf } from "../../../map/element-index";
import { formatCount, formatMoney } from "../../../quantities";
import type { Tab } from "../editing/screen";
import { useEditor } from "../editor";
import { hasExamplePrices } from "../../../../core/problem/edits/catalogues";
import { letChange } from "../../../../core/problem/edits/groups";
import { exemptEverywhere } from "../../../../core/problem/edits/limits";
import { shortJobs } from "../../../../core/problem/edits/sites";

const editor = useEditor();
const ICONS = { error: CircleAlert, warning: TriangleAlert, notice: Info };
const TAB_OF_KEY: Record<string, Tab> = {
  decisions: "pipes",
  newPipes: "pipes",
  newNodes: "pipes",
  assets: "pipes",
  energy: "prices",
  catalogues: "prices",
  limits: "limits",
  loadings: "loadings",
};

function issuesOf(error: unknown): Issue[] {
  return error instanceof InputError
    ? error.issues
    : [{ severity: "error", code: "failed", message: errorText(error) }];
}

const short = computed(() => shortJobs(editor.file, editor.network));

/** First guesses and defaults that an engineer would want to replace. */
const reminders = computed((): Issue[] => {
  const found: Issue[] = [];
  if (editor.file.decisions.some(({ catalogue }) => hasExamplePrices(catalogue ?? ""))) {
    const message = "The prices are examples. Bring in your own before you rely on a cost.";
    found.push({ severity: "notice", code: "example-prices", place: "catalogues", message });
  }
  if (short.value) {
    const message = `Opening a site costs nothing, so ${formatCount(short.value.pipes, "very short pipe")} could be dug up alone.`;
    found.push({ severity: "notice", code: "free-sites", message });
  }
  return found;
});

const issues = computed((): Issue[] => {
  const { checks, solving } = editor;
  if (!editor.decides) return solving.error.value ? issuesOf(solving.error.value) : [];
  const found = checks.error.value ? issuesOf(checks.error.value) : (checks.last.value?.output ?? []);
  return [...found, ...reminders.value];
});

const verdict = computed(() => {
  if (!editor.decides) return "Next: pick pipes and make a group";
  if (editor.checks.pending.value) return "Checking…";
  if (issues.value.some(({ severity }) => severity === "error")) return "Mend these before you optimise";
  return issues.value.some(({ severity }) => severity === "warning")
    ? "You can optimise, but read these first"
    : "Ready to optimise";
});

const tabOf = ({ place }: Issue): Tab | undefined => TAB_OF_KEY[/^[a-z]+/i.exec(place ?? "")?.[0] ?? ""];

function edit(issue: Issue): void {
  editor.tab = tabOf(issue)!;
  const index = /^(?:decisions|loadings)\[(\d+)\]/.exec(issue.place!)?.[1];
  if (index) editor[editor.tab === "pipes" ? "openGroup" : "loading"] = Number(index);
}

/** The checks also serve the command line, and name its flags. */
const withoutFlags = (message: string): string => message.replace(/ \(--[^)]*\)/g, "");

function leaveOutCases(issue: Issue): void {
  editor.edit("leaving cases out", (file) => Object.assign(file, leaveOut(file, editor.network, [issue])));
}

function letThemChange(issue: Issue): void {
  const pipes = new Set(elementsOf(editor.network, issue).links);
  editor.edit("adding pipes", (file) => letChange(file, editor.network, pipes));
}

function chargeForSites(): void {
  editor.edit("change of site cost", (file) => (file.siteCost = short.value!.siteCost));
}

function exempt({ nodes = [] }: Issue): void {
  editor.edit("exempting junctions", (file) => exemptEverywhere(file, nodes));
}
</script>

<template>
  <section class="checks" aria-label="Checks" :aria-busy="editor.checks.pending.value">
    <h2 class="row" role="status">
      <CircleCheck v-if="verdict === 'Ready to optimise'" :size="15" class="ready" />{{ verdict }}
    </h2>
    <ul v-if="issues.length" tabindex="0" :class="{ muted: editor.checks.pending.value }">
      <li v-for="(issue, index) in issues" :key="index">
        <component
          :is="ICONS[issue.severity]"
          :size="14"
          :class="issue.severity"
          role="img"
          :aria-label="issue.severity"
        />
        <span>
          {{ withoutFlags(issue.message) }}
          <button
            v-if="issue.nodes?.length || issue.links?.length"
            type="button"
            class="problem-link"
            @click="editor.showOnMap(elementsOf(editor.network, issue))"
          >
            Show on the map
          </button>
          <button
            v-if="issue.code === 'min-pressure-unreachable' && issue.nodes?.length"
            type="button"
            class="problem-link"
            @click="exempt(issue)"
          >
            Exempt {{ issue.nodes.length > 1 ? `these ${issue.nodes.length}` : "it" }}
          </button>
          <button
            v-if="issue.code.endsWith('-beyond-rescue')"
            type="button"
            class="problem-link"
            @click="leaveOutCases(issue)"
          >
            Leave {{ (issue.nodes ?? issue.links)!.length > 1 ? "them" : "it" }} out
          </button>
          <button
            v-if="issue.code === 'more-pipes-needed' && issue.links?.length"
            type="button"
            class="problem-link"
            @click="letThemChange(issue)"
          >
            Let {{ issue.links.length > 1 ? `these ${issue.links.length} pipes` : "this pipe" }} change
          </button>
          <button v-if="issue.code === 'free-sites'" type="button" class="problem-link" @click="chargeForSites">
            Charge {{ formatMoney(short!.siteCost, editor.file.currency) }} for each site
          </button>
          <button v-if="tabOf(issue)" type="button" class="problem-link" @click="edit(issue)">
            Go to {{ tabOf(issue) }}
          </button>
        </span>
      </li>
    </ul>
  </section>
</template>

<style scoped>
.checks {
  display: flex;
  flex: none;
  flex-direction: column;
  max-height: 34%;
  border-top: 1px solid var(--border);
  background: var(--background);
}
h2 {
  flex: none;
  gap: 6px;
  height: 37px;
  padding: 0 12px;
  font-size: 13px;
}
ul {
  display: grid;
  gap: 6px;
  margin: 0;
  padding: 0 12px 10px;
  overflow-y: auto;
  font-size: 12px;
}
li {
  display: flex;
  gap: 6px;
  overflow-wrap: anywhere;
}
li svg {
  margin-top: 2px;
}
.problem-link {
  margin-right: 10px;
}
.ready {
  color: var(--success);
}
.error {
  color: var(--danger);
}
.warning {
  color: var(--warning);
}
.notice {
  color: var(--text-muted);
}
</style>
