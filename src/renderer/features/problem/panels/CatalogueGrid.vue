<script setup lang="ts">
import { X } from "@lucide/vue";
import { computed, ref, useTemplateRef } from "vue";
import { MAX_CATALOGUE_SIZES, type CatalogueSize } from "../../../../core/problem/schema";
import { useEditor } from "../editor";
import IconButton from "../../../components/IconButton.vue";
import NumberField from "../../../components/NumberField.vue";
import { priceUnit, roughnessUnit } from "../../../../core/problem/edits/catalogues";
import { setOptional } from "../../../../core/problem/edits/names";

type Column = keyof CatalogueSize;

const props = defineProps<{ name: string }>();
const editor = useEditor();
const body = useTemplateRef("body");
const sizes = computed(() => editor.file.catalogues[props.name]);
/** The last row, which joins the catalogue once it has a diameter and a price, with the roughness of the row above. */
const fresh = ref<Partial<CatalogueSize>>({});
const rows = computed(() => (sizes.value.length < MAX_CATALOGUE_SIZES ? [...sizes.value, fresh.value] : sizes.value));

const columns = computed(() => [
  {
    key: "diameter" as Column,
    label: "Diameter",
    unit: editor.units.diameter,
    rule: { positive: true, required: true },
  },
  { key: "cost" as Column, label: "Price", unit: priceUnit(editor.file), rule: { least: 0, required: true } },
  { key: "roughness" as Column, label: "Roughness", unit: roughnessUnit(editor.network), rule: { positive: true } },
]);

function change(label: string, recipe: (sizes: CatalogueSize[]) => unknown): void {
  editor.edit(label, (file) => recipe(file.catalogues[props.name]));
}

function commit(row: number, column: Column, value: number | undefined): void {
  if (row < sizes.value.length) return change("change of catalogue", (all) => setOptional(all[row], column, value));
  setOptional(fresh.value, column, value);
  const { diameter, cost } = fresh.value;
  if (diameter === undefined || cost === undefined) return;
  change("new size", (all) => all.push({ ...all.at(-1), ...fresh.value, diameter, cost }));
  fresh.value = {};
}

function repeated(row: number, diameter: number): string | undefined {
  return sizes.value.some((size, other) => other !== row && size.diameter === diameter) ? "Already listed." : undefined;
}

/** Up, Down and Enter move between rows, as in a spreadsheet. Enter in the last row goes on to its next cell. */
async function move(event: KeyboardEvent, row: number, column: number): Promise<void> {
  const by = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key];
  if (!by) return;
  const adding = event.key === "Enter" && row === sizes.value.length;
  // The field commits first.
  await new Promise((resolve) => setTimeout(resolve));
  if ((event.target as HTMLElement).matches("[aria-invalid=true]")) return;
  const [toRow, toColumn] = adding
    ? [rows.value.length - 1, Number(fresh.value.diameter !== undefined)]
    : [row + by, column];
  const field = body.value?.rows[toRow]?.querySelectorAll("input")[toColumn];
  field?.focus();
  field?.select();
}
</script>

<template>
  <table aria-label="Sizes and prices">
    <thead>
      <tr>
        <th v-for="{ key, label, unit } in columns" :key="key" class="numeric">
          {{ label }}<span class="truncate">{{ unit }}</span>
        </th>
        <td class="end" />
      </tr>
    </thead>
    <tbody ref="body">
      <tr v-for="(size, row) in rows" :key="row">
        <td v-for="({ key, label, rule }, column) in columns" :key="key" @keydown.capture="move($event, row, column)">
          <NumberField
            :value="size[key]"
            :rule="{ ...rule, required: rule.required && row < sizes.length }"
            :refuse="key === 'diameter' ? (diameter) => repeated(row, diameter) : undefined"
            :aria-label="`${label} of ${row < sizes.length ? `size ${size.diameter}` : 'a new size'}`"
            :placeholder="row === sizes.length ? (key === 'diameter' ? 'add a size' : '') : 'pipe’s own'"
            @commit="commit(row, key, $event)"
          />
        </td>
        <td class="end">
          <IconButton
            v-if="row < sizes.length"
            :icon="X"
            :label="`Remove size ${size.diameter}`"
            @click="change('removing a size', (all) => all.splice(row, 1))"
          />
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  width: 100%;
  border-collapse: collapse;
  table-layout: fixed;
}
th {
  padding: 0 7px 3px;
  font-size: 12px;
  font-weight: 600;
  line-height: 1.25;
}
th span {
  display: block;
  color: var(--text-muted);
  font-weight: 400;
}
td {
  padding: 0;
  border: 1px solid var(--border);
  vertical-align: top;
}
td.end {
  width: 27px;
  border: 0;
  line-height: 0;
}
td :deep(.field) {
  border-radius: 0;
}
td :deep(.field[aria-invalid="false"]) {
  border-color: transparent;
}
</style>
