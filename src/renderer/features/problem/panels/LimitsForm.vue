<script setup lang="ts">
import { ClipboardPaste, FileUp } from "@lucide/vue";
import { NButton } from "naive-ui";
import { computed } from "vue";
import { LIMITS } from "../../../../core/limits/limits";
import type { LimitsFile } from "../../../../core/problem/schema";
import type { JobOutput } from "../../../../worker/jobs";
import { call } from "../../../api";
import { formatCount } from "../../../quantities";
import { useEditor } from "../editor";
import FormRow from "../fields/FormRow.vue";
import NumberField from "../../../components/NumberField.vue";
import PercentField from "../../../components/PercentField.vue";
import { flowLabel } from "../../../runs/loading-text";
import { setOptional } from "../../../../core/problem/edits/names";
import IdList from "./IdList.vue";
import NodeValues from "./NodeValues.vue";
import { useTableSource } from "./table-source";
import TableImport from "./TableImport.vue";

/** The problem's limits, or a loading's own, whose keys replace those that it inherits. */
const props = defineProps<{ limits: LimitsFile; inherited?: LimitsFile; snapshot?: boolean }>();
const emit = defineEmits<{ commit: [limits: LimitsFile] }>();
const editor = useEditor();
const source = useTableSource("Limits");

const inForce = computed(() => ({ ...props.inherited, ...props.limits }));
/** The limits that are one number, under a key of their own name. */
const numbers = computed(() =>
  (["minPressure", "maxPressure", "maxVelocity", "maxHeadloss"] as const).map((key) => {
    const { label, unit, element } = LIMITS[key];
    const rule = { required: key === "minPressure" && !props.inherited, positive: element === "pipe" };
    return { key, label, unit: unit(editor.units).name, rule };
  }),
);
const limitsPipes = computed(() =>
  numbers.value.some(({ key }) => LIMITS[key].element === "pipe" && inForce.value[key]),
);
/** A loading of outages has this field on its card. */
const limitsOutages = computed(
  () => !props.inherited && (editor.loadings.some(({ outages }) => outages) || props.limits.mostCutOff !== undefined),
);
const limitsTanks = computed(
  () => (!props.snapshot && editor.network.nodes.some(({ tank }) => tank)) || props.limits.tanks !== undefined,
);

function commit(changes: LimitsFile): void {
  const limits = { ...props.limits };
  for (const key of Object.keys(changes) as (keyof LimitsFile)[]) {
    // An empty list still means something where it replaces an inherited one.
    if (changes[key] !== undefined && props.inherited && (props.inherited[key] || key === "tanks"))
      Object.assign(limits, { [key]: changes[key] });
    else setOptional(limits, key, changes[key]);
  }
  emit("commit", limits);
}

function chooseNodes({ target }: Event): void {
  const nodes = (target as HTMLSelectElement).value as LimitsFile["nodes"];
  commit({ nodes: props.inherited && nodes === (props.inherited.nodes ?? "junctions") ? undefined : nodes });
}

function choosePipes({ target }: Event): void {
  const pipes = (target as HTMLSelectElement).value as LimitsFile["pipes"];
  commit({ pipes: pipes === (props.inherited?.pipes ?? "all") ? undefined : pipes });
}

function setTanks<Key extends "recover" | "reserve">(key: Key, value: NonNullable<LimitsFile["tanks"]>[Key]): void {
  const tanks = { ...inForce.value.tanks };
  setOptional(tanks, key, value);
  commit({ tanks });
}

function accept({ minPressureAt, maxPressureAt }: JobOutput<"readLimits">): void {
  commit({
    minPressureAt: { ...inForce.value.minPressureAt, ...minPressureAt },
    maxPressureAt: { ...inForce.value.maxPressureAt, ...maxPressureAt },
  });
}

const countOf = (values?: object): string => formatCount(Object.keys(values ?? {}).length, "junction");
</script>

<template>
  <FormRow v-for="{ key, label, unit, rule } in numbers" :key="key" :label="label" :unit="unit">
    <NumberField
      :value="limits[key]"
      :rule="rule"
      :placeholder="String(inherited?.[key] ?? 'none')"
      @commit="commit({ [key]: $event })"
    />
  </FormRow>
  <FormRow label="Pressure margin" :unit="editor.units.pressure">
    <NumberField
      :value="limits.margin"
      :rule="{ least: 0 }"
      :placeholder="String(inherited?.margin ?? 'none')"
      @commit="commit({ margin: $event })"
    />
  </FormRow>
  <FormRow label="Check pressure at" wide>
    <select class="field full-width" :value="inForce.nodes ?? 'junctions'" @change="chooseNodes">
      <option value="junctions">Every junction</option>
      <option value="demand">Junctions with demand</option>
    </select>
  </FormRow>
  <FormRow
    v-if="inForce.nodes === 'demand' || limits.minPressureElsewhere !== undefined"
    label="Minimum elsewhere"
    :unit="editor.units.pressure"
  >
    <NumberField
      :value="limits.minPressureElsewhere"
      :placeholder="String(inherited?.minPressureElsewhere ?? 'none')"
      @commit="commit({ minPressureElsewhere: $event })"
    />
  </FormRow>
  <FormRow v-if="limitsOutages" label="Most demand cut off" :unit="flowLabel(editor.units)">
    <NumberField
      :value="limits.mostCutOff"
      :rule="{ least: 0 }"
      placeholder="any"
      @commit="commit({ mostCutOff: $event })"
    />
  </FormRow>
  <FormRow v-if="limitsPipes" label="Check flow limits in" wide>
    <select class="field full-width" :value="inForce.pipes ?? 'all'" @change="choosePipes">
      <option value="all">Every pipe</option>
      <option value="new">New pipes only</option>
    </select>
  </FormRow>
  <template v-if="limitsTanks">
    <h3 class="section-title">Tanks, over an extended period</h3>
    <FormRow :label="LIMITS.tankReserve.label" unit="% of range">
      <PercentField
        :share="inForce.tanks?.reserve"
        placeholder="none"
        @commit="setTanks('reserve', $event || undefined)"
      />
    </FormRow>
    <label class="problem-check">
      <input
        type="checkbox"
        :checked="inForce.tanks?.recover"
        @change="setTanks('recover', !inForce.tanks?.recover || undefined)"
      />
      Tanks must recover <span class="problem-hint">to their starting level</span>
    </label>
  </template>
  <h3 class="section-title">Exceptions</h3>
  <NodeValues
    title="Minimum by junction"
    ask="Click the junction that has its own minimum"
    :unit="editor.units.pressure"
    :values="inForce.minPressureAt ?? {}"
    :initial="inForce.minPressure ?? 0"
    @commit="commit({ minPressureAt: $event })"
  />
  <NodeValues
    title="Maximum by junction"
    ask="Click the junction that has its own maximum"
    :unit="editor.units.pressure"
    :values="inForce.maxPressureAt ?? {}"
    :initial="inForce.maxPressure ?? 3 * (inForce.minPressure ?? 0)"
    @commit="commit({ maxPressureAt: $event })"
  />
  <IdList
    title="Exempt junctions"
    ask="Click the junction to leave unchecked"
    kind="node"
    :ids="inForce.exempt ?? []"
    @commit="commit({ exempt: $event })"
  />
  <div class="problem-buttons">
    <NButton size="small" @click="source.type"
      ><template #icon><ClipboardPaste :size="14" /></template>Paste limits…</NButton
    >
    <NButton size="small" title="From a CSV or XLSX file" @click="source.choose"
      ><template #icon><FileUp :size="14" /></template>Import limits…</NButton
    >
  </div>
  <TableImport
    v-if="source.table"
    v-slot="{ found }"
    title="Bring in limits by junction"
    :help="`One row for each junction: its ID, its minimum and, if you wish, its maximum pressure. Headings may name the unit; otherwise it is the problem’s (${editor.units.pressure}).`"
    action="Use these limits"
    :table="source.table"
    :read="(table, options) => call('problem.readLimits', { ...editor.draft, table, options })"
    @accept="accept"
    @close="source.table = undefined"
  >
    <p>A minimum for {{ countOf(found.minPressureAt) }}, and a maximum for {{ countOf(found.maxPressureAt) }}.</p>
  </TableImport>
</template>
