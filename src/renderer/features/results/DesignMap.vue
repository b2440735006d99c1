<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from "vue";
import type { NetworkOutline } from "../../../core/network/network";
import PlainSelect from "../../components/PlainSelect.vue";
import SegmentedChoice from "../../components/SegmentedChoice.vue";
import { useFormat } from "../../format";
import type { Quantity } from "../../map/colouring";
import type { Fact } from "../../map/describe-element";
import { elementsOf, type MapElement } from "../../map/element-index";
import NetworkMap from "../../map/NetworkMap.vue";
import { INK } from "../../map/palette";
import { formatMoney } from "../../quantities";
import { useExploration } from "./stores/exploration";
import { usePictures } from "./stores/pictures";
import { usePreferences } from "../../stores/preferences";
import { useProgramme } from "./stores/programme";
import { useRunCases } from "./stores/run-cases";
import { assetsAt, plantAt, plantFacts, worksMarks } from "../../works/plant";
import { affectedBy, caseMapOf, eventsOf, extentOfCase } from "../../cases/case-map";
import { caseKey, caseText, caseTitle } from "../../cases/case-text";
import { projectAt, projectElements, stageMarks } from "../../programme/stages";
import { clockText } from "../../runs/run-text";

const SHORT_METRES = 30;

const props = defineProps<{ network: NetworkOutline }>();
const exploration = useExploration();
const preferences = usePreferences();
const cases = useRunCases();
const pictures = usePictures();
const { editor: programme } = useProgramme();
const format = useFormat();
const map = useTemplateRef("map");
const quantity = ref<Quantity>("deficit");

const design = computed(() => (exploration.showsBefore ? undefined : exploration.after));
const loadings = computed(() => exploration.shown?.loadings ?? []);
const loading = computed(() => loadings.value.at(exploration.loading));
const loadingOptions = computed(() => [
  {
    value: null,
    label:
      exploration.chosenLoading === null
        ? `${loading.value?.name}${cases.loading ? "" : " (the worst)"}`
        : "The worst loading",
  },
  ...loadings.value.map(({ name }, value) => ({ value, label: name })),
]);
const step = computed({
  get() {
    const { times, at } = loading.value!;
    return Math.max(0, times.filter((time) => time <= (exploration.time ?? at.time)).length - 1);
  },
  set: (index) => (exploration.time = loading.value!.times[index]),
});

const marks = computed(() => {
  if (programme.shown) return stageMarks(props.network, exploration.run!.file, programme.shown.programme);
  return design.value && exploration.run && worksMarks(props.network, exploration.run.file, design.value);
});
const pipeElements = (pipe?: string): ReturnType<typeof elementsOf> =>
  elementsOf(props.network, { links: pipe === undefined ? [] : [pipe] });
const project = computed(
  () => programme.project && projectElements(props.network, exploration.run!.file, programme.project),
);
const selected = computed(
  () => new Set(pictures.onMap?.links ?? project.value?.links ?? pipeElements(exploration.pipe).links),
);
const selectedNodes = computed(() => new Set(pictures.onMap?.nodes ?? project.value?.nodes));
/** Works too short to see are ringed. */
const shortProject = computed(() => {
  const pipes = project.value?.links?.map((link) => props.network.links[link]) ?? [];
  const isShort = pipes.length > 0 && pipes.reduce((sum, { length }) => sum + length, 0) < SHORT_METRES;
  return isShort ? { nodes: pipes.flatMap(({ from, to }) => [from, to]) } : undefined;
});
const wouldFail = computed(() => {
  const { explanation, spotlight, showsBefore } = exploration;
  if (!explanation || spotlight || showsBefore) return undefined;
  return explanation.nodes.length || explanation.links.length ? elementsOf(props.network, explanation) : undefined;
});
const events = computed(() =>
  eventsOf(props.network, exploration.run?.file.loadings?.[exploration.loading], cases.shown),
);
const caseMap = computed(() => cases.sweep && caseMapOf(exploration.run!, cases.loading!, cases.sweep, format));
const affected = computed(() =>
  cases.chosen !== undefined && cases.shown ? affectedBy(props.network, cases.shown) : undefined,
);
const label = computed(() => {
  const { original, isEdited } = exploration;
  const name = original ? (original.name ?? `Design ${original.id}`) : "The best design so far";
  const what = design.value ? name : "The network as it stands";
  const hour = loading.value && loading.value.times.length > 1 && clockText(loading.value.at.time);
  return [what, design.value && isEdited && "edited", loadings.value.length > 1 && loading.value?.name, hour]
    .filter(Boolean)
    .join(", ");
});

function facts({ kind, index }: MapElement): Fact[] {
  const plant = plantAt(props.network, { kind, index });
  if (plant && exploration.run) return plantFacts(exploration.run.file, design.value?.design, plant);
  const cost = kind === "link" && design.value ? exploration.inspection?.costs[index] : undefined;
  return Number.isFinite(cost) ? [["Cost", formatMoney(cost, exploration.run?.file.currency)]] : [];
}

function chooseElement(element?: MapElement): void {
  const one = element && caseMap.value?.caseAt(element);
  if (one || !element) cases.chosen = one && caseKey(one);
  const plant = element && plantAt(props.network, element);
  exploration.plant = assetsAt(exploration.run?.file.assets, plant).length ? plant : undefined;
  const planned = programme.shown?.programme;
  programme.choose(element && planned && projectAt(props.network, exploration.run!.file, planned, element)?.id);
}

function zoomToCase(): void {
  if (cases.shown) map.value?.zoomTo(extentOfCase(props.network, cases.shown));
}

function chooseNode(index: number): void {
  if (!pictures.pick({ kind: "node", index })) chooseElement({ kind: "node", index });
}

function choose(link?: number): void {
  if (link !== undefined) pictures.pick({ kind: "link", index: link });
  chooseElement(link === undefined ? undefined : { kind: "link", index: link });
  const { id, type } = props.network.links[link ?? -1] ?? {};
  exploration.pipe = exploration.address && type === "pipe" ? id : undefined;
  exploration.spotlight = undefined;
}

watch(
  () => programme.chosen,
  () =>
    project.value && project.value.links.length + project.value.nodes.length > 0 && map.value?.zoomTo(project.value),
);

watch(
  () => exploration.spotlight,
  (elements) => elements && map.value?.zoomTo(elements),
);

defineExpose({
  zoomToPipe: (pipe: string) => map.value?.zoomTo(pipeElements(pipe)),
  zoomToCase,
  toPng: () => map.value!.toPng(),
});
</script>

<template>
  <NetworkMap
    ref="map"
    v-model:quantity="quantity"
    :network="network"
    :results="cases.loading ? cases.results : loading?.at"
    :offered="caseMap?.colouring"
    :note="caseMap?.note"
    :diameter="design?.diameter"
    :duplicate-diameter="design?.duplicateDiameter"
    :marks="marks"
    :selected="selected"
    :selected-nodes="selectedNodes"
    :highlight="exploration.spotlight ?? wouldFail ?? shortProject ?? affected"
    :events="events"
    :facts="facts"
    :label="label"
    @link-click="choose"
    @node-click="chooseNode"
    @blank-click="choose()"
  >
    <div class="controls row">
      <SegmentedChoice
        v-if="exploration.address || exploration.after"
        v-model="exploration.side"
        label="Network on the map"
        :options="{ before: 'Before', after: exploration.address ? 'After' : 'Best so far' }"
      />
      <span v-else-if="exploration.run" class="chip panel">The network as it stands</span>
      <PlainSelect
        v-if="loadings.length > 1"
        v-model="exploration.chosenLoading"
        label="Loading"
        :options="loadingOptions"
      />
      <div v-if="loading && loading.times.length > 1" class="chip panel row">
        <input
          v-model.number="step"
          type="range"
          aria-label="Hour"
          :aria-valuetext="clockText(loading.times[step])"
          :max="loading.times.length - 1"
        />
        <span class="clock numeric">{{ clockText(loading.times[step]) }}</span>
        <span v-if="exploration.time === undefined" class="muted">the worst</span>
        <button v-else type="button" class="plain-button" @click="exploration.time = undefined">Go to the worst</button>
      </div>
      <span v-if="cases.shown" class="chip panel case" role="status" aria-label="Case on the map">
        <span>
          <button type="button" class="plain-button" title="Zoom to it" @click="zoomToCase">
            {{ caseTitle(cases.shown) }}</button>{{ cases.chosen === undefined ? ", the worst." : "." }}
          {{ caseText(cases.shown, exploration.run!.file, cases.loading!, format) }}
        </span>
      </span>
      <span v-if="wouldFail" class="chip panel">
        <span class="halo" :style="{ borderColor: INK.highlight[preferences.dark ? 'dark' : 'light'] }" />
        Would fail with one size smaller
      </span>
      <span v-if="loading && !loading.converged" class="chip panel unbalanced" role="status">
        EPANET cannot balance this, so do not trust the colours
      </span>
    </div>
  </NetworkMap>
</template>

<style scoped>
.controls {
  flex-wrap: wrap;
  gap: 6px;
  font-size: 12px;
}

select {
  max-width: 320px;
}

.chip {
  display: flex;
  align-items: center;
  gap: 6px;
  min-height: 26px;
  padding: 0 8px;
}

input {
  width: 130px;
  margin: 0;
}

.clock {
  min-width: 34px;
}

button {
  color: var(--accent);
}

.case {
  padding-block: 3px;
}

.halo {
  width: 12px;
  height: 12px;
  border-radius: 50%;
  border: 2px solid;
}

.unbalanced {
  color: var(--danger);
}
</style>
