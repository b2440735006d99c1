<script setup lang="ts">
import { Download, TriangleAlert } from "@lucide/vue";
import { computed, ref } from "vue";
import { listed } from "../../core/format/wording";
import type { LoadingFile } from "../../core/problem/schema";
import type { Hydrant, Outage } from "../../shared/sweep";
import { call } from "../api";
import IconButton from "../components/IconButton.vue";
import type { TableColumn } from "../components/table-column";
import VirtualTable from "../components/VirtualTable.vue";
import { attempt, errorText, toast } from "../feedback";
import { useFormat } from "../format";
import { formatNumber } from "../quantities";
import { caseKey, fireFlowNumber, limitedByText, sweepText, warningTexts, withoutWater } from "./case-text";
import { worstFirst, type SweepProgress } from "./sweeps";

/** The hydrants or the outages of a loading, worst first. `before` is the same for the existing network. */
const props = defineProps<{ loading: LoadingFile; sweep: SweepProgress; before?: SweepProgress }>();
const chosen = defineModel<string | undefined>({ default: undefined });
const emit = defineEmits<{ zoom: [] }>();
const format = useFormat();
const failingOnly = ref(false);

/** A column, and what a spreadsheet gets in place of its text. */
type Column<Row> = TableColumn<Row> & { raw?(row: Row): string | number };

const pressureOf = (metres: number): number => Number(format.value("pressure", metres).toFixed(2));
const flowOf = (flow: number): number => Number(format.value("flow", flow).toFixed(2));
/** An outage that keeps every limit may still leave customers without water, which "Pass" would hide. */
const cutsOff = (row: Hydrant | Outage): boolean => "links" in row && row.demandLost > 0;
const result: Column<Hydrant | Outage> = {
  ...{ label: "Result", width: 68, text: (row) => (row.passes ? (cutsOff(row) ? "Cuts off" : "Pass") : "Fail") },
  tone: (row) => (row.passes ? (cutsOff(row) ? "strong" : "muted") : "danger"),
  mark(row) {
    const label = warningTexts(row).join("; ");
    return label ? { icon: TriangleAlert, label: `Warning: ${label}` } : undefined;
  },
};
const warnings: Column<Hydrant | Outage> = { label: "Warnings", width: 0, text: (row) => warningTexts(row).join("; ") };

function hydrantColumns(): Column<Hydrant>[] {
  const flow = (label: string, order: (row: Hydrant) => number): Column<Hydrant> => ({
    ...{ label, unit: format.unit("flow"), width: 66, numeric: true, order },
    text: (row) => fireFlowNumber(order(row), format),
    raw: (row) => flowOf(order(row)),
  });
  const before = props.before && new Map(props.before.hydrants.map(({ id, available }) => [id, available]));
  return [
    { label: "Hydrant", width: 72, text: ({ id }) => id },
    result,
    flow("Required", ({ required }) => required),
    ...(before ? [flow("Before", ({ id }) => before.get(id) ?? NaN)] : []),
    flow("Available", ({ available }) => available),
    {
      label: "Limited by",
      width: 100,
      optional: true,
      text: limitedByText,
      raw: ({ limitedBy }) => limitedBy?.id ?? "",
    },
    {
      ...{ label: "Residual", unit: format.unit("pressure"), width: 116, numeric: true, optional: true },
      text: ({ residual }) => (residual < 0 ? "cannot be supplied" : format.number("pressure", residual)),
      order: ({ residual }) => residual,
      raw: ({ residual }) => pressureOf(residual),
    },
  ];
}

function outageColumns(): Column<Outage>[] {
  const count = (row: Outage): number => withoutWater(row).length;
  return [
    { label: "Main", width: 72, text: caseKey },
    result,
    {
      ...{ label: "Shortfall", unit: format.unit("pressure"), width: 68, numeric: true },
      text: ({ worstShortfall, dry }) => (dry ? "no supply" : format.number("pressure", worstShortfall)),
      order: ({ worstShortfall }) => worstShortfall,
      raw: ({ worstShortfall }) => pressureOf(worstShortfall),
    },
    {
      ...{ label: "Cut off", unit: format.unit("flow"), width: 54, numeric: true },
      text: ({ demandLost }) => format.number("flow", demandLost),
      order: ({ demandLost }) => demandLost,
      raw: ({ demandLost }) => flowOf(demandLost),
    },
    { label: "No water", width: 62, numeric: true, text: (row) => formatNumber(count(row)), order: count, raw: count },
    {
      label: "Who",
      width: 90,
      text: (row) => listed(withoutWater(row), 12),
      raw: (row) => withoutWater(row).join(", "),
    },
  ];
}

const columns = computed(
  () => (props.loading.fireFlow ? hydrantColumns() : outageColumns()) as Column<Hydrant | Outage>[],
);
const rows = computed(() => worstFirst(props.sweep).filter(({ passes }) => !passes || !failingOnly.value));
const label = computed(() => (props.loading.fireFlow ? "Hydrants" : "Critical mains"));

async function save(): Promise<void> {
  const cell = (value: string | number): string | number =>
    typeof value === "number" && !Number.isFinite(value) ? "" : value;
  const all = [...columns.value, ...(rows.value.some((row) => warnings.text(row)) ? [warnings] : [])];
  const saved = await call("exports.table", {
    name: label.value,
    columns: all.map(({ label: heading, unit }) => ({ heading, unit })),
    rows: rows.value.map((row) => all.map(({ raw, text }) => cell((raw ?? text)(row)))),
  });
  if (saved) toast(`Saved ${saved.name}.`);
}
</script>

<template>
  <div class="bar row">
    <span v-if="sweep.error" class="error-text grow" role="alert">{{ errorText(sweep.error) }}</span>
    <span v-else class="grow truncate" role="status" :aria-label="label" :aria-busy="!sweep.done">
      <strong>{{ sweepText(sweep, loading) }}</strong>
      <span v-if="before?.done && sweep.done" class="muted">; {{ formatNumber(before.failing) }} failed before</span>
    </span>
    <label class="row muted"><input v-model="failingOnly" type="checkbox" />Failing only</label>
    <IconButton :icon="Download" label="Export the table (CSV)" :disabled="!sweep.done" @click="attempt(save)" />
  </div>
  <VirtualTable
    v-model:selected="chosen"
    :label="label"
    :rows="rows"
    :columns="columns"
    :key-of="caseKey"
    @activate="emit('zoom')"
  />
</template>

<style scoped>
.bar {
  flex: none;
  padding: 1px 6px 1px 12px;
  font-size: 12px;
}

strong {
  font-weight: 600;
}

label {
  gap: 2px;
  white-space: nowrap;
}
</style>
