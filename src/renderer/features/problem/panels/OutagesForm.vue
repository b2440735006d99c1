<script setup lang="ts">
import { NButton } from "naive-ui";
import { computed } from "vue";
import type { LoadingFile } from "../../../../core/problem/schema";
import { toast } from "../../../feedback";
import { elementsOf, indexOf } from "../../../map/element-index";
import { formatCount } from "../../../quantities";
import { useEditor } from "../editor";
import MainsChooser from "../fields/MainsChooser.vue";
import IdList from "./IdList.vue";
import { outageEntries, outagesOf } from "../../../../core/problem/edits/cases";

type Outages = NonNullable<LoadingFile["outages"]>;

/** Which mains, pumps and valves a loading takes out of service, one at a time. */
const props = defineProps<{ outages: Outages }>();
const emit = defineEmits<{ commit: [outages: Outages] }>();
const editor = useEditor();

const entries = computed(() => outageEntries(props.outages, editor.network));

const isPlant = (entry: string | string[]): entry is string =>
  !Array.isArray(entry) && editor.network.links[indexOf(editor.network).links.get(entry) ?? -1]?.type !== "pipe";
const plant = computed(() => entries.value.filter(isPlant));

/** Pumps and valves have a list of their own, which a choice of pipes leaves alone. */
function usePipes(pipes: Outages): void {
  emit("commit", plant.value.length ? { links: [...outageEntries(pipes, editor.network), ...plant.value] } : pipes);
}

function usePlant(ids: string[]): void {
  const links = [...new Set([...entries.value.filter((entry) => !isPlant(entry)), ...ids])];
  if (links.length) emit("commit", { links });
  else toast("Something must be out. Add another first, or delete the loading.", { kind: "info" });
}

/** Links that close together, such as a valve segment of a problem file, stay together while all are selected. */
function useSelection(): void {
  const isSelected = (ids: string[]): boolean =>
    elementsOf(editor.network, { links: ids }).links!.every((link) => editor.selection.has(link));
  const segments = entries.value.filter((entry) => Array.isArray(entry) && isSelected(entry));
  const inSegments = new Set(segments.flat());
  const single = [...editor.selection].filter((pipe) => !inSegments.has(editor.network.links[pipe].id));
  const { links } = outagesOf(editor.network, single);
  usePipes({ links: links === "all" ? links : [...segments, ...links] });
  editor.pick([]);
}
</script>

<template>
  <h3 class="section-title">{{ formatCount(entries.length, "outage") }}, one at a time</h3>
  <div class="problem-buttons">
    <NButton size="small" @click="editor.pick(elementsOf(editor.network, { links: entries.flat() }).links!)"
      >Select them</NButton
    >
    <NButton size="small" :disabled="!editor.selection.size" @click="useSelection">
      Use the {{ editor.selection.size ? formatCount(editor.selection.size, "selected pipe") : "selected pipes" }}
    </NButton>
  </div>
  <MainsChooser lead="All mains of" @choose="usePipes(outagesOf(editor.network, $event))" />
  <IdList
    v-if="editor.network.links.some(({ type }) => type !== 'pipe')"
    title="Pumps and valves"
    ask="Click the pump or valve that is out"
    kind="link"
    :ids="plant"
    @commit="usePlant"
  />
</template>
