<script setup lang="ts">
import { ClipboardPaste, FileUp, Lasso } from "@lucide/vue";
import { NButton } from "naive-ui";
import { computed } from "vue";
import type { LoadingFile } from "../../../../core/problem/schema";
import type { JobOutput } from "../../../../worker/jobs";
import { call } from "../../../api";
import NumberField from "../../../components/NumberField.vue";
import { elementsOf } from "../../../map/element-index";
import { formatCount } from "../../../quantities";
import { useEditor } from "../editor";
import FormRow from "../fields/FormRow.vue";
import MainsChooser from "../fields/MainsChooser.vue";
import { hydrantsOf, hydrantsOn, withHydrants } from "../../../../core/problem/edits/cases";
import { flowLabel } from "../../../runs/loading-text";
import NodeValues from "./NodeValues.vue";
import { useTableSource } from "./table-source";
import TableImport from "./TableImport.vue";

type FireFlow = NonNullable<LoadingFile["fireFlow"]>;

/** Where the fires of a loading burn, one at a time, and what they draw. */
const props = defineProps<{ fire: FireFlow; index: number }>();
const emit = defineEmits<{ commit: [fire: FireFlow] }>();
const editor = useEditor();
const source = useTableSource("Hydrants");
const hydrants = computed(() => hydrantsOf(props.fire, editor.network));
const nodesOf = (ids: string[]): readonly number[] => elementsOf(editor.network, { nodes: ids }).nodes!;

function use(nodes: Iterable<number>, flowAt = props.fire.flowAt): void {
  emit("commit", withHydrants({ ...props.fire, flowAt }, editor.network, nodes));
}

/** A junction that is given a flow becomes a hydrant. */
function setFlows(flowAt: Record<string, number>): void {
  use(new Set([...hydrants.value, ...nodesOf(Object.keys(flowAt))]), flowAt);
}

function accept(found: JobOutput<"readHydrants">): void {
  use(nodesOf(found.hydrants), found.flowAt);
}
</script>

<template>
  <h3 class="section-title">{{ formatCount(hydrants.length, "hydrant") }}, one fire at a time</h3>
  <div class="problem-buttons">
    <NButton size="small" @click="editor.startPickingHydrants(index)">
      <template #icon><Lasso :size="14" /></template>Pick hydrants
    </NButton>
    <NButton size="small" aria-label="Paste hydrants" @click="source.type">
      <template #icon><ClipboardPaste :size="14" /></template>Paste…
    </NButton>
    <NButton size="small" aria-label="Import hydrants" title="From a CSV or XLSX file" @click="source.choose">
      <template #icon><FileUp :size="14" /></template>Import…
    </NButton>
  </div>
  <MainsChooser lead="All on mains of" @choose="use(hydrantsOn(editor.network, $event))" />
  <FormRow label="Fire flow" :unit="flowLabel(editor.units)">
    <NumberField
      :value="fire.flow"
      :rule="{ positive: true, required: true }"
      @commit="emit('commit', { ...fire, flow: $event! })"
    />
  </FormRow>
  <NodeValues
    title="Flow by hydrant"
    ask="Click the hydrant that needs a flow of its own"
    positive
    :unit="flowLabel(editor.units)"
    :values="fire.flowAt ?? {}"
    :initial="fire.flow"
    @commit="setFlows"
  />
  <TableImport
    v-if="source.table"
    v-slot="{ found }"
    title="Bring in hydrants"
    :help="`One row for each hydrant: its junction’s ID and, if you wish, the flow that it needs. A heading may name the unit; otherwise it is the problem’s (${flowLabel(editor.units)}).`"
    action="Use these hydrants"
    :table="source.table"
    :read="(table, options) => call('problem.readHydrants', { ...editor.draft, table, options })"
    @accept="accept"
    @close="source.table = undefined"
  >
    <p>
      {{ formatCount(found.hydrants.length, "hydrant") }}, with a flow for {{ Object.keys(found.flowAt).length }}. They
      take the place of the {{ hydrants.length }} that the loading has now.
    </p>
  </TableImport>
</template>
