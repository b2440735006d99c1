<script setup lang="ts">
import { computed, ref, shallowReactive, useTemplateRef } from "vue";
import { sameLayout } from "../../../core/compare/cautions";
import { pipesThatDiffer } from "../../../core/compare/differing-works";
import type { WholeGap } from "../../../core/compare/whole-gap";
import type { HydraulicResults } from "../../../core/hydraulics/design-results";
import PlainSelect from "../../components/PlainSelect.vue";
import { QUANTITIES, type Quantity } from "../../map/colouring";
import { elementsOf } from "../../map/element-index";
import { createMapView } from "../../map/map-view";
import NetworkMap from "../../map/NetworkMap.vue";
import { plantAt, plantFacts, worksMarks } from "../../works/plant";
import { tightestNode } from "../../runs/opened-run";
import { clockText } from "../../runs/run-text";
import { chosenIn, type Side } from "./comparison";
import DesignChooser from "./DesignChooser.vue";
import DifferenceMap from "./DifferenceMap.vue";
import DifferingAssets from "./DifferingAssets.vue";
import DifferingPipes from "./DifferingPipes.vue";
import SharedLegend from "./SharedLegend.vue";

const props = defineProps<{ sides: Side[]; gaps: WholeGap[] }>();

const sharedView = createMapView();
const maps = shallowReactive<(InstanceType<typeof NetworkMap> | null)[]>([]);
const difference = useTemplateRef("difference");
const table = useTemplateRef("table");
const chosenQuantity = ref<Quantity>("deficit");
const chosenLoading = ref<string | null>(null);
const pipe = ref<string>();

const overlaid = computed(() => props.sides.every(({ run }) => sameLayout(run.network, props.sides[0].run.network)));
/** Head deficit alone has a scale that holds across networks. */
const quantity = computed(() => (overlaid.value ? chosenQuantity.value : "deficit"));
const solved = computed(() => props.sides.every(({ results }) => results));
const sharedLoadings = computed(() => {
  const [first, ...others] = props.sides.map(({ results }) => results?.loadings.map(({ name }) => name) ?? []);
  const several = [first, ...others].some((names) => names.length > 1);
  return several ? first.filter((name) => others.every((names) => names.includes(name))) : [];
});

const panes = computed(() =>
  props.sides.map((side): { side: Side; results?: HydraulicResults; diameter?: Float64Array; moment: string } => {
    if (!side.results) return { side, moment: "" };
    const { loadings, diameter } = side.results;
    const chosen = sharedLoadings.value.includes(chosenLoading.value!) && chosenLoading.value;
    const loading = loadings.find(({ name }) => name === chosen) ?? loadings[tightestNode(loadings)?.loading ?? 0];
    const moment = [
      loadings.length > 1 && loading.name,
      loading.times.length > 1 && `at ${clockText(loading.at.time)}`,
    ];
    return { side, results: loading.at, diameter, moment: moment.filter(Boolean).join(" ") };
  }),
);
const marks = computed(() =>
  props.sides.map(({ run, results }) => results && worksMarks(run.network, run.file, results)),
);
const differences = computed(() => (solved.value ? pipesThatDiffer(chosenIn(props.sides), props.gaps) : []));

const linksOf = (id?: string): readonly number[] =>
  overlaid.value && id !== undefined ? elementsOf(props.sides[0].run.network, { links: [id] }).links! : [];
const selected = computed(() => new Set(linksOf(pipe.value)));

function choose(link: number): void {
  pipe.value = props.sides[0].run.network.links[link]?.id;
}

defineExpose({ table, differenceMap: computed(() => difference.value?.map) });
</script>

<template>
  <div class="bar row">
    <h2 class="section-title">Designs</h2>
    <PlainSelect
      v-if="overlaid"
      v-model="chosenQuantity"
      label="Colour by"
      :options="Object.entries(QUANTITIES).map(([value, label]) => ({ value: value as Quantity, label }))"
    />
    <span v-else>Head deficit</span>
    <PlainSelect
      v-if="sharedLoadings.length"
      v-model="chosenLoading"
      label="Loading"
      :options="[
        { value: null, label: 'Worst loading of each' },
        ...sharedLoadings.map((name) => ({ value: name, label: name })),
      ]"
    />
    <SharedLegend class="grow" :scenes="maps.flatMap((map) => map?.scene ?? [])" />
  </div>
  <div class="panes" :class="[`of-${sides.length}`, { overlaid }]">
    <section
      v-for="({ side, results, diameter, moment }, place) in panes"
      :key="`${side.summary.id} ${overlaid}`"
      class="pane panel"
      :aria-label="`Design of run ${side.letter}`"
    >
      <DesignChooser :side="side" />
      <NetworkMap
        :ref="(map) => (maps[place] = map as (typeof maps)[number])"
        :quantity="quantity"
        :network="side.run.network"
        :results="results"
        :diameter="diameter"
        :duplicate-diameter="side.results?.duplicateDiameter"
        :scale-over="overlaid ? panes : undefined"
        :marks="marks[place]"
        :facts="(element) => plantFacts(side.run.file, side.results?.design, plantAt(side.run.network, element))"
        :selected="selected"
        :view="overlaid ? sharedView : undefined"
        :legend="false"
        :label="`Map of ${side.letter}`"
        @link-click="choose"
        @blank-click="pipe = undefined"
      >
        <span v-if="!results || moment" class="moment panel">{{ results ? moment : "Solving…" }}</span>
      </NetworkMap>
    </section>
    <template v-if="overlaid && solved">
      <DifferenceMap
        ref="difference"
        class="pane panel difference"
        :sides="sides"
        :differences="differences"
        :view="sharedView"
        :selected="selected"
        @link-click="choose"
      />
      <DifferingPipes
        ref="table"
        v-model:pipe="pipe"
        class="pane panel difference"
        :sides="sides"
        :differences="differences"
        :gaps="gaps"
        @zoom="difference?.map?.zoomTo({ links: linksOf($event) })"
      />
    </template>
  </div>
  <DifferingAssets v-if="overlaid && solved" :sides="sides" :gaps="gaps" />
  <p v-if="!overlaid" class="muted">
    The networks differ, so their maps move apart, and there is no pipe-by-pipe comparison.
  </p>
</template>

<style scoped>
.bar {
  font-size: 12px;
}

select {
  flex: none;
  max-width: 200px;
}

/* Twelve columns share out evenly among two, three or four maps. */
.panes {
  display: grid;
  flex: 1 0 auto;
  grid-auto-rows: minmax(clamp(330px, 44vh, 520px), 1fr);
  grid-template-columns: repeat(12, minmax(0, 1fr));
  gap: 8px;
}

.pane {
  display: grid;
  grid-column: span 6;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  overflow: hidden;
  contain: size;
}

.of-3 > .pane:not(.difference) {
  grid-column: span 4;
}

@media (min-width: 1600px) {
  .of-4 > .pane:not(.difference),
  .of-2.overlaid > .pane {
    grid-column: span 3;
  }
}

.moment {
  padding: 2px 6px;
  font-size: 12px;
}
</style>
