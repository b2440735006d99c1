<script setup lang="ts">
import { computed, shallowRef, useTemplateRef, watch } from "vue";
import { CANNOT_BE_SUPPLIED } from "../../../core/format/wording";
import { useFormat } from "../../format";
import { colourBy } from "../../map/colouring";
import type { Fact } from "../../map/describe-element";
import { elementsOf, type Elements, type MapElement } from "../../map/element-index";
import NetworkMap from "../../map/NetworkMap.vue";
import { projectAt, projectElements, stageMarks, stageName } from "../../programme/stages";
import { unitsOf } from "../../runs/loading-text";
import { useWording } from "../../runs/wording";
import { useShownPlan, type OpenedPlan } from "./shown-plan";

const props = defineProps<{ plan: OpenedPlan }>();
const [shown, format, wording] = [useShownPlan(), useFormat(), useWording()];
const { editor } = shown;
const map = useTemplateRef("map");
const spotlight = shallowRef<Elements>();

const lost = computed(() => shown.without && new Map(shown.without.junctions.map((one) => [one.junction, one])));
/** Each junction at its worst over all loadings. Without a project, only what that costs it is coloured. */
const colouring = computed(() => {
  const { network, file } = props.plan;
  const loadings = shown.inspection?.results.loadings;
  const deficit = Float64Array.from(network.nodes, ({ id }, node) => {
    const margins = (loadings ?? []).map(({ margin }) => margin[node]).filter((margin) => !Number.isNaN(margin));
    if (!margins.length) return NaN;
    return lost.value ? (lost.value.get(id)?.shortfall ?? 0) : Math.max(0, -Math.min(...margins));
  });
  const results = loadings && { ...loadings[0].at, deficit };
  return colourBy("deficit", network, { results }, { ...unitsOf(file, network), ...wording.value });
});
const marks = computed(() => {
  const { network, file, programme, budgeted } = props.plan;
  const absent = shown.without?.project.id;
  const projects = programme.projects.map((project) => (project.id === absent ? { ...project, stage: null } : project));
  return stageMarks(network, file, { ...programme, projects }, !budgeted);
});
const chosen = computed(() => editor.project && projectElements(props.plan.network, props.plan.file, editor.project));
const label = computed(() =>
  shown.without ? `${props.plan.name}, without project ${shown.without.project.id}` : props.plan.name,
);

function facts(element: MapElement): Fact[] {
  const { network, file, programme, budgeted } = props.plan;
  const project = projectAt(network, file, programme, element);
  const own: Fact[] = project ? [[`Project ${project.id}`, project.name]] : [];
  if (project && (budgeted || !project.stage)) own.push(["When", stageName(project.stage)]);
  const loadings = shown.inspection?.results.loadings;
  if (element.kind === "link" || network.nodes[element.index].type !== "junction" || !loadings) return own;
  const supply = (metres: number): string => (metres < 0 ? CANNOT_BE_SUPPLIED : format.text("pressure", metres));
  const without = lost.value?.get(network.nodes[element.index].id);
  own.push([
    "Lowest pressure",
    supply(Math.min(...loadings.map(({ lowestPressure }) => lowestPressure[element.index]))),
  ]);
  return without ? [...own, ["Without the project", supply(without.pressure)]] : own;
}

function choose(element?: MapElement): void {
  const { network, file, programme } = props.plan;
  spotlight.value = undefined;
  editor.choose(element && projectAt(network, file, programme, element)?.id);
  if (editor.chosen) shown.tab = "projects";
}

function show(elements: Elements): void {
  spotlight.value = elements;
  map.value?.zoomTo(elements);
}

watch([() => editor.chosen, lost], () => {
  spotlight.value = undefined;
  if (!chosen.value) return;
  const { nodes = [] } = elementsOf(props.plan.network, { nodes: [...(lost.value?.keys() ?? [])] });
  const all = { links: chosen.value.links, nodes: [...chosen.value.nodes, ...nodes] };
  if (all.links.length + all.nodes.length) map.value?.zoomTo(all);
});
watch(
  () => props.plan.network,
  () => (spotlight.value = undefined),
);

defineExpose({ show, toPng: () => map.value!.toPng() });
</script>

<template>
  <NetworkMap
    ref="map"
    :network="plan.network"
    :colouring="colouring"
    :chooser="false"
    :diameter="shown.inspection?.results.diameter"
    :duplicate-diameter="shown.inspection?.results.duplicateDiameter"
    :marks="marks"
    :selected="new Set(shown.without ? [] : chosen?.links)"
    :selected-nodes="new Set(chosen?.nodes)"
    :highlight="spotlight"
    :facts="facts"
    :label="label"
    @link-click="choose({ kind: 'link', index: $event })"
    @node-click="choose({ kind: 'node', index: $event })"
    @blank-click="choose()"
  >
    <span v-if="shown.without" class="chip panel" role="status">
      Without project {{ shown.without.project.id }}. The plan is unchanged.
    </span>
  </NetworkMap>
</template>

<style scoped>
.chip {
  display: inline-block;
  padding: 4px 8px;
  font-size: 12px;
}
</style>
