<script setup lang="ts" generic="Found extends { issues: Issue[] }">
import { NButton } from "naive-ui";
import { computed, ref, shallowRef, watch } from "vue";
import { capitalised } from "../../../../core/format/wording";
import { describeIssue, InputError, type Issue } from "../../../../core/issues";
import { isReading, type TableReading } from "../../../../core/tables/reading";
import type { TableInput, TableOptions } from "../../../../core/tables/table";
import AppDialog from "../../../components/AppDialog.vue";
import { errorText } from "../../../feedback";
import FormRow from "../fields/FormRow.vue";
import { useLatest } from "../../../latest";
import TableLayout from "./TableLayout.vue";

/** Reads a file or pasted cells, and shows what it made of them before anything changes. */
const props = defineProps<{
  title: string;
  help: string;
  action: string;
  table: TableInput;
  read: (table: TableInput, options: TableOptions) => Promise<Found>;
}>();
const emit = defineEmits<{ accept: [found: Found, table: TableInput]; close: [] }>();

const SHOWN_ABOVE = new Set(["column-chosen", "no-header", "unit-assumed"]);

const text = ref("text" in props.table ? props.table.text : undefined);
const options = ref<TableOptions>({});
const { current, error } = useLatest(
  () => (text.value?.trim() === "" ? undefined : [text.value, options.value]),
  () => {
    const table = text.value === undefined ? props.table : { name: props.table.name, text: text.value };
    return props.read(table, options.value);
  },
);
const issues = computed(() => (error.value instanceof InputError ? error.value.issues : (current.value?.issues ?? [])));
const ambiguous = computed(() => issues.value.some(({ code }) => code === "ambiguous-number"));

/** The last readings stay while the next are on their way, so that the choice being made keeps its place. */
const readings = shallowRef<TableReading[]>([]);
watch(issues, () => {
  const found = issues.value.filter(isReading).map(({ table }) => table);
  if (found.length) readings.value = found;
});
// Other cells have other columns.
watch(text, () => (options.value = { decimal: options.value.decimal }));

/** The first fault of each kind, without the command line's flags that the readers name. */
const faults = computed(() => {
  if (!(error.value instanceof InputError)) return errorText(error.value);
  const errors = error.value.issues.filter(({ severity }) => severity === "error");
  const firsts = errors.filter(({ code }, index) => errors.findIndex((other) => other.code === code) === index);
  const lines = firsts.map((issue) => capitalised(describeIssue(issue)).replace(/ \(--(?:"[^"]*"|[^")])*\)/g, ""));
  return [...lines, ...(errors.length > firsts.length ? [`And ${errors.length - firsts.length} more.`] : [])].join(
    "\n",
  );
});

function accept(): void {
  emit("accept", current.value!, props.table);
  emit("close");
}
</script>

<template>
  <AppDialog :title="title" :width="600" @close="emit('close')">
    <p class="problem-hint">{{ help }}</p>
    <textarea
      v-if="text !== undefined"
      v-model="text"
      class="field full-width cells"
      aria-label="Pasted cells"
      placeholder="Paste cells from a spreadsheet here"
      spellcheck="false"
    />
    <strong v-else class="name">{{ table.name }}</strong>
    <TableLayout v-if="readings.length && text !== ''" v-model="options" :readings="readings" :asking="!!error" />
    <p v-if="error" class="error-text" role="alert">{{ faults }}</p>
    <FormRow v-if="ambiguous || options.decimal" label="Decimal mark" wide>
      <select v-model="options.decimal" class="field full-width">
        <option :value="undefined" hidden>Choose…</option>
        <option value="point">Point: 1,200 is twelve hundred</option>
        <option value="comma">Comma: 1,200 is one and a fifth</option>
      </select>
    </FormRow>
    <div v-if="current" class="preview" tabindex="0" role="group" aria-label="What was read">
      <p
        v-for="(issue, index) in current.issues.filter((one) => !isReading(one) && !SHOWN_ABOVE.has(one.code))"
        :key="index"
        :class="issue.severity === 'notice' ? 'problem-hint' : 'problem-warning'"
      >
        {{ describeIssue(issue) }}
      </p>
      <slot :found="current" />
    </div>
    <template #actions>
      <NButton @click="emit('close')">Cancel</NButton>
      <NButton type="primary" :disabled="!current" @click="accept">{{ action }}</NButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.cells {
  flex: none;
  tab-size: 18;
  white-space: pre;
}
.name {
  overflow-wrap: anywhere;
}
.preview {
  flex: none;
  max-height: 260px;
  overflow: auto;
}
</style>
