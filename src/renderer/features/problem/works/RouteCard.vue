<script setup lang="ts">
import { LocateFixed, PenLine, Trash2 } from "@lucide/vue";
import { computed } from "vue";
import type { NewNode, NewPipe } from "../../../../core/problem/decisions/routes/schema";
import { formatNumber } from "../../../../core/format/wording";
import { idFault } from "../../../../core/network/inp/free-ids";
import { mapScaleOf } from "../../../../core/network/map-scale";
import { heightUnit, LENGTH_UNITS } from "../../../../core/units";
import IconButton from "../../../components/IconButton.vue";
import NumberField from "../../../components/NumberField.vue";
import TextField from "../../../components/TextField.vue";
import { elementsOf, indexOf } from "../../../map/element-index";
import { useEditor } from "../editor";
import FoldingCard from "../fields/FoldingCard.vue";
import FormRow from "../fields/FormRow.vue";
import { ensureCatalogue } from "../../../../core/problem/edits/catalogues";
import { setOptional } from "../../../../core/problem/edits/names";
import {
  decideRoute,
  deleteRoute,
  groupOfRoute,
  renameJunction,
  renameRoute,
} from "../../../../core/problem/edits/routes";
import { drawRoute } from "./drawing";

const props = defineProps<{ route: NewPipe; index: number }>();
const editor = useEditor();

const open = computed(() => editor.work?.type === "route" && editor.work.id === props.route.id);
const group = computed(() => groupOfRoute(editor.file, props.route.id));
const optional = computed(() => group.value?.actions.includes("omit") ?? true);
const junctions = computed(() =>
  (editor.file.newNodes ?? []).filter(({ id }) => id === props.route.from || id === props.route.to),
);
const lengthText = computed(() => {
  const { units, textUnits } = editor;
  const length = (props.route.length * LENGTH_UNITS[units.length]) / LENGTH_UNITS[textUnits.length];
  return `${formatNumber(length, 1)} ${textUnits.length}`;
});
const toScale = computed(() => mapScaleOf(editor.outline)?.known);

function faultOf(kind: "node" | "link", id: string): string | undefined {
  return indexOf(editor.network)[`${kind}s`].has(id) ? `Another ${kind} has this ID.` : idFault(id);
}

function rename(id: string): void {
  editor.edit("change of name", (file) => renameRoute(file, props.route.id, id));
  editor.work = { type: "route", id };
}

function decide(catalogue: string | undefined, mayBeOmitted: boolean): void {
  editor.edit("change of route", (file) =>
    decideRoute(file, props.route.id, catalogue ?? ensureCatalogue(file, editor.outline), mayBeOmitted),
  );
}

function changeJunction(id: string, change: (node: NewNode) => unknown): void {
  editor.edit("change of junction", (file) => change(file.newNodes!.find((node) => node.id === id)!));
}
</script>

<template>
  <FoldingCard
    :title="route.id"
    :summary="`New route · ${route.from} to ${route.to} · ${lengthText}`"
    :open="open"
    @toggle="editor.work = open ? undefined : { type: 'route', id: route.id }"
  >
    <template #actions>
      <IconButton
        :icon="LocateFixed"
        label="Show the route"
        @click="editor.showOnMap(elementsOf(editor.network, { links: [route.id] }))"
      />
      <IconButton :icon="PenLine" label="Draw it again" @click="drawRoute(editor, route.id)" />
      <IconButton
        :icon="Trash2"
        label="Delete the route"
        @click="editor.edit('deleting a route', (file) => deleteRoute(file, route.id))"
      />
    </template>
    <FormRow label="ID" wide
      ><TextField :text="route.id" :fault-of="(text) => faultOf('link', text)" @commit="rename"
    /></FormRow>
    <FormRow label="Length" :unit="editor.units.length">
      <NumberField
        :value="route.length"
        :rule="{ positive: true, required: true }"
        @commit="editor.edit('change of length', (file) => (file.newPipes![index].length = $event!))"
      />
    </FormRow>
    <p v-if="toScale" class="problem-hint">Drag its bends on the map, and the length follows.</p>
    <p v-else class="problem-warning">The map is not to scale, so check the length.</p>
    <FormRow label="Catalogue" wide>
      <select
        class="field full-width"
        :value="group?.catalogue"
        :title="group?.catalogue"
        @change="decide(($event.target as HTMLSelectElement).value, optional)"
      >
        <option v-for="name in Object.keys(editor.file.catalogues)" :key="name" :value="name">{{ name }}</option>
      </select>
    </FormRow>
    <label class="problem-check">
      <input type="checkbox" :checked="optional" @change="decide(group?.catalogue, !optional)" />
      Build it only if it pays
    </label>
    <template v-for="({ id, elevation, demand }, end) in junctions" :key="end">
      <h3 class="section-title">New junction {{ id }}</h3>
      <FormRow label="Junction’s ID" wide>
        <TextField
          :text="id"
          :fault-of="(text) => faultOf('node', text)"
          @commit="editor.edit('change of name', (file) => renameJunction(file, id, $event))"
        />
      </FormRow>
      <FormRow label="Elevation" :unit="heightUnit(editor.units)">
        <NumberField
          :value="elevation"
          :rule="{ required: true }"
          @commit="changeJunction(id, (node) => (node.elevation = $event!))"
        />
      </FormRow>
      <FormRow label="Demand" :unit="editor.units.flow">
        <NumberField
          :value="demand"
          placeholder="0"
          @commit="changeJunction(id, (node) => setOptional(node, 'demand', $event))"
        />
      </FormRow>
    </template>
  </FoldingCard>
</template>
