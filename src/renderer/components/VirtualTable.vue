<script setup lang="ts" generic="Row">
import { ArrowDown, ArrowUp } from "@lucide/vue";
import { computed, ref, useId, useTemplateRef, watch } from "vue";
import type { TableColumn } from "./table-column";
import { rowAfterKey, useVirtualRows } from "./virtual-rows";

/** A sortable table of plain text that draws only the rows in sight. naive-ui's has no keyboard control of rows. */
const props = defineProps<{
  rows: Row[];
  columns: TableColumn<Row>[];
  keyOf: (row: Row) => string;
  label: string;
  /** For tables in which many rows can be chosen. `selected` is then only the row that the keyboard is at. */
  isPicked?: (row: Row) => boolean;
}>();
const selected = defineModel<string | undefined>("selected", { default: undefined });
const emit = defineEmits<{
  /** A click or Space: the one row, or with Shift all from the row chosen last to this one. */
  choose: [rows: Row[], event: MouseEvent | KeyboardEvent];
  /** A double click or Enter. */
  activate: [row: Row];
}>();

const ROW_PIXELS = 24;
const HEADER_PIXELS = 36;
const collator = new Intl.Collator("en", { numeric: true });

const id = useId();
const sort = ref<{ column: number; direction: 1 | -1 }>();
const sorted = computed(() => {
  const column = sort.value && props.columns[sort.value.column];
  if (!column) return props.rows;
  const { direction } = sort.value!;
  const keys = props.rows.map((row) => column.order?.(row) ?? column.text(row));
  const compare = (a: string | number, b: string | number): number =>
    typeof a === "number" && typeof b === "number" ? a - b : collator.compare(String(a), String(b));
  return [...keys.keys()].sort((a, b) => direction * compare(keys[a], keys[b])).map((index) => props.rows[index]);
});
const selectedIndex = computed(() => sorted.value.findIndex((row) => props.keyOf(row) === selected.value));

const { shown, width, height, onScroll, reveal } = useVirtualRows(
  useTemplateRef<HTMLElement>("scroller"),
  () => sorted.value.length,
  ROW_PIXELS,
  HEADER_PIXELS,
);
watch([selected, height], () => reveal(selectedIndex.value), { flush: "post" });

const fitting = computed(() => {
  let needed = 0;
  return props.columns.filter((column) => (needed += column.width) <= width.value || !column.optional);
});
const layout = computed(() => ({
  gridTemplateColumns: fitting.value.map((column) => `minmax(${column.width}px, ${column.width}fr)`).join(" "),
  minWidth: `${fitting.value.reduce((sum, column) => sum + column.width, 0)}px`,
}));

function sortBy(column: number): void {
  if (sort.value?.column !== column) sort.value = { column, direction: 1 };
  else sort.value = sort.value.direction === 1 ? { column, direction: -1 } : undefined;
}

let anchor = 0;

function choose(index: number, event: MouseEvent | KeyboardEvent): void {
  const from = event.shiftKey ? anchor : index;
  selected.value = props.keyOf(sorted.value[index]);
  emit("choose", sorted.value.slice(Math.min(from, index), Math.max(from, index) + 1), event);
  anchor = index;
}

function onKey(event: KeyboardEvent): void {
  const next = rowAfterKey(event.key, selectedIndex.value, sorted.value.length);
  if (next !== undefined) selected.value = props.keyOf(sorted.value[next]);
  else if (selectedIndex.value < 0) return;
  else if (event.key === " ") choose(selectedIndex.value, event);
  else if (event.key === "Enter") emit("activate", sorted.value[selectedIndex.value]);
  else return;
  event.preventDefault();
}
</script>

<template>
  <div
    ref="scroller"
    class="table"
    role="grid"
    tabindex="0"
    :aria-label="label"
    :aria-multiselectable="isPicked && true"
    :aria-rowcount="rows.length + 1"
    :aria-activedescendant="shown.includes(selectedIndex) ? `${id}-${selectedIndex}` : undefined"
    @scroll.passive="onScroll"
    @keydown.self="onKey"
  >
    <div class="header" role="row" aria-rowindex="1" :style="{ ...layout, height: `${HEADER_PIXELS}px` }">
      <div
        v-for="(column, index) in fitting"
        :key="index"
        role="columnheader"
        :aria-sort="sort?.column !== index ? undefined : sort.direction > 0 ? 'ascending' : 'descending'"
      >
        <button type="button" class="plain-button" :class="{ numeric: column.numeric }" @click="sortBy(index)">
          <span class="truncate">
            <component :is="sort.direction > 0 ? ArrowUp : ArrowDown" v-if="sort?.column === index" :size="11" />
            {{ column.label }}
          </span>
          <span v-if="column.unit" class="unit truncate">{{ column.unit }}</span>
        </button>
      </div>
    </div>
    <div class="body" role="rowgroup" :style="{ height: `${rows.length * ROW_PIXELS}px`, minWidth: layout.minWidth }">
      <div
        v-for="index in shown"
        :id="`${id}-${index}`"
        :key="index"
        class="line"
        role="row"
        :aria-rowindex="index + 2"
        :class="{ current: index === selectedIndex }"
        :aria-selected="isPicked?.(sorted[index]) ?? index === selectedIndex"
        :style="{ ...layout, top: `${index * ROW_PIXELS}px`, height: `${ROW_PIXELS}px` }"
        @click="choose(index, $event)"
        @dblclick="emit('activate', sorted[index])"
      >
        <div
          v-for="(column, place) in fitting"
          :key="place"
          role="gridcell"
          class="truncate"
          :class="[{ numeric: column.numeric }, column.tone?.(sorted[index])]"
          :title="column.numeric ? undefined : column.text(sorted[index])"
        >
          <component
            :is="column.mark(sorted[index])!.icon"
            v-if="column.mark?.(sorted[index])"
            :size="11"
            role="img"
            :aria-label="column.mark(sorted[index])!.label"
          />{{ column.text(sorted[index]) }}
        </div>
      </div>
    </div>
  </div>
</template>

<style scoped>
.table {
  flex: 1;
  min-height: 0;
  overflow: auto;
  font-size: 12px;
}

.header,
.line {
  display: grid;
  align-items: center;
  border-bottom: 1px solid var(--border);
}

.header {
  position: sticky;
  top: 0;
  z-index: 1;
  align-items: stretch;
  background: var(--background);
  color: var(--text-muted);
}

.header button {
  display: grid;
  align-content: start;
  width: 100%;
  height: 100%;
  padding: 4px 6px 0;
  font-weight: 600;
  line-height: 14px;
}

.header .numeric {
  text-align: right;
}

.unit {
  font-size: 11px;
  font-weight: 400;
}

.body {
  position: relative;
}

.line {
  position: absolute;
  inset-inline: 0;
  cursor: pointer;
  user-select: none;
}

.line > div {
  padding: 0 6px;
}

.header > :first-child,
.line > :first-child {
  margin-left: 6px;
}

.line:hover {
  background: var(--hover);
}

.line[aria-selected="true"] {
  background: var(--accent-soft);
}

.table[aria-multiselectable]:focus-visible .current {
  box-shadow: inset 0 0 0 1px var(--accent);
}

.line .lucide {
  margin-right: 3px;
}

.strong,
.accent {
  font-weight: 600;
}

.accent {
  color: var(--accent);
}

.danger {
  color: var(--danger);
}
</style>
