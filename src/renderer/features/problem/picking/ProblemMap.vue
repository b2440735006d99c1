<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from "vue";
import type { Point } from "../../../../core/network/network";
import { useFormat } from "../../../format";
import { UNCLASSED } from "../../../map/colouring";
import type { Fact } from "../../../map/describe-element";
import type { MapElement } from "../../../map/element-index";
import type { MarkKind, Marks } from "../../../map/marks";
import NetworkMap from "../../../map/NetworkMap.vue";
import type { PickMode, Tool } from "../../../map/outline-interaction";
import { CATEGORIES } from "../../../map/palette";
import { formatCount } from "../../../quantities";
import { assetsAt, elementsOfPlants, plantAt, plantOf } from "../../../works/plant";
import { affectedBy, caseMapOf, eventsOf } from "../../../cases/case-map";
import { caseKey } from "../../../cases/case-text";
import { useEditor } from "../editor";
import { groupColour } from "../group-colour";
import { groupName } from "../../../../core/problem/edits/groups";
import { isRouteGroup } from "../../../../core/problem/edits/routes";
import RouteSketch from "../works/RouteSketch.vue";
import MapPrompt from "./MapPrompt.vue";
import PickTools from "./PickTools.vue";
import ExistingStrip from "./ExistingStrip.vue";

const editor = useEditor();
const format = useFormat();
const map = useTemplateRef("map");
const tool = ref<Tool>("pointer");

const marks = computed((): Marks => {
  const groups = editor.file.decisions;
  const apart = groups.length <= CATEGORIES.length;
  const labels = apart ? groups.map(groupName) : ["May change"];
  return {
    kinds: labels.map((label, index): MarkKind => ({
      label,
      colour: groupColour(groups, index),
      line: apart && isRouteGroup(editor.file, groups[index]) ? "dashed" : "solid",
    })),
    plant: { label: "Has options", ...elementsOfPlants(editor.network, (editor.file.assets ?? []).map(plantOf)) },
    kindOf: Uint8Array.from(editor.groupOf, (group) => (group < 0 ? UNCLASSED : apart ? group : 0)),
  };
});

const loading = computed(() => editor.loadings[editor.loading]);
const cases = computed(() => editor.sweep && caseMapOf(editor, loading.value, editor.sweep, format));
const events = computed(() => eventsOf(editor.network, loading.value, editor.shownCase));
const suffering = computed(() =>
  editor.chosenCase !== undefined && editor.shownCase ? affectedBy(editor.network, editor.shownCase) : undefined,
);

function choose(element: MapElement): void {
  const one = cases.value?.caseAt(element);
  if (one) editor.chosenCase = caseKey(one);
  const plant = plantAt(editor.network, element);
  if (plant && !one) editor.openWork(plant);
}

function onNode(index: number, mode: PickMode): void {
  if (editor.prompt) editor.prompt.answer(editor.network.nodes[index].id);
  else if (editor.hydrants) editor.pickAny([index], mode);
  else choose({ kind: "node", index });
}

function onBlank(mode: PickMode, point: Point): void {
  if (editor.prompt || editor.hydrants) return editor.prompt?.atBlank?.(point);
  editor.chosenCase = editor.work = undefined;
  editor.pick([], mode);
}

function facts({ kind, index }: MapElement): Fact[] {
  const options = assetsAt(editor.file.assets, plantAt(editor.network, { kind, index })).flatMap((one) => one.options);
  if (options.length) return [["May change", formatCount(options.length, "option")]];
  if (kind === "node" || editor.network.links[index].type !== "pipe" || editor.network.links[index].candidate)
    return [];
  const group = editor.groupOf[index];
  const roughness: Fact = ["Roughness", String(editor.network.links[index].roughness)];
  return group < 0 ? [roughness] : [roughness, ["Group", groupName(editor.file.decisions[group], group)]];
}

function onLink(link: number, mode: PickMode): void {
  if (editor.prompt) return editor.prompt.answer(editor.network.links[link].id);
  choose({ kind: "link", index: link });
  const { id, type, candidate } = editor.network.links[link];
  if (candidate) editor.openWork({ type: "route", id });
  else if (type === "pipe") editor.pick([link], mode);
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
      :selected-nodes="editor.hydrants?.nodes"
      :highlight="editor.highlight ?? suffering"
      :offered="cases?.colouring"
      :note="cases?.note"
      :picks="editor.hydrants ? 'node' : 'link'"
      :clicks-nodes="Boolean(loading.fireFlow)"
      :facts="facts"
      :tool="tool"
      :target="editor.prompt?.kind"
      label="The network as it stands"
      @pick="editor.pickAny"
      @link-click="onLink"
      @node-click="onNode"
      @blank-click="onBlank"
    >
      <template #drawing="{ surface }">
        <RouteSketch
          v-if="editor.prompt?.trail || editor.proposed.length || editor.work?.type === 'route'"
          :surface="surface"
        />
      </template>
      <MapPrompt v-if="editor.prompt" :key="editor.prompt.text" :prompt="editor.prompt" />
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
