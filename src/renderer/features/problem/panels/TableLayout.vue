<script setup lang="ts">
import { computed } from "vue";
import { capitalised, counted } from "../../../../core/format/wording";
import { NO_COLUMN, type RoleReading, type TableReading } from "../../../../core/tables/reading";
import { lettersOf, type TableOptions } from "../../../../core/tables/table";
import FormRow from "../fields/FormRow.vue";

/**
 * The sheet, columns and units that were taken, over the table's first rows. A price list with a column for each road
 * surface has several readings. While `asking`, a column or a sheet can be chosen that was only guessed.
 */
const props = defineProps<{ readings: TableReading[]; asking: boolean }>();
const options = defineModel<TableOptions>({ required: true });
const reading = computed(() => props.readings[0]);

const titleOf = (index: number): string => reading.value.headings[index] || `Column ${lettersOf(index)}`;
const roleOf = (index: number): string | undefined =>
  props.readings.flatMap(({ roles }) => roles).find((one) => one.index === index)?.role;

/** A heading also tells the reader which row is the header, so a number serves only where there is none of its own. */
function keyOf(index: number): string {
  const { headings } = reading.value;
  const isOwn = headings.filter((other) => other === headings[index]).length === 1;
  return isOwn && /\D/.test(headings[index]) && headings[index] !== NO_COLUMN ? headings[index] : String(index + 1);
}

function foundText({ role }: RoleReading): string {
  const found = props.readings.flatMap(({ roles }) => roles.find((one) => one.role === role)?.index ?? []);
  return `${[...new Set(found)].map(titleOf).join(", ") || "None"} (${props.asking ? "guessed" : "found"})`;
}

function choose(key: "columns" | "units", role: string, event: Event): void {
  const entries = Object.entries({ ...options.value[key], [role]: (event.target as HTMLSelectElement).value });
  const chosen = entries.filter(([, value]) => value !== "");
  options.value = { ...options.value, [key]: chosen.length ? Object.fromEntries(chosen) : undefined };
}

/** Another sheet has other columns. */
function chooseSheet(event: Event): void {
  options.value = { decimal: options.value.decimal, sheet: (event.target as HTMLSelectElement).value || undefined };
}
</script>

<template>
  <div class="stack layout" role="group" aria-label="How the table is read">
    <FormRow v-if="reading.sheets.length" label="Sheet" wide>
      <select class="field full-width" :value="options.sheet ?? ''" @change="chooseSheet">
        <option v-if="options.sheet === undefined" value="">
          {{ reading.sheet }} ({{ asking ? "guessed" : "found" }})
        </option>
        <option v-for="sheet in reading.sheets" :key="sheet" :value="sheet">{{ sheet }}</option>
      </select>
    </FormRow>
    <div v-for="one in reading.roles" :key="one.role" class="role">
      <span>{{ capitalised(one.role) }}</span>
      <select
        class="field"
        :aria-label="`${capitalised(one.role)} column`"
        :value="options.columns?.[one.role] ?? ''"
        @change="choose('columns', one.role, $event)"
      >
        <option value="">{{ options.columns?.[one.role] ? "Find it" : foundText(one) }}</option>
        <option v-for="(_, index) in reading.headings" :key="index" :value="keyOf(index)">{{ titleOf(index) }}</option>
        <option v-if="one.optional" :value="NO_COLUMN">None</option>
      </select>
      <select
        v-if="one.units.length && one.index !== undefined"
        class="field"
        :aria-label="`${capitalised(one.role)} unit`"
        :value="options.units?.[one.role] ?? ''"
        @change="choose('units', one.role, $event)"
      >
        <option value="">
          {{
            options.units?.[one.role] || !one.unit ? "As stated" : `${one.unit} (${one.assumed ? "assumed" : "found"})`
          }}
        </option>
        <option v-for="unit in one.units" :key="unit" :value="unit">{{ unit }}</option>
      </select>
    </div>
    <div class="rows" tabindex="0">
      <table class="data-table" aria-label="First rows">
        <thead>
          <tr>
            <th v-for="(_, index) in reading.headings" :key="index" :class="{ read: roleOf(index) }">
              {{ titleOf(index) }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, at) in reading.rows" :key="at">
            <td v-for="(cell, index) in row" :key="index" :class="{ read: roleOf(index) }">{{ cell }}</td>
          </tr>
        </tbody>
      </table>
    </div>
    <p class="problem-hint">
      {{ reading.rowCount > reading.rows.length ? `The first ${reading.rows.length} of ` : ""
      }}{{ counted(reading.rowCount, "row") }}.
      <template v-if="reading.headings.some((_, index) => !roleOf(index))">Only the shaded columns are read.</template>
    </p>
  </div>
</template>

<style scoped>
.layout {
  flex: none;
}
.role {
  display: grid;
  grid-template-columns: 128px minmax(0, 1fr) 150px;
  align-items: baseline;
  gap: 8px;
}
.rows {
  overflow-x: auto;
  white-space: nowrap;
}
.data-table .read {
  background: var(--accent-soft);
}
</style>
