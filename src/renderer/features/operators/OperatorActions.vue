<script setup lang="ts">
import { Play } from "@lucide/vue";
import { NButton, NDropdown } from "naive-ui";
import { EXPORT_FORMATS, type ExportFormat } from "../../../core/operators/export";
import type { NamedOperator } from "../../../core/operators/language";
import { call } from "../../api";
import { attempt, toast } from "../../feedback";
import { useRunSettings } from "../../stores/run-settings";
import { useWorkspace } from "../../stores/workspace";

const props = defineProps<{ operator: NamedOperator }>();

const workspace = useWorkspace();
const formats = Object.entries(EXPORT_FORMATS).map(([key, { label }]) => ({ key, label }));

async function exportAs(format: ExportFormat): Promise<void> {
  const { name, code } = props.operator;
  const saved = await attempt(() => call("operators.export", { name, code, format }));
  if (saved) toast(`Saved ${saved.name}.`);
}

function useInRun(): void {
  const { name, code } = props.operator;
  useRunSettings().useOperator({ name, code });
  workspace.show(workspace.problem ? "problem" : "start");
  const next = workspace.problem ? "Press Optimise" : "Open a network or a sample, and optimise it";
  toast(`${next} to search with ${name}.`, { kind: "info" });
}
</script>

<template>
  <NDropdown trigger="click" :options="formats" @select="exportAs">
    <NButton aria-haspopup="menu">Export…</NButton>
  </NDropdown>
  <NButton type="primary" @click="useInRun">
    <template #icon><Play :size="14" /></template>
    Use in a run
  </NButton>
</template>
