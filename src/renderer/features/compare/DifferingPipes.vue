<script setup lang="ts">
import { computed } from "vue";
import type { PipeDifference } from "../../../core/analysis/differences";
import type { WholeGap } from "../../../core/compare/whole-gap";
import { call } from "../../api";
import type { TableColumn } from "../../components/table-column";
import VirtualTable from "../../components/VirtualTable.vue";
import { useFormat } from "../../format";
import { indexOf } from "../../map/element-index";
import { formatCount, formatNumber, type Quantity } from "../../quantities";
import { announce } from "../../commands/saving";
import { choiceLabel, idColumnPixels } from "../../runs/run-text";
import { choiceIn, type Side } from "./comparison";

const props = defineProps<{ sides: Side[]; differences: PipeDifference[]; gaps: WholeGap[] }>();
const pipe = defineModel<string | undefined>("pipe", { default: undefined });
const emit = defineEmits<{ zoom: [pipe: string] }>();
const format = useFormat();

const network = computed(() => props.sides[0].run.network);
const linkOf = (row: PipeDifference): number => indexOf(network.value).links.get(row.pipe)!;
const rows = computed(() => [...props.differences].sort((a, b) => linkOf(a) - linkOf(b)));
const length = computed(() => rows.value.reduce((sum, row) => sum + network.value.links[linkOf(row)].length, 0));

function measure(label: string, quantity: Quantity & ("length" | "diameter")): TableColumn<PipeDifference> {
  const order = (row: PipeDifference): number => {
    const link = network.value.links[linkOf(row)];
    return link.candidate && quantity === "diameter" ? 0 : link[quantity];
  };
  const text = (row: PipeDifference): string => format.number(quantity, order(row));
  return { label, unit: format.unit(quantity), width: 58, numeric: true, optional: true, order, text };
}

/** Each column adds up to the pipe work in the table of results. */
const extraCost = computed(() =>
  props.gaps.map(({ pipes }, at): TableColumn<PipeDifference> => {
    const { letter, run } = props.sides[at + 1];
    const order = (row: PipeDifference): number => pipes.get(row.pipe) ?? 0;
    const text = (row: PipeDifference): string => formatNumber(order(row));
    return {
      label: `${letter} minus A`,
      unit: run.file.currency ?? "cost",
      width: 76,
      numeric: true,
      optional: at > 0,
      order,
      text,
    };
  }),
);

const columns = computed((): TableColumn<PipeDifference>[] => [
  { label: "Pipe", width: idColumnPixels(network.value), text: (row) => row.pipe },
  ...props.sides.map(({ letter, place, run, results }): TableColumn<PipeDifference> => {
    const { diameter, duplicateDiameter } = results!;
    return {
      label: `Run ${letter}`,
      width: duplicateDiameter.some(Boolean) ? 122 : 76,
      numeric: true,
      text: (row) => choiceLabel(choiceIn(props.sides[place], row), run.file.units.diameter, format),
      order: (row) => diameter[linkOf(row)] + duplicateDiameter[linkOf(row)],
      tone: (row) => (row.choices[place] === null ? "muted" : undefined),
    };
  }),
  ...extraCost.value,
  measure("Before", "diameter"),
  measure("Length", "length"),
]);

function save(): Promise<void> {
  const headings = columns.value.map(({ label, unit }) => {
    const side = props.sides.find(({ letter }) => label === `Run ${letter}`);
    return { heading: side ? `${label}: ${side.summary.name}` : label, unit };
  });
  const cells = (row: PipeDifference): (string | number)[] =>
    columns.value.map(({ unit, text }) => (unit ? Number(text(row).replaceAll(",", "").replace("−", "-")) : text(row)));
  return announce(call("exports.table", { name: "comparison-pipes", columns: headings, rows: rows.value.map(cells) }));
}

defineExpose({ save });
</script>

<template>
  <section aria-label="Pipes that differ">
    <div class="heading">
      <h3>
        {{
          rows.length
            ? `${formatCount(rows.length, "pipe")} ${rows.length === 1 ? "differs" : "differ"}`
            : "No pipe differs"
        }}
      </h3>
      <p class="muted truncate">
        {{
          rows.length
            ? `${format.text("length", length)} in all. Double-click one to zoom to it.`
            : "The chosen designs have the same pipes."
        }}
      </p>
    </div>
    <VirtualTable
      v-if="rows.length"
      v-model:selected="pipe"
      label="Pipes that differ"
      :rows="rows"
      :columns="columns"
      :key-of="(row) => row.pipe"
      @activate="emit('zoom', $event.pipe)"
    />
  </section>
</template>

<style scoped>
.heading {
  padding: 4px 12px;
  border-bottom: 1px solid var(--border);
}

h3 {
  line-height: 26px;
}
</style>
