<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from "vue";
import { UNCLASSED } from "../../../map/colouring";
import type { Fact } from "../../../map/describe-element";
import { elementsOf, type MapElement } from "../../../map/element-index";
import type { MarkKind, Marks } from "../../../map/marks";
import NetworkMap from "../../../map/NetworkMap.vue";
import type { PickMode, Tool } from "../../../map/outline-interaction";
import { CATEGORIES } from "../../../map/palette";
import { useEditor } from "../editor";
import { groupColour, groupName } from "../model/groups";
import MapPrompt from "./MapPrompt.vue";
import PickTools from "./PickTools.vue";
import ExistingStrip from "./ExistingStrip.vue";

const editor = useEditor();
const map = useTemplateRef("map");
const tool = ref<Tool>("pointer");

const marks = computed((): Marks => {
  const groups = editor.file.decisions;
  const apart = groups.length <= CATEGORIES.length;
  const labels = apart ? groups.map(groupName) : ["May change"];
  return {
    kinds: labels.map((label, index): MarkKind => ({ label, colour: groupColour(groups, index), line: "solid" })),
    kindOf: Uint8Array.from(editor.groupOf, (group) => (group < 0 ? UNCLASSED : apart ? group : 0)),
  };
});

const events = computed(() => {
  const { extraDemandAt, closedLinks } = editor.loadings[editor.loading];
  return elementsOf(editor.network, { nodes: Object.keys(extraDemandAt ?? {}), links: closedLinks });
});

function facts({ kind, index }: MapElement): Fact[] {
  if (kind === "node" || editor.network.links[index].type !== "pipe") return [];
  const group = editor.groupOf[index];
  const roughness: Fact = ["Roughness", String(editor.network.links[index].roughness)];
  return group < 0 ? [roughness] : [roughness, ["Group", groupName(editor.file.decisions[group], group)]];
}

function onLink(link: number, mode: PickMode): void {
  if (editor.prompt) editor.prompt.answer(editor.network.links[link].id);
  else if (editor.network.links[link].type === "pipe") editor.pick([link], mode);
}

watch(
  () => editor.zoom,
  (elements) => elements && map.value?.zoomTo(elements),
);
defineExpose({ toPng: () => map.value!.toPng() });
</script>

<template>
  <div class="problem-map">
    <ExistingStrip />
    <NetworkMap
      ref="map"
      class="grow"
      :network="editor.network"
      :results="editor.results"
      :marks="marks"
      :events="events"
      :selected="editor.selection"
      :highlight="editor.highlight"
      :facts="facts"
      :tool="tool"
      :target="editor.prompt?.kind"
      label="The network as it stands"
      @pick="editor.pick"
      @link-click="onLink"
      @node-click="editor.prompt?.answer(editor.network.nodes[$event].id)"
      @blank-click="editor.prompt || editor.pick([], $event)"
    >
      <MapPrompt v-if="editor.prompt" :prompt="editor.prompt" />
      <PickTools v-show="!editor.prompt" v-model="tool" />
    </NetworkMap>
  </div>
</template>

<style scoped>
.problem-map {
  display: flex;
  flex-direction: column;
}
</style>
