<script setup lang="ts">
import { ClipboardPaste, FileUp, Trash2 } from "@lucide/vue";
import { NButton } from "naive-ui";
import { computed, ref } from "vue";
import type { CatalogueSize, ProblemFile } from "../../../../core/problem/schema";
import { STARTER_CATALOGUES } from "../../../../core/problem/starter-catalogues";
import type { TableInput } from "../../../../core/tables/table";
import type { JobOutput } from "../../../../worker/jobs";
import { call } from "../../../api";
import { formatCount } from "../../../quantities";
import { useEditor } from "../editor";
import FormRow from "../fields/FormRow.vue";
import IconButton from "../../../components/IconButton.vue";
import NumberField from "../../../components/NumberField.vue";
import TextField from "../../../components/TextField.vue";
import * as catalogues from "../../../../core/problem/edits/catalogues";
import { importSurfaces } from "../../../../core/problem/edits/groups";
import { setOptional } from "../../../../core/problem/edits/names";
import EnergyForm from "../works/EnergyForm.vue";
import CatalogueGrid from "./CatalogueGrid.vue";
import TableImport from "./TableImport.vue";
import { useTableSource } from "./table-source";

const editor = useEditor();
const source = useTableSource("Price list");
const chosen = ref(editor.file.decisions[editor.openGroup]?.catalogue);
const names = computed(() => Object.keys(editor.file.catalogues));
const name = computed(() => names.value.find((other) => other === chosen.value) ?? names.value.at(0));
const users = computed(() => editor.file.decisions.filter((group) => group.catalogue === name.value).length);
const sizes = computed(() => (name.value === undefined ? [] : editor.file.catalogues[name.value]));
const newRoughness = computed(() => catalogues.newPipeRoughness(editor.file, editor.network));
/** Until the problem has prices of its own, a list brings its currency with it. */
const settledCurrency = computed(() =>
  names.value.every(catalogues.hasExamplePrices) ? undefined : editor.file.currency,
);
const lacksRoughness = (list: CatalogueSize[]): boolean => list.some(({ roughness }) => roughness === undefined);

/** Makes a change that gives a catalogue's name, and shows that catalogue. */
function show(label: string, change: (file: ProblemFile) => string): void {
  editor.edit(label, (file) => (chosen.value = change(file)));
}

function add({ target }: Event): void {
  const list = target as HTMLSelectElement;
  const starter = list.value;
  list.selectedIndex = 0;
  show("new catalogue", (file) =>
    starter === "empty"
      ? catalogues.addCatalogue(file, "Price list", [])
      : catalogues.addStarter(file, editor.network, starter),
  );
}

function accept({ lists, currency }: JobOutput<"readPrices">, table: TableInput): void {
  show("import of prices", (file) => {
    setOptional(file, "currency", settledCurrency.value ?? currency ?? file.currency);
    if (lists.length > 1) return importSurfaces(file, name.value, lists);
    return catalogues.importPrices(file, name.value, table.name.replace(/\.\w+$/, "") || "Price list", lists[0].sizes);
  });
}

function fillRoughness(): void {
  editor.edit("change of catalogue", (file) =>
    file.catalogues[name.value!].forEach((size) => (size.roughness ??= newRoughness.value)),
  );
}

function useEverywhere(): void {
  editor.edit("change of catalogue", ({ decisions }) => decisions.forEach((group) => (group.catalogue &&= name.value)));
}
</script>

<template>
  <template v-if="name === undefined">
    <h2>What does a pipe cost?</h2>
    <p>
      A catalogue lists the sizes that can be laid, with a price for each. Bring your own, or start from an example.
    </p>
  </template>
  <div v-else class="row">
    <select
      v-if="names.length > 1"
      class="field full-width grow"
      aria-label="Catalogue"
      :value="name"
      @change="chosen = ($event.target as HTMLSelectElement).value"
    >
      <option v-for="other in names" :key="other" :value="other">{{ other }}</option>
    </select>
    <h2 v-else class="grow truncate" :title="name">{{ name }}</h2>
    <IconButton
      :icon="Trash2"
      label="Delete the catalogue"
      @click="editor.edit('deleting a catalogue', (file) => catalogues.deleteCatalogue(file, name!))"
    />
  </div>
  <div class="problem-buttons">
    <NButton size="small" @click="source.type"
      ><template #icon><ClipboardPaste :size="14" /></template>Paste…</NButton
    >
    <NButton size="small" title="From a CSV or XLSX file" @click="source.choose"
      ><template #icon><FileUp :size="14" /></template>Import…</NButton
    >
    <select class="field full-width grow" aria-label="New catalogue" @change="add">
      <option value="" hidden>New catalogue…</option>
      <option value="empty">Empty</option>
      <optgroup label="Starters, with example prices">
        <option v-for="starter in STARTER_CATALOGUES" :key="starter.id" :value="starter.id">{{ starter.name }}</option>
      </optgroup>
    </select>
  </div>
  <template v-if="name !== undefined">
    <p v-if="catalogues.hasExamplePrices(name)" class="problem-warning">
      Example prices: paste or import your own over them.
    </p>
    <p v-if="!users && editor.file.decisions.some((group) => group.catalogue)" class="problem-warning">
      No group uses this catalogue.
      <button type="button" class="problem-link" @click="useEverywhere">Use it for every group</button>
    </p>
    <p v-if="lacksRoughness(sizes)" class="problem-warning">
      A size with no roughness is as rough as the old pipe that it replaces.
      <button type="button" class="problem-link" @click="fillRoughness">
        Use {{ newRoughness }}, as for new ductile iron
      </button>
    </p>
    <CatalogueGrid :key="name" :name="name" @paste.capture="source.paste" />
    <FormRow label="Catalogue name" wide>
      <TextField
        :text="name"
        :fault-of="(text) => (text ? undefined : 'Give it a name.')"
        @commit="show('change of name', (file) => catalogues.renameCatalogue(file, name!, $event))"
      />
    </FormRow>
  </template>
  <h3 class="section-title">For every design</h3>
  <FormRow label="Currency">
    <TextField
      :text="editor.file.currency ?? ''"
      placeholder="none"
      @commit="editor.edit('change of currency', (file) => setOptional(file, 'currency', $event))"
    />
  </FormRow>
  <FormRow label="Fixed cost" :unit="editor.file.currency">
    <NumberField
      :value="editor.file.fixedCost"
      :rule="{ least: 0 }"
      placeholder="0"
      @commit="editor.edit('change of fixed cost', (file) => setOptional(file, 'fixedCost', $event))"
    />
  </FormRow>
  <FormRow label="Cost of each site" :unit="editor.file.currency">
    <NumberField
      :value="editor.file.siteCost"
      :rule="{ least: 0 }"
      placeholder="0"
      @commit="editor.edit('change of site cost', (file) => setOptional(file, 'siteCost', $event))"
    />
  </FormRow>
  <p class="problem-hint">
    A site is a stretch of works that touch. A cost for each favours a few long jobs over many short ones.
  </p>
  <EnergyForm v-if="editor.file.energy || editor.outline.links.some(({ type }) => type === 'pump')" />
  <TableImport
    v-if="source.table"
    v-slot="{ found }"
    title="Bring in a price list"
    :help="`One row for each size: diameter, price and, if you wish, roughness. A column of prices for each road surface makes a catalogue each. Headings may name the units; otherwise they are the problem’s (${editor.units.diameter}, and price per ${editor.units.length}).`"
    :table="source.table"
    :read="(table, options) => call('problem.readPrices', { ...editor.draft, table, options })"
    :action="name === undefined ? 'Use these prices' : 'Replace the prices'"
    @accept="accept"
    @close="source.table = undefined"
  >
    <p v-if="found.currency && settledCurrency && found.currency !== settledCurrency" class="problem-warning">
      This list is in {{ found.currency }} and the problem in {{ editor.file.currency }}. Prices are not converted.
    </p>
    <p v-if="lacksRoughness(catalogues.withRoughnessOf(sizes, found.lists[0].sizes))" class="problem-warning">
      The list gives no roughness, so each new pipe will be as rough as the old one that it replaces.
    </p>
    <p v-else-if="lacksRoughness(found.lists[0].sizes)" class="problem-hint">
      Where the list gives no roughness, the catalogue’s is kept.
    </p>
    <table class="data-table" :aria-label="formatCount(found.lists[0].sizes.length, 'size')">
      <thead>
        <tr>
          <th class="numeric">Diameter ({{ editor.units.diameter }})</th>
          <th v-for="list in found.lists" :key="list.name" class="numeric">
            {{ list.name ?? "Price" }} ({{
              catalogues.priceUnit({
                ...editor.file,
                currency: settledCurrency ?? found.currency ?? editor.file.currency,
              })
            }})
          </th>
          <th class="numeric">Roughness</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(size, row) in catalogues.withRoughnessOf(sizes, found.lists[0].sizes)" :key="size.diameter">
          <td
            v-for="(cell, column) in [
              size.diameter,
              ...found.lists.map((list) => list.sizes[row]?.cost),
              size.roughness,
            ]"
            :key="column"
            class="numeric"
          >
            {{ cell ?? "–" }}
          </td>
        </tr>
      </tbody>
    </table>
  </TableImport>
</template>
