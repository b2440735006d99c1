<script setup lang="ts" generic="Found extends { issues: Issue[] }">
import { NButton } from "naive-ui";
import { computed, reactive, ref } from "vue";
import { capitalised } from "../../../../core/format/wording";
import { describeIssue, InputError, type Issue } from "../../../../core/issues";
import type { TableInput, TableOptions } from "../../../../core/tables/table";
import AppDialog from "../../../components/AppDialog.vue";
import { errorText } from "../../../feedback";
import FormRow from "../fields/FormRow.vue";
import TextField from "../../../components/TextField.vue";
import { useLatest } from "../../../latest";
import { setOptional } from "../../../../core/problem/edits/names";

/** Reads a file or pasted cells, and shows what it made of them before anything changes. */
const props = defineProps<{
  title: string;
  help: string;
  action: string;
  /** The columns that the reader looks for. */
  roles: string[];
  table: TableInput;
  read: (table: TableInput, options: TableOptions) => Promise<Found>;
}>();
const emit = defineEmits<{ accept: [found: Found, table: TableInput]; close: [] }>();

const text = ref("text" in props.table ? props.table.text : undefined);
const options = reactive<TableOptions>({});
const columns = reactive<Record<string, string>>({});
const { last, current, error } = useLatest(
  () => (text.value?.trim() === "" ? undefined : [text.value, options, columns]),
  () => {
    const table = text.value === undefined ? props.table : { name: props.table.name, text: text.value };
    return props.read(table, { ...options, ...(Object.keys(columns).length ? { columns } : {}) });
  },
);
const ambiguous = computed(
  () => error.value instanceof InputError && error.value.issues.some(({ code }) => code === "ambiguous-number"),
);

/** The first fault of each kind, without the command line's flags that the readers name. */
const faults = computed(() => {
  if (!(error.value instanceof InputError)) return errorText(error.value);
  const errors = error.value.issues.filter(({ severity }) => severity === "error");
  const firsts = errors.filter(({ code }, index) => errors.findIndex((other) => other.code === code) === index);
  const lines = firsts.map((issue) => capitalised(describeIssue(issue)).replace(/ \(--[^)]*\)/g, ""));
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
  <AppDialog :title="title" :width="520" @close="emit('close')">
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
        v-for="(issue, index) in current.issues"
        :key="index"
        :class="issue.severity === 'notice' ? 'problem-hint' : 'problem-warning'"
      >
        {{ describeIssue(issue) }}
      </p>
      <slot :found="current" />
    </div>
    <details v-if="last || error">
      <summary class="problem-hint">Name the {{ text === undefined ? "sheet or the " : "" }}columns yourself</summary>
      <div class="stack">
        <FormRow v-if="text === undefined" label="Sheet" wide>
          <TextField
            :text="options.sheet ?? ''"
            placeholder="automatic"
            @commit="setOptional(options, 'sheet', $event)"
          />
        </FormRow>
        <FormRow v-for="role in roles" :key="role" :label="`${capitalised(role)} heading`" wide>
          <TextField :text="columns[role] ?? ''" placeholder="automatic" @commit="setOptional(columns, role, $event)" />
        </FormRow>
      </div>
    </details>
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
details .stack {
  margin-top: 8px;
}
</style>
