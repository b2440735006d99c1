<script setup lang="ts">
import { NButton } from "naive-ui";
import type { ProblemUnits } from "../../../core/problem/problem";
import AppDialog from "../../components/AppDialog.vue";
import { useEditor } from "./editor";
import FormRow from "./fields/FormRow.vue";
import TextField from "../../components/TextField.vue";
import { convertUnits, UNIT_TABLES } from "../../../core/problem/edits/convert-units";
import { setOptional } from "../../../core/problem/edits/names";

const emit = defineEmits<{ close: [] }>();
const editor = useEditor();

const LABELS: Record<keyof ProblemUnits, string> = {
  diameter: "Diameters",
  length: "Prices per",
  pressure: "Pressures",
  velocity: "Velocities",
  flow: "Flows",
};

function changeUnit(kind: keyof ProblemUnits, event: Event): void {
  const units = { ...editor.units, [kind]: (event.target as HTMLSelectElement).value };
  editor.edit("change of units", (file) => convertUnits(file, editor.units, units));
}
</script>

<template>
  <AppDialog title="Name and units" @close="emit('close')">
    <FormRow label="Name" wide>
      <TextField
        :text="editor.file.name ?? ''"
        :placeholder="editor.network.name"
        @commit="editor.edit('change of name', (file) => setOptional(file, 'name', $event))"
      />
    </FormRow>
    <FormRow v-for="(label, kind) in LABELS" :key="kind" :label="label" wide>
      <select class="field full-width" :value="editor.units[kind]" @change="changeUnit(kind, $event)">
        <option v-for="(_, unit) in UNIT_TABLES[kind]" :key="unit">{{ unit }}</option>
      </select>
    </FormRow>
    <p class="problem-hint">Prices, limits and flows are written in these units. Changing one converts its numbers.</p>
    <template #actions><NButton type="primary" @click="emit('close')">Done</NButton></template>
  </AppDialog>
</template>
